import { range } from 'd3-array';
import { randomStream } from '../random';
import { fairRate } from '../solver/fairness';
import { quantileOfSorted } from '../statistics';
import type { RateSample } from './kpis';

export const RESAMPLES = 500;
/** With fewer drops a bootstrap says nothing. */
export const FEWEST_DROPS_FOR_INTERVALS = 5;

export interface Gain {
  /** The ratio of the fair rates, less 1. */
  share: number;
  /** 95%; null with too few drops. */
  interval: [low: number, high: number] | null;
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
  if (drops.length < FEWEST_DROPS_FOR_INTERVALS) return { share, interval: null };
  const random = randomStream('bootstrap');
  const resampled = Float64Array.from(range(RESAMPLES), () =>
    gainOver(drops.map(() => Math.floor(random.uniform() * drops.length))),
  )
    .filter(Number.isFinite)
    .sort();
  return { share, interval: [quantileOfSorted(resampled, 0.025), quantileOfSorted(resampled, 0.975)] };
}
