import { distanceToSegment, type Point } from './point';

/** Longer polylines are simplified in spans of this many points, which bounds the quadratic worst case. */
const MAX_SPAN_POINTS = 2000;

/** Douglas–Peucker simplification: no point that is dropped lies further than `tolerance` from the result. */
export function simplify(points: readonly Point[], tolerance: number): Point[] {
  if (points.length <= 2) return [...points];
  const kept = new Array<boolean>(points.length).fill(false);
  const spans: [number, number][] = [];
  for (let i = 0; i < points.length - 1; i += MAX_SPAN_POINTS)
    spans.push([i, Math.min(i + MAX_SPAN_POINTS, points.length - 1)]);
  for (let span = spans.pop(); span; span = spans.pop()) {
    const [first, last] = span;
    kept[first] = kept[last] = true;
    let furthest = -1;
    let maxDistance = tolerance;
    for (let i = first + 1; i < last; i++) {
      const offset = distanceToSegment(points[i], points[first], points[last]);
      if (!(offset > maxDistance)) continue;
      furthest = i;
      maxDistance = offset;
    }
    if (furthest >= 0) spans.push([first, furthest], [furthest, last]);
  }
  return points.filter((_, i) => kept[i]);
}
