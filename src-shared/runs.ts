import type { PaperDrop, PaperSettings, PaperSummary } from './lab/paper-study';
import type { ProblemAnswer, ProblemSettings, ProblemSummary } from './lab/problem-study';
import type { BackhaulDrop, BackhaulSummary } from './planning/backhaul';
import type { DropResult } from './planning/floor-run';
import type { Glimpse } from './planning/glimpse';
import type { RateKpis } from './planning/kpis';
import type { RunSettings } from './planning/run-settings';
import type { ByStrategy } from './planning/strategies';
import type { FloorSummary } from './planning/summary';
import type { SweepDrop, SweepInput, SweepSummary } from './planning/sweep';
import type { Scenario } from './scenario/schema';

/** Raised whenever the same input would give other numbers. */
export const ENGINE_VERSION = '3';

export const RUN_NOTE_LENGTH = 2000;

/** All long work is a run: a frozen input, parts that are worked out independently, and a summary of them. */
export interface RunKinds {
  floor: { input: { scenario: Scenario; settings: RunSettings }; part: DropResult; summary: FloorSummary };
  backhaul: {
    input: { scenario: Scenario; settings: RunSettings };
    part: BackhaulDrop;
    summary: BackhaulSummary;
  };
  sweep: { input: SweepInput; part: SweepDrop; summary: SweepSummary };
  paper: { input: { settings: PaperSettings }; part: PaperDrop; summary: PaperSummary };
  problem: {
    input: { problem: unknown; settings: ProblemSettings };
    part: ProblemAnswer;
    summary: ProblemSummary;
  };
}

export type RunKind = keyof RunKinds;
export type RunInput<Kind extends RunKind = RunKind> = RunKinds[Kind]['input'];
export type RunPart<Kind extends RunKind = RunKind> = RunKinds[Kind]['part'];
export type RunSummary<Kind extends RunKind = RunKind> = RunKinds[Kind]['summary'];

/** `interrupted`: its process ended first. Such a run, like a cancelled one, keeps its parts and can be resumed. */
export type RunState = 'running' | 'done' | 'cancelled' | 'interrupted' | 'failed';

export interface LiveProgress {
  /** How far the search for a static plan has come; 0 while there is none. */
  plannedShare: number;
  /** Of that search, or else of the parts. Null until there is a pace to go by. */
  remainingMs: number | null;
  /** Over the parts done since the run was started or resumed. */
  glimpses: Glimpse[];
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

export interface FinishedRun<Kind extends RunKind> extends RunInfo {
  kind: Kind;
  input: RunInput<Kind>;
  summary: RunSummary<Kind>;
}

export type AnyFinishedRun = { [Kind in RunKind]: FinishedRun<Kind> }[RunKind];
export type FloorRunRecord = FinishedRun<'floor'>;

/** From the pace so far; null until there is one. */
export function remainingMs({ elapsedMs, parts, partsDone, live }: RunInfo): number | null {
  if (live) return live.remainingMs;
  return partsDone >= 3 ? (elapsedMs * (parts - partsDone)) / partsDone : null;
}
