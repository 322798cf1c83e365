import { randomStream } from '../maths/random';
import { equalAllocation, randomAllocation, type Allocation } from './allocation';
import type { Signalling } from './exchange';
import { nearLinks, type NearLinks } from './links';
import { Network } from './network';
import type { Problem } from './problem';
import { DEFAULT_ITERATION, type IterationSettings, type Pricing } from './settings';
import { partOf, Sweeper, type Hooks, type Progress } from './sweeps';

/** Of the time of a start. */
const SELFISH_SHARE = 0.25;

export interface Solution extends Progress {
  allocation: Allocation;
  /** [user] in nat/s/Hz of the whole band. */
  rates: Float64Array;
  /** [user][carrier] what each would get with all of that carrier. */
  fullRates: number[][];
  /** The links that were priced; null for all. */
  near: NearLinks | null;
  /** Over the users whose own channel is not zero. */
  fairRate: number;
  /** Under the chosen pricing; the selfish start is not counted. */
  sweeps: number;
}

export interface SolveOptions extends Partial<IterationSettings> {
  alpha: number;
  pricing: Pricing;
  /** Names the stream of the random starts. */
  seed?: number | string;
  hooks?: Hooks;
  /** The selfish solution from the equal allocation under the same settings, if the caller has it already. */
  selfish?: Solution;
}

export function solutionOf(network: Network, progress: Progress): Solution {
  return {
    ...progress,
    allocation: network.allocation(),
    rates: network.rates(),
    fullRates: network.fullRates(),
    near: network.near,
    fairRate: network.fairRate(),
    sweeps: progress.history.length - 1,
  };
}

/** Each start's solution, in order. */
export function solveEachStart(problem: Problem, options: SolveOptions): Solution[] {
  const { alpha, pricing, seed = 1, hooks = {}, selfish, ...chosen } = options;
  const settings = { ...DEFAULT_ITERATION, ...chosen };
  const fromSelfish = selfish && settings.selfishStart && pricing !== 'none';
  const near = selfish ? selfish.near : settings.allLinks ? null : nearLinks(problem);
  const network = new Network(
    problem,
    alpha,
    fromSelfish ? selfish.allocation : equalAllocation(problem),
    false,
    near,
  );
  return Array.from({ length: settings.starts }, (_, start) => {
    let onProgress = partOf(hooks.onProgress, start / settings.starts, (start + 1) / settings.starts);
    if (start > 0) {
      // The selfish sweeps would lead most random starts to the same point, so these go without.
      network.load(randomAllocation(problem, randomStream(seed, 'start', start)));
    } else if (settings.selfishStart && pricing !== 'none' && !selfish) {
      const selfishHooks = { checkpoint: hooks.checkpoint, onProgress: partOf(onProgress, 0, SELFISH_SHARE) };
      new Sweeper(network, 'none', settings, selfishHooks).run();
      onProgress = partOf(onProgress, SELFISH_SHARE, 1);
    }
    const startHooks = { ...(start === 0 ? hooks : { checkpoint: hooks.checkpoint }), onProgress };
    return solutionOf(network, new Sweeper(network, pricing, settings, startHooks).run());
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
export function solve(problem: Problem, options: SolveOptions): Solution {
  return bestStart(solveEachStart(problem, options));
}
