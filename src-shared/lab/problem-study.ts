import { z } from 'zod';
import { alphaSchema, seedSchema } from '../planning/run-settings';
import { solveBest } from '../solver/central/best';
import { physicalSolution, type PhysicalProblem, type PhysicalSolution } from '../solver/problem-file';
import { iterationSchema, type Pricing } from '../solver/settings';
import { solve } from '../solver/solve';

export const problemSettingsSchema = z.object({
  alpha: alphaSchema.default(1),
  seed: seedSchema.default(1),
  iteration: iterationSchema.prefault({}),
});

export type ProblemSettings = z.output<typeof problemSettingsSchema>;

export const PROBLEM_STRATEGIES = ['selfish', 'power', 'precoder', 'joint', 'best'] as const;
export type ProblemStrategy = (typeof PROBLEM_STRATEGIES)[number];

export interface ProblemAnswer extends PhysicalSolution {
  solveMs: number;
  /** The fair rate before the first sweep and after each. */
  historyBps: number[];
}

/** [strategy] in the order of `PROBLEM_STRATEGIES`. */
export type ProblemSummary = ProblemAnswer[];

/** For `best`, the number of starts multiplies its own. */
export function solveProblem(
  physical: PhysicalProblem,
  { alpha, seed, iteration }: ProblemSettings,
  strategy: ProblemStrategy,
  checkpoint?: () => void,
): ProblemAnswer {
  const startMs = performance.now();
  const priced = (pricing: Pricing, starts: number) =>
    solve(physical.problem, { ...iteration, starts, alpha, seed, pricing, hooks: { checkpoint } });
  const solution =
    strategy === 'best'
      ? solveBest(physical.problem, {
          alpha,
          seed,
          checkpoint,
          effort: iteration.starts,
          joint: priced('joint', 1),
        })
      : priced(strategy === 'selfish' ? 'none' : strategy, iteration.starts);
  const solveMs = performance.now() - startMs;
  const historyBps = solution.history.map((rate) => (rate * physical.bandwidthHz) / Math.LN2);
  return { ...physicalSolution(physical, solution, alpha), solveMs, historyBps };
}
