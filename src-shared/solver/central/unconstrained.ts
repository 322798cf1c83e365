import { eigenHermitian } from '../../maths/linalg/eigen';
import {
  addForward,
  dot,
  MAX_ANTENNAS,
  multiply,
  scratchMatrix,
  setIdentity,
  trace,
} from '../../maths/linalg/matrix';
import type { Network } from '../network/network';
import { ownGains, shareGradient } from '../paper/gradients';
import { scaleRatio } from '../paper/prices';
import type { Cell } from '../problem/cell';
import { blockStarts } from '../problem/problem';

/** A square root that is exactly zero has no gradient, and would stay at zero. */
const MIN_ROOT = 1e-5;

const identity = scratchMatrix();
const vectors = scratchMatrix();
const values = new Float64Array(MAX_ANTENNAS);

/**
 * The network's variables as one vector x in which every point is feasible, as L-BFGS requires. For each cell, x holds a square root V
 * of each carrier's S = pQ as [carrier][tx][tx], a slack s, and a square root b of each share as [link]. They map to
 * S = V Vᴴ (P_min / N + (1 - P_min) / (N + s²)) with N = Σ‖V‖², and to a = b² / Σb².
 */
export class UnconstrainedVariables {
  readonly size: number;
  private readonly starts: Int32Array;
  private readonly netGains: Float64Array[];
  /** [cell] The factor of the cell's prices in the gradient. */
  private readonly scales: Float64Array;

  constructor(private readonly network: Network) {
    this.starts = blockStarts(network.cells.map((cell) => cell.covariances.length + 1 + cell.shares.length));
    this.size = this.starts[network.cells.length];
    this.scales = new Float64Array(network.problem.txAntennas.length);
    this.netGains = network.cells.map((cell) => new Float64Array(cell.covariances.length));
  }

  /** The vector x of the cells' current variables. */
  read(): Float64Array {
    const x = new Float64Array(this.size);
    this.network.cells.forEach(({ tx, powers, covariances, shares, minPower }, c) => {
      let at = this.starts[c];
      for (let m = 0; m < powers.length; m++) {
        eigenHermitian(covariances, 2 * m * tx * tx, tx, values, 0, vectors);
        for (let i = 0; i < 2 * tx * tx; i++)
          x[at++] = vectors[i] * Math.sqrt(Math.max(MIN_ROOT ** 2, powers[m] * values[(i >> 1) % tx]));
      }
      const total = powers.reduce((sum, power) => sum + power, 0);
      const squaredSlack = (total * (1 - total)) / Math.max(MIN_ROOT ** 2, total - minPower);
      x[at++] = minPower === 1 ? 0 : Math.sqrt(Math.max(1e-4 * total, squaredSlack));
      for (const share of shares) x[at++] = Math.sqrt(Math.max(1e-4, share));
    });
    return x;
  }

  /** Sets the cells' variables from x, and updates the interference. */
  write(x: Float64Array): void {
    const { cells } = this.network;
    for (let c = 0; c < cells.length; c++) writeCell(cells[c], x, this.starts[c]);
    this.network.transmitAll();
  }

  /** Returns the log of the fair rate at `x`, and writes its gradient unless the value is below `minValue`. */
  evaluate(x: Float64Array, gradient: Float64Array, minValue = -Infinity): number {
    const { network, scales } = this;
    const { cells } = network;
    this.write(x);
    const logFairRate = network.logFairRate();
    if (logFairRate < minValue) return logFairRate;
    const logUnit = network.logUtilityPerFairRate(Math.exp(logFairRate));
    for (const cell of cells) scales[cell.index] = -scaleRatio(cell.logScale, logUnit);
    for (let c = 0; c < cells.length; c++) {
      const cell = cells[c];
      const netGains = this.netGains[c];
      const scale = -scales[cell.index];
      ownGains(cell, netGains, scale);
      network.addPrices(cell, 'near', scales, netGains);
      const far = network.farPriceOn(cell);
      const farScale = far ? scaleRatio(far.logScale, logUnit) : 0;
      for (let i = 0; far && i < netGains.length; i++) netGains[i] -= farScale * far.prices[i];
      chainRuleToSignalRoots(cell, netGains, x, this.starts[c], gradient);
      chainRuleToShareRoots(cell, scale, x, this.starts[c] + netGains.length + 1, gradient);
    }
    return logFairRate;
  }
}

function sumOfSquares(x: Float64Array, from: number, to: number, stride: number): number {
  let sum = 0;
  for (let i = from; i < to; i += stride) sum += x[i] * x[i];
  return sum;
}

function writeCell(cell: Cell, x: Float64Array, at: number): void {
  const { carriers, tx, powers, covariances, shares, minPower } = cell;
  const size = 2 * tx * tx;
  const slackAt = at + covariances.length;
  const norm = sumOfSquares(x, at, slackAt, 1);
  const factor = minPower / norm + (1 - minPower) / (norm + x[slackAt] ** 2);
  setIdentity(identity, 0, tx, 1);
  for (let m = 0; m < carriers; m++) {
    setIdentity(covariances, m * size, tx, 1e-100);
    addForward(x, at + m * size, identity, 0, tx, tx, 1, covariances, m * size);
    const total = trace(covariances, m * size, tx);
    for (let i = m * size; i < (m + 1) * size; i++) covariances[i] /= total;
    powers[m] = factor * total;
    const sum = sumOfSquares(x, slackAt + 1 + m, slackAt + 1 + shares.length, carriers);
    for (let link = m; link < shares.length; link += carriers)
      shares[link] = x[slackAt + 1 + link] ** 2 / sum;
  }
}

/** Converts the gradient by S, which is G - P, to the gradient by V and the slack. */
function chainRuleToSignalRoots(
  { carriers, tx, minPower }: Cell,
  netGains: Float64Array,
  x: Float64Array,
  at: number,
  gradient: Float64Array,
): void {
  const size = 2 * tx * tx;
  const slackAt = at + netGains.length;
  const norm = sumOfSquares(x, at, slackAt, 1);
  const normWithSlack = norm + x[slackAt] ** 2;
  for (let m = 0; m < carriers; m++)
    multiply(netGains, m * size, x, at + m * size, tx, tx, tx, gradient, at + m * size);
  const perFactor = dot(gradient, at, x, at, netGains.length);
  const factor = minPower / norm + (1 - minPower) / normWithSlack;
  const slackSlope = -(1 - minPower) / normWithSlack ** 2;
  for (let i = at; i < slackAt; i++)
    gradient[i] = 2 * (factor * gradient[i] + perFactor * (slackSlope - minPower / norm ** 2) * x[i]);
  gradient[slackAt] = 2 * perFactor * slackSlope * x[slackAt];
}

/** Converts the gradient by the shares, eq. (19), to the gradient by b. */
function chainRuleToShareRoots(
  cell: Cell,
  scale: number,
  x: Float64Array,
  at: number,
  gradient: Float64Array,
): void {
  const { carriers, shares, users } = cell;
  for (let m = 0; m < carriers; m++) {
    const sum = sumOfSquares(x, at + m, at + shares.length, carriers);
    let mean = 0;
    for (let u = 0, link = m; u < users.length; u++, link += carriers)
      mean += shareGradient(cell, u, link, shares[link]);
    for (let u = 0, link = m; u < users.length; u++, link += carriers)
      gradient[at + link] = (2 * scale * x[at + link] * (shareGradient(cell, u, link) - mean)) / sum;
  }
}
