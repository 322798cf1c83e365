import { factor4, inverse4, whitener4 } from './cholesky4';
import { addBackward, MAX_ANTENNAS, scratchMatrix, setIdentity } from './matrix';
import { pivotLessOne } from './pivot';

/** These functions factor I + scale·Y, for positive semidefinite Y. They never form the sum, so a tiny Y loses no digits. */

/** A product of pivots is turned into a logarithm at this size, before it can overflow. */
const MAX_PRODUCT = 1e100;

const lower = scratchMatrix();
const pivotsLessOne = new Float64Array(MAX_ANTENNAS);
const inverseLower = scratchMatrix();
const identity = scratchMatrix();

/** Sets `lower` to the Cholesky factor L, and `pivotsLessOne` to the squares of its diagonal, less 1. */
function factor(y: Float64Array, at: number, n: number, scale: number): void {
  for (let c = 0; c < n; c++) {
    let taken = 0;
    for (let i = 2 * c * n; i < 2 * c * (n + 1); i++) taken += lower[i] * lower[i];
    pivotsLessOne[c] = pivotLessOne(scale * y[at + 2 * c * (n + 1)], taken);
    const root = Math.sqrt(1 + pivotsLessOne[c]);
    lower[2 * c * (n + 1)] = root;
    for (let r = c + 1; r < n; r++) {
      let re = scale * y[at + 2 * (r * n + c)];
      let im = scale * y[at + 2 * (r * n + c) + 1];
      for (let k = 0, i = 2 * r * n, j = 2 * c * n; k < c; k++, i += 2, j += 2) {
        re -= lower[i] * lower[j] + lower[i + 1] * lower[j + 1];
        im -= lower[i + 1] * lower[j] - lower[i] * lower[j + 1];
      }
      lower[2 * (r * n + c)] = re / root;
      lower[2 * (r * n + c) + 1] = im / root;
    }
  }
}

/** The determinant of a positive semidefinite 2 x 2 matrix. */
export function determinant2(y: Float64Array, at: number): number {
  return Math.max(0, y[at] * y[at + 6] - y[at + 2] * y[at + 2] - y[at + 3] * y[at + 3]);
}

/** log det(I + scale·Y) */
export function logDetShifted(y: Float64Array, at: number, n: number, scale: number): number {
  if (n === 4) factor4(y, at, scale, pivotsLessOne);
  else factor(y, at, n, scale);
  let sum = 0;
  let productLessOne = 0;
  for (let i = 0; i < n; i++) {
    productLessOne += pivotsLessOne[i] * (1 + productLessOne);
    if (productLessOne < MAX_PRODUCT) continue;
    sum += Math.log(productLessOne);
    productLessOne = 0;
  }
  return sum + Math.log1p(productLessOne);
}

function whitener2(y: Float64Array, at: number, scale: number, out: Float64Array, outAt: number): void {
  const first = 1 / Math.sqrt(1 + pivotLessOne(scale * y[at], 0));
  const re = scale * y[at + 4] * first;
  const im = scale * y[at + 5] * first;
  const second = 1 / Math.sqrt(1 + pivotLessOne(scale * y[at + 6], re * re + im * im));
  out[outAt] = first;
  out[outAt + 4] = -re * first * second;
  out[outAt + 5] = -im * first * second;
  out[outAt + 6] = second;
  out[outAt + 1] = out[outAt + 2] = out[outAt + 3] = out[outAt + 7] = 0;
}

/** out = L⁻¹, where L Lᴴ = I + scale·Y. */
export function whitener(
  y: Float64Array,
  at: number,
  n: number,
  scale: number,
  out: Float64Array,
  outAt: number,
): void {
  if (n === 2) return whitener2(y, at, scale, out, outAt);
  if (n === 4) {
    factor4(y, at, scale, pivotsLessOne);
    return whitener4(out, outAt);
  }
  factor(y, at, n, scale);
  setIdentity(out, outAt, n, 0);
  for (let r = 0; r < n; r++) {
    const reciprocal = 1 / lower[2 * r * (n + 1)];
    out[outAt + 2 * r * (n + 1)] = reciprocal;
    for (let c = 0; c < r; c++) {
      let re = 0;
      let im = 0;
      for (let k = c; k < r; k++) {
        const i = 2 * (r * n + k);
        const j = outAt + 2 * (k * n + c);
        re -= lower[i] * out[j] - lower[i + 1] * out[j + 1];
        im -= lower[i] * out[j + 1] + lower[i + 1] * out[j];
      }
      out[outAt + 2 * (r * n + c)] = re * reciprocal;
      out[outAt + 2 * (r * n + c) + 1] = im * reciprocal;
    }
  }
}

/** out = (I + scale·Y)⁻¹ */
export function inverseShifted(
  y: Float64Array,
  at: number,
  n: number,
  scale: number,
  out: Float64Array,
): void {
  if (n === 2) {
    const reciprocal = 1 / (1 + scale * (Math.max(0, y[at] + y[at + 6]) + scale * determinant2(y, at)));
    out[0] = (1 + scale * y[at + 6]) * reciprocal;
    out[6] = (1 + scale * y[at]) * reciprocal;
    out[2] = out[4] = -scale * y[at + 2] * reciprocal;
    out[5] = scale * y[at + 3] * reciprocal;
    out[3] = -out[5];
    out[1] = out[7] = 0;
    return;
  }
  if (n === 4) {
    factor4(y, at, scale, pivotsLessOne);
    return inverse4(out);
  }
  whitener(y, at, n, scale, inverseLower, 0);
  setIdentity(identity, 0, n, 1);
  setIdentity(out, 0, n, 0);
  addBackward(inverseLower, 0, identity, 0, n, n, 1, out, 0);
}
