import { concatenated } from '../../maths/statistics';
import { fairRate } from '../../solver/paper/utility';
import { intervalOf, resample, type Interval } from './bootstrap';
import { servedRates, type RateSample } from './kpis';

export interface Gain {
  /** The ratio of the two fair rates, minus 1. */
  share: number;
  /** Null if there are too few drops. */
  interval: Interval | null;
}

/** The gain of one strategy over a baseline on the same drops, or null if the baseline's fair rate is zero. */
export function fairRateGain(
  other: readonly RateSample[],
  baseline: readonly RateSample[],
  alpha: number,
): Gain | null {
  const gainOf = (before: number[][], after: number[][]): number =>
    fairRate(concatenated(after), alpha) / fairRate(concatenated(before), alpha) - 1;
  const [baselineRates, otherRates] = [baseline.map(servedRates), other.map(servedRates)];
  const share = gainOf(baselineRates, otherRates);
  if (!Number.isFinite(share)) return null;
  const resampled = resample(baselineRates, otherRates, true, gainOf);
  return { share, interval: resampled && intervalOf(resampled.filter(Number.isFinite)) };
}
