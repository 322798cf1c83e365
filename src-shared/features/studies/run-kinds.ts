import type { DropResult } from '../../simulation/runs/floor-run';
import type { FloorRunInput, RunInfo, RunKind } from '../../simulation/runs/run-record';
import type { FloorSummary } from '../../simulation/runs/summary';
import type { BackhaulDrop, BackhaulSummary } from '../backhaul/backhaul';
import type { PaperDrop, PaperSettings, PaperSummary } from '../lab/paper-study';
import type { ProblemAnswer, ProblemSettings, ProblemSummary } from '../lab/problem-study';
import type { SweepDrop, SweepInput, SweepSummary } from '../sweep/sweep';

/** All long work is a run: a frozen input, parts that are computed independently, and a summary of the parts. */
interface RunKinds {
  floor: { input: FloorRunInput; part: DropResult; summary: FloorSummary };
  backhaul: { input: FloorRunInput; part: BackhaulDrop; summary: BackhaulSummary };
  sweep: { input: SweepInput; part: SweepDrop; summary: SweepSummary };
  paper: { input: { settings: PaperSettings }; part: PaperDrop; summary: PaperSummary };
  problem: {
    input: { problem: unknown; settings: ProblemSettings };
    part: ProblemAnswer;
    summary: ProblemSummary;
  };
}

export type RunInput<Kind extends RunKind = RunKind> = RunKinds[Kind]['input'];
export type RunPart<Kind extends RunKind = RunKind> = RunKinds[Kind]['part'];
export type RunSummary<Kind extends RunKind = RunKind> = RunKinds[Kind]['summary'];

export interface FinishedRun<Kind extends RunKind> extends RunInfo {
  kind: Kind;
  input: RunInput<Kind>;
  summary: RunSummary<Kind>;
}

export type AnyFinishedRun = { [Kind in RunKind]: FinishedRun<Kind> }[RunKind];
