import { SegmentGrid } from '../geometry/segment-grid';
import type { Position, SceneFloor } from './building';

/** Wall ends this close are one joint, and a line this close to a wall's end passes through that end. */
export const TOUCH_M = 1e-6;

const LINES_BEFORE_GRID = 200;
const MIN_WALLS_FOR_GRID = 12;

/** The walls of one floor, as flat arrays. */
export interface WallSet {
  /** [wall][x0, y0, x1, y1] */
  ends: Float64Array;
  /** The indices of all walls: 0, 1, 2 and so on. */
  all: Int32Array;
  /** [wall] the index of its material in the scenario. */
  material: Int32Array;
  lossDb: Float64Array;
  bottomM: number;
  /** [wall] the height of its top above the datum. */
  topM: Float64Array;
  ceilingM: number;
  /** A spatial index of the walls, built once enough lines have been traced to repay its cost. */
  grid: SegmentGrid | null;
  linesTraced: number;
}

export function wallSetOf(floor: SceneFloor, indexById: Map<string, number>, lossesDb: number[]): WallSet {
  const { walls, elevationM: bottomM, heightM } = floor;
  const ends = new Float64Array(4 * walls.length);
  const all = new Int32Array(walls.length);
  const material = new Int32Array(walls.length);
  const lossDb = new Float64Array(walls.length);
  const topM = new Float64Array(walls.length);
  for (let w = 0; w < walls.length; w++) {
    const wall = walls[w];
    all[w] = w;
    ends[4 * w] = wall.from[0];
    ends[4 * w + 1] = wall.from[1];
    ends[4 * w + 2] = wall.to[0];
    ends[4 * w + 3] = wall.to[1];
    material[w] = indexById.get(wall.material) ?? 0;
    lossDb[w] = lossesDb[material[w]];
    topM[w] = bottomM + Math.min(wall.heightM ?? heightM, heightM);
  }
  const ceilingM = bottomM + heightM;
  return { ends, all, material, lossDb, bottomM, topM, ceilingM, grid: null, linesTraced: 0 };
}

/** Lists in `found` the walls that touch or cross the infinite line through (x, y) along (ux, uy), and returns their count. */
export function findStraddling(
  ends: Float64Array,
  walls: Int32Array,
  wallCount: number,
  { x, y }: Position,
  ux: number,
  uy: number,
  found: Int32Array,
): number {
  const touchM = TOUCH_M;
  let count = 0;
  for (let i = 0; i < wallCount; i++) {
    const at = walls[i] << 2;
    const sideA = ux * (ends[at | 1] - y) - uy * (ends[at] - x);
    const sideB = ux * (ends[at | 3] - y) - uy * (ends[at | 2] - x);
    // The first test is almost always true, so the processor predicts this branch well.
    if (sideA * sideB > 0 && Math.abs(sideA) > touchM && Math.abs(sideB) > touchM) continue;
    found[count++] = walls[i];
  }
  return count;
}

/** Like `findStraddling` on all walls, but may skip those that the line cannot meet within this floor's height. */
export function findCandidates(
  set: WallSet,
  from: Position,
  to: Position,
  ux: number,
  uy: number,
  found: Int32Array,
): number {
  const { ends, all } = set;
  if (all.length < MIN_WALLS_FOR_GRID || (!set.grid && ++set.linesTraced <= LINES_BEFORE_GRID))
    return findStraddling(ends, all, all.length, from, ux, uy, found);
  const grid = (set.grid ??= new SegmentGrid(ends, 2 * TOUCH_M));
  const dx = to.x - from.x;
  const dy = to.y - from.y;
  const dz = to.z - from.z;
  const atFloor = dz === 0 ? 0 : (set.bottomM - 2 * TOUCH_M - from.z) / dz;
  const atCeiling = dz === 0 ? 1 : (set.ceilingM + 2 * TOUCH_M - from.z) / dz;
  const first = Math.max(0, Math.min(atFloor, atCeiling));
  const last = Math.min(1, Math.max(atFloor, atCeiling));
  if (first > last) return 0;
  const count = grid.near(from.x + first * dx, from.y + first * dy, from.x + last * dx, from.y + last * dy);
  return findStraddling(ends, grid.found, count, from, ux, uy, found);
}
