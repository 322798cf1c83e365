import type { Point } from './point';

/** The bounding box of the segment from `a` to `b`, with a margin, in the form that Flatbush takes. */
export function segmentBox(a: Point, b: Point, margin: number): [number, number, number, number] {
  const [minX, minY] = [Math.min(a[0], b[0]), Math.min(a[1], b[1])];
  const [maxX, maxY] = [Math.max(a[0], b[0]), Math.max(a[1], b[1])];
  return [minX - margin, minY - margin, maxX + margin, maxY + margin];
}
