import type { Scenario } from '../../model/schema';
import type { RateKpis } from '../kpis/kpis';
import type { PartialResult } from '../kpis/partial-result';
import type { RunSettings } from '../strategies/run-settings';
import type { ByStrategy } from '../strategies/strategies';
import type { FloorSummary } from './summary';

/** Raised whenever the same input would give other numbers. */
export const ENGINE_VERSION = '3';

export const MAX_RUN_NOTE_LENGTH = 2000;

export type RunKind = 'floor' | 'backhaul' | 'sweep' | 'paper' | 'problem';

/** `interrupted`: its process ended first. Such a run, like a cancelled one, keeps its parts and can be resumed. */
export type RunState = 'running' | 'done' | 'cancelled' | 'interrupted' | 'failed';

export interface LiveProgress {
  /** How far the search for a static plan has come; 0 while there is none. */
  plannedShare: number;
  /** Of that search, or else of the parts. Null until there is a pace to go by. */
  remainingMs: number | null;
  /** Over the parts done since the run was started or resumed. */
  glimpses: PartialResult[];
  glimpsedParts: number;
}

export interface RunInfo {
  id: string;
  kind: RunKind;
  name: string;
  note: string;
  pinned: boolean;
  scenarioId: string | null;
  /** Its scenario now differs from the frozen one in more than its name. */
  outdated: boolean;
  /** The run that this one studies further. */
  parentId: string | null;
  state: RunState;
  /** Why it failed; of a run that is done, why its last extension did. */
  error: string | null;
  partsDone: number;
  parts: number;
  createdAt: string;
  elapsedMs: number;
  engineVersion: string;
  /** Of a finished floor-plan run, for lists. */
  kpis: ByStrategy<RateKpis> | null;
  /** While the process that is asked works on it. */
  live?: LiveProgress;
}

/** What a run of a floor plan freezes when it starts. */
export interface FloorRunInput {
  scenario: Scenario;
  settings: RunSettings;
}

export interface FloorRunRecord extends RunInfo {
  kind: 'floor';
  input: FloorRunInput;
  summary: FloorSummary;
}

/** From the pace so far; null until there is one. */
export function remainingMs({ elapsedMs, parts, partsDone, live }: RunInfo): number | null {
  if (live) return live.remainingMs;
  return partsDone >= 3 ? (elapsedMs * (parts - partsDone)) / partsDone : null;
}
