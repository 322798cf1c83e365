/** Plan coordinates in metres: x to the right, y up. */
export type Point = [x: number, y: number];

export function distance(a: Point, b: Point): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}

export function add(a: Point, b: Point): Point {
  return [a[0] + b[0], a[1] + b[1]];
}

export function subtract(a: Point, b: Point): Point {
  return [a[0] - b[0], a[1] - b[1]];
}

/** The point at the fraction `t` of the way from a to b. */
export function between(a: Point, b: Point, t: number): Point {
  return [a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])];
}

/** The fraction of the way along segment ab at which it comes nearest to p. */
export function nearestFraction(p: Point, a: Point, b: Point): number {
  const dx = b[0] - a[0];
  const dy = b[1] - a[1];
  const t = ((p[0] - a[0]) * dx + (p[1] - a[1]) * dy) / (dx * dx + dy * dy || 1);
  return Math.min(1, Math.max(0, t));
}

export function distanceToSegment(p: Point, a: Point, b: Point): number {
  return distance(p, between(a, b, nearestFraction(p, a, b)));
}

/** Where the infinite lines ab and cd meet, or null if they are parallel. */
export function intersectLines(a: Point, b: Point, c: Point, d: Point): Point | null {
  const [[ux, uy], [vx, vy], [wx, wy]] = [subtract(b, a), subtract(d, c), subtract(c, a)];
  const cross = ux * vy - uy * vx;
  return cross === 0 ? null : between(a, b, (wx * vy - wy * vx) / cross);
}
