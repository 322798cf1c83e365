import { mean, deviation } from 'd3-array';

/** Of values in rising order, interpolated between neighbours; 0 if there are none. */
export function quantileOfSorted(sorted: ArrayLike<number>, share: number): number {
  if (sorted.length === 0) return 0;
  const place = share * (sorted.length - 1);
  const below = Math.floor(place);
  return sorted[below] + (place - below) * (sorted[Math.ceil(place)] - sorted[below]);
}

/** The lists end to end. */
export function joined(lists: readonly (readonly number[])[]): Float64Array {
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

/** Of the mean. */
export function standardError(values: readonly number[]): number {
  return (deviation(values) ?? 0) / Math.sqrt(values.length);
}

/** The middle value, or the upper of the two middle values, so that the result is always one of the values. */
export function upperMedian(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Infinity and -Infinity if there are no values. */
export function minAndMax(values: Iterable<number>): [min: number, max: number] {
  let [min, max] = [Infinity, -Infinity];
  for (const value of values) [min, max] = [Math.min(min, value), Math.max(max, value)];
  return [min, max];
}
