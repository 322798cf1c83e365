import { z } from 'zod';
import type { Progress } from '../base/task';
import type { Calibration } from '../features/calibration/calibration';
import { surveyColumnsSchema, type SurveyReading } from '../features/calibration/survey';
import { selectionSchema, type Comparison, type SavedComparison } from '../features/compare/selection';
import type { CellList } from '../features/importing/cell-list';
import { importOptionsSchema, type ImportPreview } from '../features/importing/preview';
import { paperSettingsSchema } from '../features/lab/paper-study';
import { problemSettingsSchema } from '../features/lab/problem-study';
import type { PlacementProgress, PlacementResult } from '../features/placement/result';
import { placementSettingsSchema } from '../features/placement/settings';
import { reportOptionsSchema, reportPreferencesSchema } from '../features/report/report-options';
import type { AnyFinishedRun } from '../features/studies/run-kinds';
import { sweepSchema } from '../features/sweep/sweep';
import type { Point } from '../geometry/point';
import type { ScenarioDigest } from '../model/digest';
import { LIMITS } from '../model/limits';
import type { AntennaPattern, Scenario } from '../model/schema';
import type { Verdict } from '../simulation/runs/assessment';
import type { Breakdown } from '../simulation/runs/breakdown';
import type { PriceTrace } from '../simulation/runs/price-trace';
import { MAX_RUN_NOTE_LENGTH, type RunInfo } from '../simulation/runs/run-record';
import { dropsSchema, runSettingsSchema, type RunSettings } from '../simulation/strategies/run-settings';
import { STRATEGIES } from '../simulation/strategies/strategies';
import { PRICINGS } from '../solver/paper/algorithms/settings';
import { DELETED_KINDS, type BackupInfo, type DataStatus, type Purged, type Trash } from './data-folder';

/** Every request, reply and event between the page and the main process. */

const id = z.string().min(1).max(200);
const name = z.string().trim().min(1).max(LIMITS.nameLength);
const file = z.object({
  name: z.string().max(1000),
  bytes: z.custom<Uint8Array>((value) => value instanceof Uint8Array, 'must be bytes'),
});

export type FileBytes = z.output<typeof file>;

export const preferencesSchema = z.object({
  theme: z.enum(['system', 'light', 'dark']).default('system'),
  lengthUnit: z.enum(['m', 'ft']).default('m'),
  /** This scenario is opened again at the next start. */
  lastScenarioId: id.nullable().default(null),
  /** The first-run guide shows until the planner hides it or exports a report. */
  showsGuide: z.boolean().default(true),
  report: reportPreferencesSchema.prefault({}),
});

export type Preferences = z.output<typeof preferencesSchema>;

/** A design's verdict, and the sentence that sums up its reasons. */
export interface BriefVerdict {
  verdict: Verdict;
  summary: string;
}

export interface ScenarioInfo extends ScenarioDigest {
  id: string;
  name: string;
  revision: number;
  updatedAt: string;
  /** Null until `scenarios.verdict` has been asked about the scenario's present content. */
  checked: BriefVerdict | null;
}

export interface ProjectInfo {
  id: string;
  name: string;
  /** The project's scenarios share these settings, so that their runs are paired. */
  runSettings: RunSettings;
  scenarios: ScenarioInfo[];
}

export interface ExampleInfo {
  id: string;
  name: string;
  description: string;
  digest: ScenarioDigest;
}

export interface StoredScenario {
  id: string;
  projectId: string;
  revision: number;
  scenario: Scenario;
}

export interface ImportedProject {
  id: string;
  name: string;
  /** The ids are in the order of the file. */
  scenarioIds: string[];
  runIds: string[];
}

export interface ImageInfo {
  imageId: string;
  widthPx: number;
  heightPx: number;
}

export interface Warned {
  warnings: string[];
}

/** While no fit is possible, for example before the columns are mapped, `obstacle` gives the reason. */
export interface SurveyFit extends SurveyReading {
  calibration: Calibration | null;
  obstacle: string | null;
}

type SaveResult =
  { saved: true; revision: number } | { saved: false; reason: 'changed-elsewhere' | 'deleted-elsewhere' };

interface Route<Shape extends z.ZodRawShape, Reply> {
  request: z.ZodObject<Shape>;
  /** The reply is only a type, and this field is never set. */
  reply?: Reply;
  gives<Given>(): Route<Shape, Given>;
}

