import { range } from 'd3-array';
import { waterFill } from '../link/layer-powers';
import { keepStrongestModes, linkSlope } from '../link/link-rate';
import { eigenHermitian, fromEigen } from '../maths/linalg/eigen';
import {
  addBackward,
  copyEntries,
  dot,
  MAX_ANTENNAS,
  scratchMatrix,
  setIdentity,
} from '../maths/linalg/matrix';
import { classifyLinks } from './network/link-classes';
import { Network } from './network/network';
import { ScheduleStep } from './paper/algorithms/nlgs-schedule';
import { TINY_BOUNDS, minShare } from './paper/lower-bounds';
import { powerPrice } from './paper/prices';
import { fullRateWith, MIN_RATE, sumRates } from './paper/rates';
import { equalAllocation, type Allocation } from './problem/allocation';
import type { Cell } from './problem/cell';
import type { Problem } from './problem/problem';
import type { Solution } from './solve';

const SCHEDULE_PASSES = 2000;
/** Power densities that differ by less than this share are the same. */
const ROUNDING = 1e-12;
/** Sub-bands have many links, so their water level is found less exactly. The rate's error is about the square of this ratio. */
const SUBBAND_LEVEL_TOLERANCE = 1e-4;

export interface UncoordinatedOptions {
  /** [cell][carrier] Fixed shares of the power budget, which are sent even if they break a limit. By default the shares are equal, within the limits. */
  powers?: readonly number[];
  /** The channels that the rates are scored on, if the cells know only an estimate. */
  actual?: Problem;
  /** Whether to use link classes. The rates are the same, but a later `solve` of this problem reuses the cached interference. */
  classifiesLinks?: boolean;
  /** The maximum number of the scheduler's passes over the carriers. */
  schedulePasses?: number;
}

const identity = scratchMatrix();
const matrix = scratchMatrix();
const vectors = scratchMatrix();
const precoder = scratchMatrix();
const gains = new Float64Array(MAX_ANTENNAS);
const layerPowers = new Float64Array(MAX_ANTENNAS);

/** Sets `precoder` to the S that water-fills the carrier's power over one link's strongest eigenmodes, one for each layer. */
function findOwnPrecoder(cell: Cell, link: number): void {
  const { tx, rx } = cell;
  setIdentity(identity, 0, rx, 1);
  setIdentity(matrix, 0, tx, 0);
  addBackward(cell.channels, 2 * link * rx * tx, identity, 0, rx, tx, 1, matrix, 0);
  eigenHermitian(matrix, 0, tx, gains, 0, vectors);
  if (cell.layers < rx) {
    keepStrongestModes(gains, 0, tx, cell.layers);
    for (let i = 0; i < tx; i++) gains[i] = Math.max(0, gains[i]);
  }
  const power = cell.powers[link % cell.carriers];
  const tolerance = cell.subbands > 1 ? SUBBAND_LEVEL_TOLERANCE : undefined;
  layerPowers.set(waterFill(cell.rateModel, Array.from(gains.subarray(0, tx)), power, tolerance));
  fromEigen(vectors, layerPowers, tx, precoder);
}

function fixedPowers(problem: Problem, powers?: readonly number[]): Allocation {
  const start = equalAllocation(problem);
  powers?.forEach((share, i) => (start.powers[i] &&= share));
  return start;
}

/** [carrier] An earlier sub-band of the same whole carrier on which every cell sends the same power density, or -1. */
function findTwins({ problem, cells }: Network): number[] {
  const subbands = problem.subbandWidths.length;
  const areAlike = (a: number, b: number): boolean =>
    cells.every(
      ({ powers, widths }) =>
        Math.abs(powers[a] * widths[b] - powers[b] * widths[a]) <= ROUNDING * powers[a] * widths[b],
    );
  return range(problem.carriers).map((m) => range(m - (m % subbands), m).find((k) => areAlike(k, m)) ?? -1);
}

/** Gives a link the signal and the spectral efficiency that its user has on the sub-band `twin`. */
function copyLink({ carriers, rx, signals, fullRates, widths }: Cell, link: number, twin: number): void {
  const [carrier, size] = [link % carriers, 2 * rx * rx];
  const from = link - carrier + twin;
  copyEntries(signals, from * size, signals, link * size, size);
  fullRates[link] = (fullRates[from] * widths[carrier]) / widths[twin];
}

