import { equalAllocation, type Allocation } from './allocation';
import type { Cell } from './cell';
import { eigenHermitian } from './linalg/eigen';
import { addBackward, addForward, MAX_ANTENNAS, scratchMatrix, setIdentity } from './linalg/matrix';
import { layerSlope, type RateModel } from './link-rate';
import { Network } from './network';
import type { Problem } from './problem';
import { LOWEST_FLOORS, shareFloor } from './steps/floors';
import { ScheduleStep } from './steps/schedule';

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
  let [low, high] = [steepestAt(power), steepestAt(power / gains.length)];
  for (let i = 0; i < BISECTIONS; i++) {
    const level = Math.sqrt(low) * Math.sqrt(high);
    if (total(powersAt(level)) > power) low = level;
    else high = level;
  }
  const powers = powersAt(low);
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

/**
 * Today's cells: equal power, each user's own best precoder against neighbours taken as Q = I/N_T, and α-fair scheduling.
 */
export function solveUncoordinated(
  known: Problem,
  alpha: number,
  { powers, actual = known }: UncoordinatedOptions = {},
): UncoordinatedSolution {
  const start = equalAllocation(known);
  powers?.forEach((share, i) => (start.powers[i] &&= share));
  const [believed, real] = [new Network(known, alpha, start), new Network(actual, alpha, start)];
  believed.cells.forEach((cell, c) => {
    const realCell = real.cells[c];
    believed.measure(cell);
    real.measure(realCell);
    for (let link = 0; link < cell.shares.length; link++) {
      findOwnPrecoder(cell, link);
      for (const each of [cell, realCell])
        each.fullRates[link] = each.fullRateWith(link, precoder, 0, 1, matrix, 0);
    }
    new ScheduleStep(cell).update(shareFloor(cell, LOWEST_FLOORS), SCHEDULE_PASSES);
    realCell.shares.set(cell.shares);
    realCell.sumRates();
  });
  return { allocation: real.allocation(), rates: real.rates(), fullRates: real.fullRates() };
}
