import Flatbush from 'flatbush';
import type { Point } from '@shared/geometry/point';
import { convexHull, polygonArea } from '@shared/geometry/polygon';
import { simplify } from '@shared/geometry/simplify';
import { LIMITS } from '@shared/model/limits';
import type { Mask } from '../masks/mask';
import { cornersOf, shadowOf } from '../solid/centre-lines';
import type { Triangle } from '../../formats/ifc/model';

const FINEST_PIXEL_M = 0.02;
const TOLERANCE_PX = 2.5;
/** A contour round less of the convex hull than this has leaked in through a gap in the walls. */
const MIN_ENCLOSED_SHARE = 0.25;
/** Anything beside the main building that is bigger than this share of it is another wing. */
const WING_SHARE = 0.1;
const STEPS: Point[] = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];

/** Each border between ink and no ink, along the pixels' edges. The largest is the outside of the largest blot. */
function contours({ width, height, ink }: Mask): { corners: Point[]; isOuter: boolean }[] {
  const seen = new Uint8Array(ink.length);
  const found = [];
  for (let start = width; start < width * (height - 1); start++) {
    if (!ink[start] || ink[start - width] || seen[start]) continue;
    const corners: Point[] = [];
    let [x, y, way, turns] = [start % width, Math.floor(start / width), 0, 0];
    do {
      if (way === 0) seen[y * width + x] = 1;
      x += STEPS[way][0];
      y += STEPS[way][1];
      // The pixels round this corner, in the order in which each lies ahead on the side of the ink.
      const around = [y * width + x, y * width + x - 1, (y - 1) * width + x - 1, (y - 1) * width + x];
      const turn = ink[around[(way + 3) % 4]] ? -1 : ink[around[way]] ? 0 : 1;
      if (turn !== 0) corners.push([x, y]);
      way = (way + turn + 4) % 4;
      turns += turn;
    } while (way !== 0 || y * width + x !== start);
    found.push({ corners, isOuter: turns > 0 });
  }
  return found;
}

/** The outer edge of the shapes, or their convex hull where they are not one closed whole. Empty where they have no area. */
export function outlineOf(triangles: readonly Triangle[]): Point[] {
  const points = cornersOf(triangles);
  const hull = simplify(convexHull(points), 1e-3);
  if (polygonArea(hull) < 1e-3) return [];
  const { mask, pixelM, toPlan } = shadowOf(triangles, FINEST_PIXEL_M, 0);
  const [main, second] = contours(mask)
    .filter(({ isOuter }) => isOuter)
    .map(({ corners }) => ({ corners, areaM2: polygonArea(corners) * pixelM ** 2 }))
    .sort((a, b) => b.areaM2 - a.areaM2);
  if (!main) return hull;
  const isWhole =
    main.areaM2 >= MIN_ENCLOSED_SHARE * polygonArea(hull) &&
    !(second && second.areaM2 > WING_SHARE * main.areaM2);
  if (!isWhole) return hull;
  const traced = simplify([...main.corners, main.corners[0]], TOLERANCE_PX).slice(1);
  // The pixels only choose the corners. The shapes' own give the exact place.
  const index = new Flatbush(points.length);
  for (const point of points) index.add(...point);
  index.finish();
  const exact = traced
    .map(toPlan)
    .map((point) => points[index.neighbors(...point, 1, 2 * TOLERANCE_PX * pixelM)[0]] ?? point);
  const outline = simplify([...exact, exact[0]], pixelM).slice(1);
  return outline.length >= 3 && outline.length <= LIMITS.polygonCorners ? outline : hull;
}
