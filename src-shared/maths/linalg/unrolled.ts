/** The products of matrix.ts whose inner dimension is 2 or 4, without a loop over it. */

/** out = A B, with A rows x 2 and B 2 x cols. */
export function multiply2(
  a: Float64Array,
  aAt: number,
  b: Float64Array,
  bAt: number,
  rows: number,
  cols: number,
  out: Float64Array,
  outAt: number,
): void {
  const stride = 2 * cols;
  for (let c = 0; c < stride; c += 2) {
    const j = bAt + c;
    const pRe = b[j],
      pIm = b[j + 1],
      qRe = b[j + stride],
      qIm = b[j + stride + 1];
    for (let i = aAt, to = outAt + c; i < aAt + 4 * rows; i += 4, to += stride) {
      const xRe = a[i],
        xIm = a[i + 1],
        yRe = a[i + 2],
        yIm = a[i + 3];
      out[to] = xRe * pRe - xIm * pIm + yRe * qRe - yIm * qIm;
      out[to + 1] = xRe * pIm + xIm * pRe + yRe * qIm + yIm * qRe;
    }
  }
}

/** out = A B, with A rows x 4 and B 4 x cols. */
export function multiply4(
  a: Float64Array,
  aAt: number,
  b: Float64Array,
  bAt: number,
  rows: number,
  cols: number,
  out: Float64Array,
  outAt: number,
): void {
  const stride = 2 * cols;
  for (let c = 0; c < stride; c += 2) {
    const j = bAt + c,
      k = j + 2 * stride;
    const pRe = b[j],
      pIm = b[j + 1],
      qRe = b[j + stride],
      qIm = b[j + stride + 1];
    const rRe = b[k],
      rIm = b[k + 1],
      sRe = b[k + stride],
      sIm = b[k + stride + 1];
    for (let i = aAt, to = outAt + c; i < aAt + 8 * rows; i += 8, to += stride) {
      const wRe = a[i],
        wIm = a[i + 1],
        xRe = a[i + 2],
        xIm = a[i + 3];
      const yRe = a[i + 4],
        yIm = a[i + 5],
        zRe = a[i + 6],
        zIm = a[i + 7];
      out[to] =
        wRe * pRe - wIm * pIm + (xRe * qRe - xIm * qIm) + (yRe * rRe - yIm * rIm + (zRe * sRe - zIm * sIm));
      out[to + 1] =
        wRe * pIm + wIm * pRe + (xRe * qIm + xIm * qRe) + (yRe * rIm + yIm * rRe + (zRe * sIm + zIm * sRe));
    }
  }
}

/** out += scale · M S Mᴴ. To use Mᴴ in place of M, swap the offsets `upper` and `lower` and pass a `sign` of -1. */
export function addSandwich2(
  m: Float64Array,
  at: number,
  upper: number,
  lower: number,
  sign: number,
  s: Float64Array,
  sAt: number,
  scale: number,
  out: Float64Array,
  outAt: number,
): void {
  const aRe = m[at],
    aIm = sign * m[at + 1],
    bRe = m[at + upper],
    bIm = sign * m[at + upper + 1];
  const cRe = m[at + lower],
    cIm = sign * m[at + lower + 1],
    dRe = m[at + 6],
    dIm = sign * m[at + 7];
  const s0 = scale * s[sAt],
    sRe = scale * s[sAt + 2],
    sIm = scale * s[sAt + 3],
    s1 = scale * s[sAt + 6];
  // The rows of M S are (e, f) and (g, h).
  const eRe = aRe * s0 + bRe * sRe + bIm * sIm,
    eIm = aIm * s0 + bIm * sRe - bRe * sIm;
  const fRe = aRe * sRe - aIm * sIm + bRe * s1,
    fIm = aRe * sIm + aIm * sRe + bIm * s1;
  const gRe = cRe * s0 + dRe * sRe + dIm * sIm,
    gIm = cIm * s0 + dIm * sRe - dRe * sIm;
  const hRe = cRe * sRe - cIm * sIm + dRe * s1,
    hIm = cRe * sIm + cIm * sRe + dIm * s1;
  const offRe = eRe * cRe + eIm * cIm + fRe * dRe + fIm * dIm;
  const offIm = eIm * cRe - eRe * cIm + fIm * dRe - fRe * dIm;
  out[outAt] += eRe * aRe + eIm * aIm + fRe * bRe + fIm * bIm;
  out[outAt + 2] += offRe;
  out[outAt + 3] += offIm;
  out[outAt + 4] += offRe;
  out[outAt + 5] -= offIm;
  out[outAt + 6] += gRe * cRe + gIm * cIm + hRe * dRe + hIm * dIm;
}

