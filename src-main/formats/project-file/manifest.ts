import { z } from 'zod';
import { selectionSchema, type SavedComparison } from '@shared/features/compare/selection';
import { LIMITS } from '@shared/model/limits';
import type { Scenario } from '@shared/model/schema';
import { MAX_RUN_NOTE_LENGTH } from '@shared/simulation/runs/run-record';
import { runSettingsSchema, type RunSettings } from '@shared/simulation/strategies/run-settings';

/** A project file is a zip, laid out as docs/reference/file-formats.md says. */

export const PROJECT_FORMAT = 'cellwright-project';
export const PROJECT_VERSION = 1;

export const PROJECT_ENTRIES = {
  manifest: 'project.json',
  scenario: (id: string) => `scenarios/${id}.json`,
  picture: (imageId: string) => `pictures/${imageId}`,
  run: (id: string) => `runs/${id}.json`,
};

const id = z.string().regex(/^[\w-]{1,64}$/, 'must be letters and digits');
/** A study's name includes its parent's name or its sweep's values, so it may be longer than other names. */
const name = z.string().max(4 * LIMITS.nameLength);

const runSchema = z.object({
  id,
  kind: z.enum(['floor', 'backhaul', 'sweep']),
  name,
  note: z.string().max(MAX_RUN_NOTE_LENGTH),
  pinned: z.boolean(),
  scenarioId: id,
  parentId: id.nullable(),
  state: z.enum(['done', 'cancelled', 'interrupted', 'failed']),
  error: z.string().nullable(),
  parts: z.int().min(1),
  createdAt: z.iso.datetime('must be a time such as 2026-01-31T12:00:00Z'),
  elapsedMs: z.number().min(0),
  engineVersion: z.string().min(1).max(64),
});

/** The ids are valid within the file only. Each import makes new ones. */
export const manifestSchema = z.object({
  format: z.literal(PROJECT_FORMAT),
  version: z.literal(PROJECT_VERSION),
  name,
  runSettings: runSettingsSchema,
  scenarios: z.array(z.object({ id })).min(1),
  runs: z.array(runSchema),
  comparisons: z.array(z.object({ name, selection: selectionSchema })),
});

export type Manifest = z.output<typeof manifestSchema>;
export type RunEntry = z.output<typeof runSchema>;

/** A run with its input and results as JSON text, as the database holds them. */
export interface PortableRun extends RunEntry {
  inputJson: string;
  summaryJson: string | null;
  kpisJson: string | null;
  /** A stopped extension leaves results beyond `parts`. */
  results: [part: number, json: string][];
}

export interface PortableProject {
  name: string;
  runSettings: RunSettings;
  scenarios: { id: string; scenario: Scenario }[];
  runs: PortableRun[];
  comparisons: Omit<SavedComparison, 'id'>[];
  /** The pictures, by the SHA-256 of their bytes. */
  images: Map<string, Uint8Array>;
}
