import type { Grid } from '../geometry/grid';
import type { Position, SceneFloor } from './building';

/** An obstacle as a vertical prism, with a loss for each metre of a line that lies inside it. */
export interface ObstaclePrism {
  /** [corner][x, y] */
  corners: Float64Array;
  bottomM: number;
  topM: number;
  lossDbPerM: number;
}

export function obstaclePrismsOf({ obstacles, elevationM, heightM: ceilingM }: SceneFloor): ObstaclePrism[] {
  return obstacles.map(({ polygon, heightM = ceilingM, lossDbPerM }) => ({
    corners: Float64Array.from(polygon.flat()),
    bottomM: elevationM,
    topM: elevationM + Math.min(heightM, ceilingM),
    lossDbPerM,
  }));
}

/**
 * The part of a line between these two heights that is within the obstacle's height, as fractions of its length. The part is
 * empty unless the first fraction is less than the second.
 */
function heightWindow({ bottomM, topM }: ObstaclePrism, fromZ: number, toZ: number): [number, number] {
  if (fromZ === toZ) return fromZ >= bottomM && fromZ <= topM ? [0, 1] : [0, 0];
  const [atBottom, atTop] = [(bottomM - fromZ) / (toZ - fromZ), (topM - fromZ) / (toZ - fromZ)];
  return [Math.max(0, Math.min(atBottom, atTop)), Math.min(1, Math.max(atBottom, atTop))];
}

/**
 * The fraction of the line from (x, y) along (dx, dy) that is inside the polygon and between the fractions `start` and
 * `end`. Entries and exits have opposite signs, so the crossings need no sorting.
 */
function fractionInside(
  corners: Float64Array,
  x: number,
  y: number,
  dx: number,
  dy: number,
  start: number,
  end: number,
): number {
  // A vertical line is tilted very slightly, to avoid dividing by zero.
  const ux = dx === 0 && dy === 0 ? 1e-9 : dx;
  const perSquare = 1 / (ux * ux + dy * dy);
  let sum = 0;
  let ax = corners[corners.length - 2] - x;
  let ay = corners[corners.length - 1] - y;
  let sideA = ux * ay - dy * ax;
  for (let i = 0; i < corners.length; i += 2) {
    const bx = corners[i] - x;
    const by = corners[i + 1] - y;
    const sideB = ux * by - dy * bx;
    if (sideA > 0 !== sideB > 0) {
      const along = sideA / (sideA - sideB);
      const fraction = Math.min(
        end,
        Math.max(start, (ux * (ax + along * (bx - ax)) + dy * (ay + along * (by - ay))) * perSquare),
      );
      sum += sideA > 0 ? fraction : -fraction;
    }
    ax = bx;
    ay = by;
    sideA = sideB;
  }
  return Math.abs(sum);
}

export function obstacleLossDb(obstacle: ObstaclePrism, from: Position, to: Position): number {
  const [start, end] = heightWindow(obstacle, from.z, to.z);
  if (start >= end) return 0;
  const [dx, dy, dz] = [to.x - from.x, to.y - from.y, to.z - from.z];
  const fraction = fractionInside(obstacle.corners, from.x, from.y, dx, dy, start, end);
  return fraction < 1e-12 ? 0 : obstacle.lossDbPerM * fraction * Math.sqrt(dx * dx + dy * dy + dz * dz);
}

/** Narrows `range` to the scales s for which s·offset lies between `min` and `max`. */
function narrow(range: [number, number], offset: number, min: number, max: number): void {
  if (offset === 0) {
    if (min > 0 || max < 0) range[1] = -1;
    return;
  }
  range[0] = Math.max(range[0], Math.min(min / offset, max / offset));
  range[1] = Math.min(range[1], Math.max(min / offset, max / offset));
}

/** Adds `obstacleLossDb` to every pixel, tracing only those behind the obstacle's bounding box. */
export function addObstacleShadow(
  obstacle: ObstaclePrism,
  source: Position,
  userZ: number,
  grid: Grid,
  lossDb: Float32Array,
): void {
  const [start, end] = heightWindow(obstacle, source.z, userZ);
  if (start >= end) return;
  const { corners, lossDbPerM } = obstacle;
  const { stepM, columns, rows } = grid;
  const offsets = (axis: number): number[] =>
    Array.from(
      corners.filter((_, i) => i % 2 === axis),
      (value) => value - (axis ? source.y : source.x),
    );
  const [left, right, low, high] = [offsets(0), offsets(1)].flatMap((values) => [
    Math.min(...values),
    Math.max(...values),
  ]);
  const firstX = grid.minX + stepM / 2 - source.x;
  for (let row = 0; row < rows; row++) {
    const dy = grid.minY + (row + 0.5) * stepM - source.y;
    // The fractions of its length at which a line to this row is within the box's range of y.
    const fractions: [number, number] = [Math.max(start, 1e-12), end];
    narrow(fractions, dy, low, high);
    if (fractions[0] > fractions[1]) continue;
    const from = Math.max(
      0,
      Math.floor((Math.min(left / fractions[0], left / fractions[1]) - firstX) / stepM),
    );
    const to = Math.min(
      columns - 1,
      Math.ceil((Math.max(right / fractions[0], right / fractions[1]) - firstX) / stepM),
    );
    const toRowM2 = dy * dy + (userZ - source.z) ** 2;
    for (let column = from; column <= to; column++) {
      const dx = firstX + column * stepM;
      lossDb[row * columns + column] +=
        lossDbPerM *
        fractionInside(corners, source.x, source.y, dx, dy, start, end) *
        Math.sqrt(toRowM2 + dx * dx);
    }
  }
}
