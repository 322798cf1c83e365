import { eigenHermitian, fromEigen } from '../../maths/linalg/eigen';
import { MAX_ANTENNAS, scratchMatrix } from '../../maths/linalg/matrix';
import { WaterFilling } from '../../maths/water-filling';
import { projectPrecoder2x2 } from '../closed-forms/two-by-two';
import type { Cell } from '../problem/cell';

/** The projections onto the constraints of eq. (9). Each works in place, and `min` is the lower bound from Lemma 1. */

let waterFilling = new WaterFilling(MAX_ANTENNAS);
const values = new Float64Array(MAX_ANTENNAS);
const vectors = scratchMatrix();

/**
 * Eq. (20): projects a cell's powers onto {min ≤ p ≤ the carrier's bound, P_min ≤ Σp ≤ P_max}.
 * A Newton step passes its inverse curvatures as `scales`.
 */
export function projectPowers(cell: Cell, powers: Float64Array, min: number, scales?: Float64Array): void {
  const { minTotal, maxTotal, maxPerCarrier } = cell.powerLimits;
  if (waterFilling.widths.length < cell.carriers) waterFilling = new WaterFilling(cell.carriers);
  if (cell.boundsCarriers) waterFilling.projectCapped(powers, min, maxPerCarrier, minTotal, maxTotal, scales);
  else waterFilling.project(powers, cell.carriers, min, minTotal, maxTotal, scales);
}

/** Eq. (21): projects a Hermitian n x n matrix onto {Tr Q = 1, Q ⪰ min · I}, by projecting its eigenvalues. */
export function projectPrecoder(q: Float64Array, at: number, n: number, min: number): void {
  if (n === 2) return projectPrecoder2x2(q, at, min);
  eigenHermitian(q, at, n, values, 0, vectors);
  waterFilling.project(values, n, min, 1, 1);
  fromEigen(vectors, values, n, q, at);
}

/** Eq. (22): projects one carrier's shares onto {a ≥ min, Σa = 1}. `workspace` must have room for all the cell's users. */
export function projectShares(shares: Float64Array, min: number, workspace: WaterFilling): void {
  workspace.project(shares, shares.length, min, 1, 1);
}
