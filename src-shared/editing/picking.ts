import { least } from 'd3-array';
import { boxContains, type Box } from '../geometry/box';
import { distance, distanceToSegment, type Point } from '../geometry/point';
import { edges, polygonArea, polygonContains } from '../geometry/polygon';
import { AREA_KINDS, itemPoints } from '../model/items';
import type { Floor, ItemKind, Wall } from '../model/schema';
import { itemsOf, keyOf, type ItemKey } from './selection';
import { wallsNear } from './wall-index';

/** Markers are drawn larger than lines, so they have a larger hit tolerance. */
const MARKER_TOLERANCE_FACTOR = 1.8;

export function nearestWithin<T>(
  candidates: Iterable<T>,
  distanceOf: (candidate: T) => number,
  toleranceM: number,
): T | undefined {
  const nearest = least(candidates, distanceOf);
  return nearest !== undefined && distanceOf(nearest) <= toleranceM ? nearest : undefined;
}

export function wallAt(floor: Floor, at: Point, toleranceM: number): Wall | undefined {
  return nearestWithin(
    wallsNear(floor.walls, at, toleranceM),
    (wall) => distanceToSegment(at, wall.from, wall.to),
    toleranceM,
  );
}

function areasOf(floor: Floor, kinds: readonly ItemKind[]): { key: ItemKey; polygon: Point[] }[] {
  return AREA_KINDS.filter((kind) => kinds.includes(kind)).flatMap((kind) =>
    floor[kind].map((area) => ({ key: keyOf(kind, area), polygon: area.polygon })),
  );
}

/** The item of the given kinds at a point: a cell or note first, then a wall, then the side of an area. */
export function itemAt(
  floor: Floor,
  at: Point,
  toleranceM: number,
  kinds: readonly ItemKind[],
): ItemKey | undefined {
  for (const kind of ['cells', 'notes'] as const) {
    const marker =
      kinds.includes(kind) &&
      nearestWithin<{ id: string; at: Point }>(
        floor[kind],
        (item) => distance(item.at, at),
        MARKER_TOLERANCE_FACTOR * toleranceM,
      );
    if (marker) return keyOf(kind, marker);
  }
  const wall = kinds.includes('walls') && wallAt(floor, at, toleranceM);
  if (wall) return keyOf('walls', wall);
  return nearestWithin(
    areasOf(floor, kinds),
    ({ polygon }) => Math.min(...edges(polygon).map(([a, b]) => distanceToSegment(at, a, b))),
    toleranceM,
  )?.key;
}

/** The smallest area that contains the point. */
export function areaAround(floor: Floor, at: Point, kinds: readonly ItemKind[]): ItemKey | undefined {
  return least(
    areasOf(floor, kinds).filter(({ polygon }) => polygonContains(polygon, at)),
    ({ polygon }) => polygonArea(polygon),
  )?.key;
}

/** The items that lie entirely inside the box. */
export function itemsInBox(floor: Floor, box: Box, kinds: readonly ItemKind[]): ItemKey[] {
  return kinds.flatMap((kind) =>
    itemsOf(floor, kind)
      .filter((item) => itemPoints(item).every((point) => boxContains(box, point)))
      .map((item) => keyOf(kind, item)),
  );
}
