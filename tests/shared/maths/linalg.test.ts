import { cross, range, sum } from 'd3-array';
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { linkEfficiency, linkSlope, practicalRate } from '@shared/link/link-rate';
import { inverseShifted, logDetShifted, whitener } from '@shared/maths/linalg/cholesky';
import { eigenHermitian, fromEigen } from '@shared/maths/linalg/eigen';
import { addBackward, addForward, multiply, scratchMatrix } from '@shared/maths/linalg/matrix';
import { randomStream } from '@shared/maths/random';
import { embed } from '../../support/reference-rates';

/** No matrix begins at 0, so that a kernel which ignores an offset fails. */
const AT = 6;
/** The rounding error of a few dozen operations, as a share of the largest entry. */
const ROUNDING = 1e-14;
const SIZES = [1, 2, 3, 4, 8];

const random = randomStream('linalg');
const draw = (rows, cols) => Float64Array.from({ length: AT + 2 * rows * cols }, () => random.normal());
const read = (data, rows, cols = rows) => embed(data, AT, rows, cols);
const largest = (matrix) => matrix.clone().abs().max();
const distance = (a, b) => largest(Matrix.sub(a, b));

/** The reverse of `read`, for a Hermitian matrix. */
function flatten(matrix) {
  const n = matrix.rows / 2;
  const entries = cross(range(n), range(n), (r, c) => [
    (matrix.get(r, c) + matrix.get(c, r)) / 2,
    (matrix.get(n + r, c) - matrix.get(n + c, r)) / 2,
  ]);
  return Float64Array.from([...Array(AT).fill(NaN), ...entries.flat()]);
}

/** A random Hermitian matrix with these eigenvalues, and the exact form of any function of it. */
function withEigenvalues(values: number[]) {
  const n = values.length;
  const root = read(draw(n, n), n);
  const { eigenvectorMatrix: v } = new EigenvalueDecomposition(Matrix.add(root, root.transpose()), {
    assumeSymmetric: true,
  });
  // The embedding has each eigenvalue twice, and ml-matrix sorts them.
  const of = (f) => v.mmul(Matrix.diag(values.flatMap((value) => [f(value), f(value)]))).mmul(v.transpose());
  return { y: flatten(of((value) => value)), of };
}

test.each(cross(SIZES, SIZES))('products with a %i x %i matrix equal those of ml-matrix', (rows, cols) => {
  const a = draw(rows, cols);
  const m = read(a, rows, cols);
  for (const width of SIZES) {
    const [b, out] = [draw(cols, width), draw(rows, width)];
    multiply(a, AT, b, AT, rows, cols, width, out, AT);
    const expected = m.mmul(read(b, cols, width));
    expect(distance(read(out, rows, width), expected)).toBeLessThan(ROUNDING * largest(expected));
  }
  for (const [add, left] of [
    [addForward, m],
    [addBackward, m.transpose()],
  ] as const) {
    const [outer, inner] = [left.rows / 2, left.columns / 2];
    const [s, out] = [inner, outer].map((n) => withEigenvalues(range(n).map(() => random.normal())).y);
    const expected = left.mmul(read(s, inner)).mmul(left.transpose()).mul(0.7).add(read(out, outer));
    add(a, AT, s, AT, rows, cols, 0.7, out, AT);
    expect(distance(read(out, outer), expected)).toBeLessThan(10 * ROUNDING * largest(expected));
  }
});

const SPECTRA = {
  'plain SINRs': (i) => 0.5 + i,
  'SINRs from 60 dB down in steps of 30 dB': (i) => 10 ** (6 - 3 * i),
  'one layer at 60 dB': (i) => (i === 0 ? 1e6 : 0),
  'almost equal SINRs at 60 dB': (i) => 1e6 + 1e-3 * (i >> 1),
  'SINRs far below the noise': (i) => 1e-20 * (1 + i),
};

describe.each(Object.keys(SPECTRA))('with %s', (name) => {
  const cases = cross(SIZES, range(4), (n) => {
    const values = range(n).map(SPECTRA[name]) as number[];
    // Rounding the entries of Y already moves every eigenvalue by about this much.
    return { n, values, error: ROUNDING * Math.max(...values), ...withEigenvalues(values) };
  });

  test('the determinant, the inverse and the whitener are those of the eigenvalues', () => {
    for (const { n, values, error, y, of } of cases) {
      const logDet = sum(values, (value) => Math.log1p(0.4 * value));
      expect(Math.abs(logDetShifted(y, AT, n, 0.4) - logDet)).toBeLessThan(error + 10 * ROUNDING * logDet);
      const [inverse, filter] = [scratchMatrix().fill(NaN), draw(n, n)];
      inverseShifted(y, AT, n, 0.4, inverse);
      const expected = of((value) => 1 / (1 + 0.4 * value));
      const tolerance = (ROUNDING + error) * largest(expected);
      expect(distance(embed(inverse, 0, n, n), expected)).toBeLessThan(tolerance);
      whitener(y, AT, n, 0.4, filter, AT);
      expect(distance(read(filter, n).transpose().mmul(read(filter, n)), expected)).toBeLessThan(tolerance);
    }
  });

  test('the eigenvalues are found, and the eigenvectors rebuild the matrix', () => {
    for (const { n, values, error, y } of cases) {
      const [found, vectors, rebuilt] = [new Float64Array(n), scratchMatrix(), draw(n, n)];
      for (const wanted of [null, vectors]) {
        eigenHermitian(y, AT, n, found, 0, wanted);
        const sorted = Float64Array.from(values).sort();
        found.toSorted().forEach((value, i) => expect(Math.abs(value - sorted[i])).toBeLessThan(error));
      }
      const v = embed(vectors, 0, n, n);
      expect(distance(v.transpose().mmul(v), Matrix.eye(2 * n))).toBeLessThan(ROUNDING);
      fromEigen(vectors, found, n, rebuilt, AT);
      expect(distance(read(rebuilt, n), read(y, n))).toBeLessThan(error);
    }
  });

  test('a link’s rate and slope are those of its layers', () => {
    const model = practicalRate('256qam');
    const [low, high] = [model.distortion, model.distortion + model.inverseGap];
    for (const { n, values, error, y, of } of cases) {
      const rate = sum(values, (sinr) => Math.log1p(high * sinr) - Math.log1p(low * sinr));
      expect(Math.abs(linkEfficiency(model, y, AT, n) - rate)).toBeLessThan(error + 10 * ROUNDING * rate);
      const slope = scratchMatrix();
      linkSlope(model, y, AT, n, slope);
      const expected = of((sinr) => model.inverseGap / ((1 + high * sinr) * (1 + low * sinr)));
      expect(distance(embed(slope, 0, n, n), expected)).toBeLessThan((ROUNDING + error) * largest(expected));
    }
  });
});

test.each([4, 8])('a determinant of %i huge pivots does not overflow', (n) => {
  const { y } = withEigenvalues(Array(n).fill(1e90));
  expect(logDetShifted(y, AT, n, 1)).toBeCloseTo(n * Math.log(1e90), 9);
});
