import { determinant2, inverseShifted, logDetShifted } from '../maths/linalg/cholesky';
import { multiply, scratchMatrix } from '../maths/linalg/matrix';
import { log1p } from '../maths/fast-maths';
import { PRACTICAL_RATE } from './practical-rate';

/**
 * A link's spectral efficiency is log det(I + (κ + 1/Γ) Y) - log det(I + κY), where Y is the received signal
 * covariance after whitening by noise and interference.
 */
export interface RateModel {
  /** κ: distortion that grows with the signal, and so caps the rate. */
  readonly distortion: number;
  /** 1/Γ: how far the modem falls short of Shannon. */
  readonly inverseGap: number;
}

/** The paper's eq. (3). */
export const SHANNON: RateModel = { distortion: 0, inverseGap: 1 };

export const PRACTICAL: RateModel = PRACTICAL_RATE;

/** [nat/s/Hz] of one layer. */
export function layerEfficiency(model: RateModel, sinr: number): number {
  return Math.log1p((model.inverseGap * sinr) / (1 + model.distortion * sinr));
}

/** The derivative of `layerEfficiency` by the SINR. */
export function layerSlope({ distortion, inverseGap }: RateModel, sinr: number): number {
  return inverseGap / ((1 + (distortion + inverseGap) * sinr) * (1 + distortion * sinr));
}

/** [nat/s/Hz] of at most two layers, from the sum and the product of their SINRs: one logarithm, and nothing cancels. */
export function efficiencyOfTwo({ distortion, inverseGap }: RateModel, sum: number, product: number): number {
  const excess = inverseGap * (sum + (2 * distortion + inverseGap) * product);
  return log1p(distortion === 0 ? excess : excess / (1 + distortion * (sum + distortion * product)));
}

/** [nat/s/Hz] of a link whose whitened signal covariance is the n x n matrix Y. */
export function linkEfficiency(model: RateModel, y: Float64Array, at: number, n: number): number {
  if (n === 1) return layerEfficiency(model, Math.max(0, y[at]));
  if (n === 2) return efficiencyOfTwo(model, Math.max(0, y[at] + y[at + 6]), determinant2(y, at));
  const { distortion, inverseGap } = model;
  const gross = logDetShifted(y, at, n, distortion + inverseGap);
  return distortion === 0 ? gross : Math.max(0, gross - logDetShifted(y, at, n, distortion));
}

const first = scratchMatrix();
const second = scratchMatrix();

/** out = the derivative of `linkEfficiency` by Y, written as a product so that nothing cancels. */
export function linkSlope(
  { distortion, inverseGap }: RateModel,
  y: Float64Array,
  at: number,
  n: number,
  out: Float64Array,
): void {
  if (distortion === 0) {
    inverseShifted(y, at, n, inverseGap, out);
  } else {
    inverseShifted(y, at, n, distortion + inverseGap, first);
    inverseShifted(y, at, n, distortion, second);
    multiply(first, 0, second, 0, n, n, n, out, 0);
  }
  if (inverseGap !== 1) for (let i = 0; i < 2 * n * n; i++) out[i] *= inverseGap;
}
