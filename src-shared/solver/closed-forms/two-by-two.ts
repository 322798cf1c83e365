import { efficiencyOfTwo } from '../../link/link-rate';
import { determinant2, ROUNDING } from '../../maths/linalg/cholesky';
import type { Cell } from '../problem/cell';

/**
 * A link's work for two antennas at both ends, the usual case, each in one piece so that the numbers stay in registers.
 * The general forms are in `Cell`.
 */

/** Sets the link's L⁻¹ from the interference at `from`, and L⁻¹H from the channel at `at`. */
export function measureTwo(
  cell: Cell,
  link: number,
  interference: Float64Array,
  from: number,
  h: Float64Array,
  at: number,
): void {
  const { whiteners, channels } = cell;
  const to = 8 * link;
  const first = 1 / Math.sqrt(1 + (interference[from] > 0 ? interference[from] : 0));
  const re = interference[from + 4] * first,
    im = interference[from + 5] * first;
  const diagonal = interference[from + 6] > 0 ? interference[from + 6] : 0;
  const excess = diagonal - re * re - im * im;
  const second = 1 / Math.sqrt(1 + (excess > ROUNDING * diagonal ? excess : ROUNDING * diagonal));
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

/** Sets the link's Y = p C Q Cᴴ and its full rate. */
export function evaluateTwo(cell: Cell, link: number, carrier: number): void {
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
    efficiencyOfTwo(cell.rateModel, sum > 0 ? sum : 0, product > 0 ? product : 0) / cell.carriers;
}

/** Sets the link's B⁻¹ - A⁻¹ = L⁻ᴴ D L⁻¹, where by Cayley and Hamilton D is a sum of Y and I. */
export function senseTwo({ signals, whiteners, rateModel }: Cell, link: number, out: Float64Array): void {
  const { distortion, inverseGap } = rateModel;
  const gross = distortion + inverseGap;
  const at = 8 * link;
  const top = signals[at],
    re = signals[at + 2],
    im = signals[at + 3],
    bottom = signals[at + 6];
  const sum = Math.max(0, top + bottom),
    product = Math.max(0, top * bottom - re * re - im * im);
  const scale =
    inverseGap / ((1 + gross * (sum + gross * product)) * (1 + distortion * (sum + distortion * product)));
  const bySignal = scale * (1 - gross * distortion * product);
  const byIdentity = scale * product * (gross + distortion + gross * distortion * sum);
  const d0 = bySignal * top + byIdentity,
    d1 = bySignal * bottom + byIdentity;
  const dRe = bySignal * re,
    dIm = bySignal * im;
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

/** prices += Σ weight · share · Hᴴ D H over one user's active links, with D from `sensitivities` and H from `at`. */
export function addPriceTwo(
  cell: Cell,
  u: number,
  sensitivities: Float64Array,
  h: Float64Array,
  at: number,
  scale: number,
  prices: Float64Array,
): void {
  const { carriers, active, shares } = cell;
  const weight = (scale * cell.weights[u]) / carriers;
  for (let to = 0, link = u * carriers; to < 8 * carriers; to += 8, link++) {
    if (!active[link]) continue;
    const aRe = h[at + to],
      aIm = h[at + to + 1],
      bRe = h[at + to + 2],
      bIm = h[at + to + 3];
    const cRe = h[at + to + 4],
      cIm = h[at + to + 5],
      dRe = h[at + to + 6],
      dIm = h[at + to + 7];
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
    const share = weight * shares[link];
    prices[to] += share * (s0 * (aRe * aRe + aIm * aIm) + s1 * (cRe * cRe + cIm * cIm) + 2 * cross);
    prices[to + 4] = prices[to + 2] += share * (aRe * eRe + aIm * eIm + cRe * fRe + cIm * fIm);
    prices[to + 5] = -(prices[to + 3] += share * (aRe * eIm - aIm * eRe + cRe * fIm - cIm * fRe));
    prices[to + 6] += share * (bRe * eRe + bIm * eIm + dRe * fRe + dIm * fIm);
  }
}

/** out += scale · G. With R = CᴴC, a link's slope is a sum of R and of det R times the adjugate of pQ. */
export function addOwnGainsTwo(cell: Cell, scale: number, out: Float64Array): void {
  const { carriers, shares, weights, powers, signals, channels: c, covariances: q } = cell;
  const { distortion, inverseGap } = cell.rateModel;
  const gross = distortion + inverseGap;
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
        (carriers * (1 + gross * (sum + gross * product)) * (1 + distortion * (sum + distortion * product)));
      const detRe = aRe * dRe - aIm * dIm - bRe * cRe + bIm * cIm,
        detIm = aRe * dIm + aIm * dRe - bRe * cIm - bIm * cRe;
      const byGram = weight * (1 - gross * distortion * product);
      const byAdjugate =
        weight *
        (gross + distortion + gross * distortion * sum) *
        powers[m] *
        (detRe * detRe + detIm * detIm);
      out[to] += byGram * (aRe * aRe + aIm * aIm + cRe * cRe + cIm * cIm) + byAdjugate * q[to + 6];
      out[to + 6] += byGram * (bRe * bRe + bIm * bIm + dRe * dRe + dIm * dIm) + byAdjugate * q[to];
      out[to + 4] = out[to + 2] +=
        byGram * (aRe * bRe + aIm * bIm + cRe * dRe + cIm * dIm) - byAdjugate * q[to + 2];
      out[to + 5] = -(out[to + 3] +=
        byGram * (aRe * bIm - aIm * bRe + cRe * dIm - cIm * dRe) - byAdjugate * q[to + 3]);
    }
  }
}
