import { range, sum } from 'd3-array';
import { toDb } from '../../link/levels';
import { MAX_BACKOFF_DB, sharesOf, withinBudget, type PowerPlan } from './power-plan';
import type { TrainingSet } from './training';

export const STEPS = 16;
const LONGEST_STEP_DB = 6;
const BISECTIONS = 40;
/** From here an unused carrier can come back within a few steps. */
const FAINT_DB = 15;

/** At an optimum, gain = price + λ on each carrier, with λ the price of the cell's budget. This scales the powers by that ratio. */
function stepCell(backoffsDb: number[], gains: number[], prices: number[], boldness: number): number[] {
  if (!(sum(gains) > 0)) return backoffsDb;
  const at = (lambda: number): number[] =>
    backoffsDb.map((db, m) => {
      const riseDb = gains[m] > 0 ? boldness * toDb(gains[m] / (prices[m] + lambda)) : -Infinity;
      return Math.min(MAX_BACKOFF_DB, db - Math.max(-LONGEST_STEP_DB, Math.min(LONGEST_STEP_DB, riseDb)));
    });
  if (withinBudget(at(0))) return at(0);
  let [low, high] = [0, 1e3 * Math.max(...gains)];
  for (let i = 0; i < BISECTIONS; i++) {
    const middle = (low + high) / 2;
    if (withinBudget(at(middle))) high = middle;
    else low = middle;
  }
  return at(high);
}

/** The unrounded plans on the way from `start`, as each cell follows the mean prices. The steps begin bold, and end short. */
export function followPrices(training: TrainingSet, start: PowerPlan): number[][][] {
  let plan = start.map((cell) => {
    const faint = cell.map((db) => db ?? FAINT_DB);
    const excessDb = Math.max(0, toDb(sum(sharesOf(faint))));
    return faint.map((db) => db + excessDb);
  });
  return range(STEPS).map((step) => {
    const { gains, prices } = training.prices(plan);
    plan = plan.map((cell, c) => {
      const own = (values: number[]): number[] => values.slice(c * cell.length, (c + 1) * cell.length);
      return stepCell(cell, own(gains), own(prices), 2.5 - (1.75 * step) / STEPS);
    });
    return plan;
  });
}
