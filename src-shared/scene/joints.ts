import { cached } from '../base/memo';
import type { WallSet } from './wall-set';

/** Wall ends this close differ only by rounding. */
const SAME_M = 1e-11;
/** Wall ends are hashed by grid square. The grid avoids round coordinates, so that few ends lie near a border. */
const SQUARES_PER_M = 1000;
const SQUARE_SHIFT = 0.4137;
/** An end within this fraction of a square (5 x `TOUCH_M`) of a border may have a close neighbour in the next square. */
const BORDER = 0.005;

/** The ends of a floor's walls. Ends at the same point and with the same height form one joint. */
export interface Joints {
  count: number;
  x: Float64Array;
  y: Float64Array;
  topM: Float64Array;
  /** [joint] 1 if another joint may be so near that a line through one also passes through the other. */
  hasCloseNeighbour: Uint8Array;
  /** [wall][from, to] the joint at each end of each wall. */
  ofEnd: Int32Array;
}

export const jointsOf = cached(({ ends, topM }: WallSet): Joints => {
  const endCount = ends.length / 2;
  const joints: Joints = {
    count: 0,
    x: new Float64Array(endCount),
    y: new Float64Array(endCount),
    topM: new Float64Array(endCount),
    hasCloseNeighbour: new Uint8Array(endCount),
    ofEnd: new Int32Array(endCount),
  };
  // A hash table with open addressing. A slot holds 1 + the index of a square's first joint, or 0 if it is empty.
  const shift = Math.clz32(2 * endCount + 1);
  const slots = new Int32Array(2 ** (32 - shift));
  const squares = new Int32Array(2 * endCount);
  for (let end = 0; end < endCount; end++) {
    const x = ends[2 * end];
    const y = ends[2 * end + 1];
    const u = x * SQUARES_PER_M + SQUARE_SHIFT;
    const v = y * SQUARES_PER_M + SQUARE_SHIFT;
    const column = Math.floor(u) | 0;
    const row = Math.floor(v) | 0;
    let slot = (Math.imul(column, 0x9e3779b1) + Math.imul(row, 0x85ebca6b)) >>> shift;
    while (
      slots[slot] > 0 &&
      (squares[2 * slots[slot] - 2] !== column || squares[2 * slots[slot] - 1] !== row)
    )
      slot = (slot + 1) & (slots.length - 1);
    const first = slots[slot] - 1;
    const isSamePoint = first >= 0 && Math.abs(joints.x[first] - x) + Math.abs(joints.y[first] - y) < SAME_M;
    if (isSamePoint && joints.topM[first] === topM[end >> 1]) {
      joints.ofEnd[end] = first;
      continue;
    }
    const joint = (joints.ofEnd[end] = joints.count++);
    joints.x[joint] = x;
    joints.y[joint] = y;
    joints.topM[joint] = topM[end >> 1];
    squares[2 * joint] = column;
    squares[2 * joint + 1] = row;
    if (first >= 0) joints.hasCloseNeighbour[first] = joints.hasCloseNeighbour[joint] = 1;
    else slots[slot] = joint + 1;
    if (Math.min(Math.abs(u - Math.round(u)), Math.abs(v - Math.round(v))) < BORDER)
      joints.hasCloseNeighbour[joint] = 1;
  }
  return joints;
});
