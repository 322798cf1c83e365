import { silent, type Task } from '../../base/task';
import { pickRateKpis } from '../../simulation/kpis/kpis';
import { partialResultOf, type PartialResult } from '../../simulation/kpis/partial-result';
import type { RunPlans } from '../../simulation/planning/find-plans';
import { FloorRun } from '../../simulation/runs/floor-run';
import type { RunInfo, RunKind } from '../../simulation/runs/run-record';
import { refereeOf } from '../../simulation/runs/slot-check';
import {
  partialDropResults,
  summariseFloorRun,
  type FloorSummary,
  type MapSummary,
} from '../../simulation/runs/summary';
import { applyPlan, type FixedPlan } from '../../simulation/static-plan/power-plan';
import { type ByStrategy, STRATEGY_INFO, strategyEntries } from '../../simulation/strategies/strategies';
import { readProblem } from '../../solver/problem-file';
import { backhaulDrops, partialBackhaulResults, summariseBackhaul } from '../backhaul/backhaul';
import { computePaperDrop, partialPaperResults, summarisePaper } from '../lab/paper-study';
import { PROBLEM_STRATEGIES, solveProblem } from '../lab/problem-study';
import { measureCellCurve } from '../ladder/cell-curve';
import { partialSweepResults, summariseSweep, sweepDrops } from '../sweep/sweep';
import { summariseDesign } from '../verdict/assess';
import type { RunInput, RunPart, RunSummary } from './run-kinds';

/** A part reports no progress to the task, since the queue counts the parts itself. */
export type PartComputer<Kind extends RunKind = RunKind> = (part: number, task: Task) => RunPart<Kind>;

/** The parts of a floor-plan run's summary that depend on none of its drops. */
type DesignSummary = MapSummary & Pick<FloorSummary, 'cellCurve'>;

/** How one kind of run is computed. */
export interface RunEngine<Kind extends RunKind> {
  /** Does the work that all parts share, once per worker. `plans` are those of the run's `plannedCases`. */
  prepare(input: RunInput<Kind>, plans?: readonly RunPlans[]): PartComputer<Kind>;
  /** The figures of one part that are shown while the run is in progress. */
  partialResults(input: RunInput<Kind>, result: RunPart<Kind>, part: number): PartialResult[];
  /**
   * The summary's coverage, verdicts and curve of further cells depend on no part, so they are computed in parallel with the
   * parts: once for the design as configured, and once with each fixed `plan`.
   */
  map?(input: RunInput<Kind>, task: Task, plan?: FixedPlan): DesignSummary;
  summarise(
    input: RunInput<Kind>,
    parts: RunPart<Kind>[],
    task?: Task,
    mapped?: ByStrategy<DesignSummary>,
  ): RunSummary<Kind>;
  kpis?(summary: RunSummary<Kind>): RunInfo['kpis'];
}

export const RUN_ENGINES: { [Kind in RunKind]: RunEngine<Kind> } = {
  floor: {
    prepare({ scenario, settings }, plans) {
      const run = new FloorRun(scenario, settings, plans?.[0]);
      let referee: ReturnType<typeof refereeOf>;
      return (drop, task) => run.compute(drop, task, (referee ??= refereeOf({ scenario, settings }, task)));
    },
    partialResults: ({ settings }, drop) => partialDropResults(settings, drop),
    map: (input, task, fixed) =>
      fixed
        ? summariseDesign(applyPlan(input.scenario, fixed.plan, fixed.masks), task)
        : { ...summariseDesign(input.scenario, task), cellCurve: measureCellCurve(input, task) },
    summarise: ({ scenario, settings }, drops, task, mapped) =>
      summariseFloorRun(
        scenario,
        settings,
        drops,
        (design, strategy) => mapped?.[strategy] ?? summariseDesign(design, task),
      ),
    kpis: ({ strategies }) =>
      Object.fromEntries(
        strategyEntries(strategies).map(([strategy, summary]) => [strategy, pickRateKpis(summary)]),
      ),
  },
  backhaul: { prepare: backhaulDrops, partialResults: partialBackhaulResults, summarise: summariseBackhaul },
  sweep: { prepare: sweepDrops, partialResults: partialSweepResults, summarise: summariseSweep },
  paper: {
    prepare:
      ({ settings }) =>
      (drop, task) =>
        computePaperDrop(settings, drop, silent(task)),
    partialResults: (_input, drop) => partialPaperResults(drop),
    summarise: ({ settings }, drops) => summarisePaper(settings, drops),
  },
  problem: {
    prepare({ problem, settings }) {
      const physical = readProblem(problem);
      return (part, task) => solveProblem(physical, settings, PROBLEM_STRATEGIES[part], silent(task));
    },
    partialResults({ settings: { alpha } }, { fairRateBps }, part) {
      const { name, colour } = STRATEGY_INFO[PROBLEM_STRATEGIES[part]];
      const result = partialResultOf(name, { ratesMbps: [fairRateBps / 1e6], served: [true] }, alpha);
      return [{ ...result, colour, baseline: STRATEGY_INFO[PROBLEM_STRATEGIES[0]].name }];
    },
    summarise: (_input, answers) => answers,
  },
};
