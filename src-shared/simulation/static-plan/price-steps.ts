import { range, sum } from 'd3-array';
import { toDb } from '../../link/levels';
import { MAX_BACKOFF_DB, sharesOf, withinBudget, type PowerPlan } from './power-plan';
import type { TrainingSet } from './training';

export const PRICE_STEPS = 16;
const MAX_STEP_DB = 6;
const BISECTIONS = 40;
/** A carrier that is off starts at this back-off, from which it can return to full power within a few steps. */
const OFF_CARRIER_BACKOFF_DB = 15;

/**
 * At an optimum, gain = price + λ on each carrier, where λ is the multiplier of the cell's power budget. A step scales each
 * power by (gain / (price + λ))^stepSize, with the smallest λ that keeps the cell within its budget.
 */
function stepCell(backoffsDb: number[], gains: number[], prices: number[], stepSize: number): number[] {
  if (!(sum(gains) > 0)) return backoffsDb;
  const backoffsAt = (lambda: number): number[] =>
    backoffsDb.map((db, m) => {
      const riseDb = gains[m] > 0 ? stepSize * toDb(gains[m] / (prices[m] + lambda)) : -Infinity;
      return Math.min(MAX_BACKOFF_DB, db - Math.max(-MAX_STEP_DB, Math.min(MAX_STEP_DB, riseDb)));
    });
  if (withinBudget(backoffsAt(0))) return backoffsAt(0);
  let [low, high] = [0, 1e3 * Math.max(...gains)];
  for (let i = 0; i < BISECTIONS; i++) {
    const middle = (low + high) / 2;
    if (withinBudget(backoffsAt(middle))) high = middle;
    else low = middle;
  }
  return backoffsAt(high);
}

/** Lets every cell follow the mean prices in shrinking steps, and returns the unrounded plan after each step. */
export function followPrices(training: TrainingSet, start: PowerPlan): number[][][] {
  let plan = start.map((cell) => {
    const allOn = cell.map((db) => db ?? OFF_CARRIER_BACKOFF_DB);
    const excessDb = Math.max(0, toDb(sum(sharesOf(allOn))));
    return allOn.map((db) => db + excessDb);
  });
  return range(PRICE_STEPS).map((step) => {
    const { gains, prices } = training.prices(plan);
    plan = plan.map((cell, c) => {
      const ofCell = (values: number[]): number[] => values.slice(c * cell.length, (c + 1) * cell.length);
      return stepCell(cell, ofCell(gains), ofCell(prices), 2.5 - (1.75 * step) / PRICE_STEPS);
    });
    return plan;
  });
}
