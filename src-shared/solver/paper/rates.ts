import { linkEfficiency } from '../../link/link-rate';
import { whitener } from '../../maths/linalg/cholesky';
import { addForward, multiply, setIdentity } from '../../maths/linalg/matrix';
import { addSandwiches2 } from '../../maths/linalg/unrolled';
import { addSubbandInterference2x2, evaluateLink2x2, whitenLink2x2 } from '../closed-forms/two-by-two';
import type { Cell, ScheduledCell } from '../problem/cell';
import type { LinkList, Problem } from '../problem/problem';
import { setMarginalUtilities } from './utility';

/** This bound keeps u'(r) finite if rounding takes a rate to zero. */
export const MIN_RATE = 1e-200;

/**
 * Eq. (5): adds one cell's term H S Hᴴ to the interference at each user of the list.
 * `sent` is S = pQ as [carrier][tx][tx], and `out` is [user][carrier][rx][rx].
 */
export function addInterference(
  { carriers, subbandWidths, rxAntennas: rx }: Problem,
  sent: Float64Array,
  tx: number,
  { users, channels, starts }: LinkList,
  out: Float64Array,
): void {
  const subbands = subbandWidths.length;
  if (rx === 2 && tx === 2) {
    if (subbands === 1) return addSandwiches2(channels, starts, sent, carriers, out, users);
    return addSubbandInterference2x2(channels, starts, sent, carriers, subbands, out, users);
  }
  for (let i = 0; i < users.length; i++) {
    for (let m = 0; m < carriers; m++) {
      const at = 2 * (users[i] * carriers + m) * rx * rx;
      const from = starts[i] + 2 * Math.floor(m / subbands) * rx * tx;
      addForward(channels, from, sent, 2 * m * tx * tx, rx, tx, 1, out, at);
    }
  }
}

/** Eq. (5): factors X = noise · I + the interference at `from` as L Lᴴ, and stores the link's L⁻¹ and L⁻¹H. H begins at `at`. */
export function whitenLink(
  cell: Cell,
  link: number,
  noise: number,
  interference: Float64Array,
  from: number,
  channels: Float64Array,
  at: number,
): void {
  const { tx, rx, whiteners } = cell;
  if (tx === 2 && rx === 2) return whitenLink2x2(cell, link, noise, interference, from, channels, at);
  const to = 2 * link * rx * rx;
  whitener(interference, from, rx, 1 / noise, whiteners, to);
  if (noise !== 1)
    for (let i = to, scale = 1 / Math.sqrt(noise); i < to + 2 * rx * rx; i++) whiteners[i] *= scale;
  multiply(whiteners, to, channels, at, rx, rx, tx, cell.channels, 2 * link * rx * tx);
}

/**
 * Eq. (4): writes the link's whitened signal Y = L⁻¹ Z L⁻ᴴ under the given precoder and power to `signal`.
 * Returns the link's term of eq. (3) at a share of 1, which for Shannon's rate is log det(I + Y) / M.
 */
export function fullRateWith(
  cell: Cell,
  link: number,
  precoder: Float64Array,
  at: number,
  power: number,
  signal: Float64Array,
  signalAt: number,
): number {
  const { tx, rx } = cell;
  setIdentity(signal, signalAt, rx, 0);
  addForward(cell.channels, 2 * link * rx * tx, precoder, at, rx, tx, power, signal, signalAt);
  return (
    linkEfficiency(cell.rateModel, signal, signalAt, rx, cell.layers) /
    cell.bandDivisors[link % cell.carriers]
  );
}

/** Eq. (3): sums each user's rate over the carriers, and then updates the marginal utilities. */
export function sumRates(cell: ScheduledCell): void {
  const { carriers, shares, fullRates, rates, reachable, alpha } = cell;
  for (let u = 0; u < rates.length; u++) {
    let rate = 0;
    for (let link = u * carriers; link < (u + 1) * carriers; link++) rate += shares[link] * fullRates[link];
    rates[u] = reachable[u] && alpha > 0 ? Math.max(rate, MIN_RATE) : rate;
  }
  setMarginalUtilities(cell);
}

/** Updates the link's signal and full rate for the cell's current power and precoder. */
export function evaluateLink(cell: Cell, link: number, carrier: number): void {
  const { tx, rx, covariances, powers, signals, fullRates } = cell;
  cell.hasSensitivity[link] = 0;
  if (cell.isFull2x2) return evaluateLink2x2(cell, link, carrier);
  const precoderAt = 2 * carrier * tx * tx;
  const signalAt = 2 * link * rx * rx;
  fullRates[link] = fullRateWith(cell, link, covariances, precoderAt, powers[carrier], signals, signalAt);
}

/** Evaluates one carrier's active links (1) or its inactive links (0). */
export function evaluateCarrier(cell: Cell, carrier: number, active: 0 | 1): void {
  for (let link = carrier; link < cell.shares.length; link += cell.carriers)
    if (cell.active[link] === active) evaluateLink(cell, link, carrier);
}

/** Updates all signals, rates and marginal utilities after the cell's powers or precoders have changed. */
export function evaluateCell(cell: Cell): void {
  for (let m = 0; m < cell.carriers; m++) {
    for (let link = m; link < cell.shares.length; link += cell.carriers) evaluateLink(cell, link, m);
  }
  sumRates(cell);
}
