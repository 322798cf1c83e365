import { mean, deviation } from 'd3-array';

/** The quantile of values in ascending order, interpolated between neighbours. It is 0 if there are no values. */
export function quantileOfSorted(sorted: ArrayLike<number>, share: number): number {
  if (sorted.length === 0) return 0;
  const position = share * (sorted.length - 1);
  const below = Math.floor(position);
  return sorted[below] + (position - below) * (sorted[Math.ceil(position)] - sorted[below]);
}

/** Concatenates the lists into one typed array. */
export function concatenated(lists: readonly ArrayLike<number>[]): Float64Array {
  const all = new Float64Array(lists.reduce((count, { length }) => count + length, 0));
  let at = 0;
  for (const list of lists) {
    all.set(list, at);
    at += list.length;
  }
  return all;
}

/** The values at 0%, 1% and so on to 100%. */
export function percentiles(values: ArrayLike<number>): number[] {
  const sorted = Float64Array.from(values).sort();
  return Array.from({ length: 101 }, (_, percent) => quantileOfSorted(sorted, percent / 100));
}

export function average<T>(items: readonly T[], value: (item: T) => number): number {
  return mean(items, value) ?? 0;
}

/** The standard error of the mean. */
export function standardError(values: readonly number[]): number {
  return (deviation(values) ?? 0) / Math.sqrt(values.length);
}

/** The middle value, or the upper of the two middle values, so that the result is always one of the values. */
export function upperMedian(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Returns Infinity and -Infinity if there are no values. */
export function minAndMax(values: Iterable<number>): [min: number, max: number] {
  let [min, max] = [Infinity, -Infinity];
  for (const value of values) [min, max] = [Math.min(min, value), Math.max(max, value)];
  return [min, max];
}
