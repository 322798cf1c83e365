import { range, sum } from 'd3-array';
import { toDb } from '../../link/levels';
import { boundsCarriers, nearestPowers, powerLimitsOf, type PowerLimits } from '../../link/power-limits';
import { hasMasks, hasMask } from '../../link/subbands';
import { carrierShares } from '../../model/cell-types';
import { allCells } from '../../model/queries';
import type { Cell, Scenario } from '../../model/schema';

/** [carrier] a cell's `carrierBackoffDb`: the dB below an equal share of its power, or null for a carrier that is off. */
export type CellPlan = (number | null)[];
/** [cell] */
export type PowerPlan = CellPlan[];

/** [cell] each cell's `maskDb`. It is empty for a cell without a mask. */
export type MaskPlan = NonNullable<Cell['maskDb']>[];

/** All that a plan sets. Without `masks`, no cell has one. */
export interface FixedPlan {
  plan: PowerPlan;
  masks?: MaskPlan;
}

/** A plan turns a carrier down by at most this much, beyond what the limits require. */
const MAX_BACKOFF_DB = 30;
/** A level this close to a whole dB counts as that whole dB. */
const ROUNDING_DB = 1e-10;

/** Computes a value once for each distinct plan. */
export function byPlan<Plan extends PowerPlan | FixedPlan, T>(compute: (plan: Plan) => T): (plan: Plan) => T {
  const values = new Map<string, T>();
  return (plan) => {
    const key = JSON.stringify(plan);
    const value = values.get(key) ?? compute(plan);
    values.set(key, value);
    return value;
  };
}

export function sharesOf(carrierBackoffDb: CellPlan): number[] {
  return carrierShares({ carrierBackoffDb }, carrierBackoffDb.length);
}

/** A scenario may exceed a cell's full power by a millionth, as a boost of 3.0103 dB does. An EIRP limit allows only rounding error. */
function isAtMost(share: number, max: number): boolean {
  return share <= max * (max === 1 ? 1 + 1e-6 : 1 + 1e-10);
}

export function underUpperBounds(cell: CellPlan, { maxTotal, maxPerCarrier }: PowerLimits): boolean {
  const shares = sharesOf(cell);
  return isAtMost(sum(shares), maxTotal) && shares.every((share, m) => isAtMost(share, maxPerCarrier[m]));
}

export function reachesMinPower(cell: CellPlan, { minTotal }: PowerLimits): boolean {
  return sum(sharesOf(cell)) >= minTotal * (1 - 1e-9);
}

export function withinLimits(cell: CellPlan, limits: PowerLimits): boolean {
  return underUpperBounds(cell, limits) && reachesMinPower(cell, limits);
}

/** [carrier] the back-offs at which the carriers reach their upper bounds. */
export function minBackoffsDb({ maxPerCarrier }: PowerLimits): number[] {
  return maxPerCarrier.map((max) => -toDb(max * maxPerCarrier.length));
}

export function maxBackoffDb({ maxTotal }: PowerLimits): number {
  return MAX_BACKOFF_DB - toDb(maxTotal);
}

const wholeDbAbove = (db: number): number => Math.ceil(db - ROUNDING_DB) + 0;

/** Turns each carrier that is over its upper bound down to the first whole dB under it. */
function capCarriers(cell: CellPlan, limits: PowerLimits): CellPlan {
  if (!boundsCarriers(limits)) return cell;
  const minDb = minBackoffsDb(limits);
  return cell.map((db, m) => (db !== null && db < minDb[m] ? wholeDbAbove(minDb[m]) : db));
}

function lowerToLimits(cell: CellPlan, limits: PowerLimits): CellPlan {
  const capped = capCarriers(cell, limits);
  const excessDb = Math.max(0, wholeDbAbove(toDb(sum(sharesOf(capped)) / limits.maxTotal)));
  return capped.map((db) => (db === null ? null : db + excessDb));
}

/** Raises the carriers that are on. Those that are off come on only if the others' upper bounds leave the cell short. */
function raiseToMinPower(cell: CellPlan, limits: PowerLimits): CellPlan {
  const shares = sharesOf(cell);
  const factor = limits.minTotal / sum(shares);
  const exact = nearestPowers(
    shares.map((share) => share * factor),
    limits,
  ).map((share) => (share > 1e-12 * limits.minTotal ? 0 - toDb(share * cell.length) : null));
  const whole = capCarriers(
    exact.map((db) => (db === null ? null : Math.floor(db + ROUNDING_DB))),
    limits,
  );
  return withinLimits(whole, limits) ? whole : exact;
}

