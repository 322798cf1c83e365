import { log1p } from '../maths/fast-maths';
import { determinant2, inverseShifted, logDetShifted } from '../maths/linalg/cholesky';
import { eigenHermitian, fromEigen } from '../maths/linalg/eigen';
import { MAX_ANTENNAS, multiply, scratchMatrix } from '../maths/linalg/matrix';
import type { Modulation } from '../model/schema';

/**
 * A link's spectral efficiency is log det(I + (κ + 1/Γ) Y) - log det(I + κY), where Y is the received signal
 * covariance after whitening by noise and interference.
 */
export interface RateModel {
  /** κ: distortion that grows with the signal, and so caps the rate. */
  readonly distortion: number;
  /** 1/Γ, where Γ is the modem's SINR gap to the Shannon capacity. */
  readonly inverseGap: number;
}

/** The paper's eq. (3). */
export const SHANNON: RateModel = { distortion: 0, inverseGap: 1 };

const GAP_DB = 4;
/** The bits of one resource element at the highest code rate: CQI 15 of TS 38.214 tables 5.2.2.1-2 and 5.2.2.1-3. */
const MAX_BITS_PER_LAYER: Record<Modulation, number> = { '64qam': 5.5547, '256qam': 7.4063 };

/** A real modem: it follows the CQI table, and saturates at its highest modulation. */
export function practicalRate(modulation: Modulation): RateModel {
  const inverseGap = 10 ** (-GAP_DB / 10);
  return { distortion: inverseGap / (2 ** MAX_BITS_PER_LAYER[modulation] - 1), inverseGap };
}

/** The spectral efficiency of one layer, in nat/s/Hz. */
export function layerEfficiency(model: RateModel, sinr: number): number {
  return Math.log1p((model.inverseGap * sinr) / (1 + model.distortion * sinr));
}

/** The derivative of `layerEfficiency` with respect to the SINR. */
export function layerSlope({ distortion, inverseGap }: RateModel, sinr: number): number {
  return inverseGap / ((1 + (distortion + inverseGap) * sinr) * (1 + distortion * sinr));
}

/** The spectral efficiency of up to two layers in nat/s/Hz, from their SINRs' sum and product: one logarithm, and no cancellation. */
export function efficiencyOfTwo({ distortion, inverseGap }: RateModel, sum: number, product: number): number {
  const excess = inverseGap * (sum + (2 * distortion + inverseGap) * product);
  return log1p(distortion === 0 ? excess : excess / (1 + distortion * (sum + distortion * product)));
}

/** The mark of an eigenmode that carries no layer. */
const UNUSED = -Infinity;

/** Sets all but the `layers` largest of the n eigenvalues at `at` to -Infinity. */
export function keepStrongestModes(values: Float64Array, at: number, n: number, layers: number): void {
  for (let kept = n; kept > layers; kept--) {
    let weakest = -1;
    for (let i = at; i < at + n; i++)
      if (values[i] !== UNUSED && (weakest < 0 || values[i] < values[weakest])) weakest = i;
    values[weakest] = UNUSED;
  }
}

const modes = new Float64Array(MAX_ANTENNAS);

/**
 * The spectral efficiency, in nat/s/Hz, of a link whose whitened signal covariance is the n x n matrix Y. Only the `layers`
 * strongest eigenmodes of Y carry data.
 */
export function linkEfficiency(model: RateModel, y: Float64Array, at: number, n: number, layers = n): number {
  if (layers < n) {
    eigenHermitian(y, at, n, modes, 0, null);
    keepStrongestModes(modes, 0, n, layers);
    let efficiency = 0;
    for (let i = 0; i < n; i++) if (modes[i] > 0) efficiency += layerEfficiency(model, modes[i]);
    return efficiency;
  }
  if (n === 1) return layerEfficiency(model, Math.max(0, y[at]));
  if (n === 2) return efficiencyOfTwo(model, Math.max(0, y[at] + y[at + 6]), determinant2(y, at));
  const { distortion, inverseGap } = model;
  const gross = logDetShifted(y, at, n, distortion + inverseGap);
  return distortion === 0 ? gross : Math.max(0, gross - logDetShifted(y, at, n, distortion));
}

const first = scratchMatrix();
const second = scratchMatrix();

/** Sets `out` to the derivative of `linkEfficiency` with respect to Y, as a product to avoid cancellation error. */
export function linkSlope(
  model: RateModel,
  y: Float64Array,
  at: number,
  n: number,
  out: Float64Array,
  layers = n,
): void {
  if (layers < n) {
    eigenHermitian(y, at, n, modes, 0, first);
    keepStrongestModes(modes, 0, n, layers);
    for (let i = 0; i < n; i++) modes[i] = modes[i] === UNUSED ? 0 : layerSlope(model, Math.max(0, modes[i]));
    return fromEigen(first, modes, n, out);
  }
  const { distortion, inverseGap } = model;
  if (distortion === 0) {
    inverseShifted(y, at, n, inverseGap, out);
  } else {
    inverseShifted(y, at, n, distortion + inverseGap, first);
    inverseShifted(y, at, n, distortion, second);
    multiply(first, 0, second, 0, n, n, n, out, 0);
  }
  if (inverseGap !== 1) for (let i = 0; i < 2 * n * n; i++) out[i] *= inverseGap;
}