/** Chooses each user's precoder and shares on the `estimated` network, and stores the resulting rates in `real`. Both may be one network. */
function serve(estimated: Network, real: Network, schedulePasses = SCHEDULE_PASSES): void {
  const twins = findTwins(estimated);
  estimated.cells.forEach((cell, c) => {
    const realCell = real.cells[c];
    const scored = cell === realCell ? [cell] : [cell, realCell];
    estimated.measure(cell);
    real.measure(realCell);
    for (let link = 0; link < cell.shares.length; link++) {
      // Measuring has set the rate of a silent carrier to zero already.
      if (cell.powers[link % cell.carriers] === 0) continue;
      const twin = twins[link % cell.carriers];
      if (twin >= 0) {
        for (const each of scored) copyLink(each, link, twin);
        continue;
      }
      findOwnPrecoder(cell, link);
      const signalAt = 2 * link * cell.rx ** 2;
      for (const each of scored)
        each.fullRates[link] = fullRateWith(each, link, precoder, 0, 1, each.signals, signalAt);
    }
    new ScheduleStep(cell).update(minShare(cell, TINY_BOUNDS), schedulePasses);
    realCell.shares.set(cell.shares);
    sumRates(realCell);
    realCell.findActiveLinks();
  });
}

/** The baseline without coordination: fixed powers, α-fair scheduling, and each user's best precoder against neighbours with Q = I/N_T. */
export function solveUncoordinated(
  known: Problem,
  alpha: number,
  { powers, actual, classifiesLinks, schedulePasses }: UncoordinatedOptions = {},
): Pick<Solution, 'allocation' | 'rates' | 'fullRates'> {
  const start = fixedPowers(known, powers);
  const networkOf = (problem: Problem): Network =>
    new Network(problem, alpha, start, classifiesLinks ? classifyLinks(problem) : null);
  const estimated = networkOf(known);
  const real = actual ? networkOf(actual) : estimated;
  serve(estimated, real, schedulePasses);
  // A cell whose mask is all off leaves its users at the scheduler's bound. Reported as a rate, that would make any gain astronomical.
  const rates = real.rates().map((rate) => (rate > MIN_RATE ? rate : 0));
  // The allocation keeps Q = I/N_T, which is how the neighbours' users see the changing precoders.
  return { allocation: real.allocation(), rates, fullRates: real.fullRates() };
}

/** Both arrays are [cell][carrier], in units of exp(logScale). The gradient ∂U/∂p is the gain less the price. */
export interface PowerPrices {
  gains: number[];
  prices: number[];
  logScale: number;
}

/** The gradient terms of uncoordinated cells at positive powers. Precoders and shares are optimal, so their change adds nothing to first order. */
export function fixedPowerPrices(
  problem: Problem,
  alpha: number,
  powers: readonly number[],
  schedulePasses?: number,
): PowerPrices {
  const { carriers, rxAntennas: rx } = problem;
  const network = new Network(problem, alpha, fixedPowers(problem, powers));
  serve(network, network, schedulePasses);
  const logScale = Math.max(-Number.MAX_VALUE, ...network.cells.map((cell) => cell.logScale));
  const result = { gains: powers.map(() => 0), prices: powers.map(() => 0), logScale };
  for (const cell of network.cells) {
    const scale = Math.exp(cell.logScale - logScale);
    cell.shares.forEach((share, link) => {
      const [at, m] = [2 * link * rx * rx, link % carriers];
      linkSlope(cell.rateModel, cell.signals, at, rx, matrix, cell.layers);
      const weight = (scale * cell.weights[Math.floor(link / carriers)] * share) / cell.bandDivisors[m];
      result.gains[cell.index * carriers + m] +=
        (weight * dot(matrix, 0, cell.signals, at, 2 * rx * rx)) / cell.powers[m];
    });
    for (const other of network.cells) {
      if (other === cell) continue;
      const { prices } = network.priceBetween(cell, other);
      for (let m = 0; m < carriers; m++)
        result.prices[other.index * carriers + m] += scale * powerPrice(other, prices, m);
    }
  }
  return result;
}
