/** The products of matrix.ts for 2 x 2 and 4 x 4, without loops over the inner index. */

/** out = A B */
export function multiply2(
  a: Float64Array,
  aAt: number,
  b: Float64Array,
  bAt: number,
  out: Float64Array,
  outAt: number,
): void {
  const pRe = b[bAt],
    pIm = b[bAt + 1],
    qRe = b[bAt + 2],
    qIm = b[bAt + 3];
  const rRe = b[bAt + 4],
    rIm = b[bAt + 5],
    sRe = b[bAt + 6],
    sIm = b[bAt + 7];
  for (let row = 0; row < 8; row += 4) {
    const xRe = a[aAt + row],
      xIm = a[aAt + row + 1],
      yRe = a[aAt + row + 2],
      yIm = a[aAt + row + 3];
    out[outAt + row] = xRe * pRe - xIm * pIm + yRe * rRe - yIm * rIm;
    out[outAt + row + 1] = xRe * pIm + xIm * pRe + yRe * rIm + yIm * rRe;
    out[outAt + row + 2] = xRe * qRe - xIm * qIm + yRe * sRe - yIm * sIm;
    out[outAt + row + 3] = xRe * qIm + xIm * qRe + yRe * sIm + yIm * sRe;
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

/** out += scale · M S Mᴴ. To use Mᴴ in place of M, swap the two strides and pass a `sign` of -1. */
export function addSandwich4(
  m: Float64Array,
  at: number,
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
  for (let r = 0, i = at; r < 4; r++, i += rowStride) {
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
    out[outAt + 10 * r] +=
      scale *
      (eRe * aRe + eIm * aIm + fRe * bRe + fIm * bIm + (gRe * cRe + gIm * cIm + hRe * dRe + hIm * dIm));
    for (let c = r + 1, j = i + rowStride; c < 4; c++, j += rowStride) {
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
      out[outAt + 8 * r + 2 * c] += re;
      out[outAt + 8 * r + 2 * c + 1] += im;
      out[outAt + 8 * c + 2 * r] += re;
      out[outAt + 8 * c + 2 * r + 1] -= im;
    }
  }
}
