import { efficiencyOfTwo } from '../../link/link-rate';
import { determinant2 } from '../../maths/linalg/cholesky';
import { ROUNDING } from '../../maths/linalg/pivot';
import type { Cell } from '../problem/cell';

/**
 * Closed forms for two antennas, the usual case. Each function gives the result of its namesake in paper/, and is written out in
 * one piece so that its numbers stay in registers. The letters a, b, c and d are the entries of a matrix, row by row.
 */

/**
 * Adds H S Hᴴ to `out` for each of the users, on every sub-band. The result is linear in the four real numbers of S, and the
 * sub-bands of a carrier share H, so the coefficients are computed once for them all.
 */
export function addSubbandInterference2x2(
  h: Float64Array,
  starts: Int32Array,
  sent: Float64Array,
  carriers: number,
  subbands: number,
  out: Float64Array,
  users: Int32Array,
): void {
  for (let i = 0; i < users.length; i++) {
    for (let k = 0, at = starts[i], to = 8 * carriers * users[i]; k < 8 * carriers; at += 8) {
      const aRe = h[at],
        aIm = h[at + 1],
        bRe = h[at + 2],
        bIm = h[at + 3];
      const cRe = h[at + 4],
        cIm = h[at + 5],
        dRe = h[at + 6],
        dIm = h[at + 7];
      // Two letters stand for the first entry times the conjugate of the second.
      const aa = aRe * aRe + aIm * aIm,
        bb = bRe * bRe + bIm * bIm,
        cc = cRe * cRe + cIm * cIm,
        dd = dRe * dRe + dIm * dIm;
      const twiceAbRe = 2 * (aRe * bRe + aIm * bIm),
        twiceAbIm = 2 * (aIm * bRe - aRe * bIm),
        twiceCdRe = 2 * (cRe * dRe + cIm * dIm),
        twiceCdIm = 2 * (cIm * dRe - cRe * dIm);
      const acRe = aRe * cRe + aIm * cIm,
        acIm = aIm * cRe - aRe * cIm,
        bdRe = bRe * dRe + bIm * dIm,
        bdIm = bIm * dRe - bRe * dIm;
      const adRe = aRe * dRe + aIm * dIm,
        adIm = aIm * dRe - aRe * dIm,
        bcRe = bRe * cRe + bIm * cIm,
        bcIm = bIm * cRe - bRe * cIm;
      const sumRe = adRe + bcRe,
        sumIm = adIm + bcIm,
        gapRe = adRe - bcRe,
        gapIm = adIm - bcIm;
      for (const end = k + 8 * subbands; k < end; k += 8, to += 8) {
        const s0 = sent[k],
          sRe = sent[k + 2],
          sIm = sent[k + 3],
          s1 = sent[k + 6];
        out[to] += aa * s0 + bb * s1 + twiceAbRe * sRe - twiceAbIm * sIm;
        out[to + 4] = out[to + 2] += acRe * s0 + bdRe * s1 + sumRe * sRe - gapIm * sIm;
        out[to + 5] = -(out[to + 3] += acIm * s0 + bdIm * s1 + sumIm * sRe + gapRe * sIm);
        out[to + 6] += cc * s0 + dd * s1 + twiceCdRe * sRe - twiceCdIm * sIm;
      }
    }
  }
}

/** Sets the link's L⁻¹ from the interference at `from`, and L⁻¹H from the channel at `at`. */
export function whitenLink2x2(
  cell: Cell,
  link: number,
  noise: number,
  interference: Float64Array,
  from: number,
  h: Float64Array,
  at: number,
): void {
  const { whiteners, channels } = cell;
  const to = 8 * link;
  const first = 1 / Math.sqrt(noise + (interference[from] > 0 ? interference[from] : 0));
  const re = interference[from + 4] * first,
    im = interference[from + 5] * first;
  const diagonal = interference[from + 6] > 0 ? interference[from + 6] : 0;
  const excess = diagonal - re * re - im * im;
  const second = 1 / Math.sqrt(noise + (excess > ROUNDING * diagonal ? excess : ROUNDING * diagonal));
  whiteners[to] = first;
  whiteners[to + 4] = -re * first * second;
  whiteners[to + 5] = -im * first * second;
  whiteners[to + 6] = second;
  for (let i = 0; i < 4; i += 2) {
    const topRe = first * h[at + i],
      topIm = first * h[at + i + 1];
    channels[to + i] = topRe;
    channels[to + i + 1] = topIm;
    channels[to + i + 4] = second * (h[at + i + 4] - (re * topRe - im * topIm));
    channels[to + i + 5] = second * (h[at + i + 5] - (re * topIm + im * topRe));
  }
}

