import { cached } from '@shared/base/memo';
import { boundingBox, boxSize } from '@shared/geometry/box';
import type { Point } from '@shared/geometry/point';
import { convexHull, edges } from '@shared/geometry/polygon';
import { minAndMax } from '@shared/maths/statistics';
import { emptyMask, paintLine, paintPolygon, type Mask } from '../masks/mask';

/** A triangle on the surface of a solid. Every kind of solid in a 3D model can be reduced to a list of these. */
export interface Triangle {
  /** The corners as seen from above. */
  corners: [Point, Point, Point];
  /** The heights of the lowest and the highest corner. */
  bottom: number;
  top: number;
}

const MAX_FOOTPRINT_SIDE_PX = 2000;

export function cornersOf(triangles: readonly Triangle[]): Point[] {
  return triangles.flatMap(({ corners }) => corners);
}

/** The convex hull of the solid as seen from above. */
export function hullOf(triangles: readonly Triangle[]): Point[] {
  return convexHull(cornersOf(triangles));
}

/** The range is cached, because every solid is tested against every floor. */
export const heightRange = cached((triangles: readonly Triangle[]): [bottom: number, top: number] =>
  minAndMax(triangles.flatMap(({ bottom, top }) => [bottom, top])),
);

/** Replaces a solid by the few triangles of the upright prism around it. A door with handles may have thousands. */
export function prismAround(triangles: readonly Triangle[]): Triangle[] {
  const [bottom, top] = heightRange(triangles);
  const hull = hullOf(triangles);
  return edges(hull)
    .slice(1)
    .map(([from, to]) => ({ corners: [hull[0], from, to], bottom, top }));
}

interface Footprint {
  mask: Mask;
  pixelM: number;
  penPx: number;
  toPlan(pixel: Point): Point;
}

/** Paints the solid as seen from above. Its edges are drawn with a pen, so that surfaces without thickness show too. */
export function footprintOf(triangles: readonly Triangle[], minPixelM: number, penM: number): Footprint {
  const box = boundingBox(cornersOf(triangles)) ?? { minX: 0, minY: 0, maxX: 0, maxY: 0 };
  const pixelM = Math.max(minPixelM, Math.max(...boxSize(box)) / MAX_FOOTPRINT_SIDE_PX);
  const penPx = Math.max(2, penM / pixelM);
  const marginPx = Math.ceil(penPx) + 2;
  const [width, height] = boxSize(box).map((sizeM) => Math.ceil(sizeM / pixelM) + 2 * marginPx);
  const mask = emptyMask(width, height);
  for (const { corners } of triangles) {
    const pixels = corners.map(([x, y]): Point => [
      (x - box.minX) / pixelM + marginPx,
      (y - box.minY) / pixelM + marginPx,
    ]);
    paintPolygon(mask, pixels);
    for (const [from, to] of edges(pixels)) paintLine(mask, from, to, penPx);
  }
  const toPlan = ([x, y]: Point): Point => [
    box.minX + (x - marginPx) * pixelM,
    box.minY + (y - marginPx) * pixelM,
  ];
  return { mask, pixelM, penPx, toPlan };
}
