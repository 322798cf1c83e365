import type { Cell } from '../problem/cell';
import { payment } from './prices';
import { utilityChange } from './utility';

/**
 * Eq. (15): the gain in the cell's surplus, its utility less its payment, since it had the old payment, rates and weights.
 * The prices and the result are in the units of the old weights.
 */
export function surplusGain(
  cell: Cell,
  prices: Float64Array,
  oldPayment: number,
  oldRates: Float64Array,
  oldWeights: Float64Array,
): number {
  let gain = oldPayment - payment(cell, prices);
  for (let u = 0; u < oldRates.length; u++) {
    if (oldWeights[u] > 0)
      gain += oldWeights[u] * utilityChange(cell.alpha, oldRates[u], cell.rates[u] - oldRates[u]);
  }
  return gain;
}
