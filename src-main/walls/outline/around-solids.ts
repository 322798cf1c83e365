import Flatbush from 'flatbush';
import type { Point } from '@shared/geometry/point';
import { convexHull, polygonArea } from '@shared/geometry/polygon';
import { simplify } from '@shared/geometry/simplify';
import { LIMITS } from '@shared/model/limits';
import { outerContours } from '../masks/contours';
import { cornersOf, footprintOf, type Triangle } from '../solid/solid';

// The outline of a floor or a slab opening in a 3D model. Unlike around-walls.ts, it closes no gaps.

const MIN_PIXEL_M = 0.02;
const TOLERANCE_PX = 2.5;
/** A contour that encloses less of the convex hull than this share has leaked in through a gap in the walls. */
const MIN_ENCLOSED_SHARE = 0.25;
/** A separate region larger than this share of the main building is another wing. */
const WING_SHARE = 0.1;

/** The outer edge of the solids, or their convex hull if they are not one closed whole. Empty if they have no area. */
export function outlineAroundSolids(triangles: readonly Triangle[]): Point[] {
  const points = cornersOf(triangles);
  const hull = simplify(convexHull(points), 1e-3);
  if (polygonArea(hull) < 1e-3) return [];
  const { mask, pixelM, toPlan } = footprintOf(triangles, MIN_PIXEL_M, 0);
  const [main, second] = outerContours(mask)
    .map((corners) => ({ corners, areaM2: polygonArea(corners) * pixelM ** 2 }))
    .sort((a, b) => b.areaM2 - a.areaM2);
  if (!main || main.areaM2 < MIN_ENCLOSED_SHARE * polygonArea(hull)) return hull;
  if (second && second.areaM2 > WING_SHARE * main.areaM2) return hull;
  const traced = simplify([...main.corners, main.corners[0]], TOLERANCE_PX).slice(1);
  // The pixels only select the corners. The nearest corner of a solid gives the exact position.
  const index = new Flatbush(points.length);
  for (const point of points) index.add(...point);
  index.finish();
  const exact = traced
    .map(toPlan)
    .map((point) => points[index.neighbors(...point, 1, 2 * TOLERANCE_PX * pixelM)[0]] ?? point);
  const outline = simplify([...exact, exact[0]], pixelM).slice(1);
  return outline.length >= 3 && outline.length <= LIMITS.polygonCorners ? outline : hull;
}
