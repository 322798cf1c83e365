import type { Scenario } from '../../model/schema';
import type { RateKpis } from '../kpis/kpis';
import type { PartialResult } from '../kpis/partial-result';
import type { RunSettings } from '../strategies/run-settings';
import type { ByStrategy, Strategy } from '../strategies/strategies';
import type { Verdict } from './assessment';
import type { FloorSummary, StrategySummary } from './summary';

/** Raise this version whenever a change makes the same input give different numbers. */
export const ENGINE_VERSION = '5';

export const MAX_RUN_NOTE_LENGTH = 2000;

/** A `floor` run simulates a floor plan; the other kinds are studies. `RunKinds` gives each kind's input, part and summary. */
export type RunKind = 'floor' | 'backhaul' | 'sweep' | 'paper' | 'problem';

/** A run is `interrupted` if its process ended before it did. Like a cancelled run, it keeps its parts and can be resumed. */
export type RunState = 'running' | 'done' | 'cancelled' | 'interrupted' | 'failed';

export interface LiveProgress {
  /** The progress of the search for the fixed plans, from 0 to 1. It is 0 while no search is running. */
  plannedShare: number;
  /** The time left in that search, or else in the parts. It is null until it can be estimated. */
  remainingMs: number | null;
  /** The partial results, pooled over the parts done since the run was started or resumed. */
  glimpses: PartialResult[];
  /** The number of those parts. */
  glimpsedParts: number;
}

export interface RunInfo {
  id: string;
  kind: RunKind;
  name: string;
  note: string;
  pinned: boolean;
  scenarioId: string | null;
  /** Whether the scenario has been edited since the run froze it. A new name does not count. */
  outdated: boolean;
  /** The floor-plan run that a sweep or a backhaul study is based on. */
  parentId: string | null;
  state: RunState;
  /** Why the run failed. If the run is done, this says why the last attempt to add drops failed. */
  error: string | null;
  partsDone: number;
  parts: number;
  createdAt: string;
  elapsedMs: number;
  engineVersion: string;
  /** The KPIs of a finished floor-plan run, so that lists need not read its summary. */
  kpis: ByStrategy<RateKpis> | null;
  /** The verdict on the design of a finished floor-plan run. Runs of engine 3 and earlier have none. */
  verdict: Verdict | null;
  /** Present only while the process that answers the request is computing the run. */
  live?: LiveProgress;
}

/** What a run of a floor plan freezes when it starts. */
export interface FloorRunInput {
  scenario: Scenario;
  settings: RunSettings;
}

/** A finished run of a floor plan. */
export interface FloorRunRecord extends RunInfo {
  kind: 'floor';
  input: FloorRunInput;
  summary: FloorSummary;
}

export function summaryOf(run: FloorRunRecord, strategy: Strategy): StrategySummary {
  const summary = run.summary.strategies[strategy];
  if (!summary) throw new Error(`The run has no result for ${strategy}.`);
  return summary;
}
