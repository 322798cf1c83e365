import type { Building, Position } from '../../scene/building';
import { findSpan, sectorOf, SECTORS } from '../../scene/sectors';
import { TOUCH_M, type WallSet } from '../../scene/wall-set';

/** Tracing lines one by one is quicker while their number, squared, is under this many times that of a floor's walls. */
const SQUARED_LINES_PER_WALL = 4;
/** On a line more level than this, a height says too little about the place. */
const MIN_RISE_M = 1e-3;

/** Without a branch, which the processor would often guess wrong. */
const lesser = (a: number, b: number): number => 0.5 * (a + b - Math.abs(a - b));

/**
 * One or more receivers at one height on one floor. For `Building.wallsLossDb` from a source to many of them, they are sorted by direction, and
 * each wall is tested against those behind it. A line that comes close to any edge of a wall is traced on its own.
 */
export class ReceiverBatch {
  /** [sector + 1] over two full turns, so that no wall's span wraps. */
  private readonly starts = new Int32Array(2 * SECTORS + 1);
  private readonly sectors: Int32Array;
  /** The next few go by direction, over two turns. */
  private readonly members: Int32Array;
  private readonly xs: Float64Array;
  private readonly ys: Float64Array;
  /** NaN where in doubt. */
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

  /** [position] the loss, for those in `wanted`. The next call reuses the array. */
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

  /** Returns the distance to the farthest. */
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
   * With the wall's ends A and B in anticlockwise order, the line to P passes between them if A×P and P×B are positive,
   * and does so at the share A×B / (A×P + P×B) of its length.
   */
  private addWalls(
    { ends, lossDb, bottomM, topM }: WallSet,
    from: Position,
    riseM: number,
    reachM: number,
  ): void {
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
      const latest = Math.min(1, riseM > 0 ? atTop : atBottom);
      const lengthM = Math.abs(bx - ax) + Math.abs(by - ay);
      // Even the longest line has left the wall's height before it gets there.
      if (ax * ax + ay * ay > (latest * reachM + lengthM + 2 * TOUCH_M * stretch) ** 2) continue;
      findSpan(ax, ay, bx, by, span, 0);
      const firstSector = span[0] & (SECTORS - 1);
      const first = starts[firstSector];
      const end = starts[firstSector + span[1] - span[0] + 1];
      if (first === end) continue;
      const earliest = Math.max(0, riseM > 0 ? atBottom : atTop);
      const signedArea = ax * by - ay * bx;
      const turn = 2 * +(signedArea > 0) - 1;
      const area = turn * signedArea;
      const sizeA = Math.abs(ax) + Math.abs(ay);
      const sizeB = Math.abs(bx) + Math.abs(by);
      // More than moving an end, or the wall's top or bottom, by TOUCH_M can change the margin.
      const doubt = 2 * TOUCH_M * ((reachM * (sizeA + sizeB) ** 2) / (sizeA * sizeB) + lengthM * stretch);
      const wallDb = lossDb[w];
      for (let k = first; k < end; k++) {
        const pastA = turn * (ax * ys[k] - ay * xs[k]);
        const beforeB = turn * (xs[k] * by - ys[k] * bx);
        const both = pastA + beforeB;
        const margin = lesser(lesser(pastA, beforeB), lesser(area - earliest * both, latest * both - area));
        sumsDb[k] += wallDb * +(margin > 0);
        if (!(Math.abs(margin) > doubt)) sumsDb[k] = NaN;
      }
    }
  }
}
