import type { Grid } from '../geometry/grid';
import { minAndMax } from '../maths/statistics';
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

/** The fractions of a line's length at which it enters and leaves the obstacle's height. It misses unless the first is smaller. */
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
      const crossing = (ux * (ax + along * (bx - ax)) + dy * (ay + along * (by - ay))) * perSquare;
      const fraction = Math.min(end, Math.max(start, crossing));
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
  const offsets = corners.map((value, i) => value - (i % 2 === 0 ? source.x : source.y));
  const [left, right] = minAndMax(offsets.filter((_, i) => i % 2 === 0));
  const [low, high] = minAndMax(offsets.filter((_, i) => i % 2 === 1));
  const firstX = grid.minX + stepM / 2 - source.x;
  for (let row = 0; row < rows; row++) {
    const dy = grid.minY + (row + 0.5) * stepM - source.y;
    if (dy === 0 && (low > 0 || high < 0)) continue;
    // The fractions of its length at which a line to this row enters and leaves the box's range of y.
    const enter = Math.max(start, 1e-12, dy === 0 ? 0 : Math.min(low / dy, high / dy));
    const exit = Math.min(end, dy === 0 ? 1 : Math.max(low / dy, high / dy));
    if (enter > exit) continue;
    const from = Math.max(0, Math.floor((Math.min(left / enter, left / exit) - firstX) / stepM));
    const to = Math.min(columns - 1, Math.ceil((Math.max(right / enter, right / exit) - firstX) / stepM));
    const toRowM2 = dy * dy + (userZ - source.z) ** 2;
    for (let column = from; column <= to; column++) {
      const dx = firstX + column * stepM;
      const fraction = fractionInside(corners, source.x, source.y, dx, dy, start, end);
      lossDb[row * columns + column] += lossDbPerM * fraction * Math.sqrt(toRowM2 + dx * dx);
    }
  }
}
