import { NO_TASK, type Task } from '../../base/task';
import { fromDb } from '../../link/levels';
import type { Random } from '../../maths/random';
import type { MaskLayout } from './mask-layout';
import type { MeanGainNetwork } from './mean-gain-network';

const STEPS = 60;
/** A step scales a level by (gain / price)^exponent, and repeats a share of the last step. The exponent falls by `decay` on the way. */
const STEP = { exponent: 2, decay: 0.8, momentum: 0.75, maxLogFactor: Math.LN2 };
/** Equal levels are a saddle point, so each level starts at random, up to this far down. */
const START_SPREAD_DB = 4;
/** A level never falls to zero, from where it could not come back. */
export const MIN_LEVEL = 1e-4;
const BISECTIONS = 24;

/** Raises a cell's levels by a common factor, each up to 1, until their mean is at least `minMean`. */
function raiseToMean(layout: MaskLayout, levels: Float64Array, cell: number, minMean: number): void {
  const own = layout.ofCell(levels, cell);
  if (layout.meanLevel(own, cell) >= minMean) return;
  const before = own.slice();
  const raiseBy = (factor: number): void =>
    before.forEach((level, i) => (own[i] = Math.min(1, level * factor)));
  let [low, high] = [1, 1 / MIN_LEVEL];
  for (let i = 0; i < BISECTIONS; i++) {
    const factor = Math.sqrt(low * high);
    raiseBy(factor);
    if (layout.meanLevel(own, cell) >= minMean) high = factor;
    else low = factor;
  }
  raiseBy(high);
}

/**
 * Power pricing on mean gains: the cells schedule their users, and then move each level toward where its gain equals its
 * price. Returns the best levels that it met, as [cell][column]. `minMeans` bounds each cell's mean level from below.
 */
export function followMeanPrices(
  network: MeanGainNetwork,
  minMeans: readonly number[],
  random: Random,
  task: Task = NO_TASK,
): Float64Array {
  const levels = network.levels.map(() => fromDb(-START_SPREAD_DB * random.uniform()));
  const logMoves = new Float64Array(levels.length);
  let best = { fairRate: -Infinity, levels };
  network.resetShares();
  for (let step = 0; step < STEPS; step++) {
    task.checkpoint();
    minMeans.forEach((min, cell) => min > 0 && raiseToMean(network.layout, levels, cell, min));
    network.load(levels, 1);
    const fairRate = network.fairRate();
    if (fairRate > best.fairRate) best = { fairRate, levels: levels.slice() };
    const { gains, prices } = network.prices();
    const exponent = (STEP.exponent * (1 - (STEP.decay * step) / STEPS)) / Math.max(1, network.alpha);
    for (let at = 0; at < levels.length; at++) {
      const pull = prices[at] > 0 ? exponent * Math.log(gains[at] / prices[at]) : Infinity;
      const move = Math.max(
        -STEP.maxLogFactor,
        Math.min(STEP.maxLogFactor, pull + STEP.momentum * logMoves[at]),
      );
      const level = Math.max(MIN_LEVEL, Math.min(1, levels[at] * Math.exp(move)));
      logMoves[at] = Math.log(level / levels[at]);
      levels[at] = level;
    }
    // Raising all levels in use alike raises every SINR, and the prices are too weak to do that where noise hardly matters.
    const highest =
      levels.reduce(
        (max, level, at) => (gains[at] > 0 && network.powers[at] > 0 ? Math.max(max, level) : max),
        0,
      ) || 1;
    for (let at = 0; at < levels.length; at++) levels[at] = Math.min(1, levels[at] / highest);
  }
  return best.levels;
}
