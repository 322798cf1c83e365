import { copyEntries, scratchMatrix, setIdentity } from './matrix';

const MAX_JACOBI_SWEEPS = 30;
const work = scratchMatrix();

/**
 * One Jacobi rotation, which multiplies columns p and q by the unitary [[c, s], [-s*, c]] and so zeroes entry (p, q) of the work
 * matrix. Returns false if the entry was already negligible.
 */
function annihilate(n: number, p: number, q: number, vectors: Float64Array | null): boolean {
  const stride = 2 * n;
  const pp = p * (stride + 2),
    qq = q * (stride + 2),
    pq = p * stride + 2 * q,
    qp = q * stride + 2 * p;
  const first = work[pp],
    second = work[qq],
    re = work[pq],
    im = work[pq + 1];
  const square = re * re + im * im;
  const noise = 0.5 * Number.EPSILON * (Math.abs(first) + Math.abs(second));
  if (!(square > noise * noise)) return false;
  const halfGap = (second - first) / 2;
  // The rotation would move the eigenvalues by about square / gap, so they are exact one sweep before the eigenvectors.
  if (!vectors && square < Number.EPSILON * Math.abs(halfGap) * Math.min(Math.abs(first), Math.abs(second)))
    return false;
  const radius = (halfGap < 0 ? -1 : 1) * Math.sqrt(halfGap * halfGap + square);
  // The tangent of the angle is |entry| · reciprocal.
  const reciprocal = 1 / (halfGap + radius);
  const c = Math.sqrt(0.5 + (0.5 * halfGap) / radius);
  const sRe = c * (re * reciprocal),
    sIm = c * (im * reciprocal);
  work[pp] = first - square * reciprocal;
  work[qq] = second + square * reciprocal;
  work[pq] = work[pq + 1] = work[qp] = work[qp + 1] = 0;
  for (let k = 0, i = 2 * p, j = 2 * q; k < n; k++, i += stride, j += stride) {
    if (vectors) {
      const xRe = vectors[i],
        xIm = vectors[i + 1],
        yRe = vectors[j],
        yIm = vectors[j + 1];
      vectors[i] = c * xRe - (sRe * yRe + sIm * yIm);
      vectors[i + 1] = c * xIm - (sRe * yIm - sIm * yRe);
      vectors[j] = c * yRe + (sRe * xRe - sIm * xIm);
      vectors[j + 1] = c * yIm + (sRe * xIm + sIm * xRe);
    }
    if (k === p || k === q) continue;
    // Rows p and q are the conjugates of the columns.
    const rowI = p * stride + 2 * k,
      rowJ = q * stride + 2 * k;
    const xRe = work[i],
      xIm = work[i + 1],
      yRe = work[j],
      yIm = work[j + 1];
    work[rowI] = work[i] = c * xRe - (sRe * yRe + sIm * yIm);
    work[rowI + 1] = -(work[i + 1] = c * xIm - (sRe * yIm - sIm * yRe));
    work[rowJ] = work[j] = c * yRe + (sRe * xRe - sIm * xIm);
    work[rowJ + 1] = -(work[j + 1] = c * yIm + (sRe * xIm + sIm * xRe));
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
  const stride = 2 * n;
  for (let r = 0; r < n; r++) {
    for (let c = r; c < n; c++) {
      let re = 0;
      let im = 0;
      for (let k = 0, i = r * stride, j = c * stride; k < n; k++, i += 2, j += 2) {
        re += values[k] * (v[i] * v[j] + v[i + 1] * v[j + 1]);
        im += values[k] * (v[i + 1] * v[j] - v[i] * v[j + 1]);
      }
      const upper = at + r * stride + 2 * c,
        lower = at + c * stride + 2 * r;
      out[upper] = out[lower] = re;
      out[lower + 1] = -im;
      out[upper + 1] = im;
    }
  }
}
