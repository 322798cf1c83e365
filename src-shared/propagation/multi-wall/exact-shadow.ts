import type { Grid } from '../../geometry/grid';
import type { Position } from '../../scene/building';
import { TOUCH_M, type WallSet } from '../../scene/wall-set';
import type { ShadowSheet } from './shadow-sheet';

/** What the walls of a floor are lit by, and cast their shadows on. */
export interface Lighting {
  source: Position;
  /** From the source to the users' height. */
  riseM: number;
  /** From the source to the farthest pixel. */
  reachM: number;
  grid: Grid;
  sheet: ShadowSheet;
}

/** A source this near a wall's line sees the wall edge-on. */
const EDGE_ON_M = 1e-10;
const MAX_SIDES = 4;

/**
 * A convex region, as the half-planes a·x + b·y + c ≥ 0 with the source at the origin. Within `margin` of a side,
 * rounding and the rules for joints decide, so those pixels are traced one by one.
 */
class Region {
  /** [side][a, b, c, margin] */
  private readonly sides = new Float64Array(4 * MAX_SIDES);
  private count = 0;
  /** The x range at the last `cutAt`, with and without the margins. */
  outerFrom = 0;
  outerTo = 0;
  innerFrom = 0;
  innerTo = 0;

  clear(): void {
    this.count = 0;
  }

  addSide(a: number, b: number, c: number, margin: number): void {
    const at = 4 * this.count++;
    this.sides[at] = a;
    this.sides[at + 1] = b;
    this.sides[at + 2] = c;
    this.sides[at + 3] = margin;
  }

  /** False if the level line at `y` misses the region and its margins. */
  cutAt(y: number): boolean {
    const { sides } = this;
    let outerFrom = -Infinity,
      outerTo = Infinity,
      innerFrom = -Infinity,
      innerTo = Infinity;
    for (let at = 0; at < 4 * this.count; at += 4) {
      const a = sides[at];
      const rest = sides[at + 1] * y + sides[at + 2];
      const margin = sides[at + 3];
      if (a === 0) {
        if (rest < -margin) return false;
        if (rest <= margin) innerFrom = Infinity;
        continue;
      }
      const outer = (-margin - rest) / a;
      const inner = (margin - rest) / a;
      if (a > 0) {
        if (outer > outerFrom) outerFrom = outer;
        if (inner > innerFrom) innerFrom = inner;
      } else {
        if (outer < outerTo) outerTo = outer;
        if (inner < innerTo) innerTo = inner;
      }
    }
    this.outerFrom = outerFrom;
    this.outerTo = outerTo;
    this.innerFrom = innerFrom;
    this.innerTo = innerTo;
    return outerFrom <= outerTo;
  }
}

const shadow = new Region();

/** Adds the loss within the shadow, between two heights on the plan. Unless `certain`, all of it is left to tracing. */
function paint(
  { source, grid, sheet }: Lighting,
  lossDb: number,
  lowestY: number,
  highestY: number,
  certain: boolean,
): void {
  const { stepM, columns, rows } = grid;
  const firstX = grid.minX + stepM / 2 - source.x;
  const firstY = grid.minY + stepM / 2 - source.y;
  const perM = 1 / stepM;
  const lastRow = Math.min(rows - 1, Math.floor((highestY - firstY) * perM));
  let entered = false;
  for (let row = Math.max(0, Math.ceil((lowestY - firstY) * perM)); row <= lastRow; row++) {
    if (!shadow.cutAt(firstY + row * stepM)) {
      if (entered) return;
      continue;
    }
    entered = true;
    const from = Math.max(0, Math.ceil((shadow.outerFrom - firstX) * perM));
    const to = Math.min(columns, Math.floor((shadow.outerTo - firstX) * perM) + 1);
    if (from >= to) continue;
    let innerFrom = Math.max(from, Math.ceil((shadow.innerFrom - firstX) * perM));
    let innerTo = Math.min(to, Math.floor((shadow.innerTo - firstX) * perM) + 1);
    if (!certain || innerFrom >= innerTo) innerFrom = innerTo = to;
    sheet.addStep(row, innerFrom, lossDb);
    sheet.addStep(row, innerTo, -lossDb);
    for (let column = from; column < innerFrom; column++) sheet.doubt(row, column);
    for (let column = innerTo; column < to; column++) sheet.doubt(row, column);
  }
}

