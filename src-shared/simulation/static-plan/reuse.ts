import { minIndex, range, sort, sum } from 'd3-array';
import { onlyOn, type PowerPlan } from './power-plan';

const MAX_PASSES = 50;

/**
 * A classic reuse plan, by graph colouring: each cell sends only on its colour's carriers. `conflicts` is a symmetric matrix.
 * The cells with the most conflict choose first, and the passes repeat until no cell can lower its conflict.
 */
export function reusePlan(conflicts: readonly number[][], carriers: number): PowerPlan {
  const colourCount = Math.min(carriers, conflicts.length);
  const colours = conflicts.map(() => -1);
  const order = sort(range(conflicts.length), (cell) => -sum(conflicts[cell]));
  for (let pass = 0, changed = true; changed && pass < MAX_PASSES; pass++) {
    changed = false;
    for (const cell of order) {
      const costs = range(colourCount).map((colour) =>
        sum(conflicts[cell], (weight, other) => (other !== cell && colours[other] === colour ? weight : 0)),
      );
      const best = minIndex(costs);
      if (colours[cell] >= 0 && costs[colours[cell]] <= costs[best]) continue;
      colours[cell] = best;
      changed = true;
    }
  }
  return colours.map((colour) => onlyOn(carriers, (m) => m % colourCount === colour));
}