/** A request with these fields. Its reply is null unless `gives` names another type. */
function route<Shape extends z.ZodRawShape, Reply = null>(fields: Shape): Route<Shape, Reply> {
  return { request: z.object(fields), gives: () => route(fields) };
}

export const ROUTES = {
  'preferences.get': route({}).gives<Preferences>(),
  'preferences.set': route(preferencesSchema.shape),
  /** Stores only the fields that differ between `from` and `to`, so that another window's changes are kept. */
  'preferences.change': route({ from: preferencesSchema, to: preferencesSchema }).gives<Preferences>(),
  'library.list': route({}).gives<{ projects: ProjectInfo[]; examples: ExampleInfo[] }>(),
  'projects.create': route({ name, picture: file.optional() }).gives<StoredScenario>(),
  'projects.createFromScenario': route({ scenario: z.unknown() }).gives<StoredScenario>(),
  'projects.createFromExample': route({ exampleId: id }).gives<StoredScenario>(),
  'projects.rename': route({ id, name }),
  'projects.setDeleted': route({ id, deleted: z.boolean() }),
  'projects.setRunSettings': route({ id, settings: runSettingsSchema }),
  /** Merges the change in the same way as `preferences.change`. */
  'projects.changeRunSettings': route({
    id,
    from: runSettingsSchema,
    to: runSettingsSchema,
  }).gives<RunSettings>(),
  'projects.export': route({ id }).gives<FileBytes & Warned>(),
  /** An imported project is always added as a new one. */
  'projects.import': route({ file }).gives<ImportedProject>(),
  'scenarios.get': route({ id }).gives<StoredScenario>(),
  /** The verdict on the stored scenario. It is computed once for each content. */
  'scenarios.verdict': route({ id }).gives<BriefVerdict>(),
  /** A save is refused unless `revision` is still the stored revision. */
  'scenarios.save': route({ id, revision: z.int(), scenario: z.unknown() }).gives<SaveResult>(),
  /** Saves edits that conflict with the stored scenario as a copy, in a new project if theirs has been deleted. */
  'scenarios.saveCopy': route({ projectId: id, scenario: z.unknown() }).gives<StoredScenario & Warned>(),
  'scenarios.duplicate': route({ id, name: name.optional() }).gives<StoredScenario>(),
  /** Adds the scenario that a floor-plan run froze to its project, as a new one. */
  'scenarios.restore': route({ runId: id }).gives<StoredScenario>(),
  'scenarios.setDeleted': route({ id, deleted: z.boolean() }),
  /** The scenario goes into a new project unless `projectId` is given. */
  'scenarios.import': route({ file, projectId: id.optional() }).gives<StoredScenario & Warned>(),
  'scenarios.export': route({ id }).gives<FileBytes>(),
  /** Gives a scenario file of unsaved edits, and writes nothing to the database. */
  'scenarios.exportUnsaved': route({ scenario: z.unknown() }).gives<FileBytes & Warned>(),
  'scenarios.exportOpenIntent': route({ id }).gives<FileBytes & Warned>(),
  'images.add': route({ file }).gives<ImageInfo>(),
  'images.get': route({ id }).gives<{ bytes: Uint8Array }>(),
  /** The walls are in pixels from the picture's top left. */
  'images.detectWalls': route({
    id,
    metresPerPixel: z.number().positive(),
    sensitivity: z.number().min(0).max(1),
  }).gives<{ from: Point; to: Point }[]>(),
  /** Keeps a building file in memory for the next three requests. Nothing is stored until the import is accepted. */
  'imports.open': route({ file }).gives<{ id: string }>(),
  'imports.preview': route({ id, options: importOptionsSchema }).gives<ImportPreview>(),
  /** Stores the pictures of the last preview, and gives its scenario with their ids. */
  'imports.accept': route({ id }).gives<Scenario>(),
  /** Closing an import also stops a preview that is under way. */
  'imports.close': route({ id }),
  'cellLists.read': route({ file }).gives<CellList>(),
  'antennas.read': route({ file }).gives<{ pattern: Omit<AntennaPattern, 'id'> } & Warned>(),
  /** Without a file, the fit uses the survey that the scenario holds. */
  'surveys.calibrate': route({
    scenario: z.unknown(),
    file: file.optional(),
    columns: surveyColumnsSchema.default({}),
  }).gives<SurveyFit>(),
  /** Answers when the search has ended. The caller chooses the id, and uses it to follow or cancel the search. */
  'placements.find': route({
    id,
    scenario: z.unknown(),
    settings: placementSettingsSchema,
  }).gives<PlacementResult>(),
  'placements.progress': route({ id }).gives<PlacementProgress>(),
  'placements.cancel': route({ id }),
  'runs.list': route({}).gives<RunInfo[]>(),
  'runs.get': route({ id }).gives<AnyFinishedRun>(),
  /** Starts a run with the project's run settings, unless `settings` replace them for this run alone. */
  'runs.start': route({ scenarioId: id, settings: runSettingsSchema.optional() }).gives<RunInfo>(),
  /** Runs the scenarios one after the other, in this order. None starts unless all can be run. */
  'runs.startSeveral': route({ scenarioIds: z.array(id).min(1) }).gives<RunInfo[]>(),
  /** Starts a new run of the same frozen input. `settings` replace those of a floor-plan run. */
  'runs.repeat': route({ id, settings: runSettingsSchema.optional() }).gives<RunInfo>(),
  'runs.startFromFile': route({ file, settings: runSettingsSchema }).gives<RunInfo & Warned>(),
  'runs.startBackhaul': route({ parentId: id }).gives<RunInfo>(),
  'runs.startSweep': route({ parentId: id, sweep: sweepSchema }).gives<RunInfo>(),
  'runs.startPaper': route({ settings: paperSettingsSchema }).gives<RunInfo>(),
  'runs.startProblem': route({ file, settings: problemSettingsSchema }).gives<RunInfo>(),
  /** Answers when the run has ended, in whatever state. */
  'runs.wait': route({ id }).gives<RunInfo>(),
  'runs.cancel': route({ id }).gives<RunInfo>(),
  'runs.resume': route({ id }).gives<RunInfo>(),
  /** Continues a finished floor-plan run up to `drops` in all. If the extension is stopped, the run keeps its earlier result. */
  'runs.extend': route({ id, drops: dropsSchema }).gives<RunInfo>(),
  'runs.setDeleted': route({ id, deleted: z.boolean() }),
  /** Changes only the fields that are given. */
  'runs.annotate': route({
    id,
    name: name.optional(),
    note: z.string().trim().max(MAX_RUN_NOTE_LENGTH).optional(),
    pinned: z.boolean().optional(),
  }),
  'runs.breakdown': route({ id, strategy: z.enum(STRATEGIES) }).gives<Breakdown>(),
  /** The drop is solved again by today's engine, which the reply names, since it need not be the run's. */
  'runs.trace': route({
    id,
    drop: z.int().min(0),
    pricing: z.enum(PRICINGS).exclude(['none']),
    /** Whether the prices are on the run's sub-bands, as under `fast`. */
    onSubbands: z.boolean().default(false),
  }).gives<PriceTrace & { engineVersion: string }>(),
  'comparisons.compute': route(selectionSchema.shape).gives<Comparison>(),
  'comparisons.list': route({}).gives<SavedComparison[]>(),
  'comparisons.save': route({ name, selection: selectionSchema }).gives<SavedComparison>(),
  'comparisons.setDeleted': route({ id, deleted: z.boolean() }),
  /** The caller may choose an id, and use it to follow or cancel the report. */
  'reports.create': route({
    ...selectionSchema.shape,
    ...reportOptionsSchema.shape,
    id: id.optional(),
  }).gives<FileBytes & Warned>(),
  'reports.progress': route({ id }).gives<Progress>(),
  'reports.cancel': route({ id }),
  'trash.list': route({}).gives<Trash>(),
  /** Deletes these items permanently, and all unused pictures with them. */
  'trash.purge': route({ items: z.array(z.object({ kind: z.enum(DELETED_KINDS), id })) }).gives<Purged>(),
  'data.status': route({}).gives<DataStatus>(),
  /** Starts an empty database in place of a damaged one, which is set aside. */
  'data.startEmpty': route({}),
  'backups.list': route({}).gives<BackupInfo[]>(),
  'backups.create': route({}),
  'backups.restore': route({ name: id }),
  'diagnostics.get': route({}).gives<{ text: string }>(),
  'diagnostics.pageError': route({ stack: z.string() }),
};

export type RequestName = keyof typeof ROUTES;
export type RequestSchema<Name extends RequestName> = (typeof ROUTES)[Name]['request'];
export type RequestOf<Name extends RequestName> = z.input<RequestSchema<Name>>;
export type Replies = { [Name in RequestName]: Exclude<(typeof ROUTES)[Name]['reply'], undefined> };

export type Call = <Name extends RequestName>(name: Name, payload: RequestOf<Name>) => Promise<Replies[Name]>;
