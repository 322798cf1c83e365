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
const nothing = z.object({});
const byId = z.object({ id });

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

export const requestSchemas = {
  'preferences.get': nothing,
  'preferences.set': preferencesSchema,
  /** Stores only the fields that differ between `from` and `to`, so that another window's changes are kept. */
  'preferences.change': z.object({ from: preferencesSchema, to: preferencesSchema }),
  'library.list': nothing,
  'projects.create': z.object({ name, picture: file.optional() }),
  'projects.createFromScenario': z.object({ scenario: z.unknown() }),
  'projects.createFromExample': z.object({ exampleId: id }),
  'projects.rename': z.object({ id, name }),
  'projects.setDeleted': z.object({ id, deleted: z.boolean() }),
  'projects.setRunSettings': z.object({ id, settings: runSettingsSchema }),
  /** Merges the change in the same way as `preferences.change`. */
  'projects.changeRunSettings': z.object({ id, from: runSettingsSchema, to: runSettingsSchema }),
  'projects.export': byId,
  /** An imported project is always added as a new one. */
  'projects.import': z.object({ file }),
  'scenarios.get': byId,
  /** A save is refused unless `revision` is still the stored revision. */
  'scenarios.save': z.object({ id, revision: z.int(), scenario: z.unknown() }),
  /** Saves edits that conflict with the stored scenario as a copy, in a new project if theirs has been deleted. */
  'scenarios.saveCopy': z.object({ projectId: id, scenario: z.unknown() }),
  'scenarios.duplicate': z.object({ id, name: name.optional() }),
  /** Adds the scenario that a floor-plan run froze to its project, as a new one. */
  'scenarios.restore': z.object({ runId: id }),
  'scenarios.setDeleted': z.object({ id, deleted: z.boolean() }),
  /** The scenario goes into a new project unless `projectId` is given. */
  'scenarios.import': z.object({ file, projectId: id.optional() }),
  'scenarios.export': byId,
  /** Gives a scenario file of unsaved edits, and writes nothing to the database. */
  'scenarios.exportUnsaved': z.object({ scenario: z.unknown() }),
  'scenarios.exportOpenIntent': byId,
  'images.add': z.object({ file }),
  'images.get': byId,
  'images.detectWalls': z.object({
    id,
    metresPerPixel: z.number().positive(),
    sensitivity: z.number().min(0).max(1),
  }),
  /** Keeps a building file in memory for the next three requests. Nothing is stored until the import is accepted. */
  'imports.open': z.object({ file }),
  'imports.preview': z.object({ id, options: importOptionsSchema }),
  /** Stores the pictures of the last preview, and gives its scenario with their ids. */
  'imports.accept': byId,
  /** Closing an import also stops a preview that is under way. */
  'imports.close': byId,
  'cellLists.read': z.object({ file }),
  'antennas.read': z.object({ file }),
  /** Without a file, the fit uses the survey that the scenario holds. */
  'surveys.calibrate': z.object({
    scenario: z.unknown(),
    file: file.optional(),
    columns: surveyColumnsSchema.default({}),
  }),
  /** Answers when the search has ended. The caller chooses the id, and uses it to follow or cancel the search. */
  'placements.find': z.object({ id, scenario: z.unknown(), settings: placementSettingsSchema }),
  'placements.progress': byId,
  'placements.cancel': byId,
  'runs.list': nothing,
  'runs.get': byId,
  /** Starts a run with the project's run settings. */
  'runs.start': z.object({ scenarioId: id }),
  /** Runs the scenarios one after the other, in this order. None starts unless all can be run. */
  'runs.startSeveral': z.object({ scenarioIds: z.array(id).min(1) }),
  /** Starts a new run of the same frozen input. */
  'runs.repeat': byId,
  'runs.startFromFile': z.object({ file, settings: runSettingsSchema }),
  'runs.startBackhaul': z.object({ parentId: id }),
  'runs.startSweep': z.object({ parentId: id, sweep: sweepSchema }),
  'runs.startPaper': z.object({ settings: paperSettingsSchema }),
  'runs.startProblem': z.object({ file, settings: problemSettingsSchema }),
  /** Answers when the run has ended, in whatever state. */
  'runs.wait': byId,
  'runs.cancel': byId,
  'runs.resume': byId,
  /** Continues a finished floor-plan run up to `drops` in all. If the extension is stopped, the run keeps its earlier result. */
  'runs.extend': z.object({ id, drops: dropsSchema }),
  'runs.setDeleted': z.object({ id, deleted: z.boolean() }),
  /** Changes only the fields that are given. */
  'runs.annotate': z.object({
    id,
    name: name.optional(),
    note: z.string().trim().max(MAX_RUN_NOTE_LENGTH).optional(),
    pinned: z.boolean().optional(),
  }),
  'runs.breakdown': z.object({ id, strategy: z.enum(STRATEGIES) }),
  'runs.trace': z.object({ id, drop: z.int().min(0), pricing: z.enum(PRICINGS).exclude(['none']) }),
  'comparisons.compute': selectionSchema,
  'comparisons.list': nothing,
  'comparisons.save': z.object({ name, selection: selectionSchema }),
  'comparisons.setDeleted': z.object({ id, deleted: z.boolean() }),
  /** The caller may choose an id, and use it to follow or cancel the report. */
  'reports.create': selectionSchema.extend(reportOptionsSchema.shape).extend({ id: id.optional() }),
  'reports.progress': byId,
  'reports.cancel': byId,
  'trash.list': nothing,
  /** Deletes these items permanently, and all unused pictures with them. */
  'trash.purge': z.object({ items: z.array(z.object({ kind: z.enum(DELETED_KINDS), id })) }),
  'data.status': nothing,
  /** Starts an empty database in place of a damaged one, which is set aside. */
  'data.startEmpty': nothing,
  'backups.list': nothing,
  'backups.create': nothing,
  'backups.restore': z.object({ name: id }),
  'diagnostics.get': nothing,
  'diagnostics.pageError': z.object({ stack: z.string() }),
} as const;

