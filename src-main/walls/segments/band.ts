import Flatbush from 'flatbush';
import { distance, type Point } from '@shared/geometry/point';
import { segmentBox } from '@shared/geometry/segment-box';

/** A straight band, by its centre line. All three are in one unit: pixels for pictures, metres for models. */
export interface Stroke {
  from: Point;
  to: Point;
  thickness: number;
}

export type Line = Pick<Stroke, 'from' | 'to'>;

export const ENDS = ['from', 'to'] as const;
export type End = (typeof ENDS)[number];

export function lengthOf({ from, to }: Line): number {
  return distance(from, to);
}

export function directionOf(line: Line): Point {
  const length = lengthOf(line) || 1;
  return [(line.to[0] - line.from[0]) / length, (line.to[1] - line.from[1]) / length];
}

/** Where a point lies, from the line's start. `aside` is positive toward +y of a line along +x. */
export function locate(line: Line, [x, y]: Point): { along: number; aside: number } {
  const [dx, dy] = directionOf(line);
  const [px, py] = [x - line.from[0], y - line.from[1]];
  return { along: px * dx + py * dy, aside: py * dx - px * dy };
}

export function pointAt(line: Line, along: number, aside = 0): Point {
  const [dx, dy] = directionOf(line);
  return [line.from[0] + along * dx - aside * dy, line.from[1] + along * dy + aside * dx];
}

/** Of the angle between two lines: 0 where they are parallel, 1 where they are square. */
export function sineBetween(a: Line, b: Line): number {
  const [[ax, ay], [bx, by]] = [directionOf(a), directionOf(b)];
  return Math.abs(ax * by - ay * bx);
}

export function range(values: Iterable<number>): [least: number, most: number] {
  let [least, most] = [Infinity, -Infinity];
  for (const value of values) [least, most] = [Math.min(least, value), Math.max(most, value)];
  return [least, most];
}

/** The smallest rectangle round the points that runs along the line. */
export function bandAlong(line: Line, points: readonly Point[]): Stroke {
  const places = points.map((point) => locate(line, point));
  const [start, end] = range(places.map(({ along }) => along));
  const [right, left] = range(places.map(({ aside }) => aside));
  return {
    from: pointAt(line, start, (left + right) / 2),
    to: pointAt(line, end, (left + right) / 2),
    thickness: left - right,
  };
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Finds the places in `strokes` of those that may come within `reach` of a line, in order. */
export function strokeFinder(strokes: readonly Stroke[]): (near: Line, reach: number) => number[] {
  if (strokes.length === 0) return () => [];
  const index = new Flatbush(strokes.length);
  for (const { from, to, thickness } of strokes) index.add(...segmentBox(from, to, thickness));
  index.finish();
  return ({ from, to }, reach) => index.search(...segmentBox(from, to, reach)).sort((a, b) => a - b);
}
