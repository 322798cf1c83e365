import type { Point } from './point';

/** A transform that maps (x, y) to (a·x + c·y + e, b·x + d·y + f), as in SVG, PDF and canvas. */
export type Affine = [a: number, b: number, c: number, d: number, e: number, f: number];

export const IDENTITY: Affine = [1, 0, 0, 1, 0, 0];

export function apply([a, b, c, d, e, f]: Affine, [x, y]: Point): Point {
  return [a * x + c * y + e, b * x + d * y + f];
}

/** The transform that applies `inner` first, and then `outer`. */
export function compose(outer: Affine, inner: Affine): Affine {
  const [a, b, c, d] = outer;
  return [
    a * inner[0] + c * inner[1],
    b * inner[0] + d * inner[1],
    a * inner[2] + c * inner[3],
    b * inner[2] + d * inner[3],
    ...apply(outer, [inner[4], inner[5]]),
  ];
}

export function invert([a, b, c, d, e, f]: Affine): Affine {
  const det = a * d - b * c;
  return [d / det, -b / det, -c / det, a / det, (c * f - d * e) / det, (b * e - a * f) / det];
}

/** Scales and rotates anticlockwise about the origin, and then shifts. */
export function similarity(scale: number, rotationDeg: number, shift: Point): Affine {
  const angle = (rotationDeg * Math.PI) / 180;
  const [cos, sin] = [scale * Math.cos(angle), scale * Math.sin(angle)];
  return [cos, sin, -sin, cos, ...shift];
}

/** The factor by which the transform scales lengths, as a geometric mean over directions. */
export function meanScale([a, b, c, d]: Affine): number {
  return Math.sqrt(Math.abs(a * d - b * c));
}