/** out[targets[i]][k] += M S[k] Mᴴ for k below `count`, where M is the k-th matrix from starts[i]. The solver spends most of its time here. */
export function addSandwiches2(
  m: Float64Array,
  starts: Int32Array,
  s: Float64Array,
  count: number,
  out: Float64Array,
  targets: Int32Array,
): void {
  for (let i = 0; i < starts.length; i++) {
    for (let k = 0, at = starts[i], to = 8 * count * targets[i]; k < 8 * count; k += 8, at += 8, to += 8) {
      const aRe = m[at],
        aIm = m[at + 1],
        bRe = m[at + 2],
        bIm = m[at + 3];
      const cRe = m[at + 4],
        cIm = m[at + 5],
        dRe = m[at + 6],
        dIm = m[at + 7];
      const s0 = s[k],
        sRe = s[k + 2],
        sIm = s[k + 3],
        s1 = s[k + 6];
      const eRe = aRe * s0 + bRe * sRe + bIm * sIm,
        eIm = aIm * s0 + bIm * sRe - bRe * sIm;
      const fRe = aRe * sRe - aIm * sIm + bRe * s1,
        fIm = aRe * sIm + aIm * sRe + bIm * s1;
      const offRe = eRe * cRe + eIm * cIm + fRe * dRe + fIm * dIm;
      const offIm = eIm * cRe - eRe * cIm + fIm * dRe - fRe * dIm;
      const cross = sRe * (cRe * dRe + cIm * dIm) + sIm * (cRe * dIm - cIm * dRe);
      out[to] += eRe * aRe + eIm * aIm + fRe * bRe + fIm * bIm;
      out[to + 4] = out[to + 2] += offRe;
      out[to + 5] = -(out[to + 3] += offIm);
      out[to + 6] += s0 * (cRe * cRe + cIm * cIm) + s1 * (dRe * dRe + dIm * dIm) + 2 * cross;
    }
  }
}

/** out += scale · M S Mᴴ, with M rows x 2. To use Mᴴ in place of M, swap the two strides and pass a `sign` of -1. */
export function addTallSandwich2(
  m: Float64Array,
  at: number,
  rows: number,
  rowStride: number,
  colStride: number,
  sign: number,
  s: Float64Array,
  sAt: number,
  scale: number,
  out: Float64Array,
  outAt: number,
): void {
  // Conjugating S and the result is equivalent to conjugating M.
  const s0 = scale * s[sAt],
    sRe = scale * s[sAt + 2],
    sIm = sign * scale * s[sAt + 3],
    s1 = scale * s[sAt + 6];
  const outStride = 2 * rows;
  for (let r = 0, i = at, diagonal = outAt; r < rows; r++, i += rowStride, diagonal += outStride + 2) {
    const aRe = m[i],
      aIm = m[i + 1],
      bRe = m[i + colStride],
      bIm = m[i + colStride + 1];
    // Row r of M S is (e, f).
    const eRe = aRe * s0 + bRe * sRe + bIm * sIm,
      eIm = aIm * s0 + bIm * sRe - bRe * sIm;
    const fRe = aRe * sRe - aIm * sIm + bRe * s1,
      fIm = aRe * sIm + aIm * sRe + bIm * s1;
    out[diagonal] += eRe * aRe + eIm * aIm + fRe * bRe + fIm * bIm;
    for (let c = r + 1, j = i, upper = diagonal, lower = diagonal; c < rows; c++) {
      j += rowStride;
      upper += 2;
      lower += outStride;
      const xRe = m[j],
        xIm = m[j + 1],
        yRe = m[j + colStride],
        yIm = m[j + colStride + 1];
      out[lower] = out[upper] += eRe * xRe + eIm * xIm + (fRe * yRe + fIm * yIm);
      out[lower + 1] = -(out[upper + 1] += sign * (eIm * xRe - eRe * xIm + (fIm * yRe - fRe * yIm)));
    }
  }
}

