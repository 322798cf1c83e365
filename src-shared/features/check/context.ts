import type { LengthUnit } from '../../base/lengths';
import { silent, type Task } from '../../base/task';
import type { Capacity, Loads } from '../../capacity/results';
import { hasDemand, Traffic } from '../../capacity/traffic';
import type { LayerId } from '../../coverage/layers/layer';
import { linkedFloors } from '../../coverage/linked-floors';
import type { Cell, Scenario } from '../../model/schema';
import { Building } from '../../scene/building';
import { placedCells } from '../../scene/transmitters';
import type { Place } from '../../simulation/runs/assessment';
import { placeOfCells } from '../verdict/requirement';
import type { Finding } from './finding';
import { checkedFloor, outageOf, type CheckedFloor, type Outage } from './outages';

interface CheckedCell {
  cell: Cell;
  place: Place;
  /** What happens to the coverage if this cell is off. */
  outage: Outage;
  /** The other cells' loads then, or null if no zone states a demand. */
  loadsWithout: Loads | null;
}

/** What all checks work from. It is computed once, from the mean signal levels on every floor. */
export interface CheckContext {
  scenario: Scenario;
  /** The unit in which findings give lengths and areas. */
  unit: LengthUnit;
  floors: CheckedFloor[];
  /** The design's own cells, without the external ones, in the order in which the maps number them. */
  cells: CheckedCell[];
  /** Null if no zone states a demand. */
  capacity: Capacity | null;
  task: Task;
}

/** One entry of the registry in `check.ts`. It gives advice, and does not count toward the verdict. */
export interface DesignCheck {
  /** The heading of the findings. */
  title: string;
  /** A sentence shown under the heading. */
  explanation?: string;
  /** The map that is shown when the planner clicks a finding. */
  layer: LayerId;
  /** The pixels that the check searches. Only a check that searched some is listed after "None found". */
  searches?(floor: CheckedFloor, pixel: number): boolean;
  /** Returns the findings, the most urgent first. */
  find(context: CheckContext): Finding[];
}

export function checkContext(scenario: Scenario, unit: LengthUnit, task: Task): CheckContext {
  const { radio, targets } = scenario;
  const floors = Array.from(linkedFloors(scenario), (floor, index) => {
    task.checkpoint();
    task.report({ share: (index + 1) / scenario.floors.length / 2 });
    return checkedFloor(radio, targets, floor);
  });
  const own = placedCells(scenario).filter(({ cell }) => !cell.external);
  const traffic =
    hasDemand(scenario.floors) && own.length > 0
      ? new Traffic(scenario, new Building(scenario), silent(task))
      : null;
  const cells = own.map(({ cell, floor }, i) => {
    task.report({ share: 0.5 + i / own.length / 2 });
    return {
      cell,
      place: placeOfCells(scenario.floors[floor], [cell]),
      outage: outageOf(floors, targets, i),
      loadsWithout: traffic?.loadsWithout(i) ?? null,
    };
  });
  return { scenario, unit, floors, cells, capacity: traffic?.capacity() ?? null, task: silent(task) };
}
