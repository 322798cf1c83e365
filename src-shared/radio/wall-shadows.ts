import { boxCorners } from '../geometry/box';
import { gridBox, pixelCentre, type Grid } from '../geometry/grid';
import { TOUCH_M, type Building, type Spot } from './building';

/** A source this near a wall's line sees the wall edge-on. */
const EDGE_ON_M = 1e-10;
const MOST_SIDES = 4;

/**
 * A convex region, as the half-planes a·x + b·y + c ≥ 0 with the source at the origin. Within `margin` of a side,
 * rounding and the rules for joints decide, so those pixels are traced one by one.
 */
class Shadow {
  /** [side][a, b, c, margin] */
  private readonly sides = new Float64Array(4 * MOST_SIDES);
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

/**
 * The wall loss from one source to every pixel of a floor, equal to `Building.wallsCrossed` at each. Every wall casts
 * a convex shadow. Adding its loss to a difference array per row costs walls x rows, not walls x pixels.
 */
export class WallShadows {
  /** [row][column + 1] */
  private readonly steps: Float64Array;
  /** [pixel] */
  private readonly doubtful: Uint8Array;
  private readonly shadow = new Shadow();
  private readonly userZ: number;

  constructor(
    private readonly building: Building,
    private readonly floor: number,
    private readonly grid: Grid,
  ) {
    this.steps = new Float64Array(grid.rows * (grid.columns + 1));
    this.doubtful = new Uint8Array(grid.rows * grid.columns);
    this.userZ = building.spot(floor, [0, 0]).z;
  }

  cast(source: Spot, outDb: Float32Array): void {
    const { building, grid, steps, doubtful } = this;
    steps.fill(0);
    doubtful.fill(0);
    const reachM = Math.max(
      ...boxCorners(gridBox(grid)).map(([x, y]) => Math.hypot(x - source.x, y - source.y)),
    );
    for (const { ends, lossDb, bottomM, topM } of building.wallsBetween(source.floor, this.floor)) {
      for (let w = 0; w < lossDb.length; w++)
        this.castWall(source, ends, 4 * w, bottomM, topM[w], lossDb[w], reachM);
    }
    for (let row = 0, pixel = 0; row < grid.rows; row++) {
      let sumDb = 0;
      for (let column = 0; column < grid.columns; column++, pixel++) {
        sumDb += steps[pixel + row];
        outDb[pixel] = doubtful[pixel]
          ? building.wallsCrossed(source, building.spot(this.floor, pixelCentre(grid, pixel))).lossDb
          : sumDb;
      }
    }
  }

  private castWall(
    source: Spot,
    ends: Float64Array,
    at: number,
    bottomM: number,
    topM: number,
    lossDb: number,
    reachM: number,
  ): void {
    const { shadow } = this;
    let ax = ends[at] - source.x,
      ay = ends[at + 1] - source.y,
      bx = ends[at + 2] - source.x,
      by = ends[at + 3] - source.y;
    if (ax * by - ay * bx < 0) [ax, ay, bx, by] = [bx, by, ax, ay];
    const lengthM = Math.sqrt((bx - ax) ** 2 + (by - ay) ** 2);
    if (lengthM === 0 || lossDb === 0) return;

    // The stretch of the way from source to pixel in which the line is within the wall's height.
    const riseM = this.userZ - source.z;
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
      return this.paint(source, lossDb, -Infinity, Infinity, false);
    }
    const margin = (2 * TOUCH_M * reachM * farM) / nearM;
    shadow.addSide(-ay, ax, 0, margin);
    shadow.addSide(by, -bx, 0, margin);
    if (gapM <= 2 * TOUCH_M) return this.paint(source, lossDb, -Infinity, Infinity, false);
    const marginAt = (share: number): number => (2 * TOUCH_M + (gapM * heightDoubt) / share) / share;
    shadow.addSide(nx, ny, -gapM / latest, marginAt(latest));
    if (earliest > 0) shadow.addSide(-nx, -ny, gapM / earliest, marginAt(earliest));
    // A line that runs level along the wall's foot or top is within a seam all the way.
    const alongSeam = riseM === 0 && (source.z < bottomM + TOUCH_M || source.z > topM - TOUCH_M);
    const slackM = 1e-3 * this.grid.stepM;
    const lowestY = Math.min(ay, by) > slackM ? Math.min(ay, by) - slackM : -Infinity;
    const highestY = Math.max(ay, by) < -slackM ? Math.max(ay, by) + slackM : Infinity;
    this.paint(source, lossDb, lowestY, highestY, !alongSeam);
  }

  /** Adds the loss within the shadow, between two heights on the plan. Unless `certain`, all of it is left to tracing. */
  private paint(source: Spot, lossDb: number, lowestY: number, highestY: number, certain: boolean): void {
    const { shadow, steps, doubtful } = this;
    const { stepM, columns, rows } = this.grid;
    const firstX = this.grid.minX + stepM / 2 - source.x;
    const firstY = this.grid.minY + stepM / 2 - source.y;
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
      steps[row * (columns + 1) + innerFrom] += lossDb;
      steps[row * (columns + 1) + innerTo] -= lossDb;
      for (let column = from; column < innerFrom; column++) doubtful[row * columns + column] = 1;
      for (let column = innerTo; column < to; column++) doubtful[row * columns + column] = 1;
    }
  }
}
