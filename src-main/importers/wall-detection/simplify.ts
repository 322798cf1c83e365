import { distanceToSegment, type Point } from '@shared/geometry/point';

/** Douglas and Peucker: few of the points, with none of the rest further than `tolerance` from their line. */
export function simplify(points: readonly Point[], tolerance: number): Point[] {
  const kept = new Set([0, points.length - 1]);
  const pending = [[0, points.length - 1]];
  for (let span = pending.pop(); span; span = pending.pop()) {
    const [first, last] = span;
    let [furthest, most] = [-1, tolerance];
    for (let i = first + 1; i < last; i++) {
      const away = distanceToSegment(points[i], points[first], points[last]);
      if (away > most) [furthest, most] = [i, away];
    }
    if (furthest < 0) continue;
    kept.add(furthest);
    pending.push([first, furthest], [furthest, last]);
  }
  return points.filter((_, i) => kept.has(i));
}
