import { range, sum } from 'd3-array';
import { toDb } from '../../link/levels';
import { carrierShares } from '../../model/cell-types';
import { allCells } from '../../model/queries';
import type { Scenario } from '../../model/schema';

/** [carrier] a cell's `carrierBackoffDb`: the dB below an equal share of its power, or null for a carrier that is off. */
export type CellPlan = (number | null)[];
/** [cell] */
export type PowerPlan = CellPlan[];

export const MAX_BACKOFF_DB = 30;

export function sharesOf(carrierBackoffDb: CellPlan): number[] {
  return carrierShares({ carrierBackoffDb }, carrierBackoffDb.length);
}

export function withinBudget(cell: CellPlan): boolean {
  return sum(sharesOf(cell)) <= 1 + 1e-9;
}

export function equalPlan(scenario: Scenario): PowerPlan {
  return allCells(scenario).map(() => range(scenario.radio.carriers).map(() => 0));
}

/** The plan that the scenario's cells are configured with. */
export function presentPlan(scenario: Scenario): PowerPlan {
  return allCells(scenario).map(({ carrierBackoffDb = [] }) =>
    range(scenario.radio.carriers).map((m) => (carrierBackoffDb[m] === undefined ? 0 : carrierBackoffDb[m])),
  );
}

export function hasEqualPower(scenario: Scenario): boolean {
  return presentPlan(scenario).every((cell) => cell.every((backoffDb) => backoffDb === 0));
}

export function applyPlan(scenario: Scenario, plan: PowerPlan): Scenario {
  const planOf = new Map(allCells(scenario).map(({ id }, c) => [id, plan[c]]));
  return {
    ...scenario,
    floors: scenario.floors.map((floor) => ({
      ...floor,
      cells: floor.cells.map((cell) =>
        cell.external ? cell : { ...cell, carrierBackoffDb: planOf.get(cell.id) },
      ),
    })),
  };
}

/** Turns the chosen carriers on, boosted by as many whole dB as the budget allows, and turns the others off. */
export function onlyOn(carriers: number, chosen: (carrier: number) => boolean): CellPlan {
  const boostDb = Math.floor(toDb(carriers / range(carriers).filter(chosen).length) + 1e-9);
  return range(carriers).map((m) => (chosen(m) ? 0 - boostDb : null));
}

/** Rounds to whole dB within the budget, and turns off carriers that are at least `offBelowDb` below the cell's strongest. */
export function roundCell(backoffsDb: readonly number[], offBelowDb: number): CellPlan {
  const strongestDb = Math.min(...backoffsDb);
  const roundedBy = (round: (db: number) => number): CellPlan =>
    backoffsDb.map((db) => (db - strongestDb >= offBelowDb ? null : round(db) + 0));
  const nearest = roundedBy(Math.round);
  return withinBudget(nearest) ? nearest : roundedBy(Math.ceil);
}
