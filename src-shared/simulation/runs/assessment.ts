import type { Capacity } from '../../capacity/results';
import type { CoverageKpis } from '../../coverage/coverage-kpis';
import type { LayerId } from '../../coverage/layers/layer';
import type { TargetResult } from '../../coverage/targets';
import type { Box } from '../../geometry/box';
import type { Point } from '../../geometry/point';

export const VERDICTS = ['pass', 'fail', 'incomplete'] as const;
export type Verdict = (typeof VERDICTS)[number];

/** The worst comes first. `missing`: the design needs something that it lacks. `unstated`: the planner set no such requirement. */
export const CHECK_STATUSES = ['fail', 'missing', 'unstated', 'pass'] as const;
export type CheckStatus = (typeof CHECK_STATUSES)[number];

/** Where on the plan a finding is. */
export interface Place {
  floorId: string;
  at: Point;
  /** The bounds of the area, if the finding is about an area. */
  box?: Box;
  /** The cells of that floor that the finding is about. */
  cellIds?: string[];
}

/** One requirement, and whether the design meets it. */
export interface Check {
  /** The requirement's id, such as `coverage`, `demand`, `eirp` or `pci`. */
  kind: string;
  /** The floor's id, or null for a check of the whole building. */
  floor: string | null;
  status: CheckStatus;
  /** One or more whole sentences for the planner. */
  text: string;
  /** The place to mark, and the map to show there. */
  place?: Place;
  layer?: LayerId;
}

export interface FloorAssessment {
  id: string;
  /** The verdict of this floor's checks, and of those that hold for the whole building. */
  verdict: Verdict;
  coverage: CoverageKpis;
  /** The scenario's targets on this floor alone, and then those of its zones. */
  targets: TargetResult[];
}

/** The verdict on a design as it is configured, with its reasons and figures. It depends on the scenario alone. */
export interface Assessment {
  verdict: Verdict;
  /** The worst comes first. */
  checks: Check[];
  /** [floor] */
  floors: FloorAssessment[];
  /** Null if the design has no users or no cells. */
  capacity: Capacity | null;
}
