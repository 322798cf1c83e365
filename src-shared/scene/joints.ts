import { cached } from '../base/memo';
import type { WallSet } from './wall-set';

/** Ends this close differ only by rounding. */
const SAME_M = 1e-11;
/** Ends are sorted into squares, set off from round figures so that few lie near a border. */
const SQUARES_PER_M = 1000;
const SQUARE_SHIFT = 0.4137;
/** As a share of a square: several times the distance within which two ends count as one joint. */
const BORDER = 0.005;

/** The ends of a floor's walls, with those that coincide, and are as high, taken as one. */
export interface Joints {
  count: number;
  x: Float64Array;
  y: Float64Array;
  topM: Float64Array;
  /** [joint] 1 if another may be so near that a line through one passes through both. */
  crowded: Uint8Array;
  /** [wall][from, to] */
  ofEnd: Int32Array;
}

function findJoints({ ends, topM }: WallSet): Joints {
  const most = ends.length / 2;
  const joints: Joints = {
    count: 0,
    x: new Float64Array(most),
    y: new Float64Array(most),
    topM: new Float64Array(most),
    crowded: new Uint8Array(most),
    ofEnd: new Int32Array(most),
  };
  // Open addressing. A slot holds 1 + the first joint of a square.
  const shift = Math.clz32(2 * most + 1);
  const slots = new Int32Array(2 ** (32 - shift));
  const squares = new Int32Array(2 * most);
  for (let end = 0; end < most; end++) {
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
    if (
      first >= 0 &&
      Math.abs(joints.x[first] - x) + Math.abs(joints.y[first] - y) < SAME_M &&
      joints.topM[first] === topM[end >> 1]
    ) {
      joints.ofEnd[end] = first;
      continue;
    }
    const joint = (joints.ofEnd[end] = joints.count++);
    joints.x[joint] = x;
    joints.y[joint] = y;
    joints.topM[joint] = topM[end >> 1];
    squares[2 * joint] = column;
    squares[2 * joint + 1] = row;
    if (first >= 0) joints.crowded[first] = joints.crowded[joint] = 1;
    else slots[slot] = joint + 1;
    if (Math.min(Math.abs(u - Math.round(u)), Math.abs(v - Math.round(v))) < BORDER)
      joints.crowded[joint] = 1;
  }
  return joints;
}

export const jointsOf = cached(findJoints);
