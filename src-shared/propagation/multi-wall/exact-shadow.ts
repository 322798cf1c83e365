import type { Grid } from '../../geometry/grid';
import type { Position } from '../../scene/building';
import { TOUCH_M, type WallSet } from '../../scene/wall-set';
import type { ShadowBuffer } from './shadow-buffer';

/** The source that casts the walls' shadows, and the grid on which they fall. */
export interface ShadowContext {
  source: Position;
  /** The users' height minus the source's height. */
  riseM: number;
  /** The distance from the source to the farthest pixel. */
  reachM: number;
  grid: Grid;
  buffer: ShadowBuffer;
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
  /** The region's range of x at the last `cutAt`: the outer range includes the margins, and the inner one excludes them. */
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

  /** Cuts the region along the row at `y`. Returns false if the row misses the region and its margins. */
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

/** Adds the loss to the pixels in `shadow` between `minY` and `maxY` or, unless `certain`, marks them for tracing. */
function paint(context: ShadowContext, lossDb: number, minY: number, maxY: number, certain: boolean): void {
  const { source, grid, buffer } = context;
  const { stepM, columns, rows } = grid;
  const firstX = grid.minX + stepM / 2 - source.x;
  const firstY = grid.minY + stepM / 2 - source.y;
  const perM = 1 / stepM;
  const lastRow = Math.min(rows - 1, Math.floor((maxY - firstY) * perM));
  let entered = false;
  for (let row = Math.max(0, Math.ceil((minY - firstY) * perM)); row <= lastRow; row++) {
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
    buffer.addStep(row, innerFrom, lossDb);
    buffer.addStep(row, innerTo, -lossDb);
    for (let column = from; column < innerFrom; column++) buffer.markAmbiguous(row, column);
    for (let column = innerTo; column < to; column++) buffer.markAmbiguous(row, column);
  }
}

/** Casts a wall's shadow row by row. It is slower than `JointShadows`, but handles edge-on walls and shadow edges along a row. */
export function castExactShadow(context: ShadowContext, walls: WallSet, w: number): void {
  const { source, riseM, reachM } = context;
  const { ends, bottomM } = walls;
  const [at, topM, lossDb] = [4 * w, walls.topM[w], walls.lossDb[w]];
  let ax = ends[at] - source.x,
    ay = ends[at + 1] - source.y,
    bx = ends[at + 2] - source.x,
    by = ends[at + 3] - source.y;
  if (ax * by - ay * bx < 0) [ax, ay, bx, by] = [bx, by, ax, ay];
  const lengthM = Math.sqrt((bx - ax) ** 2 + (by - ay) ** 2);
  if (lengthM === 0 || lossDb === 0) return;

  // The part of a line from the source to a pixel that is within the wall's height, as fractions of its length.
  const [atBottom, atTop] = [(bottomM - TOUCH_M - source.z) / riseM, (topM + TOUCH_M - source.z) / riseM];
  const enterFraction = Math.max(0, Math.min(atBottom, atTop));
  const exitFraction = Math.min(1, Math.max(atBottom, atTop));
  if (!(enterFraction < exitFraction)) return;
  const heightTolerance = riseM === 0 ? 0 : (4 * TOUCH_M) / Math.abs(riseM);

  // n is the wall's normal, so n·p is the distance of p from the source along that normal. The wall is at n·p = `gapM`.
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
    return paint(context, lossDb, -Infinity, Infinity, false);
  }
  const margin = (2 * TOUCH_M * reachM * farM) / nearM;
  shadow.addSide(-ay, ax, 0, margin);
  shadow.addSide(by, -bx, 0, margin);
  if (gapM <= 2 * TOUCH_M) return paint(context, lossDb, -Infinity, Infinity, false);
  const marginAt = (fraction: number): number =>
    (2 * TOUCH_M + (gapM * heightTolerance) / fraction) / fraction;
  shadow.addSide(nx, ny, -gapM / exitFraction, marginAt(exitFraction));
  if (enterFraction > 0) shadow.addSide(-nx, -ny, gapM / enterFraction, marginAt(enterFraction));
  // A horizontal line at the height of the wall's bottom or top runs along a seam, where the rules for joints apply.
  const alongSeam = riseM === 0 && (source.z < bottomM + TOUCH_M || source.z > topM - TOUCH_M);
  const slackM = 1e-3 * context.grid.stepM;
  const minY = Math.min(ay, by) > slackM ? Math.min(ay, by) - slackM : -Infinity;
  const maxY = Math.max(ay, by) < -slackM ? Math.max(ay, by) + slackM : Infinity;
  paint(context, lossDb, minY, maxY, !alongSeam);
}
