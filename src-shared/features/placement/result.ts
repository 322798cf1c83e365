import type { Progress } from '../../base/task';
import type { Measure, TargetResult } from '../../coverage/targets';
import type { Point } from '../../geometry/point';
import type { Scenario } from '../../model/schema';
import type { Layout } from './problem';

/** What the best layout found for one count gives. */
export interface CurvePoint {
  /** Ours, the locked ones included. */
  cells: number;
  /** Null unless every cell has a price. */
  cost: number | null;
  /** Where the scenario's targets hold, of the area or of the users. */
  rsrpShare: number;
  sinrShare: number;
  medianSinrDb: number | null;
  /** Null without users. */
  edgeRateMbps: number | null;
}

/** A connected area in which a target fails. */
export interface Gap {
  floor: number;
  measure: Measure;
  areaM2: number;
  /** A point of it, near its middle. */
  at: Point;
  /** The name of the zone there. */
  zone: string | null;
}

export interface PlacementResult extends CurvePoint {
  /** With its unlocked cells replaced. */
  scenario: Scenario;
  lockedCells: number;
  /** Whether all that was asked for holds. */
  met: boolean;
  /** Those that decide, counted on the app's own maps. */
  targets: TargetResult[];
  /** Set where the cell-edge rate is missed, with the zone whose users get least. */
  missedEdge: { targetMbps: number; zone: string } | null;
  /** The largest first; none for targets that hold. */
  gaps: Gap[];
  /** By rising count, to a few beyond the answer. */
  curve: CurvePoint[];
}

export interface PlacementProgress extends Progress {
  /** The count that was tried last. */
  cells: number;
  /** The new cells of the layout in hand, and what it gives. */
  soFar?: { layout: Layout; point: CurvePoint };
}
