import { linkSlope } from '../../link/link-rate';
import { addBackward, scratchMatrix } from '../../maths/linalg/matrix';
import { addOwnGains2x2 } from '../closed-forms/two-by-two';
import type { Cell } from '../problem/cell';

/**
 * The gradients of the network's utility. With S = pQ, the gradient by S is the net gain G - P: the own gain G of the
 * cell's users, less the prices P from other cells. The arrays of G, P and G - P are [carrier][tx][tx].
 */

const slope = scratchMatrix();

/** Adds one link's term of G, weight · (a/M) · Hᴴ (X + Z)⁻¹ H, to `out`. `signal` holds the link's Y. */
export function addOwnGain(
  cell: Cell,
  link: number,
  weight: number,
  signal: Float64Array,
  signalAt: number,
  out: Float64Array,
  outAt: number,
): void {
  const { tx, rx } = cell;
  linkSlope(cell.rateModel, signal, signalAt, rx, slope, cell.layers);
  const scale = (weight * cell.shares[link]) / cell.bandDivisors[link % cell.carriers];
  addBackward(cell.channels, 2 * link * rx * tx, slope, 0, rx, tx, scale, out, outAt);
}

/** The own-cell term of eqs. (17) and (18): sets `out` to scale · G, in units of exp(cell.logScale). */
export function ownGains(cell: Cell, out: Float64Array, scale = 1): void {
  const { carriers, tx, rx, shares, weights, signals } = cell;
  for (let i = 0; i < cell.covariances.length; i++) out[i] = 0;
  if (cell.isFull2x2) return addOwnGains2x2(cell, scale, out);
  for (let u = 0, link = 0; u < weights.length; u++) {
    for (let m = 0; m < carriers; m++, link++)
      if (shares[link] !== 0)
        addOwnGain(cell, link, scale * weights[u], signals, 2 * link * rx * rx, out, 2 * m * tx * tx);
  }
}

/** Eq. (17): ∂U/∂p = Tr((G - P) Q) on one carrier. */
export function powerGradient(cell: Cell, netGains: Float64Array, carrier: number): number {
  return cell.traceWithPrecoder(netGains, carrier);
}

/** Eq. (18): adds scale · ∂U/∂Q = scale · p (G - P) to `out` on every carrier, per unit of its width. */
export function addPrecoderGradient(
  cell: Cell,
  netGains: Float64Array,
  scale: number,
  out: Float64Array,
): void {
  const size = 2 * cell.tx * cell.tx;
  for (let m = 0; m < cell.carriers; m++) {
    const factor = (scale * cell.powers[m]) / cell.widths[m];
    for (let i = m * size; i < (m + 1) * size; i++) out[i] += factor * netGains[i];
  }
}

/** Eq. (19): scale · ∂U/∂a for one link of user `u`, which is u'(r) times the link's full rate. */
export function shareGradient(cell: Cell, u: number, link: number, scale = 1): number {
  return scale * cell.weights[u] * cell.fullRates[link];
}
