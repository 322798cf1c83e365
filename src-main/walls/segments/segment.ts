import { distance, type Point } from '@shared/geometry/point';

/** A straight line between two points. Make one with `segment`, which keeps its length and direction in step. */
export interface Segment {
  from: Point;
  to: Point;
  length: number;
  /** The unit vector from `from` to `to`. */
  direction: Point;
}

export const ENDS = ['from', 'to'] as const;
export type End = (typeof ENDS)[number];

export function segment(from: Point, to: Point): Segment {
  const length = distance(from, to);
  const direction: Point = length > 0 ? [(to[0] - from[0]) / length, (to[1] - from[1]) / length] : [1, 0];
  return { from, to, length, direction };
}

/** A copy of the segment with other ends, and all its other fields. */
export function withEnds<S extends Segment>(original: S, from: Point, to: Point): S {
  return { ...original, ...segment(from, to) };
}

/** How far along the segment's line a point lies, measured from its start. */
export function along({ from, direction }: Segment, point: Point): number {
  return (point[0] - from[0]) * direction[0] + (point[1] - from[1]) * direction[1];
}

/** How far to the left of the segment's line a point lies. */
export function aside({ from, direction }: Segment, point: Point): number {
  return (point[1] - from[1]) * direction[0] - (point[0] - from[0]) * direction[1];
}

/** The point with the given distances along the segment's line and to its left. */
export function pointOn({ from, direction: [dx, dy] }: Segment, forward: number, left = 0): Point {
  return [from[0] + forward * dx - left * dy, from[1] + forward * dy + left * dx];
}

/** The interval that `other` covers when it is projected onto the line of `base`. */
export function spanOn(base: Segment, other: Segment): [start: number, end: number] {
  const [a, b] = [along(base, other.from), along(base, other.to)];
  return a < b ? [a, b] : [b, a];
}

/** How far to the left of `base` the line of `other` is, at a distance along `base`. They must not be perpendicular. */
export function offsetAt(base: Segment, other: Segment, forward: number): number {
  return (
    aside(base, other.from) + ((forward - along(base, other.from)) * sine(base, other)) / cosine(base, other)
  );
}

/** The sine of the anticlockwise angle from the direction of `a` to that of `b`. */
export function sine(a: Segment, b: Segment): number {
  return a.direction[0] * b.direction[1] - a.direction[1] * b.direction[0];
}

/** 0 for parallel segments and 1 for perpendicular ones, whichever way they point. */
export function absSine(a: Segment, b: Segment): number {
  return Math.abs(sine(a, b));
}

export function cosine(a: Segment, b: Segment): number {
  return a.direction[0] * b.direction[0] + a.direction[1] * b.direction[1];
}

export function totalLength(segments: readonly Segment[]): number {
  return segments.reduce((sum, { length }) => sum + length, 0);
}

export function longestFirst<S extends Segment>(segments: readonly S[]): S[] {
  return segments.toSorted((a, b) => b.length - a.length);
}

export function endsOf(segments: readonly Segment[]): Point[] {
  return segments.flatMap(({ from, to }) => [from, to]);
}
