import { NO_TASK, subtask, type Task } from '../base/task';
import { randomStream } from '../maths/random';
import { equalAllocation, randomAllocation, type Allocation } from './problem/allocation';
import type { Signalling } from './paper/algorithms/exchange';
import { classifyLinks, type LinkClasses } from './network/link-classes';
import { Network } from './network/network';
import type { Problem } from './problem/problem';
import { DEFAULT_ITERATION, type IterationSettings, type Pricing } from './paper/algorithms/settings';
import {
  Sweeper,
  type Convergence,
  type SolveProgress,
  type SweepTracer,
} from './paper/algorithms/iteration';

/** Of the time of a start. */
const SELFISH_SHARE = 0.25;

export interface Solution extends Convergence {
  allocation: Allocation;
  /** [user] in nat/s/Hz of the whole band. */
  rates: Float64Array;
  /** [user][carrier] what each would get with all of that carrier. */
  fullRates: number[][];
  /** The links that were priced; null for all. */
  linkClasses: LinkClasses | null;
  /** Over the users whose own channel is not zero. */
  fairRate: number;
  /** Under the chosen pricing; the selfish start is not counted. */
  iterations: number;
}

export interface SolveOptions extends Partial<IterationSettings> {
  alpha: number;
  pricing: Pricing;
  /** Names the stream of the random starts. */
  seed?: number | string;
  /** Traces the first start only. */
  afterIteration?: SweepTracer;
  /** The selfish solution from the equal allocation under the same settings, if the caller has it already. */
  selfish?: Solution;
}

export function solutionOf(network: Network, convergence: Convergence): Solution {
  return {
    ...convergence,
    allocation: network.allocation(),
    rates: network.rates(),
    fullRates: network.fullRates(),
    linkClasses: network.near,
    fairRate: network.fairRate(),
    iterations: convergence.history.length - 1,
  };
}

/** Each start's solution, in order. */
export function solveEachStart(
  problem: Problem,
  options: SolveOptions,
  task: Task<SolveProgress> = NO_TASK,
): Solution[] {
  const { alpha, pricing, seed = 1, afterIteration, selfish, ...chosen } = options;
  const settings = { ...DEFAULT_ITERATION, ...chosen };
  const fromSelfish = selfish && settings.selfishStart && pricing !== 'none';
  const near = selfish ? selfish.linkClasses : settings.allLinks ? null : classifyLinks(problem);
  const network = new Network(
    problem,
    alpha,
    fromSelfish ? selfish.allocation : equalAllocation(problem),
    false,
    near,
  );
  return Array.from({ length: settings.starts }, (_, start) => {
    let startTask = subtask(task, start / settings.starts, (start + 1) / settings.starts);
    if (start > 0) {
      // The selfish sweeps would lead most random starts to the same point, so these go without.
      network.load(randomAllocation(problem, randomStream(seed, 'start', start)));
    } else if (settings.selfishStart && pricing !== 'none' && !selfish) {
      new Sweeper(network, 'none', settings, subtask(startTask, 0, SELFISH_SHARE)).run();
      startTask = subtask(startTask, SELFISH_SHARE, 1);
    }
    const tracer = start === 0 ? afterIteration : undefined;
    return solutionOf(network, new Sweeper(network, pricing, settings, startTask, tracer).run());
  });
}

/** The best of several starts, with the signalling of all. */
export function bestStart(solutions: readonly Solution[]): Solution {
  const total = (field: keyof Signalling): number =>
    solutions.reduce((sum, { signalling }) => sum + signalling[field], 0);
  const best = solutions.reduce((a, b) => (b.fairRate > a.fairRate ? b : a));
  return { ...best, signalling: { messages: total('messages'), bytes: total('bytes') } };
}

/** The paper's distributed algorithms. */
export function solve(
  problem: Problem,
  options: SolveOptions,
  task: Task<SolveProgress> = NO_TASK,
): Solution {
  return bestStart(solveEachStart(problem, options, task));
}
