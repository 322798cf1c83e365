import { range } from 'd3-array';
import { randomStream } from '../../maths/random';
import { quantileOfSorted } from '../../maths/statistics';

// The percentile bootstrap over drops, which gives every confidence interval between two sets of drops.

const RESAMPLES = 500;
/** With fewer drops than this, a bootstrap interval is not meaningful. */
export const MIN_DROPS_FOR_INTERVALS = 5;

/** A 95% confidence interval. */
export type Interval = [low: number, high: number];

/**
 * Measures many resamples of two sets of drops, or returns null if there are too few drops. Paired sets are resampled with
 * the same indices. The random stream is fixed, so the same drops always give the same interval.
 */
export function resample<Drop, Result>(
  baseline: readonly Drop[],
  other: readonly Drop[],
  paired: boolean,
  measure: (baseline: Drop[], other: Drop[]) => Result,
): Result[] | null {
  if (Math.min(baseline.length, other.length) < MIN_DROPS_FOR_INTERVALS) return null;
  const random = randomStream('bootstrap');
  const drawIndices = (drops: readonly Drop[]): number[] =>
    drops.map(() => Math.floor(random.uniform() * drops.length));
  return range(RESAMPLES).map(() => {
    const indices = drawIndices(baseline);
    const otherIndices = paired ? indices : drawIndices(other);
    return measure(
      indices.map((i) => baseline[i]),
      otherIndices.map((i) => other[i]),
    );
  });
}

export function intervalOf(resampled: readonly number[]): Interval {
  const sorted = Float64Array.from(resampled).sort();
  return [quantileOfSorted(sorted, 0.025), quantileOfSorted(sorted, 0.975)];
}

/** Too few drops give no interval, and so no evidence of noise. */
export function containsZero(interval: Interval | null | undefined): boolean {
  return !!interval && interval[0] <= 0 && interval[1] >= 0;
}
