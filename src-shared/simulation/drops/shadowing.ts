import { NO_TASK, type Task } from '../../base/task';
import { distance, type Point } from '../../geometry/point';

/** Keeps the covariance positive definite when two users stand on one position. */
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

/** Each field becomes L times itself. Four go together, so that each number of L is fetched once for all of them. */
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
 * Turns fields of independent standard normals, one a point, into ones that correlate as exp(-d / decorrelationM), in place:
 * Gudmundson's model. The Cholesky factor is built row by row, so that a crowded floor can be abandoned at a checkpoint.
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
  const spare = new Float64Array(points.length);
  for (let first = 0; first < fields.length; first += 4) {
    task.checkpoint();
    multiplyFour(
      lower,
      [0, 1, 2, 3].map((i) => fields.at(first + i) ?? spare),
    );
  }
}
