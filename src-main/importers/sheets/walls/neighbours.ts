import Flatbush from 'flatbush';
import type { Point } from '@shared/geometry/point';
import type { Notes } from '../notes';
import type { Piece } from './piece';

/** Some fifty times what a large plan needs. Lines heaped on one another would otherwise take quadratic time. */
const MOST_HITS = 8e6;

/** Finds the pieces near a place. */
export class Neighbours {
  private readonly tree: Flatbush | null = null;
  private hits = 0;

  constructor(
    private readonly pieces: readonly Piece[],
    private readonly notes?: Notes,
  ) {
    if (pieces.length === 0) return;
    this.tree = new Flatbush(pieces.length);
    for (const { from, to } of pieces) this.tree.add(...corners(from, to, 0));
    this.tree.finish();
  }

  /** The positions in the list of those whose boxes come within `margin` of the box from a to b. */
  indicesNear(a: Point, b: Point, margin: number): number[] {
    if (!this.tree || this.hits > MOST_HITS + 40 * this.pieces.length) {
      if (this.tree)
        this.notes?.warn(
          'The wall layers are too crowded to tidy in full. Choose fewer layers, crop, or check the scale.',
        );
      return [];
    }
    const found = this.tree.search(...corners(a, b, margin));
    this.hits += found.length;
    return found;
  }

  near(a: Point, b: Point, margin: number): Piece[] {
    return this.indicesNear(a, b, margin).map((i) => this.pieces[i]);
  }

  /** Counts other work toward the same bound. */
  spend(steps: number): void {
    this.hits += steps;
  }
}

function corners(a: Point, b: Point, margin: number): [number, number, number, number] {
  return [
    Math.min(a[0], b[0]) - margin,
    Math.min(a[1], b[1]) - margin,
    Math.max(a[0], b[0]) + margin,
    Math.max(a[1], b[1]) + margin,
  ];
}

/** Sorts the numbers below `count` into the sets that `link` connects. */
export function connectedSets(
  count: number,
  link: (join: (a: number, b: number) => void) => void,
): number[][] {
  const parents = Int32Array.from({ length: count }, (_, i) => i);
  const root = (start: number): number => {
    let i = start;
    while (parents[i] !== i) i = parents[i] = parents[parents[i]];
    return i;
  };
  link((a, b) => {
    parents[root(a)] = root(b);
  });
  return [...Map.groupBy(parents.keys(), root).values()];
}