/** out += scale · M S Mᴴ, with M rows x 4. To use Mᴴ in place of M, swap the two strides and pass a `sign` of -1. */
export function addSandwich4(
  m: Float64Array,
  at: number,
  rows: number,
  rowStride: number,
  colStride: number,
  sign: number,
  s: Float64Array,
  sAt: number,
  scale: number,
  out: Float64Array,
  outAt: number,
): void {
  const s00 = s[sAt],
    s11 = s[sAt + 10],
    s22 = s[sAt + 20],
    s33 = s[sAt + 30];
  // Conjugating S and the result is equivalent to conjugating M.
  const s01Re = s[sAt + 2],
    s01Im = sign * s[sAt + 3],
    s02Re = s[sAt + 4],
    s02Im = sign * s[sAt + 5];
  const s03Re = s[sAt + 6],
    s03Im = sign * s[sAt + 7],
    s12Re = s[sAt + 12],
    s12Im = sign * s[sAt + 13];
  const s13Re = s[sAt + 14],
    s13Im = sign * s[sAt + 15],
    s23Re = s[sAt + 22],
    s23Im = sign * s[sAt + 23];
  const outStride = 2 * rows;
  for (let r = 0, i = at, diagonal = outAt; r < rows; r++, i += rowStride, diagonal += outStride + 2) {
    const aRe = m[i],
      aIm = m[i + 1],
      bRe = m[i + colStride],
      bIm = m[i + colStride + 1];
    const cRe = m[i + 2 * colStride],
      cIm = m[i + 2 * colStride + 1],
      dRe = m[i + 3 * colStride],
      dIm = m[i + 3 * colStride + 1];
    // Row r of M S is (e, f, g, h).
    const eRe =
      aRe * s00 + bRe * s01Re + bIm * s01Im + (cRe * s02Re + cIm * s02Im + dRe * s03Re + dIm * s03Im);
    const eIm =
      aIm * s00 + bIm * s01Re - bRe * s01Im + (cIm * s02Re - cRe * s02Im + dIm * s03Re - dRe * s03Im);
    const fRe =
      aRe * s01Re - aIm * s01Im + bRe * s11 + (cRe * s12Re + cIm * s12Im + dRe * s13Re + dIm * s13Im);
    const fIm =
      aRe * s01Im + aIm * s01Re + bIm * s11 + (cIm * s12Re - cRe * s12Im + dIm * s13Re - dRe * s13Im);
    const gRe =
      aRe * s02Re - aIm * s02Im + bRe * s12Re - bIm * s12Im + (cRe * s22 + dRe * s23Re + dIm * s23Im);
    const gIm =
      aRe * s02Im + aIm * s02Re + bRe * s12Im + bIm * s12Re + (cIm * s22 + dIm * s23Re - dRe * s23Im);
    const hRe =
      aRe * s03Re - aIm * s03Im + bRe * s13Re - bIm * s13Im + (cRe * s23Re - cIm * s23Im + dRe * s33);
    const hIm =
      aRe * s03Im + aIm * s03Re + bRe * s13Im + bIm * s13Re + (cRe * s23Im + cIm * s23Re + dIm * s33);
    out[diagonal] +=
      scale *
      (eRe * aRe + eIm * aIm + fRe * bRe + fIm * bIm + (gRe * cRe + gIm * cIm + hRe * dRe + hIm * dIm));
    for (let c = r + 1, j = i, upper = diagonal, lower = diagonal; c < rows; c++) {
      j += rowStride;
      upper += 2;
      lower += outStride;
      const wRe = m[j],
        wIm = m[j + 1],
        xRe = m[j + colStride],
        xIm = m[j + colStride + 1];
      const yRe = m[j + 2 * colStride],
        yIm = m[j + 2 * colStride + 1],
        zRe = m[j + 3 * colStride],
        zIm = m[j + 3 * colStride + 1];
      const re =
        scale *
        (eRe * wRe + eIm * wIm + fRe * xRe + fIm * xIm + (gRe * yRe + gIm * yIm + hRe * zRe + hIm * zIm));
      const im =
        sign *
        scale *
        (eIm * wRe - eRe * wIm + fIm * xRe - fRe * xIm + (gIm * yRe - gRe * yIm + hIm * zRe - hRe * zIm));
      out[lower] = out[upper] += re;
      out[lower + 1] = -(out[upper + 1] += im);
    }
  }
}
