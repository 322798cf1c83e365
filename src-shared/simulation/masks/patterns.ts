import { cross, range, sum } from 'd3-array';
import type { MaskLayout } from './mask-layout';

export type SwitchKind = 'on-off' | 'range';

/** [column] one cell's mask: 1 for on, and 0 for off. */
export type Pattern = number[];

/** A start has those sub-bands on that are above this share of their cell's highest level. */
const ON_ABOVE = 0.2;

/** The first column of each carrier that has a pattern of its own. */
function carrierStarts({ columns, subbands }: MaskLayout): number[] {
  return range(0, columns.length, subbands.length);
}

/** Every range of sub-bands, as its first one and the one after its last. */
function rangesOf(count: number): [first: number, end: number][] {
  return range(count).flatMap((first) =>
    range(first + 1, count + 1).map((end): [number, number] => [first, end]),
  );
}

function withRange(pattern: Pattern, start: number, count: number, [first, end]: [number, number]): Pattern {
  return pattern.map((level, i) =>
    i < start || i >= start + count ? level : +(i >= start + first && i < start + end),
  );
}

/** The patterns that one move leads to: any other range on one carrier, or else one sub-band switched or two exchanged. */
export function nearbyPatterns(layout: MaskLayout, pattern: Pattern, kind: SwitchKind): Pattern[] {
  const count = layout.subbands.length;
  if (kind === 'range')
    return cross(carrierStarts(layout), [...rangesOf(count), [0, 0] as [number, number]], (start, blocks) =>
      withRange(pattern, start, count, blocks),
    ).filter((other) => other.some((level, i) => level !== pattern[i]));
  const [on, off] = [1, 0].map((level) => range(pattern.length).filter((i) => pattern[i] === level));
  const switched = [...pattern.map((_, i) => [i]), ...cross(on, off)];
  return switched.map((columns) => pattern.map((level, i) => (columns.includes(i) ? 1 - level : level)));
}

/** Reorders one carrier's columns so that the cells switch on and off as seldom as possible across the band, by reversing stretches. */
function orderForRanges(patterns: readonly Pattern[], columns: number[]): number[] {
  const switches = (a?: number, b?: number): number =>
    sum(patterns, (pattern) =>
      Math.abs((a === undefined ? 0 : pattern[a]) - (b === undefined ? 0 : pattern[b])),
    );
  for (let order = columns; ;) {
    const better = rangesOf(order.length).find(([first, end]) => {
      const [before, after] = [order[first - 1], order[end]];
      const [head, tail] = [order[first], order[end - 1]];
      return switches(before, tail) + switches(head, after) < switches(before, head) + switches(tail, after);
    });
    if (!better) return order;
    const [first, end] = better;
    order = order.toSpliced(first, end - first, ...order.slice(first, end).reverse());
  }
}

/** [cell] the patterns of this kind that are nearest to the levels, which are [cell][column]. */
export function patternsFrom(layout: MaskLayout, levels: Float64Array, kind: SwitchKind): Pattern[] {
  const patterns = range(layout.cells).map((cell) => {
    const own = Array.from(layout.ofCell(levels, cell));
    return own.map((level) => +(level > ON_ABOVE * Math.max(...own)));
  });
  if (kind === 'on-off') return patterns;
  const count = layout.subbands.length;
  const orders = carrierStarts(layout).map((start) => orderForRanges(patterns, range(start, start + count)));
  return patterns.map((pattern) =>
    orders.flatMap((order) => {
      const row = order.map((column) => pattern[column]);
      const matches = ([first, end]: [number, number]): number =>
        sum(row.slice(first, end), (level) => 2 * level - 1);
      const nearest = rangesOf(count).reduce((a, b) => (matches(b) > matches(a) ? b : a), [0, 0]);
      return withRange(row, 0, count, nearest);
    }),
  );
}
