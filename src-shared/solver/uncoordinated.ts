import { layerSlope, linkSlope, type RateModel } from '../link/link-rate';
import { eigenHermitian } from '../maths/linalg/eigen';
import {
  addBackward,
  addForward,
  dot,
  MAX_ANTENNAS,
  scratchMatrix,
  setIdentity,
} from '../maths/linalg/matrix';
import { equalAllocation, type Allocation } from './problem/allocation';
import type { Cell } from './problem/cell';
import { classifyLinks } from './network/link-classes';
import { Network } from './network/network';
import { alongPrecoder } from './paper/prices';
import type { Problem } from './problem/problem';
import { LOWEST_FLOORS, shareFloor } from './paper/lower-bounds';
import { ScheduleStep } from './paper/algorithms/nlgs-schedule';

const SCHEDULE_PASSES = 2000;
const BISECTIONS = 60;

/** The SINR at which a layer's slope has fallen to `slope`: the root of a quadratic, in its stable form. */
function sinrAtSlope({ distortion, inverseGap }: RateModel, slope: number): number {
  const constant = inverseGap / slope - 1;
  if (constant <= 0) return 0;
  const linear = 2 * distortion + inverseGap;
  return (
    (2 * constant) /
    (linear + Math.sqrt(linear * linear + 4 * distortion * (distortion + inverseGap) * constant))
  );
}

/** The slope at which the layers take all of `power`, by bisection. */
function levelBetween(
  least: number,
  most: number,
  model: RateModel,
  gains: readonly number[],
  power: number,
): number {
  // The signs tell the compiler that these are plain numbers, which it would otherwise box at every step.
  let low = +least;
  let high = +most;
  for (let i = 0; i < BISECTIONS && high > low * (1 + 1e-13); i++) {
    const level = Math.sqrt(low) * Math.sqrt(high);
    let poured = 0;
    for (let k = 0; k < gains.length; k++)
      if (gains[k] > 0) poured += sinrAtSlope(model, level / gains[k]) / gains[k];
    if (poured > power) low = level;
    else high = level;
  }
  return low;
}

/** The power of each layer that gives the most rate in all. `gains` are SINRs per unit of power. */
export function waterFill(model: RateModel, gains: readonly number[], power: number): number[] {
  const top = Math.max(...gains);
  if (!(top * power > 0)) return gains.map(() => 0);
  const powersAt = (level: number): number[] =>
    gains.map((gain) => (gain > 0 ? sinrAtSlope(model, level / gain) / gain : 0));
  const total = (powers: number[]): number => powers.reduce((sum, each) => sum + each, 0);
  // Under a capped rate the steepest layer need not be the strongest.
  const steepestAt = (each: number): number =>
    Math.max(...gains.map((gain) => gain * layerSlope(model, gain * each)));
  const powers = powersAt(
    levelBetween(steepestAt(power), steepestAt(power / gains.length), model, gains, power),
  );
  const sum = total(powers);
  // Far below the noise the level has no digits left, and all power belongs on the best layer.
  return sum > 0
    ? powers.map((each) => (each * power) / sum)
    : gains.map((_, i) => (i === gains.indexOf(top) ? power : 0));
}

export interface UncoordinatedSolution {
  /** Its covariances are I/N_T, which is what the neighbours' users hear over time. */
  allocation: Allocation;
  rates: Float64Array;
  /** [user][carrier] what each would get with all of that carrier. */
  fullRates: number[][];
}

export interface UncoordinatedOptions {
  /** [cell][carrier] fixed shares of the power, in place of equal ones. */
  powers?: readonly number[];
  /** The channels that the rates are scored on, if the cells know only an estimate. */
  actual?: Problem;
  /** Sorts the links as live strategies do. The rates are the same, and those strategies then find some of their work done. */
  classifiesLinks?: boolean;
}

const identity = scratchMatrix();
const matrix = scratchMatrix();
const vectors = scratchMatrix();
const precoder = scratchMatrix();
const gains = new Float64Array(MAX_ANTENNAS);

