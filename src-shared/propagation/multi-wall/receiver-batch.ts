import type { Building, Position } from '../../scene/building';
import { findSpan, sectorOf, SECTORS } from '../../scene/sectors';
import { TOUCH_M, type WallSet } from '../../scene/wall-set';

/** Tracing lines one by one is faster while the square of their count is under this multiple of a floor's wall count. */
const SQUARED_LINES_PER_WALL = 4;
/** On a line that rises less than this, the point at which it leaves a wall's height is too sensitive to rounding. */
const MIN_RISE_M = 1e-3;

/** The minimum without a branch, which the processor would often mispredict. */
const branchlessMin = (a: number, b: number): number => 0.5 * (a + b - Math.abs(a - b));

/**
 * Receivers at one height on one floor. To get `Building.wallsLossDb` from a source to many of them, they are sorted by
 * direction, and each wall is tested only against the receivers in its direction. A line that passes close to any edge of a
 * wall is traced on its own.
 */
export class ReceiverBatch {
  /** [sector + 1] where each sector's receivers begin. It covers two full turns, so that no wall's span wraps around. */
  private readonly starts = new Int32Array(2 * SECTORS + 1);
  private readonly sectors: Int32Array;
  /** The receivers' indices, sorted by direction. `xs`, `ys` and `sumsDb` have the same order, repeated for a second turn. */
  private readonly members: Int32Array;
  private readonly xs: Float64Array;
  private readonly ys: Float64Array;
  /** NaN marks a line that must be traced on its own. */
  private readonly sumsDb: Float64Array;
  private readonly outDb: Float64Array;
  private readonly span = new Int32Array(2);

  constructor(
    private readonly building: Building,
    readonly receivers: readonly Position[],
  ) {
    this.outDb = new Float64Array(receivers.length);
    this.sectors = new Int32Array(receivers.length);
    this.members = new Int32Array(receivers.length);
    this.xs = new Float64Array(2 * receivers.length);
    this.ys = new Float64Array(2 * receivers.length);
    this.sumsDb = new Float64Array(2 * receivers.length);
  }

  /** [receiver] the loss of the walls, set only for the receivers in `wanted`. The next call reuses the array. */
  trace(from: Position, wanted: readonly number[]): Float64Array {
    const { building, receivers, members, sumsDb, outDb } = this;
    const sets = building.wallsBetween(from.floor, receivers[0].floor);
    const riseM = receivers[0].z - from.z;
    const walls = sets.reduce((count, { all }) => count + all.length, 0) / sets.length;
    if (walls === 0 || wanted.length ** 2 < SQUARED_LINES_PER_WALL * walls || Math.abs(riseM) < MIN_RISE_M) {
      for (const i of wanted) outDb[i] = walls === 0 ? 0 : building.wallsLossDb(from, receivers[i]);
      return outDb;
    }
    const reachM = this.sortAround(from, wanted);
    sumsDb.fill(0);
    for (const set of sets) this.addWalls(set, from, riseM, reachM);
    for (let k = 0; k < wanted.length; k++) {
      const sumDb = sumsDb[k] + sumsDb[k + wanted.length];
      outDb[members[k]] = Number.isNaN(sumDb) ? building.wallsLossDb(from, receivers[members[k]]) : sumDb;
    }
    return outDb;
  }

  /** Sorts the wanted receivers by their direction from the source, and returns the distance to the farthest. */
  private sortAround({ x, y }: Position, wanted: readonly number[]): number {
    const { receivers, starts, sectors, members, xs, ys } = this;
    const count = wanted.length;
    starts.fill(0);
    for (let k = 0; k < count; k++)
      starts[(sectors[k] = sectorOf(receivers[wanted[k]].x - x, receivers[wanted[k]].y - y))]++;
    for (let sector = 1; sector <= SECTORS; sector++) starts[sector] += starts[sector - 1];
    let squareM2 = 0;
    for (let k = 0; k < count; k++) {
      const at = --starts[sectors[k]];
      members[at] = wanted[k];
      xs[at] = xs[at + count] = receivers[wanted[k]].x - x;
      ys[at] = ys[at + count] = receivers[wanted[k]].y - y;
      squareM2 = Math.max(squareM2, xs[at] * xs[at] + ys[at] * ys[at]);
    }
    for (let sector = 1; sector <= SECTORS; sector++) starts[SECTORS + sector] = starts[sector] + count;
    return Math.sqrt(squareM2);
  }

  /**
   * With the wall's ends A and B in anticlockwise order, the line to P passes between them if A×P and P×B are positive. It
   * does so at the fraction A×B / (A×P + P×B) of its length.
   */
  private addWalls(walls: WallSet, from: Position, riseM: number, reachM: number): void {
    const { ends, lossDb, bottomM, topM } = walls;
    const { starts, xs, ys, sumsDb, span } = this;
    const { x, y, z } = from;
    const perRise = 1 / riseM;
    const atBottom = (bottomM - z) * perRise;
    const stretch = 1 + reachM * Math.abs(perRise);
    for (let w = 0; w < lossDb.length; w++) {
      const ax = ends[4 * w] - x,
        ay = ends[4 * w + 1] - y;
      const bx = ends[4 * w + 2] - x,
        by = ends[4 * w + 3] - y;
      const atTop = (topM[w] - z) * perRise;
      const exitFraction = Math.min(1, riseM > 0 ? atTop : atBottom);
      const lengthM = Math.abs(bx - ax) + Math.abs(by - ay);
      // Skips the wall if even the longest line has left the wall's height before reaching it.
      if (ax * ax + ay * ay > (exitFraction * reachM + lengthM + 2 * TOUCH_M * stretch) ** 2) continue;
      findSpan(ax, ay, bx, by, span, 0);
      const firstSector = span[0] & (SECTORS - 1);
      const first = starts[firstSector];
      const end = starts[firstSector + span[1] - span[0] + 1];
      if (first === end) continue;
      const enterFraction = Math.max(0, riseM > 0 ? atBottom : atTop);
      const signedArea = ax * by - ay * bx;
      const orientation = 2 * +(signedArea > 0) - 1;
      const area = orientation * signedArea;
      const sizeA = Math.abs(ax) + Math.abs(ay);
      const sizeB = Math.abs(bx) + Math.abs(by);
      // An upper bound on how much `margin` changes if an end of the wall, or its top or bottom, moves by TOUCH_M.
      const tolerance = 2 * TOUCH_M * ((reachM * (sizeA + sizeB) ** 2) / (sizeA * sizeB) + lengthM * stretch);
      const wallDb = lossDb[w];
      for (let k = first; k < end; k++) {
        const pastA = orientation * (ax * ys[k] - ay * xs[k]);
        const beforeB = orientation * (xs[k] * by - ys[k] * bx);
        const both = pastA + beforeB;
        const margin = branchlessMin(
          branchlessMin(pastA, beforeB),
          branchlessMin(area - enterFraction * both, exitFraction * both - area),
        );
        sumsDb[k] += wallDb * +(margin > 0);
        if (!(Math.abs(margin) > tolerance)) sumsDb[k] = NaN;
      }
    }
  }
}
