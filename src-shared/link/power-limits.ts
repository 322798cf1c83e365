import { range, sum } from 'd3-array';
import { WaterFilling } from '../maths/water-filling';
import type { Cell, Scenario } from '../model/schema';
import { eirpLimits, type EirpLimit } from './eirp';
import { equipmentOf } from './equipment';
import { fromDb } from './levels';

/** The bounds on a cell's powers, as shares of its budget. Some powers always satisfy all of them. */
export interface PowerLimits {
  /** The bounds on the sum over the carriers. */
  readonly minTotal: number;
  readonly maxTotal: number;
  /** [carrier] The upper bound on each carrier. It is positive, and at most `maxTotal`. */
  readonly maxPerCarrier: readonly number[];
  /** [carrier] The even split, where the carriers are sub-bands and so may differ in width. */
  readonly even?: readonly number[];
}

/** Makes the bounds consistent with each other. The upper bounds win over the lower bound. */
export function powerLimits(
  carriers: number,
  { minTotal = 0, maxTotal = 1, maxPerCarrier = range(carriers).map(() => 1) }: Partial<PowerLimits> = {},
): PowerLimits {
  const reachable = Math.min(1, maxTotal, sum(maxPerCarrier));
  return {
    minTotal: Math.min(minTotal, reachable),
    maxTotal: reachable,
    maxPerCarrier: maxPerCarrier.map((max) => Math.min(max, reachable)),
  };
}

/** What the EIRP limits and the cell's type allow. `minPowerShare` is a run's P_min. */
export function powerLimitsOf(
  scenario: Pick<Scenario, 'radio' | 'antennas' | 'cellTypes'>,
  cell: Cell,
  minPowerShare = 0,
): PowerLimits {
  const { carriers } = scenario.radio;
  const maxShare = (scope: EirpLimit['scope']): number =>
    Math.min(
      1,
      ...eirpLimits(scenario, cell)
        .filter((limit) => limit.scope === scope)
        .map(({ limitDbm, fullPowerDbm }) => fromDb(limitDbm - fullPowerDbm)),
    );
  return powerLimits(carriers, {
    minTotal: Math.max(minPowerShare, fromDb(equipmentOf(scenario, cell).minPowerDbm - cell.powerDbm)),
    maxTotal: maxShare('total'),
    maxPerCarrier: new Array<number>(carriers).fill(maxShare('carrier')),
  });
}

/** Whether a carrier has a bound that the bound on the total does not imply. */
export function boundsCarriers({ maxTotal, maxPerCarrier }: PowerLimits): boolean {
  return maxPerCarrier.some((max) => max < maxTotal);
}

/** [carrier] The powers within the limits that are nearest to the given ones. */
export function nearestPowers(powers: ArrayLike<number>, limits: PowerLimits): number[] {
  const { minTotal, maxTotal, maxPerCarrier } = limits;
  const nearest = Float64Array.from(powers);
  new WaterFilling(nearest.length).projectCapped(nearest, 0, maxPerCarrier, minTotal, maxTotal);
  return Array.from(nearest);
}

/** [carrier] The highest total power that the limits allow, split as evenly as they allow. */
export function evenPowers(limits: PowerLimits): number[] {
  if (limits.even) return [...limits.even];
  const { maxTotal, maxPerCarrier } = limits;
  const even = maxPerCarrier.map(() => maxTotal / maxPerCarrier.length);
  return boundsCarriers(limits) ? nearestPowers(even, { ...limits, minTotal: maxTotal }) : even;
}
