import { greatest, least, min } from 'd3-array';
import { MEASURES } from '../../../coverage/targets';
import type { Layout } from '../problem';
import type { Conflict } from '../result';
import type { Estimate } from './assess';

/** Moving cells closes a miss of demand more easily than a miss of coverage, so it counts this much in the shortfall. */
const DEMAND_WEIGHT = 1 / 3;
/** A layout may miss the RSRP target by this much more than another, and still be preferred for passing a further check. */
const RSRP_TOLERANCE = 0.01;

/** A layout, and how far it is from what decides the count. */
export interface Solution extends Estimate {
  layout: Layout;
  /** The miss of the cell-edge rate, relative to its target. */
  edgeMiss: number;
}

export const targetMiss = ({ coverageMiss, edgeMiss }: Solution): number => Math.max(coverageMiss, edgeMiss);

/** It is 0 if the layout meets everything that decides the count. */
export const shortfallOf = (solution: Solution): number =>
  targetMiss(solution) + DEMAND_WEIGHT * solution.demandMiss;

export function failedKinds(solution: Solution): string[] {
  return (['coverageMiss', 'demandMiss', 'edgeMiss'] as const).filter((miss) => solution[miss] > 0);
}

/** Among layouts that fail different checks, a miss of demand counts as the verdict counts it, by the users who are left short. */
function compare(a: Solution, b: Solution): number {
  const [kindsA, kindsB] = [failedKinds(a), failedKinds(b)];
  if (kindsA.join() === kindsB.join()) return shortfallOf(a) - shortfallOf(b);
  const harmOf = (solution: Solution): number => targetMiss(solution) + solution.demandShortfall;
  return kindsA.length - kindsB.length || harmOf(a) - harmOf(b);
}

/**
 * The layout that fails the fewest kinds of check, and those by the least; the first among equals. Signal is never traded
 * for another check, or a lone cell beside the users would beat a layout that nearly covers the building.
 */
export function preferred(solutions: Solution[]): Solution {
  const maxRsrpMiss = (min(solutions, ({ misses }) => misses.rsrpDbm) ?? 0) + RSRP_TOLERANCE;
  const eligible = solutions.filter(({ misses }) => misses.rsrpDbm <= maxRsrpMiss);
  return least(eligible, compare) ?? solutions[0];
}

/** The conflict among the layouts that were tried, if some meet the targets and others carry the demand, but interfere too much. */
export function conflictAmong(tried: Solution[]): Conflict | null {
  const covering = least(
    tried.filter(({ coverageMiss, demandMiss }) => coverageMiss === 0 && demandMiss > 0),
    ({ demandMiss }) => demandMiss,
  );
  const carrying = tried.find(({ demandMiss, misses }) => demandMiss === 0 && misses.rsrpDbm === 0);
  const measure = carrying && greatest(MEASURES, (each) => carrying.misses[each]);
  if (!covering || !carrying || !measure || measure === 'rsrpDbm') return null;
  return { measure, coveringCells: covering.point.cells, carryingCells: carrying.point.cells };
}
