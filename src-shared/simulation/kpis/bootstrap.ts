import { range } from 'd3-array';
import { randomStream } from '../../maths/random';
import { quantileOfSorted } from '../../maths/statistics';

/** The percentile bootstrap over drops. */

const RESAMPLES = 500;
/** With fewer drops a bootstrap says nothing. */
export const MIN_DROPS_FOR_INTERVALS = 5;

/** 95%. */
export type Interval = [low: number, high: number];

/** What `measure` gives for each resample. `pick(n)` draws n of n drops, with replacement, and alike in every bootstrap. */
export function resample<T>(measure: (pick: (drops: number) => number[]) => T): T[] {
  const random = randomStream('bootstrap');
  const pick = (drops: number): number[] => range(drops).map(() => Math.floor(random.uniform() * drops));
  return range(RESAMPLES).map(() => measure(pick));
}

export function intervalOf(resampled: readonly number[]): Interval {
  const sorted = Float64Array.from(resampled).sort();
  return [quantileOfSorted(sorted, 0.025), quantileOfSorted(sorted, 0.975)];
}