/** Sets the link's signal Y = p C Q Cᴴ, where C is the whitened channel, and its full rate. */
export function evaluateLink2x2(cell: Cell, link: number, carrier: number): void {
  const { channels: m, covariances: q, signals } = cell;
  const at = 8 * link;
  const power = cell.powers[carrier];
  const aRe = m[at],
    aIm = m[at + 1],
    bRe = m[at + 2],
    bIm = m[at + 3];
  const cRe = m[at + 4],
    cIm = m[at + 5],
    dRe = m[at + 6],
    dIm = m[at + 7];
  const s0 = power * q[8 * carrier],
    s1 = power * q[8 * carrier + 6];
  const sRe = power * q[8 * carrier + 2],
    sIm = power * q[8 * carrier + 3];
  const eRe = aRe * s0 + bRe * sRe + bIm * sIm,
    eIm = aIm * s0 + bIm * sRe - bRe * sIm;
  const fRe = aRe * sRe - aIm * sIm + bRe * s1,
    fIm = aRe * sIm + aIm * sRe + bIm * s1;
  const top = eRe * aRe + eIm * aIm + fRe * bRe + fIm * bIm;
  const re = eRe * cRe + eIm * cIm + fRe * dRe + fIm * dIm;
  const im = eIm * cRe - eRe * cIm + fIm * dRe - fRe * dIm;
  const cross = sRe * (cRe * dRe + cIm * dIm) + sIm * (cRe * dIm - cIm * dRe);
  const bottom = s0 * (cRe * cRe + cIm * cIm) + s1 * (dRe * dRe + dIm * dIm) + 2 * cross;
  signals[at] = top;
  signals[at + 2] = signals[at + 4] = re;
  signals[at + 3] = im;
  signals[at + 5] = -im;
  signals[at + 6] = bottom;
  const sum = top + bottom,
    product = top * bottom - re * re - im * im;
  cell.fullRates[link] =
    efficiencyOfTwo(cell.rateModel, sum > 0 ? sum : 0, product > 0 ? product : 0) /
    cell.bandDivisors[carrier];
}

/** Sets the link's sensitivity L⁻ᴴ D L⁻¹. By the Cayley-Hamilton theorem, D is a weighted sum of Y and I. */
export function setSensitivity2x2(
  { signals, whiteners, rateModel, sensitivities: out }: Cell,
  link: number,
): void {
  const { distortion, inverseGap } = rateModel;
  const signalFactor = distortion + inverseGap;
  const at = 8 * link;
  const top = signals[at],
    re = signals[at + 2],
    im = signals[at + 3],
    bottom = signals[at + 6];
  const sum = Math.max(0, top + bottom),
    product = Math.max(0, top * bottom - re * re - im * im);
  const scale =
    inverseGap /
    ((1 + signalFactor * (sum + signalFactor * product)) * (1 + distortion * (sum + distortion * product)));
  const signalWeight = scale * (1 - signalFactor * distortion * product);
  const identityWeight = scale * product * (signalFactor + distortion + signalFactor * distortion * sum);
  const d0 = signalWeight * top + identityWeight,
    d1 = signalWeight * bottom + identityWeight;
  const dRe = signalWeight * re,
    dIm = signalWeight * im;
  const first = whiteners[at],
    wRe = whiteners[at + 4],
    wIm = whiteners[at + 5],
    second = whiteners[at + 6];
  out[at] = first * (first * d0 + 2 * (dRe * wRe - dIm * wIm)) + d1 * (wRe * wRe + wIm * wIm);
  out[at + 2] = out[at + 4] = second * (first * dRe + d1 * wRe);
  out[at + 3] = second * (first * dIm - d1 * wIm);
  out[at + 5] = -out[at + 3];
  out[at + 6] = second * second * d1;
}

