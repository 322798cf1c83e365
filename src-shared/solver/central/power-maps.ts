import { sum } from 'd3-array';
import { boundsCarriers } from '../../link/power-limits';
import { dot } from '../../maths/linalg/matrix';
import type { Cell } from '../problem/cell';

/** A square root that is exactly zero has no gradient, and would stay at zero. */
export const MIN_ROOT = 1e-5;
/** For the same reason, a slack starts at no less than this share of its range. */
const MIN_SLACK_SHARE = 1e-4;

/**
 * A smooth map from free variables onto the powers that a cell's limits allow. The variables begin at `at` in x. They are a square
 * root V of each carrier's S = pQ as [carrier][tx][tx], in units of the cell's maximum total power, and then the slacks.
 */
export interface PowerMap {
  readonly slackCount: number;
  /** Sets the slacks that go with the cell's current powers. */
  readSlacks(x: Float64Array, at: number): void;
  /** Turns the cell's powers, which hold each carrier's ‖V‖² on entry, into the powers at x. */
  writePowers(x: Float64Array, at: number): void;
  /** Turns `gradient`, which holds (G - P) V on entry, into the gradient by V and the slacks. x must be the last point written. */
  chainRule(x: Float64Array, at: number, gradient: Float64Array): void;
}

export function powerMapOf(cell: Cell): PowerMap {
  return boundsCarriers(cell.powerLimits) ? new CarrierBoundMap(cell) : new TotalBoundMap(cell);
}

export function sumOfSquares(x: Float64Array, from: number, to: number, stride: number): number {
  let total = 0;
  for (let i = from; i < to; i += stride) total += x[i] * x[i];
  return total;
}

/** Bounds only the total, with one slack s: S = V Vᴴ (P_min / N + (P_max - P_min) / (N + s²)), where N = Σ‖V‖². */
class TotalBoundMap implements PowerMap {
  readonly slackCount = 1;
  /** P_min / P_max. */
  private readonly minShare: number;

  constructor(private readonly cell: Cell) {
    this.minShare = cell.powerLimits.minTotal / cell.powerLimits.maxTotal;
  }

  readSlacks(x: Float64Array, at: number): void {
    const { cell, minShare } = this;
    const total = sum(cell.powers) / cell.powerLimits.maxTotal;
    const squaredSlack = (total * (1 - total)) / Math.max(MIN_ROOT ** 2, total - minShare);
    x[at + cell.covariances.length] =
      minShare === 1 ? 0 : Math.sqrt(Math.max(MIN_SLACK_SHARE * total, squaredSlack));
  }

  writePowers(x: Float64Array, at: number): void {
    const { cell, minShare } = this;
    const slackAt = at + cell.covariances.length;
    const norm = sumOfSquares(x, at, slackAt, 1);
    const factor = minShare / norm + (1 - minShare) / (norm + x[slackAt] ** 2);
    for (let m = 0; m < cell.carriers; m++) cell.powers[m] *= factor * cell.powerLimits.maxTotal;
  }

  chainRule(x: Float64Array, at: number, gradient: Float64Array): void {
    const { cell, minShare } = this;
    const slackAt = at + cell.covariances.length;
    const norm = sumOfSquares(x, at, slackAt, 1);
    const normWithSlack = norm + x[slackAt] ** 2;
    const perFactor = dot(gradient, at, x, at, cell.covariances.length);
    const factor = minShare / norm + (1 - minShare) / normWithSlack;
    const slackSlope = -(1 - minShare) / normWithSlack ** 2;
    const scale = 2 * cell.powerLimits.maxTotal;
    for (let i = at; i < slackAt; i++)
      gradient[i] = scale * (factor * gradient[i] + perFactor * (slackSlope - minShare / norm ** 2) * x[i]);
    gradient[slackAt] = scale * perFactor * slackSlope * x[slackAt];
  }
}

/** This term keeps a ratio of two squares defined if both are zero. */
const TINY = 1e-100;
const MAX_LEVEL = 1e150;
/** This many bisections narrow the level's whole range down to rounding error. */
const BISECTIONS = 62;

/**
 * Bounds each carrier too. The power is divided into parts: one for each carrier, and one that is unused. A part with the upper
 * bound c, the weight n and the slack t gets c τn / (τn + t²), at the level τ where the parts add up to P_max. A carrier's weight
 * is ‖V‖², and that of the unused part is the square of one more slack. Every bound is thus met where one variable is zero, so
 * the map stays smooth at the corners where optima lie. Clipping the powers would put a kink there, on which L-BFGS stalls.
 */
