import { distance, type Point } from '@shared/geometry/point';
import { crossingsAt } from '@shared/geometry/polygon';

/** A black-and-white picture. Its outermost pixels stay empty, so that every pixel of ink has eight neighbours. */
export interface Mask {
  width: number;
  height: number;
  /** [row][column], 1 for ink. The pixel in column x spans x to x + 1. */
  ink: Uint8Array;
}

export function emptyMask(width: number, height: number): Mask {
  return { width, height, ink: new Uint8Array(width * height) };
}

export function hasInk({ width, height, ink }: Mask, x: number, y: number): boolean {
  return x >= 0 && y >= 0 && x < width && y < height && ink[(y | 0) * width + (x | 0)] === 1;
}

export function inkCount({ ink }: Mask): number {
  let count = 0;
  for (let i = 0; i < ink.length; i++) count += ink[i];
  return count;
}

/** How far the ink continues from (x, y) along the unit vector (dx, dy), up to `limitPx`. */
export function inkRun(mask: Mask, [x, y]: Point, dx: number, dy: number, limitPx: number): number {
  let runPx = 0.25;
  while (runPx < limitPx && hasInk(mask, x + runPx * dx, y + runPx * dy)) runPx += 0.5;
  return runPx - 0.25;
}

/**
 * Inks the pixels whose centres lie in the polygon, except the mask's outermost pixels. Unlike `fillPolygon`, it
 * visits only the polygon's rows, and it assigns a pixel whose centre is exactly on a side to the left of that side.
 */
export function paintPolygon({ width, height, ink }: Mask, polygon: readonly Point[]): void {
  const ys = polygon.map(([, y]) => y);
  const column = (x: number): number => Math.min(width - 1, Math.max(1, Math.round(x)));
  const endRow = Math.min(height - 1, Math.round(Math.max(...ys)));
  for (let row = Math.max(1, Math.round(Math.min(...ys))); row < endRow; row++) {
    const xs = crossingsAt(polygon, row + 0.5);
    for (let i = 0; i + 1 < xs.length; i += 2)
      ink.fill(1, row * width + column(xs[i]), row * width + column(xs[i + 1]));
  }
}

/** Paints a line with square ends, which reach half its width past the two points. */
export function paintLine(mask: Mask, from: Point, to: Point, widthPx: number): void {
  const scale = widthPx / 2 / distance(from, to);
  if (!Number.isFinite(scale)) return;
  const [dx, dy] = [scale * (to[0] - from[0]), scale * (to[1] - from[1])];
  paintPolygon(mask, [
    [from[0] - dx - dy, from[1] - dy + dx],
    [to[0] + dx - dy, to[1] + dy + dx],
    [to[0] + dx + dy, to[1] + dy - dx],
    [from[0] - dx + dy, from[1] - dy - dx],
  ]);
}
