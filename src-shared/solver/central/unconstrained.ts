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
import type { Cell } from '../problem/cell';
import type { Network } from '../network/network';
import { scaleRatio } from '../paper/prices';
import { blockStarts } from '../problem/problem';

/** A root that is exactly zero has no gradient and would stay there. */
const MIN_ROOT = 1e-5;

const identity = scratchMatrix();
const vectors = scratchMatrix();
const values = new Float64Array(MAX_ANTENNAS);

/**
 * The network's variables without their constraints. Per cell they are a square root V of each carrier's S = pQ, a slack s
 * and a root b of each share: S = V Vᴴ (P_min / N + (1 - P_min) / (N + s²)) with N = Σ‖V‖², and a = b² / Σb².
 */
export class Roots {
  readonly size: number;
  private readonly starts: Int32Array;
  private readonly netGains: Float64Array[];
  /** [cell] what its prices count for in the gradient. */
  private readonly scales: Float64Array;

  constructor(private readonly network: Network) {
    this.starts = blockStarts(network.cells.map((cell) => cell.covariances.length + 1 + cell.shares.length));
    this.size = this.starts[network.cells.length];
    this.scales = new Float64Array(network.problem.txAntennas.length);
    this.netGains = network.cells.map((cell) => new Float64Array(cell.covariances.length));
  }

  /** The roots of the cells' present variables. */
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
      x[at++] =
        minPower === 1
          ? 0
          : Math.sqrt(
              Math.max(1e-4 * total, (total * (1 - total)) / Math.max(MIN_ROOT ** 2, total - minPower)),
            );
      for (const share of shares) x[at++] = Math.sqrt(Math.max(1e-4, share));
    });
    return x;
  }

  /** Sets the cells' variables from the roots and puts them on the air. */
  write(x: Float64Array): void {
    const { cells } = this.network;
    for (let c = 0; c < cells.length; c++) writeCell(cells[c], x, this.starts[c]);
    this.network.transmitAll();
  }

  /** The log of the fair rate at `x`, and its gradient unless that log is under `least`. */
  evaluate(x: Float64Array, gradient: Float64Array, least = -Infinity): number {
    const { network, scales } = this;
    const { cells } = network;
    this.write(x);
    const logFairRate = network.logFairRate();
    if (logFairRate < least) return logFairRate;
    const logUnit = network.logUtilityPerFairRate(Math.exp(logFairRate));
    for (const cell of cells) scales[cell.index] = -scaleRatio(cell.logScale, logUnit);
    for (let c = 0; c < cells.length; c++) {
      const cell = cells[c];
      const netGains = this.netGains[c];
      const scale = -scales[cell.index];
      cell.ownGains(netGains, scale);
      network.addPrices(cell, 'near', scales, netGains);
      const far = network.quoteFar(cell);
      const farScale = far ? scaleRatio(far.logScale, logUnit) : 0;
      for (let i = 0; far && i < netGains.length; i++) netGains[i] -= farScale * far.prices[i];
      pullBackSignals(cell, netGains, x, this.starts[c], gradient);
      pullBackShares(cell, scale, x, this.starts[c] + netGains.length + 1, gradient);
    }
    return logFairRate;
  }
}

function sumOfSquares(x: Float64Array, from: number, to: number, stride: number): number {
  let sum = 0;
  for (let i = from; i < to; i += stride) sum += x[i] * x[i];
  return sum;
}

function writeCell(
  { carriers, tx, powers, covariances, shares, minPower }: Cell,
  x: Float64Array,
  at: number,
): void {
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

/** The chain rule from ∂/∂S = G - P to V and the slack. */
function pullBackSignals(
  { carriers, tx, minPower }: Cell,
  netGains: Float64Array,
  x: Float64Array,
  at: number,
  gradient: Float64Array,
): void {
  const size = 2 * tx * tx;
  const slackAt = at + netGains.length;
  const norm = sumOfSquares(x, at, slackAt, 1);
  const whole = norm + x[slackAt] ** 2;
  for (let m = 0; m < carriers; m++)
    multiply(netGains, m * size, x, at + m * size, tx, tx, tx, gradient, at + m * size);
  const perFactor = dot(gradient, at, x, at, netGains.length);
  const factor = minPower / norm + (1 - minPower) / whole;
  const slackSlope = -(1 - minPower) / whole ** 2;
  for (let i = at; i < slackAt; i++)
    gradient[i] = 2 * (factor * gradient[i] + perFactor * (slackSlope - minPower / norm ** 2) * x[i]);
  gradient[slackAt] = 2 * perFactor * slackSlope * x[slackAt];
}

/** The chain rule from eq. (19) to b. */
function pullBackShares(
  { carriers, shares, weights, fullRates }: Cell,
  scale: number,
  x: Float64Array,
  at: number,
  gradient: Float64Array,
): void {
  for (let m = 0; m < carriers; m++) {
    const sum = sumOfSquares(x, at + m, at + shares.length, carriers);
    let mean = 0;
    for (let u = 0, link = m; u < weights.length; u++, link += carriers)
      mean += shares[link] * weights[u] * fullRates[link];
    for (let u = 0, link = m; u < weights.length; u++, link += carriers) {
      gradient[at + link] = (2 * scale * x[at + link] * (weights[u] * fullRates[link] - mean)) / sum;
    }
  }
}
