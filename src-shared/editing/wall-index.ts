import Flatbush from 'flatbush';
import type { Point } from '../geometry/point';
import type { Wall } from '../scenario/schema';

const indexes = new WeakMap<readonly Wall[], Flatbush>();

function indexOf(walls: readonly Wall[]): Flatbush {
  let index = indexes.get(walls);
  if (!index) {
    index = new Flatbush(walls.length);
    for (const { from, to } of walls)
      index.add(
        Math.min(from[0], to[0]),
        Math.min(from[1], to[1]),
        Math.max(from[0], to[0]),
        Math.max(from[1], to[1]),
      );
    index.finish();
    indexes.set(walls, index);
  }
  return index;
}

/** The walls that may come within `reachM` of a point. The index is built once for each list. */
export function wallsNear(walls: readonly Wall[], [x, y]: Point, reachM: number): Wall[] {
  // Flatbush refuses an empty list.
  if (walls.length === 0) return [];
  return indexOf(walls)
    .search(x - reachM, y - reachM, x + reachM, y + reachM)
    .map((i) => walls[i]);
}
