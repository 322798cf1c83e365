import { sort } from 'd3-array';
import { z } from 'zod';
import { NO_TASK, subtask, type Progress, type Task } from '../../base/task';
import { alphaSchema, seedSchema, subbandsSchema } from '../../simulation/strategies/run-settings';
import { methodOf, STRATEGIES, STRATEGY_INFO, type Strategy } from '../../simulation/strategies/strategies';
import { solveBest } from '../../solver/central/best';
import type { SolveProgress } from '../../solver/paper/algorithms/iteration';
import { iterationSchema, type Pricing } from '../../solver/paper/algorithms/settings';
import { physicalSolution, type PhysicalProblem, type PhysicalSolution } from '../../solver/problem-file';
import { equalWidths, splitIntoSubbands } from '../../solver/problem/subbands';
import { solve } from '../../solver/solve';

export const problemSettingsSchema = z.object({
  alpha: alphaSchema.default(1),
  seed: seedSchema.default(1),
  /** Each carrier is solved as this many equal sub-bands. */
  subbands: subbandsSchema.default(1),
  iteration: iterationSchema.prefault({}),
});

export type ProblemSettings = z.output<typeof problemSettingsSchema>;

/** The strategies that the Lab solves a problem file with, one for each part of the run. Gains are over the first. */
export const PROBLEM_STRATEGIES = sort(
  STRATEGIES.filter((strategy) => STRATEGY_INFO[strategy].problemPart !== undefined),
  (strategy) => STRATEGY_INFO[strategy].problemPart,
);

export interface ProblemAnswer extends PhysicalSolution {
  solveMs: number;
  /** The fair rate before the first iteration and after each one. */
  historyBps: number[];
}

export interface ProblemProgress extends Progress {
  /** The highest fair rate so far. */
  fairRateBps: number;
}

/** The share of the central solver's time that goes into the joint solution, from which it starts. */
const JOINT_SHARE = 0.1;

/** The answers, in the order of `PROBLEM_STRATEGIES`. */
export type ProblemSummary = ProblemAnswer[];

/** For the central solver, the setting `starts` multiplies the number of starts that it would choose itself. */
export function solveProblem(
  physical: PhysicalProblem,
  { alpha, seed, subbands, iteration }: ProblemSettings,
  strategy: Strategy,
  task: Task<ProblemProgress> = NO_TASK,
): ProblemAnswer {
  const method = methodOf(strategy);
  if (method.kind !== 'distributed' && method.kind !== 'central')
    throw new Error(`The strategy ${strategy} needs a floor plan.`);
  const startMs = performance.now();
  const problem = splitIntoSubbands(physical.problem, equalWidths(subbands));
  const toBps = (rate: number): number => (rate * physical.bandwidthHz) / Math.LN2;
  const reached = { share: 0, fairRateBps: 0 };
  const solveTask: Task<SolveProgress> = {
    checkpoint: task.checkpoint,
    report({ share, fairRate }) {
      reached.share = Math.max(reached.share, share);
      reached.fairRateBps = Math.max(reached.fairRateBps, toBps(fairRate));
      task.report({ ...reached });
    },
  };
  const solvePriced = (pricing: Pricing, starts: number, endShare = 1) =>
    solve(problem, { ...iteration, starts, alpha, seed, pricing }, subtask(solveTask, 0, endShare));
  const solution =
    method.kind === 'central'
      ? solveBest(
          problem,
          {
            alpha,
            seed,
            unsplit: physical.problem,
            effort: iteration.starts,
            joint: solvePriced('joint', 1, JOINT_SHARE),
          },
          subtask(solveTask, JOINT_SHARE, 1),
        )
      : solvePriced(method.pricing, iteration.starts);
  const solveMs = performance.now() - startMs;
  const historyBps = solution.history.map(toBps);
  return { ...physicalSolution({ ...physical, problem }, solution, alpha), solveMs, historyBps };
}
