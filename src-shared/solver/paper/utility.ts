/** The α-fair utility of eq. (8), in forms that neither overflow at large α nor cancel near α = 1. */

export const MAX_ALPHA = 1000;

/** (u(x·r) - u(r)) / (r·u'(r)) for x = exp(logRatio). */
function gainAtLogRatio(alpha: number, logRatio: number): number {
  return alpha === 1 ? logRatio : Math.expm1((1 - alpha) * logRatio) / (1 - alpha);
}

function logRatioAtGain(alpha: number, gain: number): number {
  return alpha === 1 ? gain : Math.log1p((1 - alpha) * gain) / (1 - alpha);
}

/** (u(r + change) - u(r)) / u'(r): what a change of rate is worth, in units of rate. */
export function utilityChange(alpha: number, rate: number, change: number): number {
  return alpha === 0 ? change : rate * gainAtLogRatio(alpha, Math.log1p(Math.max(-1, change / rate)));
}

/** u'(rate) / u'(reference) */
export function marginalRatio(alpha: number, rate: number, reference: number): number {
  if (alpha === 0) return 1;
  return alpha === 1 ? reference / rate : (reference / rate) ** alpha;
}

/** Products are taken up to here, which leaves room for one more rate. */
const LARGEST_PRODUCT = 1e80;

/** The log of `fairRate` over the first `count` rates, with one logarithm where α is 0 or 1. */
export function logFairRate(rates: Float64Array, count: number, alpha: number): number {
  if (alpha !== 0 && alpha !== 1) return Math.log(fairRate(rates, alpha, count));
  let sum = 0;
  let product = 1;
  for (let k = 0; k < count; k++) {
    if (alpha === 0) sum += rates[k];
    else if (!((product *= rates[k]) < LARGEST_PRODUCT && product > 1 / LARGEST_PRODUCT)) {
      sum += Math.log(product);
      product = 1;
    }
  }
  return alpha === 0 ? Math.log(sum / count) : (sum + Math.log(product)) / count;
}

/** The log of the fair rate of all users, from that of each group and its number of users. */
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

/** u⁻¹(mean utility): the mean for α = 0, the geometric mean for α = 1, the harmonic mean for α = 2. */
export function fairRate(rates: ArrayLike<number>, alpha: number, count = rates.length): number {
  let least = Infinity;
  let most = 0;
  for (let k = 0; k < count; k++) {
    least = Math.min(least, rates[k]);
    most = Math.max(most, rates[k]);
  }
  const reference = alpha >= 1 ? least : most;
  if (count === 0 || reference === 0) return 0;
  let mean = 0;
  for (let k = 0; k < count; k++) mean += gainAtLogRatio(alpha, Math.log(rates[k] / reference)) / count;
  return reference * Math.exp(logRatioAtGain(alpha, mean));
}
