/** The α-fair utility of eq. (8), in forms that neither overflow at large α nor cancel near α = 1. */

export const MAX_ALPHA = 1000;

/** (u(x·r) - u(r)) / (r·u'(r)) for x = exp(logRatio). */
function gainAtLogRatio(alpha: number, logRatio: number): number {
  return alpha === 1 ? logRatio : Math.expm1((1 - alpha) * logRatio) / (1 - alpha);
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

/** u⁻¹(mean utility): the mean for α = 0, the geometric mean for α = 1, the harmonic mean for α = 2. */
export function fairRate(rates: ArrayLike<number>, alpha: number): number {
  let least = Infinity;
  let most = 0;
  for (let k = 0; k < rates.length; k++) {
    least = Math.min(least, rates[k]);
    most = Math.max(most, rates[k]);
  }
  const reference = alpha >= 1 ? least : most;
  if (rates.length === 0 || reference === 0) return 0;
  let mean = 0;
  for (let k = 0; k < rates.length; k++)
    mean += gainAtLogRatio(alpha, Math.log(rates[k] / reference)) / rates.length;
  return reference * Math.exp(alpha === 1 ? mean : Math.log1p((1 - alpha) * mean) / (1 - alpha));
}