/** Sets `precoder` to the S that water-fills the carrier's power over one link's layers. */
function findOwnPrecoder(cell: Cell, link: number): void {
  const { tx, rx } = cell;
  setIdentity(identity, 0, rx, 1);
  setIdentity(matrix, 0, tx, 0);
  addBackward(cell.channels, 2 * link * rx * tx, identity, 0, rx, tx, 1, matrix, 0);
  eigenHermitian(matrix, 0, tx, gains, 0, vectors);
  setIdentity(matrix, 0, tx, 0);
  waterFill(cell.rateModel, Array.from(gains.subarray(0, tx)), cell.powers[link % cell.carriers]).forEach(
    (power, i) => (matrix[2 * i * (tx + 1)] = power),
  );
  setIdentity(precoder, 0, tx, 0);
  addForward(vectors, 0, matrix, 0, tx, tx, 1, precoder, 0);
}

function fixedPowers(problem: Problem, powers?: readonly number[]): Allocation {
  const start = equalAllocation(problem);
  powers?.forEach((share, i) => (start.powers[i] &&= share));
  return start;
}

/** Gives each user its own precoder and its shares, as `believed` sees them, and leaves the outcome in `real`, which may be the same. */
function serve(believed: Network, real: Network): void {
  believed.cells.forEach((cell, c) => {
    const realCell = real.cells[c];
    believed.measure(cell);
    real.measure(realCell);
    for (let link = 0; link < cell.shares.length; link++) {
      findOwnPrecoder(cell, link);
      for (const each of cell === realCell ? [cell] : [cell, realCell])
        each.fullRates[link] = each.fullRateWith(link, precoder, 0, 1, each.signals, 2 * link * cell.rx ** 2);
    }
    new ScheduleStep(cell).update(shareFloor(cell, LOWEST_FLOORS), SCHEDULE_PASSES);
    realCell.shares.set(cell.shares);
    realCell.sumRates();
    realCell.findActiveLinks();
  });
}

/**
 * Today's cells: fixed powers, each user's own best precoder against neighbours taken as Q = I/N_T, and α-fair scheduling.
 */
export function solveUncoordinated(
  known: Problem,
  alpha: number,
  { powers, actual, classifiesLinks }: UncoordinatedOptions = {},
): UncoordinatedSolution {
  const start = fixedPowers(known, powers);
  const networkOf = (problem: Problem): Network =>
    new Network(problem, alpha, start, false, classifiesLinks ? classifyLinks(problem) : null);
  const believed = networkOf(known);
  const real = actual ? networkOf(actual) : believed;
  serve(believed, real);
  return { allocation: real.allocation(), rates: real.rates(), fullRates: real.fullRates() };
}

/** [cell][carrier] in units of exp(logScale): ∂U/∂p is the gain less the price. */
export interface PowerPrices {
  gains: number[];
  prices: number[];
  logScale: number;
}

/** Of uncoordinated cells at these powers, all above zero. Precoders and shares are at their optima, so their own change drops out. */
export function fixedPowerPrices(problem: Problem, alpha: number, powers: readonly number[]): PowerPrices {
  const { carriers, rxAntennas: rx, rateModel } = problem;
  const network = new Network(problem, alpha, fixedPowers(problem, powers));
  serve(network, network);
  const logScale = Math.max(-Number.MAX_VALUE, ...network.cells.map((cell) => cell.logScale));
  const result = { gains: powers.map(() => 0), prices: powers.map(() => 0), logScale };
  for (const cell of network.cells) {
    const scale = Math.exp(cell.logScale - logScale);
    cell.shares.forEach((share, link) => {
      const [at, m] = [2 * link * rx * rx, link % carriers];
      linkSlope(rateModel, cell.signals, at, rx, matrix);
      const weight = (scale * cell.weights[Math.floor(link / carriers)] * share) / carriers;
      result.gains[cell.index * carriers + m] +=
        (weight * dot(matrix, 0, cell.signals, at, 2 * rx * rx)) / cell.powers[m];
    });
    for (const other of network.cells) {
      if (other === cell) continue;
      const { prices } = network.priceBetween(cell, other);
      for (let m = 0; m < carriers; m++)
        result.prices[other.index * carriers + m] += scale * alongPrecoder(other, prices, m);
    }
  }
  return result;
}
