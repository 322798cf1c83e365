import Flatbush from 'flatbush';
import type { Point } from '@shared/geometry/point';
import { segmentBox } from '@shared/geometry/segment-box';
import type { Piece } from './piece';

/** Bounds the work on one set of lines. Heaped on one another, they would otherwise take quadratic time. */
export class Effort {
  /** Whether any search was refused. */
  ranOut = false;

  /** `left` counts the pieces that searches may still turn up. */
  constructor(public left: number) {}
}

/** Finds the pieces near a place. */
export class Neighbours {
  private readonly tree: Flatbush | null = null;
  /** Half of the effort is kept for the steps that follow. */
  private readonly reserve: number;

  constructor(
    private readonly pieces: readonly Piece[],
    private readonly effort: Effort,
  ) {
    this.reserve = effort.left / 2;
    if (pieces.length === 0) return;
    this.tree = new Flatbush(pieces.length);
    for (const { from, to } of pieces) this.tree.add(...segmentBox(from, to, 0));
    this.tree.finish();
  }

  get spent(): boolean {
    return this.effort.left < this.reserve;
  }

  /** The positions in the list of those whose boxes come within `margin` of the box from a to b. */
  indicesNear(a: Point, b: Point, margin: number): number[] {
    if (this.spent) this.effort.ranOut = true;
    const found = this.tree && !this.spent ? this.tree.search(...segmentBox(a, b, margin)) : [];
    this.effort.left -= found.length;
    return found;
  }

  near(a: Point, b: Point, margin: number): Piece[] {
    return this.indicesNear(a, b, margin).map((i) => this.pieces[i]);
  }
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
