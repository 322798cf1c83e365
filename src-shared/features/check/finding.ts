import type { Place } from '../../simulation/runs/assessment';

export interface Finding {
  /** One or more whole sentences for the planner. */
  text: string;
  place: Place;
  /** The size of the area that the finding is about, or that falls below target without the cell. */
  areaM2?: number;
}
