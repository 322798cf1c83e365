import type { Grid } from '../geometry/grid';
import type { Position, SceneFloor } from './building';

/** An upright prism that takes a loss for each metre of the line within it. */
export interface ObstaclePrism {
  name: string;
  /** [corner][x, y] */
  corners: Float64Array;
  bottomM: number;
  topM: number;
  lossDbPerM: number;
}

export function obstaclePrismsOf({ obstacles, elevationM, heightM: ceilingM }: SceneFloor): ObstaclePrism[] {
  return obstacles.map(({ name, polygon, heightM = ceilingM, lossDbPerM }) => ({
    name,
    corners: Float64Array.from(polygon.flat()),
    bottomM: elevationM,
    topM: elevationM + Math.min(heightM, ceilingM),
    lossDbPerM,
  }));
}

/** The stretch of the way, as shares, in which a line between these heights is within the obstacle's. Empty if the first is not less. */
function heightWindow({ bottomM, topM }: ObstaclePrism, fromZ: number, toZ: number): [number, number] {
  if (fromZ === toZ) return fromZ >= bottomM && fromZ <= topM ? [0, 1] : [0, 0];
  const [atBottom, atTop] = [(bottomM - fromZ) / (toZ - fromZ), (topM - fromZ) / (toZ - fromZ)];
  return [Math.max(0, Math.min(atBottom, atTop)), Math.min(1, Math.max(atBottom, atTop))];
}

/** The share of the line from (x, y) along (dx, dy) that is inside the polygon and the window. Entries and exits have opposite signs, so no sorting is needed. */
function shareInside(
  corners: Float64Array,
  x: number,
  y: number,
  dx: number,
  dy: number,
  earliest: number,
  latest: number,
): number {
  // A vertical line is taken to lean by a hair.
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
      const share = Math.min(
        latest,
        Math.max(earliest, (ux * (ax + along * (bx - ax)) + dy * (ay + along * (by - ay))) * perSquare),
      );
      sum += sideA > 0 ? share : -share;
    }
    ax = bx;
    ay = by;
    sideA = sideB;
  }
  return Math.abs(sum);
}

export function obstacleLossDb(obstacle: ObstaclePrism, from: Position, to: Position): number {
  const [earliest, latest] = heightWindow(obstacle, from.z, to.z);
  if (earliest >= latest) return 0;
  const [dx, dy, dz] = [to.x - from.x, to.y - from.y, to.z - from.z];
  const share = shareInside(obstacle.corners, from.x, from.y, dx, dy, earliest, latest);
  return share < 1e-12 ? 0 : obstacle.lossDbPerM * share * Math.sqrt(dx * dx + dy * dy + dz * dz);
}

/** The scales s for which s·offset lies between `least` and `most`, cut down from those in `range`. */
function narrow(range: [number, number], offset: number, least: number, most: number): void {
  if (offset === 0) {
    if (least > 0 || most < 0) range[1] = -1;
    return;
  }
  range[0] = Math.max(range[0], Math.min(least / offset, most / offset));
  range[1] = Math.min(range[1], Math.max(least / offset, most / offset));
}

/** Adds `obstacleLossDb` to every pixel, tracing only those behind the obstacle's bounding box. */
export function addObstacleShadow(
  obstacle: ObstaclePrism,
  source: Position,
  userZ: number,
  grid: Grid,
  lossDb: Float32Array,
): void {
  const [earliest, latest] = heightWindow(obstacle, source.z, userZ);
  if (earliest >= latest) return;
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
    // The shares of the way at which a line to this row is level with the box.
    const shares: [number, number] = [Math.max(earliest, 1e-12), latest];
    narrow(shares, dy, low, high);
    if (shares[0] > shares[1]) continue;
    const from = Math.max(0, Math.floor((Math.min(left / shares[0], left / shares[1]) - firstX) / stepM));
    const to = Math.min(
      columns - 1,
      Math.ceil((Math.max(right / shares[0], right / shares[1]) - firstX) / stepM),
    );
    const acrossM2 = dy * dy + (userZ - source.z) ** 2;
    for (let column = from; column <= to; column++) {
      const dx = firstX + column * stepM;
      lossDb[row * columns + column] +=
        lossDbPerM *
        shareInside(corners, source.x, source.y, dx, dy, earliest, latest) *
        Math.sqrt(acrossM2 + dx * dx);
    }
  }
}
