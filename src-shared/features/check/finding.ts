import type { Scenario } from '../../model/schema';
import type { PlacedCell } from '../../scene/transmitters';
import type { Place } from '../../simulation/runs/assessment';

export interface Finding {
  /** One or more whole sentences for the planner. */
  text: string;
  place: Place;
  /** The size of the area that the finding is about, or that falls below target without the cell. */
  areaM2?: number;
  /** The share of an overloaded cell's airtime that its users need. */
  load?: number;
}

export function placeOf({ floors }: Scenario, { cell, floor }: PlacedCell): Place {
  return { floorId: floors[floor].id, at: cell.at, cellIds: [cell.id] };
}
