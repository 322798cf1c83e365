import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { distance, type Point } from '../geometry/point';

/** Keeps the covariance positive definite when two users stand on one spot. */
const NUGGET = 1e-9;

/** Turns independent standard normals, one a point, into ones that correlate as exp(-d / decorrelationM): Gudmundson's model. */
export function spatialCorrelator(
  points: readonly Point[],
  decorrelationM: number,
): (normals: readonly number[]) => number[] {
  if (points.length === 0) return () => [];
  const covariance = new Matrix(
    points.map((a, i) =>
      points.map((b, j) => (i === j ? 1 + NUGGET : Math.exp(-distance(a, b) / decorrelationM))),
    ),
  );
  const lower = new CholeskyDecomposition(covariance).lowerTriangularMatrix.to2DArray();
  return (normals) =>
    lower.map((row, i) => {
      let sum = 0;
      for (let j = 0; j <= i; j++) sum += row[j] * normals[j];
      return sum;
    });
}