class CarrierBoundMap implements PowerMap {
  readonly slackCount: number;
  /** The sum of all parts. */
  private readonly total: number;
  /** These arrays are [part]. */
  private readonly bounds: number[];
  private readonly weights: Float64Array;
  private readonly squaredSlacks: Float64Array;
  /** The derivative of each part by ln τ, and that of the utility by each part. The unused part has no utility. */
  private readonly elasticities: Float64Array;
  private readonly gains: Float64Array;

  constructor(private readonly cell: Cell) {
    const { minTotal, maxTotal, maxPerCarrier } = cell.powerLimits;
    // A bound on the total that the carriers' bounds imply would make a corner degenerate, so it is moved out of the way.
    this.total = maxTotal < sum(maxPerCarrier) ? maxTotal : 2 * maxTotal;
    this.bounds = [...maxPerCarrier, this.total - (minTotal > 0 ? minTotal : -maxTotal)];
    this.slackCount = this.bounds.length + 1;
    this.weights = new Float64Array(this.bounds.length);
    this.squaredSlacks = new Float64Array(this.bounds.length);
    this.elasticities = new Float64Array(this.bounds.length);
    this.gains = new Float64Array(this.bounds.length);
  }

  readSlacks(x: Float64Array, at: number): void {
    const { cell, bounds } = this;
    const { maxTotal } = cell.powerLimits;
    const rootOf = (slack: number, range: number): number =>
      Math.sqrt(Math.max(MIN_ROOT ** 2, Math.max(slack, MIN_SLACK_SHARE * range) / maxTotal));
    const parts = [...cell.powers, this.total - sum(cell.powers)];
    const slacks = parts.map((part, i) => rootOf(bounds[i] - part, bounds[i]));
    x.set([...slacks, rootOf(parts[cell.carriers], bounds[cell.carriers])], at + cell.covariances.length);
  }

  writePowers(x: Float64Array, at: number): void {
    const { cell, bounds, weights, squaredSlacks, elasticities } = this;
    const slackAt = at + cell.covariances.length;
    weights.set(cell.powers);
    weights[cell.carriers] = x[slackAt + bounds.length] ** 2 + TINY;
    for (let i = 0; i < bounds.length; i++) squaredSlacks[i] = x[slackAt + i] ** 2 + TINY;
    const level = this.findLevel();
    for (let i = 0; i < bounds.length; i++) {
      const part = this.partAt(level, i);
      elasticities[i] = (part * squaredSlacks[i]) / (level * weights[i] + squaredSlacks[i]);
      if (i < cell.carriers) cell.powers[i] = part;
    }
  }

  chainRule(x: Float64Array, at: number, gradient: Float64Array): void {
    const { cell, weights, squaredSlacks, elasticities, gains } = this;
    const size = 2 * cell.tx * cell.tx;
    const slackAt = at + cell.covariances.length;
    const parts = weights.length;
    for (let m = 0; m < cell.carriers; m++)
      gains[m] = dot(gradient, at + m * size, x, at + m * size, size) / weights[m];
    // The level moves to keep the sum, so whatever one part takes costs the mean gain of all parts.
    const meanGain = dot(gains, 0, elasticities, 0, parts) / (sum(elasticities) || 1);
    for (let part = 0; part < parts; part++) {
      const perLogWeight = elasticities[part] * (gains[part] - meanGain);
      const scale = 2 / weights[part];
      gradient[slackAt + part] = (-2 * perLogWeight * x[slackAt + part]) / squaredSlacks[part];
      if (part === cell.carriers) gradient[slackAt + parts] = scale * perLogWeight * x[slackAt + parts];
      else
        for (let i = at + part * size; i < at + (part + 1) * size; i++)
          gradient[i] =
            scale * (cell.powers[part] * (gradient[i] - gains[part] * x[i]) + perLogWeight * x[i]);
    }
  }

  private partAt(level: number, part: number): number {
    const weight = level * this.weights[part];
    return this.bounds[part] * (weight / (weight + this.squaredSlacks[part]));
  }

  private findLevel(): number {
    let low = 1 / MAX_LEVEL;
    let high = MAX_LEVEL;
    for (let i = 0; i < BISECTIONS; i++) {
      const level = Math.sqrt(low * high);
      let used = 0;
      for (let part = 0; part < this.bounds.length; part++) used += this.partAt(level, part);
      if (used > this.total) high = level;
      else low = level;
    }
    return low;
  }
}
