import type { Point } from './point';

/** Each side as its two ends, the closing side included. */
export function edges(polygon: readonly Point[]): [Point, Point][] {
  return polygon.map((corner, i) => [corner, polygon[(i + 1) % polygon.length]]);
}

/** Where the sides cross the level line at `y`, from left to right. Inside is between the first and second, and so on. */
export function crossingsAt(polygon: readonly Point[], y: number): number[] {
  const xs: number[] = [];
  for (let i = 0, j = polygon.length - 1; i < polygon.length; j = i++) {
    const [ax, ay] = polygon[i];
    const [bx, by] = polygon[j];
    if (ay > y !== by > y) xs.push(ax + ((y - ay) / (by - ay)) * (bx - ax));
  }
  return xs.sort((a, b) => a - b);
}

/** By the even-odd rule. */
export function polygonContains(polygon: readonly Point[], [x, y]: Point): boolean {
  return crossingsAt(polygon, y).filter((crossing) => crossing > x).length % 2 === 1;
}

export function polygonArea(polygon: readonly Point[]): number {
  if (polygon.length < 3) return 0;
  const [x0, y0] = polygon[0];
  const twice = edges(polygon).reduce(
    (sum, [a, b]) => sum + (a[0] - x0) * (b[1] - y0) - (b[0] - x0) * (a[1] - y0),
    0,
  );
  return Math.abs(twice) / 2;
}

/** Twice the area of the triangle; positive where a, b, c turn left. */
function turn(a: Point, b: Point, c: Point): number {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

/** Anticlockwise, by Andrew's monotone chain. A corner must `turn` by more than `leastTurn`. */
export function convexHull(points: readonly Point[], leastTurn = 0): Point[] {
  const sorted = points.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
  return [sorted, sorted.toReversed()].flatMap((half) => {
    const chain: Point[] = [];
    for (const point of half) {
      while (
        chain.length >= 2 &&
        !(turn(chain[chain.length - 2], chain[chain.length - 1], point) > leastTurn)
      )
        chain.pop();
      chain.push(point);
    }
    return chain.slice(0, -1);
  });
}
