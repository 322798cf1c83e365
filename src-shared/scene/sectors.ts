import { TOUCH_M } from './wall-set';

/** Directions around a point are divided into this many sectors. It must be a power of two. */
export const SECTORS = 256;

/** A fast substitute for the angle of (dx, dy), from 0 to `SECTORS`. It rises by at most SECTORS / 4 per radian. */
export function pseudoAngle(dx: number, dy: number): number {
  const fraction = dy / (Math.abs(dx) + Math.abs(dy));
  return (SECTORS / 4) * (dx < 0 ? 2 - fraction : dy < 0 ? 4 + fraction : fraction);
}

export function sectorOf(dx: number, dy: number): number {
  return (pseudoAngle(dx, dy) | 0) & (SECTORS - 1);
}

/**
 * Sets out[at] and out[at + 1] to the first and the last sector in which a line from the origin may meet the wall from A
 * to B. The two may exceed `SECTORS`, so callers wrap them.
 */
export function findSpan(ax: number, ay: number, bx: number, by: number, out: Int32Array, at: number): void {
  const squareA = ax * ax + ay * ay;
  const squareB = bx * bx + by * by;
  const slack = (SECTORS * TOUCH_M) / Math.sqrt(squareA < squareB ? squareA : squareB);
  const toA = pseudoAngle(ax, ay);
  const toB = pseudoAngle(bx, by);
  const apart = Math.abs(toA - toB);
  // A wall that passes through the origin may be met in any direction.
  const fullTurn = !(slack < 1) || Math.abs(apart - SECTORS / 2) < 1;
  const wraps = apart > SECTORS / 2;
  const low = (toA + toB + (wraps ? apart : -apart)) / 2;
  const high = low + (wraps ? SECTORS - apart : apart);
  out[at] = fullTurn ? 0 : (low - slack + SECTORS) | 0;
  out[at + 1] = fullTurn ? SECTORS - 1 : (high + slack + SECTORS) | 0;
}
