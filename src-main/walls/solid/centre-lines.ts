import { cached } from '@shared/base/memo';
import { boundingBox, boxSize } from '@shared/geometry/box';
import { distance, type Point } from '@shared/geometry/point';
import { convexHull, edges, polygonArea } from '@shared/geometry/polygon';
import { closeCorners } from '../joints/join-bands';
import { emptyMask, paintLine, paintPolygon, type Mask } from '../masks/mask';
import { bandAlong, lengthOf, pointAt, range, type Stroke } from '../segments/band';
import { traceStrokes } from '../masks/trace-bands';
import type { Triangle } from '../../formats/ifc/model';

/** Shapes as seen from above, in metres. Working from their surfaces serves every kind of solid that IFC has. */

const LONGEST_SIDE_PX = 2000;
const FINEST_PIXEL_M = 0.015;
const THICKEST_WALL_M = 2;
/** A shape this narrow, or one that fills this share of its rectangle, is one straight wall. */
const [SURELY_STRAIGHT_M, STRAIGHT_FILL] = [0.25, 0.75];
/** A curtain wall is drawn this thick, which merges its panes and mullions into one band. */
const CURTAIN_BAND_M = 0.25;

export function cornersOf(triangles: readonly Triangle[]): Point[] {
  return triangles.flatMap(({ corners }) => corners);
}

/** Every floor asks this of every element. */
export const heightRange = cached((triangles: readonly Triangle[]): [bottom: number, top: number] =>
  range(triangles.flatMap(({ bottom, top }) => [bottom, top])),
);

/** The few triangles of the upright prism round a shape. A door with its handles may have thousands. */
export function prismAround(triangles: readonly Triangle[]): Triangle[] {
  const [bottom, top] = heightRange(triangles);
  const hull = convexHull(cornersOf(triangles));
  return edges(hull)
    .slice(1)
    .map(([from, to]) => ({ corners: [hull[0], from, to], bottom, top }));
}

/** The narrowest rectangle round the shape. Null where the shape is a mere point. */
export function narrowestBand(triangles: readonly Triangle[]): Stroke | null {
  const hull = convexHull(cornersOf(triangles));
  const bands = edges(hull)
    .filter(([from, to]) => distance(from, to) > 1e-3)
    .sort((a, b) => distance(...b) - distance(...a))
    .slice(0, 50)
    .map(([from, to]) => bandAlong({ from, to }, hull));
  return bands.sort((a, b) => a.thickness - b.thickness)[0] ?? null;
}

export interface Shadow {
  mask: Mask;
  pixelM: number;
  toPlan(pixel: Point): Point;
}

/** The shape from above, its edges drawn with a pen so that sheets without thickness show too. */
export function shadowOf(
  triangles: readonly Triangle[],
  finestM: number,
  penM: number,
): Shadow & { penPx: number } {
  const box = boundingBox(cornersOf(triangles)) ?? { minX: 0, minY: 0, maxX: 0, maxY: 0 };
  const pixelM = Math.max(finestM, Math.max(...boxSize(box)) / LONGEST_SIDE_PX);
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
  return {
    mask,
    pixelM,
    penPx,
    toPlan: ([x, y]) => [box.minX + (x - marginPx) * pixelM, box.minY + (y - marginPx) * pixelM],
  };
}

function tracedLines(triangles: readonly Triangle[], penM: number): Stroke[] {
  const { mask, pixelM, penPx, toPlan } = shadowOf(triangles, FINEST_PIXEL_M, penM);
  return closeCorners(traceStrokes(mask, 0, penPx + THICKEST_WALL_M / pixelM), 4).map(
    ({ from, to, thickness }) => ({
      from: toPlan(from),
      to: toPlan(to),
      thickness: Math.max(1, thickness - penPx) * pixelM,
    }),
  );
}

/** One line for a straight wall, and a chain for a curved or bent one. `statedM` is the thickness of its layers, or 0. */
export function centreLines(triangles: readonly Triangle[], statedM: number, isCurtain: boolean): Stroke[] {
  const band = narrowestBand(triangles);
  if (!band) return [];
  const lengthM = lengthOf(band);
  // A stub may be shorter than it is thick.
  if (Math.abs(lengthM - statedM) < 0.002 && band.thickness < statedM - 0.002 && band.thickness > 0)
    return [bandAlong({ from: band.from, to: pointAt(band, 0, 1) }, cornersOf(triangles))];
  // A solid shows its plan twice, from above and from below. Layers and sills add to that, so the stated thickness has a say too.
  const areaM2 = triangles.reduce((sum, { corners }) => sum + polygonArea(corners), 0) / 2;
  const isFilled =
    areaM2 >= STRAIGHT_FILL * lengthM * band.thickness &&
    band.thickness <= (1.5 * statedM || THICKEST_WALL_M);
  const isStraight = band.thickness <= SURELY_STRAIGHT_M || (isFilled && !isCurtain) || lengthM < 1;
  const traced = isStraight ? [] : tracedLines(triangles, isCurtain ? CURTAIN_BAND_M : 0);
  return traced.length > 0 ? traced : [band];
}
