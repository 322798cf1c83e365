import { range, sum } from 'd3-array';
import { boundsCarriers, evenPowers, powerLimits, type PowerLimits } from '../../link/power-limits';
import { equalAllocation, type Allocation } from './allocation';
import type { Problem } from './problem';

export interface SplitOptions {
  /** Whether no sub-band may exceed its share of the carrier's even power, as on floor plans. Otherwise it may take the other sub-bands' power. */
  onlyTurnsDown?: boolean;
}

/** Shares of a carrier may miss a sum of 1 by this much. */
const ROUNDING = 1e-9;

export function equalWidths(subbands: number): number[] {
  return range(subbands).map(() => 1 / subbands);
}

/** Divides each carrier's value among its sub-bands, in proportion to their widths: [...][carrier] becomes [...][carrier][sub-band]. */
export function spreadOverSubbands(perCarrier: ArrayLike<number>, widths: readonly number[]): number[] {
  return Array.from(perCarrier).flatMap((value) => widths.map((width) => value * width));
}

/** Adds up each carrier's sub-bands: [...][carrier][sub-band] becomes [...][carrier]. */
export function sumOverSubbands(perSubband: ArrayLike<number>, subbands: number): number[] {
  const sums = new Array<number>(perSubband.length / subbands).fill(0);
  for (let i = 0; i < perSubband.length; i++) sums[Math.floor(i / subbands)] += perSubband[i];
  return sums;
}

function splitLimits(limits: PowerLimits, widths: readonly number[], onlyTurnsDown: boolean): PowerLimits {
  const even = spreadOverSubbands(evenPowers(limits), widths);
  if (onlyTurnsDown) {
    const maxTotal = sum(even);
    return { minTotal: Math.min(limits.minTotal, maxTotal), maxTotal, maxPerCarrier: even, even };
  }
  // A carrier's own bound is a limit on the power density, so each sub-band gets its share of that bound.
  const maxPerCarrier = boundsCarriers(limits) ? spreadOverSubbands(limits.maxPerCarrier, widths) : undefined;
  return { ...powerLimits(even.length, { ...limits, maxPerCarrier }), even };
}

/**
 * The problem with each carrier divided into sub-bands, which share the carrier's channel. The solver treats each sub-band as a
 * carrier, with the index carrier · S + sub-band. `widths` are the sub-bands' shares of a carrier's band and of its noise.
 */
export function splitIntoSubbands(
  problem: Problem,
  widths: readonly number[],
  { onlyTurnsDown = false }: SplitOptions = {},
): Problem {
  if (problem.subbandWidths.length > 1) throw new Error('The problem has sub-bands already.');
  if (!widths.every((width) => width > 0) || Math.abs(sum(widths) - 1) > ROUNDING)
    throw new Error(
      `The widths of sub-bands must be positive and add up to 1, unlike [${widths.join(', ')}].`,
    );
  if (widths.length === 1 && !onlyTurnsDown) return problem;
  return {
    ...problem,
    carriers: problem.carriers * widths.length,
    subbandWidths: widths,
    limits: problem.limits.map((each) => ({
      ...each,
      power: splitLimits(each.power, widths, onlyTurnsDown),
    })),
  };
}

/** The allocation in which every sub-band repeats its whole carrier's, and which therefore gives the same rates. */
export function spreadAllocation(split: Problem, whole: Allocation): Allocation {
  const { subbandWidths, txAntennas, carriers } = split;
  const subbands = subbandWidths.length;
  const allocation = equalAllocation(split);
  const { powers, covariances, covarianceStart, shares } = allocation;
  powers.set(spreadOverSubbands(whole.powers, subbandWidths));
  shares.forEach((_, link) => (shares[link] = whole.shares[Math.floor(link / subbands)]));
  txAntennas.forEach((tx, cell) => {
    const size = 2 * tx * tx;
    for (let m = 0; m < carriers; m++) {
      const from = whole.covarianceStart[cell] + Math.floor(m / subbands) * size;
      covariances.set(whole.covariances.subarray(from, from + size), covarianceStart[cell] + m * size);
    }
  });
  return allocation;
}