/** Adds weight · share · Hᴴ D H to the prices for each active link of one user. D is the link's sensitivity, and H begins at `at`. */
export function addUserPrice2x2(
  cell: Cell,
  u: number,
  h: Float64Array,
  at: number,
  scale: number,
  prices: Float64Array,
): void {
  const { carriers, wholeCarrierOf, bandDivisors, active, shares, sensitivities } = cell;
  const weight = scale * cell.weights[u];
  for (let m = 0, link = u * carriers; m < carriers; m++, link++) {
    if (!active[link]) continue;
    const from = at + 8 * wholeCarrierOf[m];
    const to = 8 * m;
    const aRe = h[from],
      aIm = h[from + 1],
      bRe = h[from + 2],
      bIm = h[from + 3];
    const cRe = h[from + 4],
      cIm = h[from + 5],
      dRe = h[from + 6],
      dIm = h[from + 7];
    const s0 = sensitivities[8 * link],
      s1 = sensitivities[8 * link + 6];
    const sRe = sensitivities[8 * link + 2],
      sIm = sensitivities[8 * link + 3];
    // The second column of D H is (e, f).
    const eRe = s0 * bRe + sRe * dRe - sIm * dIm,
      eIm = s0 * bIm + sRe * dIm + sIm * dRe;
    const fRe = sRe * bRe + sIm * bIm + s1 * dRe,
      fIm = sRe * bIm - sIm * bRe + s1 * dIm;
    const cross = sRe * (aRe * cRe + aIm * cIm) + sIm * (aIm * cRe - aRe * cIm);
    const share = (weight / bandDivisors[m]) * shares[link];
    prices[to] += share * (s0 * (aRe * aRe + aIm * aIm) + s1 * (cRe * cRe + cIm * cIm) + 2 * cross);
    prices[to + 4] = prices[to + 2] += share * (aRe * eRe + aIm * eIm + cRe * fRe + cIm * fIm);
    prices[to + 5] = -(prices[to + 3] += share * (aRe * eIm - aIm * eRe + cRe * fIm - cIm * fRe));
    prices[to + 6] += share * (bRe * eRe + bIm * eIm + dRe * fRe + dIm * fIm);
  }
}

/** Adds scale · G to `out`. With the Gram matrix R = CᴴC, a link's term is a weighted sum of R and det R · adjugate(pQ). */
export function addOwnGains2x2(cell: Cell, scale: number, out: Float64Array): void {
  const { carriers, bandDivisors, shares, weights, powers, signals, channels: c, covariances: q } = cell;
  const { distortion, inverseGap } = cell.rateModel;
  const signalFactor = distortion + inverseGap;
  for (let u = 0, link = 0; u < weights.length; u++) {
    for (let m = 0, to = 0; m < carriers; m++, link++, to += 8) {
      if (shares[link] === 0) continue;
      const at = 8 * link;
      const aRe = c[at],
        aIm = c[at + 1],
        bRe = c[at + 2],
        bIm = c[at + 3];
      const cRe = c[at + 4],
        cIm = c[at + 5],
        dRe = c[at + 6],
        dIm = c[at + 7];
      const sum = Math.max(0, signals[at] + signals[at + 6]);
      const product = determinant2(signals, at);
      const weight =
        (scale * weights[u] * shares[link] * inverseGap) /
        (bandDivisors[m] *
          (1 + signalFactor * (sum + signalFactor * product)) *
          (1 + distortion * (sum + distortion * product)));
      const detRe = aRe * dRe - aIm * dIm - bRe * cRe + bIm * cIm,
        detIm = aRe * dIm + aIm * dRe - bRe * cIm - bIm * cRe;
      const gramWeight = weight * (1 - signalFactor * distortion * product);
      const adjugateWeight =
        weight *
        (signalFactor + distortion + signalFactor * distortion * sum) *
        powers[m] *
        (detRe * detRe + detIm * detIm);
      out[to] += gramWeight * (aRe * aRe + aIm * aIm + cRe * cRe + cIm * cIm) + adjugateWeight * q[to + 6];
      out[to + 6] += gramWeight * (bRe * bRe + bIm * bIm + dRe * dRe + dIm * dIm) + adjugateWeight * q[to];
      out[to + 4] = out[to + 2] +=
        gramWeight * (aRe * bRe + aIm * bIm + cRe * dRe + cIm * dIm) - adjugateWeight * q[to + 2];
      out[to + 5] = -(out[to + 3] +=
        gramWeight * (aRe * bIm - aIm * bRe + cRe * dIm - cIm * dRe) - adjugateWeight * q[to + 3]);
    }
  }
}

/** The 2 x 2 matrices with trace 1 and eigenvalues of at least `min` form a ball around I/2. */
export function projectPrecoder2x2(q: Float64Array, at: number, min: number): void {
  const gap = (q[at] - q[at + 6]) / 2;
  const radius = Math.sqrt(gap * gap + q[at + 2] * q[at + 2] + q[at + 3] * q[at + 3]);
  const shrink = radius > 0.5 - min ? (0.5 - min) / radius : 1;
  q[at] = 0.5 + gap * shrink;
  q[at + 6] = 0.5 - gap * shrink;
  q[at + 4] = q[at + 2] *= shrink;
  q[at + 5] = -(q[at + 3] *= shrink);
  q[at + 1] = q[at + 7] = 0;
}
