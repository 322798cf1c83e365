import { computePaperDrop, summarisePaper } from '@shared/lab/paper-study';
import { PROBLEM_STRATEGIES, solveProblem } from '@shared/lab/problem-study';
import { backhaulDrops, summariseBackhaul } from '@shared/planning/backhaul';
import { FloorRun } from '@shared/planning/floor-run';
import { pickRateKpis } from '@shared/planning/kpis';
import { strategyEntries } from '@shared/planning/strategies';
import { summariseFloorRun } from '@shared/planning/summary';
import { summariseSweep, sweepDrops } from '@shared/planning/sweep';
import type { RunInfo, RunInput, RunKind, RunPart, RunSummary } from '@shared/runs';
import { readProblem } from '@shared/solver/problem-file';

export type PartComputer<Kind extends RunKind = RunKind> = (
  part: number,
  checkpoint: () => void,
) => RunPart<Kind>;

export interface RunEngine<Kind extends RunKind> {
  /** Does once what all parts share. */
  prepare(input: RunInput<Kind>): PartComputer<Kind>;
  summarise(input: RunInput<Kind>, parts: RunPart<Kind>[]): RunSummary<Kind>;
  kpis?(summary: RunSummary<Kind>): RunInfo['kpis'];
}

export const RUN_ENGINES: { [Kind in RunKind]: RunEngine<Kind> } = {
  floor: {
    prepare({ scenario, settings }) {
      const run = new FloorRun(scenario, settings);
      return (drop, checkpoint) => run.compute(drop, checkpoint);
    },
    summarise: ({ scenario, settings }, drops) => summariseFloorRun(scenario, settings, drops),
    kpis: ({ strategies }) =>
      Object.fromEntries(
        strategyEntries(strategies).map(([strategy, summary]) => [strategy, pickRateKpis(summary)]),
      ),
  },
  backhaul: {
    prepare: ({ scenario, settings }) => backhaulDrops(scenario, settings),
    summarise: ({ scenario, settings }, drops) => summariseBackhaul(scenario, settings, drops),
  },
  sweep: { prepare: sweepDrops, summarise: summariseSweep },
  paper: {
    prepare:
      ({ settings }) =>
      (drop, checkpoint) =>
        computePaperDrop(settings, drop, checkpoint),
    summarise: ({ settings }, drops) => summarisePaper(settings, drops),
  },
  problem: {
    prepare({ problem, settings }) {
      const physical = readProblem(problem);
      return (part, checkpoint) => solveProblem(physical, settings, PROBLEM_STRATEGIES[part], checkpoint);
    },
    summarise: (_input, answers) => answers,
  },
};
