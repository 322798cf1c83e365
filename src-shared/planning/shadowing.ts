import { distance, type Point } from '../geometry/point';

/** Keeps the covariance positive definite when two users stand on one spot. */
const NUGGET = 1e-9;

/** Two sums side by side, since each addition would otherwise wait for the last. */
function dot(a: Float64Array, b: Float64Array, count: number): number {
  let even = 0;
  let odd = 0;
  let i = 0;
  for (; i + 1 < count; i += 2) {
    even += a[i] * b[i];
    odd += a[i + 1] * b[i + 1];
  }
  return even + odd + (i < count ? a[i] * b[i] : 0);
}

/**
 * Turns independent standard normals, one a point, into ones that correlate as exp(-d / decorrelationM): Gudmundson's model.
 * The Cholesky factor is built row by row, so that a crowded floor can be abandoned at a `checkpoint`.
 */
export function spatialCorrelator(
  points: readonly Point[],
  decorrelationM: number,
  checkpoint?: () => void,
): (normals: ArrayLike<number>) => number[] {
  const lower: Float64Array[] = [];
  points.forEach((point, i) => {
    checkpoint?.();
    const row = new Float64Array(i + 1);
    for (let j = 0; j < i; j++)
      row[j] = (Math.exp(-distance(point, points[j]) / decorrelationM) - dot(row, lower[j], j)) / lower[j][j];
    row[i] = Math.sqrt(Math.max(NUGGET, 1 + NUGGET - dot(row, row, i)));
    lower.push(row);
  });
  const given = new Float64Array(points.length);
  return (normals) => {
    given.set(normals);
    return lower.map((row) => dot(row, given, row.length));
  };
}
