import { eigenHermitian } from '../../maths/linalg/eigen';
import {
  addForward,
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
import { MIN_ROOT, powerMapOf, sumOfSquares, type PowerMap } from './power-maps';

const identity = scratchMatrix();
const vectors = scratchMatrix();
const values = new Float64Array(MAX_ANTENNAS);

/**
 * The network's variables as one vector x in which every point is feasible, as L-BFGS requires. For each cell, x holds a square root V
 * of each carrier's S = pQ as [carrier][tx][tx], the slacks of its `PowerMap`, and a square root b of each share as [link].
 * They map to Q = V Vᴴ / ‖V‖² and a = b² / Σb².
 */
export class UnconstrainedVariables {
  readonly size: number;
  private readonly starts: Int32Array;
  private readonly powerMaps: PowerMap[];
  private readonly netGains: Float64Array[];
  /** [cell] The factor of the cell's prices in the gradient. */
  private readonly scales: Float64Array;

  constructor(private readonly network: Network) {
    this.powerMaps = network.cells.map(powerMapOf);
    this.starts = blockStarts(
      network.cells.map(
        (cell, c) => cell.covariances.length + this.powerMaps[c].slackCount + cell.shares.length,
      ),
    );
    this.size = this.starts[network.cells.length];
    this.scales = new Float64Array(network.problem.txAntennas.length);
    this.netGains = network.cells.map((cell) => new Float64Array(cell.covariances.length));
  }

  /** The vector x of the cells' current variables. */
  read(): Float64Array {
    const x = new Float64Array(this.size);
    this.network.cells.forEach(({ tx, powers, covariances, shares, powerLimits }, c) => {
      let at = this.starts[c];
      for (let m = 0; m < powers.length; m++) {
        const power = powers[m] / powerLimits.maxTotal;
        eigenHermitian(covariances, 2 * m * tx * tx, tx, values, 0, vectors);
        for (let i = 0; i < 2 * tx * tx; i++)
          x[at++] = vectors[i] * Math.sqrt(Math.max(MIN_ROOT ** 2, power * values[(i >> 1) % tx]));
      }
      this.powerMaps[c].readSlacks(x, this.starts[c]);
      at += this.powerMaps[c].slackCount;
      for (const share of shares) x[at++] = Math.sqrt(Math.max(1e-4, share));
    });
    return x;
  }

  /** Sets the cells' variables from x, and updates the interference. */
  write(x: Float64Array): void {
    const { cells } = this.network;
    for (let c = 0; c < cells.length; c++) writeCell(cells[c], this.powerMaps[c], x, this.starts[c]);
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
      chainRuleToSignalRoots(cell, this.powerMaps[c], netGains, x, this.starts[c], gradient);
      chainRuleToShareRoots(cell, scale, x, this.starts[c + 1] - cell.shares.length, gradient);
    }
    return logFairRate;
  }
}

function writeCell(cell: Cell, powerMap: PowerMap, x: Float64Array, at: number): void {
  const { carriers, tx, powers, covariances, shares } = cell;
  const size = 2 * tx * tx;
  const sharesAt = at + covariances.length + powerMap.slackCount;
  setIdentity(identity, 0, tx, 1);
  for (let m = 0; m < carriers; m++) {
    setIdentity(covariances, m * size, tx, 1e-100);
    addForward(x, at + m * size, identity, 0, tx, tx, 1, covariances, m * size);
    const total = trace(covariances, m * size, tx);
    for (let i = m * size; i < (m + 1) * size; i++) covariances[i] /= total;
    powers[m] = total;
    const sum = sumOfSquares(x, sharesAt + m, sharesAt + shares.length, carriers);
    for (let link = m; link < shares.length; link += carriers) shares[link] = x[sharesAt + link] ** 2 / sum;
  }
  powerMap.writePowers(x, at);
}

/** Converts the gradient by S, which is G - P, to the gradient by V and the slacks. */
function chainRuleToSignalRoots(
  { carriers, tx }: Cell,
  powerMap: PowerMap,
  netGains: Float64Array,
  x: Float64Array,
  at: number,
  gradient: Float64Array,
): void {
  const size = 2 * tx * tx;
  for (let m = 0; m < carriers; m++)
    multiply(netGains, m * size, x, at + m * size, tx, tx, tx, gradient, at + m * size);
  powerMap.chainRule(x, at, gradient);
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
