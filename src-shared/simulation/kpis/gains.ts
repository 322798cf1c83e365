import { range } from 'd3-array';
import { fairRate } from '../../solver/paper/utility';
import { MIN_DROPS_FOR_INTERVALS, intervalOf, resample, type Interval } from './bootstrap';
import type { RateSample } from './kpis';

export interface Gain {
  /** The ratio of the fair rates, less 1. */
  share: number;
  /** Null with too few drops. */
  interval: Interval | null;
}

/** Of one strategy over another on the same drops, by a paired percentile bootstrap. Null where the baseline has no rate. */
export function fairRateGain(
  other: readonly RateSample[],
  baseline: readonly RateSample[],
  alpha: number,
): Gain | null {
  const [ours, theirs] = [other, baseline].map((samples) =>
    samples.map(({ ratesMbps, served }) => ratesMbps.filter((_, user) => served[user])),
  );
  const gainOver = (drops: number[]): number =>
    fairRate(
      drops.flatMap((drop) => ours[drop]),
      alpha,
    ) /
      fairRate(
        drops.flatMap((drop) => theirs[drop]),
        alpha,
      ) -
    1;
  const drops = range(ours.length);
  const share = gainOver(drops);
  if (!Number.isFinite(share)) return null;
  if (drops.length < MIN_DROPS_FOR_INTERVALS) return { share, interval: null };
  const resampled = resample((pick) => gainOver(pick(drops.length)));
  return { share, interval: intervalOf(resampled.filter(Number.isFinite)) };
}
