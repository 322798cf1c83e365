import { addForward, copyEntries, scratchMatrix, setIdentity } from './matrix';

const MAX_JACOBI_SWEEPS = 30;
const work = scratchMatrix();

/** Multiplies columns p and q of `m` by the unitary [[c, s], [-s*, c]]. */
function rotateColumns(
  m: Float64Array,
  n: number,
  p: number,
  q: number,
  c: number,
  sRe: number,
  sIm: number,
): void {
  for (let i = 2 * p, j = 2 * q; i < 2 * n * n; i += 2 * n, j += 2 * n) {
    const xRe = m[i],
      xIm = m[i + 1],
      yRe = m[j],
      yIm = m[j + 1];
    m[i] = c * xRe - (sRe * yRe + sIm * yIm);
    m[i + 1] = c * xIm - (sRe * yIm - sIm * yRe);
    m[j] = c * yRe + (sRe * xRe - sIm * xIm);
    m[j + 1] = c * yIm + (sRe * xIm + sIm * xRe);
  }
}

/** One Jacobi rotation, which zeroes entry (p, q) of the work matrix. Returns false if the entry was already negligible. */
function annihilate(n: number, p: number, q: number, vectors: Float64Array | null): boolean {
  const pp = 2 * p * (n + 1);
  const qq = 2 * q * (n + 1);
  const pq = 2 * (p * n + q);
  const magnitude = Math.sqrt(work[pq] * work[pq] + work[pq + 1] * work[pq + 1]);
  if (magnitude <= 0.5 * Number.EPSILON * (Math.abs(work[pp]) + Math.abs(work[qq]))) return false;
  const cotangent = (work[qq] - work[pp]) / (2 * magnitude);
  const tangent = (cotangent < 0 ? -1 : 1) / (Math.abs(cotangent) + Math.sqrt(1 + cotangent * cotangent));
  const c = 1 / Math.sqrt(1 + tangent * tangent);
  const sRe = (tangent * c * work[pq]) / magnitude;
  const sIm = (tangent * c * work[pq + 1]) / magnitude;
  const newP = work[pp] - tangent * magnitude;
  const newQ = work[qq] + tangent * magnitude;
  rotateColumns(work, n, p, q, c, sRe, sIm);
  if (vectors) rotateColumns(vectors, n, p, q, c, sRe, sIm);
  work[pp] = newP;
  work[qq] = newQ;
  const qp = 2 * (q * n + p);
  work[pp + 1] = work[qq + 1] = work[pq] = work[pq + 1] = work[qp] = work[qp + 1] = 0;
  for (let k = 0; k < n; k++) {
    work[2 * (p * n + k)] = work[2 * (k * n + p)];
    work[2 * (p * n + k) + 1] = -work[2 * (k * n + p) + 1];
    work[2 * (q * n + k)] = work[2 * (k * n + q)];
    work[2 * (q * n + k) + 1] = -work[2 * (k * n + q) + 1];
  }
  return true;
}

/** The eigenvalues of a Hermitian matrix, unsorted, and its eigenvectors as the columns of `vectors`. */
export function eigenHermitian(
  a: Float64Array,
  at: number,
  n: number,
  values: Float64Array,
  valuesAt: number,
  vectors: Float64Array | null,
): void {
  if (n === 2 && !vectors) {
    const mean = (a[at] + a[at + 6]) / 2;
    const gap = (a[at] - a[at + 6]) / 2;
    const radius = Math.sqrt(gap * gap + a[at + 2] * a[at + 2] + a[at + 3] * a[at + 3]);
    values[valuesAt] = mean + radius;
    values[valuesAt + 1] = mean - radius;
    return;
  }
  copyEntries(a, at, work, 0, 2 * n * n);
  if (vectors) setIdentity(vectors, 0, n, 1);
  for (let sweep = 0, rotated = true; rotated && sweep < MAX_JACOBI_SWEEPS; sweep++) {
    rotated = false;
    for (let p = 0; p < n; p++) {
      for (let q = p + 1; q < n; q++) rotated = annihilate(n, p, q, vectors) || rotated;
    }
  }
  for (let i = 0; i < n; i++) values[valuesAt + i] = work[2 * i * (n + 1)];
}

/** The reverse of `eigenHermitian`: out = V diag(values) Vᴴ, where V holds the eigenvectors. */
export function fromEigen(v: Float64Array, values: Float64Array, n: number, out: Float64Array, at = 0): void {
  setIdentity(work, 0, n, 0);
  for (let i = 0; i < n; i++) work[2 * i * (n + 1)] = values[i];
  setIdentity(out, at, n, 0);
  addForward(v, 0, work, 0, n, n, 1, out, at);
}
