import { fairRate, pooledLogFairRate } from '../../solver/paper/utility';
import { intervalOf, resample, type Interval } from './bootstrap';
import { servedRates, type RateSample } from './kpis';

export interface Gain {
  /** The ratio of the two fair rates, minus 1. */
  share: number;
  /** Null if there are too few drops. */
  interval: Interval | null;
}

interface DropRate {
  logFairRate: number;
  users: number;
}

/** The gain of one strategy over a baseline on the same drops, or null if the baseline's fair rate is zero. */
export function fairRateGain(
  other: readonly RateSample[],
  baseline: readonly RateSample[],
  alpha: number,
): Gain | null {
  // Each drop's fair rate is computed once, and a resample only pools them.
  const summarise = (drop: RateSample): DropRate => {
    const rates = servedRates(drop);
    return { logFairRate: Math.log(fairRate(rates, alpha)), users: rates.length };
  };
  const pool = (drops: DropRate[]): number =>
    pooledLogFairRate(
      Float64Array.from(drops, ({ logFairRate }) => logFairRate),
      Int32Array.from(drops, ({ users }) => users),
      alpha,
    );
  const gainOf = (before: DropRate[], after: DropRate[]): number => Math.expm1(pool(after) - pool(before));
  const [baselineRates, otherRates] = [baseline.map(summarise), other.map(summarise)];
  const share = gainOf(baselineRates, otherRates);
  if (!Number.isFinite(share)) return null;
  const resampled = resample(baselineRates, otherRates, true, gainOf);
  return { share, interval: resampled && intervalOf(resampled.filter(Number.isFinite)) };
}
