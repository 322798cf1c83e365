import { addSandwich2, addSandwich4, addTallSandwich2, multiply2, multiply4 } from './unrolled';

/**
 * Small complex matrices inside flat arrays: row-major, real and imaginary parts interleaved.
 * A matrix is passed as an array and the offset of its first entry. Nothing here allocates.
 */

export const MAX_ANTENNAS = 8;

export function scratchMatrix(): Float64Array {
  return new Float64Array(2 * MAX_ANTENNAS * MAX_ANTENNAS);
}

/** Scratch space for the first product of A S Aᴴ or Aᴴ D A. */
const partial = scratchMatrix();

export function setIdentity(out: Float64Array, at: number, n: number, scale: number): void {
  for (let i = 0; i < 2 * n * n; i++) out[at + i] = 0;
  for (let i = 0; i < n; i++) out[at + 2 * i * (n + 1)] = scale;
}

export function copyEntries(
  from: Float64Array,
  fromAt: number,
  to: Float64Array,
  toAt: number,
  count: number,
): void {
  for (let i = 0; i < count; i++) to[toAt + i] = from[fromAt + i];
}

export function trace(a: Float64Array, at: number, n: number): number {
  let sum = 0;
  for (let i = 0; i < n; i++) sum += a[at + 2 * i * (n + 1)];
  return sum;
}

/** The sum of products of `count` entries. For Hermitian matrices this is Tr(A B). */
export function dot(a: Float64Array, aAt: number, b: Float64Array, bAt: number, count: number): number {
  let sum = 0;
  for (let i = 0; i < count; i++) sum += a[aAt + i] * b[bAt + i];
  return sum;
}

/** out = A B, with A rows x inner and B inner x cols. */
export function multiply(
  a: Float64Array,
  aAt: number,
  b: Float64Array,
  bAt: number,
  rows: number,
  inner: number,
  cols: number,
  out: Float64Array,
  outAt: number,
): void {
  if (inner === 2) return multiply2(a, aAt, b, bAt, rows, cols, out, outAt);
  if (inner === 4) return multiply4(a, aAt, b, bAt, rows, cols, out, outAt);
  for (let r = 0; r < rows; r++) {
    for (let c = 0; c < cols; c++) {
      let re = 0;
      let im = 0;
      for (let k = 0, i = aAt + 2 * r * inner, j = bAt + 2 * c; k < inner; k++, i += 2, j += 2 * cols) {
        re += a[i] * b[j] - a[i + 1] * b[j + 1];
        im += a[i] * b[j + 1] + a[i + 1] * b[j];
      }
      out[outAt + 2 * (r * cols + c)] = re;
      out[outAt + 2 * (r * cols + c) + 1] = im;
    }
  }
}

/** Adds re + i·im at (r, c) and its conjugate at (c, r), which keeps the matrix exactly Hermitian. */
function addHermitianEntry(
  out: Float64Array,
  at: number,
  n: number,
  r: number,
  c: number,
  re: number,
  im: number,
): void {
  out[at + 2 * (r * n + c)] += re;
  if (r === c) return;
  out[at + 2 * (r * n + c) + 1] += im;
  out[at + 2 * (c * n + r)] += re;
  out[at + 2 * (c * n + r) + 1] -= im;
}

/** out += scale · A S Aᴴ, with A rows x cols and S and `out` Hermitian. */
export function addForward(
  a: Float64Array,
  aAt: number,
  s: Float64Array,
  sAt: number,
  rows: number,
  cols: number,
  scale: number,
  out: Float64Array,
  outAt: number,
): void {
  if (rows === 2 && cols === 2) return addSandwich2(a, aAt, 2, 4, 1, s, sAt, scale, out, outAt);
  if (cols === 2) return addTallSandwich2(a, aAt, rows, 4, 2, 1, s, sAt, scale, out, outAt);
  if (cols === 4) return addSandwich4(a, aAt, rows, 8, 2, 1, s, sAt, scale, out, outAt);
  multiply(a, aAt, s, sAt, rows, cols, cols, partial, 0);
  for (let r = 0; r < rows; r++) {
    for (let c = r; c < rows; c++) {
      let re = 0;
      let im = 0;
      for (let k = 0, i = 2 * r * cols, j = aAt + 2 * c * cols; k < cols; k++, i += 2, j += 2) {
        re += partial[i] * a[j] + partial[i + 1] * a[j + 1];
        im += partial[i + 1] * a[j] - partial[i] * a[j + 1];
      }
      addHermitianEntry(out, outAt, rows, r, c, scale * re, scale * im);
    }
  }
}

/** out += scale · Aᴴ D A, with A rows x cols and D and `out` Hermitian. */
export function addBackward(
  a: Float64Array,
  aAt: number,
  d: Float64Array,
  dAt: number,
  rows: number,
  cols: number,
  scale: number,
  out: Float64Array,
  outAt: number,
): void {
  if (rows === 2 && cols === 2) return addSandwich2(a, aAt, 4, 2, -1, d, dAt, scale, out, outAt);
  if (rows === 2) return addTallSandwich2(a, aAt, cols, 2, 2 * cols, -1, d, dAt, scale, out, outAt);
  if (rows === 4) return addSandwich4(a, aAt, cols, 2, 2 * cols, -1, d, dAt, scale, out, outAt);
  multiply(d, dAt, a, aAt, rows, rows, cols, partial, 0);
  for (let r = 0; r < cols; r++) {
    for (let c = r; c < cols; c++) {
      let re = 0;
      let im = 0;
      for (let k = 0, i = aAt + 2 * r, j = 2 * c; k < rows; k++, i += 2 * cols, j += 2 * cols) {
        re += a[i] * partial[j] + a[i + 1] * partial[j + 1];
        im += a[i] * partial[j + 1] - a[i + 1] * partial[j];
      }
      addHermitianEntry(out, outAt, cols, r, c, scale * re, scale * im);
    }
  }
}
