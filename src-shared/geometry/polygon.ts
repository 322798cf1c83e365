import type { Point } from './point';

/** Each side as its two ends, the closing side included. */
export function edges(polygon: readonly Point[]): [Point, Point][] {
  return polygon.map((corner, i) => [corner, polygon[(i + 1) % polygon.length]]);
}

/** The x of each crossing of a side with the horizontal line at `y`, in rising order. Each pair encloses the inside. */
export function crossingsAt(polygon: readonly Point[], y: number): number[] {
  const xs: number[] = [];
  for (let i = 0, j = polygon.length - 1; i < polygon.length; j = i++) {
    const [ax, ay] = polygon[i];
    const [bx, by] = polygon[j];
    if (ay > y !== by > y) xs.push(ax + ((y - ay) / (by - ay)) * (bx - ax));
  }
  return xs.sort((a, b) => a - b);
}

/** Whether the point is inside the polygon, by the even-odd rule. */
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

/** Twice the signed area of the triangle, which is positive where a, b, c turn left. */
function turn(a: Point, b: Point, c: Point): number {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

/** The convex hull, anticlockwise, by Andrew's monotone chain. A corner is kept if its `turn` exceeds `minTurn`. */
export function convexHull(points: readonly Point[], minTurn = 0): Point[] {
  const sorted = points.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
  return [sorted, sorted.toReversed()].flatMap((half) => {
    const chain: Point[] = [];
    for (const point of half) {
      while (chain.length >= 2 && !(turn(chain[chain.length - 2], chain[chain.length - 1], point) > minTurn))
        chain.pop();
      chain.push(point);
    }
    return chain.slice(0, -1);
  });
}
