import { dot } from '../../maths/linalg/matrix';
import type { Cell } from '../problem/cell';
import { zeros } from '../../maths/pooled-arrays';

/** A price beyond e^100 times a cell's own marginal utility says no more than one of e^100. */
const MAX_LOG_RATIO = 100;

/** What one cell tells another: the harm that the other's signal does to its users. */
export interface PriceMessage {
  from: number;
  to: number;
  /** [carrier][tx][tx] P, in units of exp(logScale). The power price is Tr(P Q) and the precoder price is pP: eqs. (13), (14). */
  prices: Float64Array;
  logScale: number;
}

/** The sum of the prices that a cell was last sent. */
export class PriceInbox {
  private readonly sum: Float64Array;
  private readonly rescaled: Float64Array;
  private logScale = -Infinity;

  constructor(size: number) {
    this.sum = zeros(size);
    this.rescaled = zeros(size);
  }

  clear(): void {
    for (let i = 0; i < this.sum.length; i++) this.sum[i] = 0;
    this.logScale = -Infinity;
  }

  receive({ prices, logScale }: PriceMessage): void {
    const { sum } = this;
    const common = Math.max(logScale, this.logScale);
    const lesser = Math.exp(Math.min(logScale, this.logScale) - common);
    const kept = logScale > this.logScale ? lesser : 1;
    const added = logScale > this.logScale ? 1 : lesser;
    for (let i = 0; i < sum.length; i++) sum[i] = kept * sum[i] + added * prices[i];
    this.logScale = common;
  }

  /** [carrier][tx][tx] in units of exp(logScale). The array is reused by the next call. */
  read(logScale: number): Float64Array {
    const factor = scaleRatio(this.logScale, logScale);
    for (let i = 0; i < this.sum.length; i++) this.rescaled[i] = factor * this.sum[i];
    return this.rescaled;
  }
}

export function scaleRatio(logScale: number, unitLogScale: number): number {
  return Math.exp(Math.min(logScale - unitLogScale, MAX_LOG_RATIO));
}

/** Tr(P Q) on one carrier, for P laid out like the cell's covariances. */
export function alongPrecoder(cell: Cell, matrices: Float64Array, carrier: number): number {
  const size = 2 * cell.tx * cell.tx;
  return dot(matrices, carrier * size, cell.covariances, carrier * size, size);
}

/** Σ p Tr(P Q): what the cell pays at these prices. */
export function payment(cell: Cell, prices: Float64Array): number {
  let sum = 0;
  for (let m = 0; m < cell.carriers; m++) sum += cell.powers[m] * alongPrecoder(cell, prices, m);
  return sum;
}
