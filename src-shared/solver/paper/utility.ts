import type { ScheduledCell } from '../problem/cell';

/**
 * The α-fair utility u of eq. (8), in forms that neither overflow at large α nor lose digits near α = 1. The sums of eqs. (6)
 * and (7) are expressed as fair rates, u⁻¹(mean utility), which rise with the sums and have the unit of a rate.
 */

export const MAX_ALPHA = 1000;

/** Eq. (8): (u(x·r) - u(r)) / (r·u'(r)) for x = exp(logRatio). It is the same for every rate r. */
function gainAtLogRatio(alpha: number, logRatio: number): number {
  return alpha === 1 ? logRatio : Math.expm1((1 - alpha) * logRatio) / (1 - alpha);
}

/** The inverse of `gainAtLogRatio`. */
function logRatioAtGain(alpha: number, gain: number): number {
  return alpha === 1 ? gain : Math.log1p((1 - alpha) * gain) / (1 - alpha);
}

/** The utility of a change of rate, in units of rate: (u(r + change) - u(r)) / u'(r). */
export function utilityChange(alpha: number, rate: number, change: number): number {
  return alpha === 0 ? change : rate * gainAtLogRatio(alpha, Math.log1p(Math.max(-1, change / rate)));
}

/** The ratio u'(rate) / u'(reference), where u'(r) = r^(-α). */
export function marginalRatio(alpha: number, rate: number, reference: number): number {
  if (alpha === 0) return 1;
  return alpha === 1 ? reference / rate : (reference / rate) ** alpha;
}

/** Sets each user's weight u'(r), in units of the largest weight in the cell. */
export function setMarginalUtilities(cell: ScheduledCell): void {
  const { rates, weights, reachable, alpha } = cell;
  let minRate = Infinity;
  for (let u = 0; u < rates.length; u++) if (reachable[u]) minRate = Math.min(minRate, rates[u]);
  for (let u = 0; u < rates.length; u++)
    weights[u] = reachable[u] ? marginalRatio(alpha, rates[u], minRate) : 0;
  cell.logScale = alpha === 0 || minRate === Infinity ? 0 : -alpha * Math.log(minRate);
}

/** A running product of rates is moved into a sum of logarithms at this size, so that one more factor cannot overflow. */
const MAX_PRODUCT = 1e80;

/** The log of the fair rate of the first `count` rates. For α = 0 or 1 it usually takes a single logarithm. */
export function logFairRate(rates: Float64Array, count: number, alpha: number): number {
  if (alpha !== 0 && alpha !== 1) return Math.log(fairRate(rates, alpha, count));
  let sum = 0;
  let product = 1;
  for (let k = 0; k < count; k++) {
    if (alpha === 0) sum += rates[k];
    else if (!((product *= rates[k]) < MAX_PRODUCT && product > 1 / MAX_PRODUCT)) {
      sum += Math.log(product);
      product = 1;
    }
  }
  return alpha === 0 ? Math.log(sum / count) : (sum + Math.log(product)) / count;
}

/** Eq. (7): the cell's utility, as the log of the fair rate of its reachable users. */
export function cellLogFairRate({ rates, reachable, reachableRates, alpha }: ScheduledCell): number {
  let count = 0;
  for (let u = 0; u < rates.length; u++) if (reachable[u]) reachableRates[count++] = rates[u];
  return logFairRate(reachableRates, count, alpha);
}

/** Eq. (6): the log of the fair rate of all users, from each group's log fair rate and its number of users. */
export function pooledLogFairRate(logRates: Float64Array, counts: Int32Array, alpha: number): number {
  let reference = alpha >= 1 ? Infinity : -Infinity;
  let users = 0;
  let logSum = 0;
  for (let k = 0; k < counts.length; k++) {
    if (counts[k] === 0) continue;
    if (alpha >= 1 ? logRates[k] < reference : logRates[k] > reference) reference = logRates[k];
    users += counts[k];
    logSum += counts[k] * logRates[k];
  }
  if (users === 0 || reference === -Infinity) return -Infinity;
  if (alpha === 1) return logSum / users;
  let sum = 0;
  for (let k = 0; k < counts.length; k++)
    if (counts[k] > 0) sum += counts[k] * gainAtLogRatio(alpha, logRates[k] - reference);
  return reference + logRatioAtGain(alpha, sum / users);
}

/** The fair rate u⁻¹(mean utility) is the mean for α = 0, the geometric mean for α = 1, and the harmonic mean for α = 2. */
export function fairRate(rates: ArrayLike<number>, alpha: number, count = rates.length): number {
  let minRate = Infinity;
  let maxRate = 0;
  for (let k = 0; k < count; k++) {
    minRate = Math.min(minRate, rates[k]);
    maxRate = Math.max(maxRate, rates[k]);
  }
  const reference = alpha >= 1 ? minRate : maxRate;
  if (count === 0 || reference === 0) return 0;
  let mean = 0;
  for (let k = 0; k < count; k++) mean += gainAtLogRatio(alpha, Math.log(rates[k] / reference)) / count;
  return reference * Math.exp(logRatioAtGain(alpha, mean));
}
