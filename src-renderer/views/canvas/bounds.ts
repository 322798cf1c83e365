import { cached } from '@shared/base/memo';
import { boundingBox, boxCorners, type Box } from '@shared/geometry/box';
import { linePoints } from '@shared/geometry/polyline';
import type { Floor, Linework, Wall } from '@shared/model/schema';

const diagonalWalls = cached((walls: Wall[]): Wall[] => {
  const box: Box = { minX: Infinity, minY: Infinity, maxX: -Infinity, maxY: -Infinity };
  for (const { from, to } of walls) {
    box.minX = Math.min(box.minX, from[0], to[0]);
    box.minY = Math.min(box.minY, from[1], to[1]);
    box.maxX = Math.max(box.maxX, from[0], to[0]);
    box.maxY = Math.max(box.maxY, from[1], to[1]);
  }
  return walls.slice(0, 1).map((wall) => ({ ...wall, from: [box.minX, box.minY], to: [box.maxX, box.maxY] }));
});

const boxLinework = cached(({ lines }: Linework): Linework => {
  const box = boundingBox(lines.flatMap(linePoints));
  return { lines: box ? [boxCorners(box).flat()] : [], labels: [] };
});

/**
 * The floor with its walls and linework reduced to their bounding boxes. It has the same extent as the real floor,
 * and is quick enough to measure in every frame.
 */
export function boundsOnly(floor: Floor): Floor {
  return {
    ...floor,
    walls: diagonalWalls(floor.walls),
    linework: floor.linework && boxLinework(floor.linework),
  };
}
