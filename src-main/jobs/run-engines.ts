import { computePaperDrop, glimpsePaper, summarisePaper } from '@shared/lab/paper-study';
import { PROBLEM_STRATEGIES, solveProblem } from '@shared/lab/problem-study';
import { backhaulDrops, glimpseBackhaul, summariseBackhaul } from '@shared/planning/backhaul';
import { FloorRun } from '@shared/planning/floor-run';
import { glimpseOf, type Glimpse } from '@shared/planning/glimpse';
import { pickRateKpis } from '@shared/planning/kpis';
import { STRATEGY_INFO, strategyEntries } from '@shared/planning/strategies';
import { glimpseDrop, mappedOf, summariseFloorRun, type Mapped } from '@shared/planning/summary';
import { glimpseSweep, summariseSweep, sweepDrops } from '@shared/planning/sweep';
import type { RunInfo, RunInput, RunKind, RunPart, RunSummary } from '@shared/runs';
import { readProblem } from '@shared/solver/problem-file';

export type PartComputer<Kind extends RunKind = RunKind> = (
  part: number,
  checkpoint: () => void,
  onPlanning?: (share: number) => void,
) => RunPart<Kind>;

export interface RunEngine<Kind extends RunKind> {
  /** Does once what all parts share. */
  prepare(input: RunInput<Kind>): PartComputer<Kind>;
  /** What is shown of one part while the run goes on. */
  glimpse(input: RunInput<Kind>, result: RunPart<Kind>, part: number): Glimpse[];
  /** The maps of the summary need no part, and so are worked out beside them. */
  map?(input: RunInput<Kind>, checkpoint: () => void): Mapped;
  summarise(
    input: RunInput<Kind>,
    parts: RunPart<Kind>[],
    checkpoint?: () => void,
    mapped?: Mapped,
  ): RunSummary<Kind>;
  kpis?(summary: RunSummary<Kind>): RunInfo['kpis'];
}

export const RUN_ENGINES: { [Kind in RunKind]: RunEngine<Kind> } = {
  floor: {
    prepare({ scenario, settings }) {
      const run = new FloorRun(scenario, settings);
      return (drop, checkpoint, onPlanning) => run.compute(drop, checkpoint, onPlanning);
    },
    glimpse: ({ settings }, drop) => glimpseDrop(settings, drop),
    map: ({ scenario }, checkpoint) => mappedOf(scenario, checkpoint),
    summarise: ({ scenario, settings }, drops, checkpoint, mapped) =>
      summariseFloorRun(scenario, settings, drops, checkpoint, mapped),
    kpis: ({ strategies }) =>
      Object.fromEntries(
        strategyEntries(strategies).map(([strategy, summary]) => [strategy, pickRateKpis(summary)]),
      ),
  },
  backhaul: {
    prepare: ({ scenario, settings }) => backhaulDrops(scenario, settings),
    glimpse: ({ scenario, settings }, drop) => glimpseBackhaul(scenario, settings, drop),
    summarise: ({ scenario, settings }, drops) => summariseBackhaul(scenario, settings, drops),
  },
  sweep: { prepare: sweepDrops, glimpse: glimpseSweep, summarise: summariseSweep },
  paper: {
    prepare:
      ({ settings }) =>
      (drop, checkpoint) =>
        computePaperDrop(settings, drop, checkpoint),
    glimpse: (_input, drop) => glimpsePaper(drop),
    summarise: ({ settings }, drops) => summarisePaper(settings, drops),
  },
  problem: {
    prepare({ problem, settings }) {
      const physical = readProblem(problem);
      return (part, checkpoint) => solveProblem(physical, settings, PROBLEM_STRATEGIES[part], checkpoint);
    },
    glimpse({ settings }, { fairRateBps }, part) {
      const { name, colour } = STRATEGY_INFO[PROBLEM_STRATEGIES[part]];
      const glimpse = glimpseOf(name, { ratesMbps: [fairRateBps / 1e6], served: [true] }, settings.alpha);
      return [{ ...glimpse, colour, baseline: STRATEGY_INFO.selfish.name }];
    },
    summarise: (_input, answers) => answers,
  },
};