export interface ScenarioInfo extends ScenarioDigest {
  id: string;
  name: string;
  revision: number;
  updatedAt: string;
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

export interface Replies {
  'preferences.get': Preferences;
  'preferences.set': null;
  'preferences.change': Preferences;
  'library.list': { projects: ProjectInfo[]; examples: ExampleInfo[] };
  'projects.create': StoredScenario;
  'projects.createFromScenario': StoredScenario;
  'projects.createFromExample': StoredScenario;
  'projects.rename': null;
  'projects.setDeleted': null;
  'projects.setRunSettings': null;
  'projects.changeRunSettings': RunSettings;
  'projects.export': FileBytes & Warned;
  'projects.import': ImportedProject;
  'scenarios.get': StoredScenario;
  'scenarios.save':
    { saved: true; revision: number } | { saved: false; reason: 'changed-elsewhere' | 'deleted-elsewhere' };
  'scenarios.saveCopy': StoredScenario & Warned;
  'scenarios.duplicate': StoredScenario;
  'scenarios.restore': StoredScenario;
  'scenarios.setDeleted': null;
  'scenarios.import': StoredScenario & Warned;
  'scenarios.export': FileBytes;
  'scenarios.exportUnsaved': FileBytes & Warned;
  'scenarios.exportOpenIntent': FileBytes & Warned;
  'images.add': ImageInfo;
  'images.get': { bytes: Uint8Array };
  /** The walls are in pixels from the picture's top left. */
  'images.detectWalls': { from: Point; to: Point }[];
  'imports.open': { id: string };
  'imports.preview': ImportPreview;
  'imports.accept': Scenario;
  'imports.close': null;
  'cellLists.read': CellList;
  'surveys.calibrate': SurveyFit;
  'antennas.read': { pattern: Omit<AntennaPattern, 'id'> } & Warned;
  'placements.find': PlacementResult;
  'placements.progress': PlacementProgress;
  'placements.cancel': null;
  'runs.list': RunInfo[];
  'runs.get': AnyFinishedRun;
  'runs.start': RunInfo;
  'runs.startSeveral': RunInfo[];
  'runs.repeat': RunInfo;
  'runs.startFromFile': RunInfo & Warned;
  'runs.startBackhaul': RunInfo;
  'runs.startSweep': RunInfo;
  'runs.startPaper': RunInfo;
  'runs.startProblem': RunInfo;
  'runs.wait': RunInfo;
  'runs.cancel': RunInfo;
  'runs.resume': RunInfo;
  'runs.extend': RunInfo;
  'runs.setDeleted': null;
  'runs.annotate': null;
  'runs.breakdown': Breakdown;
  'runs.trace': PriceTrace;
  'comparisons.compute': Comparison;
  'comparisons.list': SavedComparison[];
  'comparisons.save': SavedComparison;
  'comparisons.setDeleted': null;
  'reports.create': FileBytes & Warned;
  'reports.progress': Progress;
  'reports.cancel': null;
  'trash.list': Trash;
  'trash.purge': Purged;
  'data.status': DataStatus;
  'data.startEmpty': null;
  'backups.list': BackupInfo[];
  'backups.create': null;
  'backups.restore': null;
  'diagnostics.get': { text: string };
  'diagnostics.pageError': null;
}

export type RequestName = keyof typeof requestSchemas;
export type RequestOf<Name extends RequestName> = z.input<(typeof requestSchemas)[Name]>;

export type { AppEvent, DesktopBridge, MenuCommand, Transport } from './transport';

export type Call = <Name extends RequestName>(name: Name, payload: RequestOf<Name>) => Promise<Replies[Name]>;
