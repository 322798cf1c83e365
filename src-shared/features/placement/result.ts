import type { Progress } from '../../base/task';
import type { Measure, TargetResult } from '../../coverage/targets';
import type { Point } from '../../geometry/point';
import type { Scenario } from '../../model/schema';
import type { Assessment } from '../../simulation/runs/assessment';
import type { PowerCut } from './new-cell';
import type { Layout } from './problem';

/** The results of the best layout found for one cell count. */
export interface CurvePoint {
  /** The design's own cells, including the locked ones. */
  cells: number;
  /** The total cost, or null unless every cell has a cost. */
  cost: number | null;
  /** The shares of the area, or of the users, that meet the scenario's targets. */
  rsrpShare: number;
  sinrShare: number;
  medianSinrDb: number | null;
  /** The load of the busiest cell in either direction, or null without demand. */
  highestLoad: number | null;
  /** The cell-edge rate of a default run, or null if the design cannot be run. */
  edgeRateMbps: number | null;
}

/** A connected area in which a target fails. */
export interface Gap {
  floor: number;
  measure: Measure;
  areaM2: number;
  /** A point inside the area, near its middle. */
  at: Point;
  /** The name of the zone there. */
  zone: string | null;
}

/** Some counts meet the targets and others carry the demand, but none that was tried does both. */
export interface Conflict {
  /** The target that the cells which carry the demand miss most. */
  measure: Exclude<Measure, 'rsrpDbm'>;
  coveringCells: number;
  carryingCells: number;
}

/** Where the search for the fewest cells gave up. */
export interface OutOfReach extends Pick<CurvePoint, 'cells' | 'highestLoad'> {
  /** Whether the demand was out of reach, and the proposal was placed for the other targets alone. */
  ignoresDemand: boolean;
  conflict: Conflict | null;
}

/** The proposal, with the verdict on its scenario. */
export interface PlacementResult extends CurvePoint, Assessment {
  /** The scenario with its unlocked cells replaced. */
  scenario: Scenario;
  lockedCells: number;
  rsrpOnly: boolean;
  /** Whether the cell-edge rate is met and the verdict is not `fail`. With `rsrpOnly`, the RSRP targets stand for the verdict. */
  met: boolean;
  /** The targets that decide the count, over the whole building. `floors` has them floor by floor. */
  targets: TargetResult[];
  /** If the cell-edge rate is missed: its target, and the zone with the lowest mean rate. */
  missedEdge: { targetMbps: number; zone: string } | null;
  powerCut: PowerCut | null;
  outOfReach: OutOfReach | null;
  /** The areas in which missed targets fail, the largest first. */
  gaps: Gap[];
  /** The results by rising cell count, up to a few cells beyond the answer. */
  curve: CurvePoint[];
}

export interface PlacementProgress extends Progress {
  /** The count that was tried last. */
  cells: number;
  /** The new cells of the best layout so far, and its results. */
  soFar?: { layout: Layout; point: CurvePoint };
}
