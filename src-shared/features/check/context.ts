import type { LengthUnit } from '../../base/lengths';
import type { Task } from '../../base/task';
import type { LayerId } from '../../coverage/layers/layer';
import { linkedFloors } from '../../coverage/linked-floors';
import type { Cell, Scenario } from '../../model/schema';
import { placedCells } from '../../scene/transmitters';
import type { Place } from '../../simulation/runs/assessment';
import { RelationTally, type Relation } from '../pci/relations';
import { addLoads } from './demand';
import { placeOf, type Finding } from './finding';
import { checkedFloor, outageOf, type CheckedFloor, type Outage } from './outages';
import { loadEstimator } from './simulated-loads';

interface CheckedCell {
  cell: Cell;
  place: Place;
  /** The share of the cell's airtime that its users' demand needs. */
  load: number;
  /** What happens if this cell is off. */
  outage: Outage;
}

/** What all checks work from. It is computed once, from the mean signal levels on every floor. */
export interface CheckContext {
  scenario: Scenario;
  /** The unit in which findings give lengths and areas. */
  unit: LengthUnit;
  floors: CheckedFloor[];
  /** The design's own cells, without the external ones, in the order in which the maps number them. */
  cells: CheckedCell[];
  /** Which cells are neighbours, and how much they interfere. */
  relations: Relation[];
}

/** One entry of the registry in `check.ts`. */
export interface DesignCheck {
  /** The heading of the findings. */
  title: string;
  /** A sentence shown under the heading. */
  explanation?: string;
  /** The map that is shown when the planner clicks a finding. */
  layer: LayerId;
  /** Whether the Check panel lists this check after "None found" when it has no findings. */
  listedWhenClear: boolean;
  /** Returns the findings, the most urgent first. */
  find(context: CheckContext): Finding[];
}

export function checkContext(scenario: Scenario, unit: LengthUnit, task: Task): CheckContext {
  const { radio, targets } = scenario;
  const placed = placedCells(scenario);
  const tally = new RelationTally(radio, placed.length);
  const floors = Array.from(linkedFloors(scenario), (floor, index) => {
    task.checkpoint();
    tally.add(floor);
    // The loads, which come last, take about as long as a floor.
    task.report({ share: (index + 1) / (scenario.floors.length + 1) });
    return checkedFloor(radio, targets, floor);
  });
  const own = placed.filter(({ cell }) => !cell.external);
  const mapLoads = new Float64Array(own.length);
  for (const { map, demand } of floors) addLoads(mapLoads, map, demand);
  const estimateLoads = loadEstimator(scenario, mapLoads);
  const cells = estimateLoads(mapLoads).map((load, i) => {
    const outage = outageOf(floors, targets, mapLoads, i);
    const loads = Float64Array.from(estimateLoads(outage.loads)).with(i, 0);
    return { cell: own[i].cell, place: placeOf(scenario, own[i]), load, outage: { ...outage, loads } };
  });
  return { scenario, unit, floors, cells, relations: tally.relations() };
}