/** The shadow of any wall, row by row. It also copes with one that is seen edge-on, or whose edges run along a row. */
export function castExactShadow(lighting: Lighting, walls: WallSet, w: number): void {
  const { source, riseM, reachM } = lighting;
  const { ends, bottomM } = walls;
  const [at, topM, lossDb] = [4 * w, walls.topM[w], walls.lossDb[w]];
  let ax = ends[at] - source.x,
    ay = ends[at + 1] - source.y,
    bx = ends[at + 2] - source.x,
    by = ends[at + 3] - source.y;
  if (ax * by - ay * bx < 0) [ax, ay, bx, by] = [bx, by, ax, ay];
  const lengthM = Math.sqrt((bx - ax) ** 2 + (by - ay) ** 2);
  if (lengthM === 0 || lossDb === 0) return;

  // The stretch of the way from source to pixel in which the line is within the wall's height.
  const [atBottom, atTop] = [(bottomM - TOUCH_M - source.z) / riseM, (topM + TOUCH_M - source.z) / riseM];
  const earliest = Math.max(0, Math.min(atBottom, atTop));
  const latest = Math.min(1, Math.max(atBottom, atTop));
  if (!(earliest < latest)) return;
  const heightDoubt = riseM === 0 ? 0 : (4 * TOUCH_M) / Math.abs(riseM);

  // n·p is the distance of p from the source, square to the wall, which itself stands at `gapM`.
  const nx = (by - ay) / lengthM;
  const ny = (ax - bx) / lengthM;
  const gapM = nx * ax + ny * ay;
  const [toA, toB] = [Math.sqrt(ax * ax + ay * ay), Math.sqrt(bx * bx + by * by)];
  const [nearM, farM] = [Math.min(toA, toB), Math.max(toA, toB)];
  shadow.clear();
  if (gapM < EDGE_ON_M) {
    const marginM = reachM * ((2 * EDGE_ON_M) / TOUCH_M + (2 * TOUCH_M) / (nearM > TOUCH_M ? nearM : farM));
    shadow.addSide(nx, ny, 0, marginM);
    shadow.addSide(-nx, -ny, 0, marginM);
    return paint(lighting, lossDb, -Infinity, Infinity, false);
  }
  const margin = (2 * TOUCH_M * reachM * farM) / nearM;
  shadow.addSide(-ay, ax, 0, margin);
  shadow.addSide(by, -bx, 0, margin);
  if (gapM <= 2 * TOUCH_M) return paint(lighting, lossDb, -Infinity, Infinity, false);
  const marginAt = (share: number): number => (2 * TOUCH_M + (gapM * heightDoubt) / share) / share;
  shadow.addSide(nx, ny, -gapM / latest, marginAt(latest));
  if (earliest > 0) shadow.addSide(-nx, -ny, gapM / earliest, marginAt(earliest));
  // A line that runs level along the wall's foot or top is within a seam all the way.
  const alongSeam = riseM === 0 && (source.z < bottomM + TOUCH_M || source.z > topM - TOUCH_M);
  const slackM = 1e-3 * lighting.grid.stepM;
  const lowestY = Math.min(ay, by) > slackM ? Math.min(ay, by) - slackM : -Infinity;
  const highestY = Math.max(ay, by) < -slackM ? Math.max(ay, by) + slackM : Infinity;
  paint(lighting, lossDb, lowestY, highestY, !alongSeam);
}
