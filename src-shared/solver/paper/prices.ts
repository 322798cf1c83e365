import { linkSlope } from '../../link/link-rate';
import { addBackward, multiply, scratchMatrix, setIdentity } from '../../maths/linalg/matrix';
import { pooledZeros } from '../../maths/pooled-arrays';
import { addUserPrice2x2, setSensitivity2x2 } from '../closed-forms/two-by-two';
import type { Cell } from '../problem/cell';

/** Prices are capped at e^100 times a cell's own marginal utility. A higher price would not change the cell's step. */
const MAX_LOG_RATIO = 100;

/** A message from one cell to another, which says how much the recipient's signal harms the sender's users. */
export interface PriceMessage {
  /** [carrier][tx][tx] The price matrix P, in units of exp(logScale). The precoder price of eq. (14) is pP. */
  prices: Float64Array;
  logScale: number;
}

const slope = scratchMatrix();
const product = scratchMatrix();

/** Sets the link's sensitivity X⁻¹ - (X + Z)⁻¹, which is the rate that it loses per unit of interference. */
function setSensitivity(cell: Cell, link: number): void {
  const { rx, sensitivities } = cell;
  cell.hasSensitivity[link] = 1;
  if (rx === 2 && cell.layers === 2) return setSensitivity2x2(cell, link);
  const at = 2 * link * rx * rx;
  linkSlope(cell.rateModel, cell.signals, at, rx, slope, cell.layers);
  multiply(cell.signals, at, slope, 0, rx, rx, rx, product, 0);
  setIdentity(sensitivities, at, rx, 0);
  addBackward(cell.whiteners, at, product, 0, rx, rx, 1, sensitivities, at);
}

/**
 * Eq. (14): adds the term of the cell's user `u`, scale · u'(r) (a/M) Hᴴ (X⁻¹ - (X + Z)⁻¹) H, to the price matrices P.
 * The interferer that pays has `tx` antennas, and its channels H to this user begin at `at`.
 */
export function addUserPrice(
  cell: Cell,
  u: number,
  channels: Float64Array,
  at: number,
  tx: number,
  scale: number,
  prices: Float64Array,
): void {
  const { carriers, wholeCarrierOf, bandDivisors, rx, active, shares, sensitivities } = cell;
  for (let link = u * carriers; link < (u + 1) * carriers; link++)
    if (active[link] && !cell.hasSensitivity[link]) setSensitivity(cell, link);
  if (tx === 2 && rx === 2) return addUserPrice2x2(cell, u, channels, at, scale, prices);
  for (let m = 0, link = u * carriers; m < carriers; m++, link++) {
    if (!active[link]) continue;
    const weight = (scale * cell.weights[u]) / bandDivisors[m];
    const from = at + 2 * wholeCarrierOf[m] * rx * tx;
    const to = 2 * m * tx * tx;
    addBackward(channels, from, sensitivities, 2 * link * rx * rx, rx, tx, weight * shares[link], prices, to);
  }
}

/** Eq. (13): the power price π = Tr(P Q) that the cell faces on one carrier. */
export function powerPrice(cell: Cell, prices: Float64Array, carrier: number): number {
  return cell.traceWithPrecoder(prices, carrier);
}

/** The cell's payment Σ p π at these prices, which eq. (15) subtracts from its utility. */
export function payment(cell: Cell, prices: Float64Array): number {
  let sum = 0;
  for (let m = 0; m < cell.carriers; m++) sum += cell.powers[m] * powerPrice(cell, prices, m);
  return sum;
}

/** The factor that converts a number in units of exp(logScale) to units of exp(unitLogScale). */
export function scaleRatio(logScale: number, unitLogScale: number): number {
  return Math.exp(Math.min(logScale - unitLogScale, MAX_LOG_RATIO));
}

/** Sums the prices that a cell has received from its neighbours j, as in eqs. (17), (18), (28) and (31). */
export class PriceInbox {
  private readonly sum: Float64Array;
  private readonly rescaled: Float64Array;
  private logScale = -Infinity;

  constructor(size: number) {
    this.sum = pooledZeros(size);
    this.rescaled = pooledZeros(size);
  }

  clear(): void {
    for (let i = 0; i < this.sum.length; i++) this.sum[i] = 0;
    this.logScale = -Infinity;
  }

  receive({ prices, logScale }: PriceMessage): void {
    const { sum } = this;
    const largerScale = Math.max(logScale, this.logScale);
    const ratio = Math.exp(Math.min(logScale, this.logScale) - largerScale);
    const sumFactor = logScale > this.logScale ? ratio : 1;
    const priceFactor = logScale > this.logScale ? 1 : ratio;
    for (let i = 0; i < sum.length; i++) sum[i] = sumFactor * sum[i] + priceFactor * prices[i];
    this.logScale = largerScale;
  }

  /** Returns the sum as [carrier][tx][tx], in units of exp(logScale). The next call reuses the array. */
  read(logScale: number): Float64Array {
    const factor = scaleRatio(this.logScale, logScale);
    for (let i = 0; i < this.sum.length; i++) this.rescaled[i] = factor * this.sum[i];
    return this.rescaled;
  }
}
