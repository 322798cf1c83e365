import { NO_TASK, type Task } from '../../base/task';
import { distance, type Point } from '../../geometry/point';

/** Keeps the covariance positive definite when two users are at the same position. */
const NUGGET = 1e-9;

/** Keeps two partial sums, so that each addition need not wait for the previous one. */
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

/** Multiplies four fields by the Cholesky factor L, in place. Taking four at a time reads each entry of L once for all four. */
function multiplyFour(lower: readonly Float64Array[], [a, b, c, d]: readonly Float64Array[]): void {
  for (let i = lower.length - 1; i >= 0; i--) {
    const row = lower[i];
    let sumA = 0,
      sumB = 0,
      sumC = 0,
      sumD = 0;
    for (let j = 0; j < row.length; j++) {
      const weight = row[j];
      sumA += weight * a[j];
      sumB += weight * b[j];
      sumC += weight * c[j];
      sumD += weight * d[j];
    }
    a[i] = sumA;
    b[i] = sumB;
    c[i] = sumC;
    d[i] = sumD;
  }
}

/**
 * Gudmundson's model: turns fields of independent standard normals, one per point, into fields with the correlation
 * exp(-d / decorrelationM), in place. The Cholesky factor is built row by row, so that a floor with many users can be cancelled.
 */
export function correlateFields(
  fields: readonly Float64Array[],
  points: readonly Point[],
  decorrelationM: number,
  task: Task = NO_TASK,
): void {
  const lower: Float64Array[] = [];
  points.forEach((point, i) => {
    task.checkpoint();
    const row = new Float64Array(i + 1);
    for (let j = 0; j < i; j++)
      row[j] = (Math.exp(-distance(point, points[j]) / decorrelationM) - dot(row, lower[j], j)) / lower[j][j];
    row[i] = Math.sqrt(Math.max(NUGGET, 1 + NUGGET - dot(row, row, i)));
    lower.push(row);
  });
  const padding = new Float64Array(points.length);
  for (let first = 0; first < fields.length; first += 4) {
    task.checkpoint();
    const four = [0, 1, 2, 3].map((i) => fields.at(first + i) ?? padding);
    multiplyFour(lower, four);
  }
}
