import { listed } from '../../base/format';
import type { Task } from '../../base/task';
import type { Capacity } from '../../capacity/results';
import type { FloorCoverage, TargetResult } from '../../coverage/targets';
import { boundingBox } from '../../geometry/box';
import { between, type Point } from '../../geometry/point';
import type { Cell, Floor, Scenario } from '../../model/schema';
import type { Check, Place } from '../../simulation/runs/assessment';

/** What all requirements are checked against. It is computed once. */
export interface Evidence {
  scenario: Scenario;
  /** [floor] */
  maps: readonly FloorCoverage[];
  /** [floor] the scenario's targets on that floor alone, and then those of its zones. */
  targets: TargetResult[][];
  /** Null if the design has no users or no cells. */
  capacity: Capacity | null;
  task: Task;
}

export interface Judgement extends Omit<Check, 'kind'> {
  /** How far the design is from the requirement, from 0 (just met) to 1. It orders checks that have the same status. */
  shortfall?: number;
}

/** One entry of the registry in `requirements.ts`. */
export interface Requirement {
  title: string;
  judge(evidence: Evidence): Judgement[];
}

/** The place of some cells of one floor. It is centred on the first. */
export function placeOfCells(floor: Floor, cells: readonly Cell[]): Place {
  return { floorId: floor.id, at: cells[0].at, cellIds: cells.map(({ id }) => id) };
}

export function placeOfArea(floor: Floor, corners: readonly Point[]): Place | undefined {
  const box = boundingBox(corners);
  if (!box) return undefined;
  return { floorId: floor.id, at: between([box.minX, box.minY], [box.maxX, box.maxY], 0.5), box };
}

/** Begins a sentence about some cells with their names and the verb that agrees with them. */
export function cellsThat(cells: readonly Cell[], singular: string, plural: string): string {
  return `${listed(cells.map(({ name }) => name))} ${cells.length === 1 ? singular : plural}`;
}
