import type { Point } from './point';

/** The bounding box of the segment from `a` to `b`, with a margin, in the form that Flatbush takes. */
export function segmentBox(
  a: Point,
  b: Point,
  margin: number,
): [minX: number, minY: number, maxX: number, maxY: number] {
  return [
    Math.min(a[0], b[0]) - margin,
    Math.min(a[1], b[1]) - margin,
    Math.max(a[0], b[0]) + margin,
    Math.max(a[1], b[1]) + margin,
  ];
}
