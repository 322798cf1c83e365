import { NO_TASK, subtask, type Task } from '../base/task';
import { randomStream } from '../maths/random';
import { classifyLinks, type LinkClasses } from './network/link-classes';
import { Network } from './network/network';
import type { Signalling } from './paper/algorithms/exchange';
import {
  PricingIteration,
  type Convergence,
  type SolveProgress,
  type IterationTracer,
} from './paper/algorithms/iteration';
import { DEFAULT_ITERATION, type IterationSettings, type Pricing } from './paper/algorithms/settings';
import { equalAllocation, perturbed, randomAllocation, type Allocation } from './problem/allocation';
import type { Problem } from './problem/problem';

/** The selfish phase counts as this share of a start's progress. */
const SELFISH_SHARE = 0.25;

export interface Solution extends Convergence {
  allocation: Allocation;
  /** [user] The rates, in nat/s/Hz of the whole band. */
  rates: Float64Array;
  /** [user][carrier] The rate that the user would get with all of the carrier's airtime. */
  fullRates: number[][];
  /** The link classes that the solver used, or null if all links were near. */
  linkClasses: LinkClasses | null;
  /** The fair rate of the users whose serving channel is not zero. */
  fairRate: number;
  /** The number of iterations under the chosen pricing, without those of the selfish start. */
  iterations: number;
}

export interface SolveOptions extends Partial<IterationSettings> {
  alpha: number;
  pricing: Pricing;
  /** The seed of the random starts, and of the first start's perturbation on sub-bands. */
  seed?: number | string;
  /** The tracer is called for the first start only. */
  afterIteration?: IterationTracer;
  /** The selfish solution from the equal allocation under the same settings, if the caller has it already. */
  selfish?: Solution;
  /** A feasible allocation for the first start, which then has no selfish phase and no perturbation. */
  start?: Allocation;
}

export function solutionOf(network: Network, convergence: Convergence): Solution {
  return {
    ...convergence,
    allocation: network.allocation(),
    rates: network.rates(),
    fullRates: network.fullRates(),
    linkClasses: network.linkClasses,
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
  const { alpha, pricing, seed = 1, afterIteration, selfish, start: given, ...chosen } = options;
  const settings = { ...DEFAULT_ITERATION, ...chosen };
  const startsSelfish = settings.selfishStart && pricing !== 'none' && !given;
  const linkClasses = selfish ? selfish.linkClasses : settings.allLinks ? null : classifyLinks(problem);
  // While all sub-bands of a carrier are alike, so are their gradients. Each phase must first leave that saddle point.
  const hasSubbands = problem.subbandWidths.length > 1;
  const offSaddle = (allocation: Allocation, phase: string): Allocation =>
    hasSubbands ? perturbed(problem, allocation, randomStream(seed, 'perturbation', phase)) : allocation;
  const initial =
    given ??
    (startsSelfish && selfish
      ? offSaddle(selfish.allocation, 'selfish')
      : offSaddle(equalAllocation(problem), 'equal'));
  const network = new Network(problem, alpha, initial, linkClasses);
  return Array.from({ length: settings.starts }, (_, start) => {
    let startTask = subtask(task, start / settings.starts, (start + 1) / settings.starts);
    if (start > 0) {
      // Random starts skip the selfish phase, which would lead most of them to the same point.
      network.load(randomAllocation(problem, randomStream(seed, 'start', start)));
    } else if (startsSelfish && !selfish) {
      new PricingIteration(network, 'none', settings, subtask(startTask, 0, SELFISH_SHARE)).run();
      if (hasSubbands) network.load(offSaddle(network.allocation(), 'selfish'));
      startTask = subtask(startTask, SELFISH_SHARE, 1);
    }
    const tracer = start === 0 ? afterIteration : undefined;
    return solutionOf(network, new PricingIteration(network, pricing, settings, startTask, tracer).run());
  });
}

/** The best of several starts, with the total signalling of all starts. */
export function bestStart(solutions: readonly Solution[]): Solution {
  const total = (field: keyof Signalling): number =>
    solutions.reduce((sum, { signalling }) => sum + signalling[field], 0);
  const best = solutions.reduce((a, b) => (b.fairRate > a.fairRate ? b : a));
  return { ...best, signalling: { messages: total('messages'), bytes: total('bytes') } };
}

/** Solves the problem with one of the paper's distributed algorithms. */
export function solve(
  problem: Problem,
  options: SolveOptions,
  task: Task<SolveProgress> = NO_TASK,
): Solution {
  return bestStart(solveEachStart(problem, options, task));
}