/** The cell's plan, changed as little as its limits require. The changes are in whole dB, unless the limits leave no room for that. */
export function fitToLimits(cell: CellPlan, limits: PowerLimits): CellPlan {
  const lowered = underUpperBounds(cell, limits) ? cell : lowerToLimits(cell, limits);
  return reachesMinPower(lowered, limits) ? lowered : raiseToMinPower(lowered, limits);
}

/** The plan, brought within the EIRP limits and the cell types' minimum powers. */
export function fitPlan(scenario: Scenario, plan: PowerPlan): PowerPlan {
  return allCells(scenario).map((cell, c) => fitToLimits(plan[c], powerLimitsOf(scenario, cell)));
}

/** Every cell splits the highest power that it may send equally over the carriers. */
export function equalPlan(scenario: Scenario): PowerPlan {
  return fitPlan(
    scenario,
    allCells(scenario).map(() => range(scenario.radio.carriers).map(() => 0)),
  );
}

/** The plan that the scenario's cells are configured with. */
export function presentPlan(scenario: Scenario): PowerPlan {
  return allCells(scenario).map(({ carrierBackoffDb = [] }) =>
    range(scenario.radio.carriers).map((m) => (carrierBackoffDb[m] === undefined ? 0 : carrierBackoffDb[m])),
  );
}

export function isSamePlan(a: PowerPlan, b: PowerPlan): boolean {
  return a.every((cell, c) => cell.every((backoffDb, m) => backoffDb === b[c][m]));
}

/** The masks that the scenario's cells are configured with, if any cell has one. */
export function presentMasks(scenario: Scenario): MaskPlan | undefined {
  return hasMasks(scenario) ? allCells(scenario).map(({ maskDb = [] }) => maskDb) : undefined;
}

/** Whether applying the plan would change nothing. */
export function isPresentPlan(scenario: Scenario, plan: PowerPlan, masks?: MaskPlan): boolean {
  const keyOf = (maskDb: Cell['maskDb']): string => (hasMask({ maskDb }) ? JSON.stringify(maskDb) : '');
  return (
    isSamePlan(presentPlan(scenario), plan) &&
    allCells(scenario).every(({ maskDb }, c) => keyOf(maskDb) === keyOf(masks?.[c]))
  );
}

/** Whether the cells are configured as in `equalPlan`. */
export function hasEqualPower(scenario: Scenario): boolean {
  return isPresentPlan(scenario, equalPlan(scenario));
}

/** Whether some carrier or sub-band is turned down, up or off. A design that only exceeds a limit has no plan. */
export function hasAppliedPlan(scenario: Scenario): boolean {
  return (
    hasMasks(scenario) || presentPlan(scenario).some((cell) => cell.some((backoffDb) => backoffDb !== 0))
  );
}

/** The plan replaces the cells' carrier settings and their masks, so a plan without masks removes them. */
export function applyPlan(scenario: Scenario, plan: PowerPlan, masks?: MaskPlan): Scenario {
  const indexOf = new Map(allCells(scenario).map(({ id }, c) => [id, c]));
  const planned = (cell: Cell): Cell => {
    const c = indexOf.get(cell.id);
    if (c === undefined) return cell;
    const changed = { ...cell, carrierBackoffDb: plan[c], maskDb: masks?.[c] };
    if (!changed.maskDb?.length) delete changed.maskDb;
    return changed;
  };
  return {
    ...scenario,
    floors: scenario.floors.map((floor) => ({ ...floor, cells: floor.cells.map(planned) })),
  };
}

/** Turns the chosen carriers on, boosted by as many whole dB as the budget allows, and turns the others off. */
export function onlyOn(carriers: number, chosen: (carrier: number) => boolean): CellPlan {
  const boostDb = Math.floor(toDb(carriers / range(carriers).filter(chosen).length) + 1e-9);
  return range(carriers).map((m) => (chosen(m) ? 0 - boostDb : null));
}

/** Rounds to whole dB within the limits, and turns off carriers that are at least `offBelowDb` below the cell's strongest. */
export function roundCell(backoffsDb: readonly number[], offBelowDb: number, limits: PowerLimits): CellPlan {
  const strongestDb = Math.min(...backoffsDb);
  const [nearest, quieter] = [Math.round, Math.ceil].map((round) =>
    capCarriers(
      backoffsDb.map((db) => (db - strongestDb >= offBelowDb ? null : round(db) + 0)),
      limits,
    ),
  );
  return fitToLimits(underUpperBounds(nearest, limits) ? nearest : quieter, limits);
}
