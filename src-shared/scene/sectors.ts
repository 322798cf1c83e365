import { TOUCH_M } from './wall-set';

export const SECTORS = 256;

/** Rises with the angle from 0 to `SECTORS`, by at most a quarter of that for each radian. */
export function bearing(dx: number, dy: number): number {
  const share = dy / (Math.abs(dx) + Math.abs(dy));
  return (SECTORS / 4) * (dx < 0 ? 2 - share : dy < 0 ? 4 + share : share);
}

export function sectorOf(dx: number, dy: number): number {
  return (bearing(dx, dy) | 0) & (SECTORS - 1);
}

/** Sets spans[at] and the next to the first and last sector that a wall may be met in from the origin. They may run past the full turn. */
export function findSpan(
  ax: number,
  ay: number,
  bx: number,
  by: number,
  spans: Int32Array,
  at: number,
): void {
  const squareA = ax * ax + ay * ay;
  const squareB = bx * bx + by * by;
  const slack = (SECTORS * TOUCH_M) / Math.sqrt(squareA < squareB ? squareA : squareB);
  const toA = bearing(ax, ay);
  const toB = bearing(bx, by);
  const apart = Math.abs(toA - toB);
  // A wall that passes through the origin may be on either side of it.
  const allRound = !(slack < 1) || Math.abs(apart - SECTORS / 2) < 1;
  const wraps = apart > SECTORS / 2;
  const low = (toA + toB + (wraps ? apart : -apart)) / 2;
  const high = low + (wraps ? SECTORS - apart : apart);
  spans[at] = allRound ? 0 : (low - slack + SECTORS) | 0;
  spans[at + 1] = allRound ? SECTORS - 1 : (high + slack + SECTORS) | 0;
}
