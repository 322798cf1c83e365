import { distanceToSegment, type Point } from './point';

/** Longer lines are simplified in stretches, which bounds the quadratic worst case. */
const STRETCH_POINTS = 2000;

/** Douglas and Peucker: few of the points, with none of the rest further than `tolerance` from their line. */
export function simplify(points: readonly Point[], tolerance: number): Point[] {
  if (points.length <= 2) return [...points];
  const kept = new Array<boolean>(points.length).fill(false);
  const spans: [number, number][] = [];
  for (let i = 0; i < points.length - 1; i += STRETCH_POINTS)
    spans.push([i, Math.min(i + STRETCH_POINTS, points.length - 1)]);
  for (let span = spans.pop(); span; span = spans.pop()) {
    const [first, last] = span;
    kept[first] = kept[last] = true;
    let furthest = -1;
    let most = tolerance;
    for (let i = first + 1; i < last; i++) {
      const away = distanceToSegment(points[i], points[first], points[last]);
      if (!(away > most)) continue;
      furthest = i;
      most = away;
    }
    if (furthest >= 0) spans.push([first, furthest], [furthest, last]);
  }
  return points.filter((_, i) => kept[i]);
}
