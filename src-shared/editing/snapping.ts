import {
  add,
  between,
  distance,
  distanceToSegment,
  intersectLines,
  nearestFraction,
  type Point,
} from '../geometry/point';
import { AREA_KINDS } from '../model/items';
import type { Floor } from '../model/schema';
import { nearestWithin } from './picking';
import { wallsNear } from './wall-index';

const ANGLE_STEP = Math.PI / 4;
/** An angle that is forced (with Shift) has finer steps than one that snaps by itself. */
const FORCED_ANGLE_STEP = Math.PI / 12;

export interface Snap {
  at: Point;
  to: 'end' | 'midpoint' | 'wall' | 'angle' | 'grid' | null;
}

interface SnapRules {
  toleranceM: number;
  /** The previous corner. A line from it snaps to round angles. */
  anchor?: Point;
  forceAngle?: boolean;
  /** The grid spacing, or null for no grid. */
  gridM: number | null;
  /** A corner that is being dragged, and so must not snap to itself. */
  ignore?: Point;
}

function roundTo(value: number, step: number | null): number {
  return step === null ? value : Math.round(value / step) * step;
}

/** The point at a round angle from the anchor that is nearest to `at`, with its distance rounded to the grid. */
function alongRoundAngle(anchor: Point, at: Point, step: number, gridM: number | null): Point {
  const angle = roundTo(Math.atan2(at[1] - anchor[1], at[0] - anchor[0]), step);
  // Math.cos(π/2) is not exactly 0, but horizontal and vertical lines must be exact.
  const [ux, uy] = [Math.cos(angle), Math.sin(angle)].map((part) => (Math.abs(part) < 1e-12 ? 0 : part));
  const lengthM = roundTo((at[0] - anchor[0]) * ux + (at[1] - anchor[1]) * uy, gridM);
  return add(anchor, [lengthM * ux, lengthM * uy]);
}

/** Snaps a point to a wall's end, a midpoint, a wall, a round angle or the grid, in that order of priority. */
export function snap(
  floor: Floor,
  at: Point,
  { toleranceM, anchor, forceAngle, gridM, ignore }: SnapRules,
): Snap {
  const isIgnored = (point: Point): boolean => ignore !== undefined && distance(point, ignore) < 1e-4;
  const nearest = (points: Point[]): Point | undefined =>
    nearestWithin(points, (point) => distance(point, at), toleranceM);
  const walls = wallsNear(floor.walls, at, toleranceM).filter(
    ({ from, to }) => !isIgnored(from) && !isIgnored(to),
  );
  const angled = anchor && alongRoundAngle(anchor, at, forceAngle ? FORCED_ANGLE_STEP : ANGLE_STEP, null);
  if (anchor && forceAngle) return { at: alongRoundAngle(anchor, at, FORCED_ANGLE_STEP, gridM), to: 'angle' };

  const corners = [
    ...floor.outline,
    ...AREA_KINDS.flatMap((kind) => floor[kind].flatMap(({ polygon }) => polygon)),
  ];
  const end =
    nearest(walls.flatMap(({ from, to }) => [from, to])) ??
    nearest(corners.filter((corner) => !isIgnored(corner)));
  if (end) return { at: end, to: 'end' };
  const midpoint = nearest(walls.map(({ from, to }) => between(from, to, 0.5)));
  if (midpoint) return { at: midpoint, to: 'midpoint' };
  const onAngle = anchor && angled && distance(angled, at) <= toleranceM;
  const wall = nearestWithin(walls, ({ from, to }) => distanceToSegment(at, from, to), toleranceM);
  if (wall) {
    const crossing = onAngle && intersectLines(anchor, angled, wall.from, wall.to);
    const target = crossing && distance(crossing, at) <= 2 * toleranceM ? crossing : at;
    return { at: between(wall.from, wall.to, nearestFraction(target, wall.from, wall.to)), to: 'wall' };
  }
  if (onAngle) return { at: alongRoundAngle(anchor, at, ANGLE_STEP, gridM), to: 'angle' };
  return { at: [roundTo(at[0], gridM), roundTo(at[1], gridM)], to: gridM === null ? null : 'grid' };
}
