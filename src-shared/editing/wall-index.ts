import Flatbush from 'flatbush';
import { cached } from '../base/memo';
import type { Point } from '../geometry/point';
import { segmentBox } from '../geometry/segment-box';
import type { Wall } from '../model/schema';

const indexOf = cached((walls: readonly Wall[]): Flatbush => {
  const index = new Flatbush(walls.length);
  for (const { from, to } of walls) index.add(...segmentBox(from, to, 0));
  index.finish();
  return index;
});

/** The walls that may come within `toleranceM` of a point. The index is built once for each list. */
export function wallsNear(walls: readonly Wall[], [x, y]: Point, toleranceM: number): Wall[] {
  // Flatbush refuses an empty list.
  if (walls.length === 0) return [];
  return indexOf(walls)
    .search(x - toleranceM, y - toleranceM, x + toleranceM, y + toleranceM)
    .map((i) => walls[i]);
}
