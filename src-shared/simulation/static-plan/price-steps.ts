import { range, sum } from 'd3-array';
import { toDb } from '../../link/levels';
import type { PowerLimits } from '../../link/power-limits';
import {
  maxBackoffDb,
  minBackoffsDb,
  reachesMinPower,
  sharesOf,
  underUpperBounds,
  type PowerPlan,
} from './power-plan';
import type { TrainingSet } from './training';

export const PRICE_STEPS = 16;
const MAX_STEP_DB = 6;
const BISECTIONS = 40;
/** A carrier that is off starts at this back-off, from which it can return to full power within a few steps. */
const OFF_CARRIER_BACKOFF_DB = 15;

/** Narrows down the λ at which `holds` changes, and returns it from the side on which it holds. */
function bisect(failsAt: number, holdsAt: number, holds: (lambda: number) => boolean): number {
  for (let i = 0; i < BISECTIONS; i++) {
    const middle = (failsAt + holdsAt) / 2;
    if (holds(middle)) holdsAt = middle;
    else failsAt = middle;
  }
  return holdsAt;
}

/**
 * At an optimum, gain = price + λ on each carrier that is under its upper bound, where λ is the multiplier of the bounds on the cell's
 * total power. A step scales each power by (gain / (price + λ))^stepSize, with the λ nearest to zero that keeps the total within them.
 */
function stepCell(
  backoffsDb: number[],
  gains: number[],
  prices: number[],
  stepSize: number,
  limits: PowerLimits,
): number[] {
  if (!(sum(gains) > 0)) return backoffsDb;
  const [minDb, maxDb] = [minBackoffsDb(limits), maxBackoffDb(limits)];
  const backoffsAt = (lambda: number): number[] =>
    backoffsDb.map((db, m) => {
      const riseDb = gains[m] > 0 ? stepSize * toDb(gains[m] / Math.max(0, prices[m] + lambda)) : -Infinity;
      const stepped = db - Math.max(-MAX_STEP_DB, Math.min(MAX_STEP_DB, riseDb));
      return Math.max(minDb[m], Math.min(maxDb, stepped));
    });
  const isLowEnough = (lambda: number): boolean => underUpperBounds(backoffsAt(lambda), limits);
  const isHighEnough = (lambda: number): boolean => reachesMinPower(backoffsAt(lambda), limits);
  if (!isLowEnough(0)) return backoffsAt(bisect(0, 1e3 * Math.max(...gains), isLowEnough));
  return backoffsAt(isHighEnough(0) ? 0 : bisect(0, -Math.max(...prices), isHighEnough));
}

/** Lets every cell follow the mean prices in shrinking steps, and returns the unrounded plan after each step. */
export function followPrices(
  training: TrainingSet,
  start: PowerPlan,
  limits: readonly PowerLimits[],
): number[][][] {
  let plan = start.map((cell, c) => {
    const allOn = cell.map((db) => db ?? OFF_CARRIER_BACKOFF_DB - toDb(limits[c].maxTotal));
    const excessDb = Math.max(0, toDb(sum(sharesOf(allOn)) / limits[c].maxTotal));
    return allOn.map((db) => db + excessDb);
  });
  return range(PRICE_STEPS).map((step) => {
    const { gains, prices } = training.prices(plan);
    plan = plan.map((cell, c) => {
      const ofCell = (values: number[]): number[] => values.slice(c * cell.length, (c + 1) * cell.length);
      return stepCell(cell, ofCell(gains), ofCell(prices), 2.5 - (1.75 * step) / PRICE_STEPS, limits[c]);
    });
    return plan;
  });
}
