import Flatbush from 'flatbush';
import type { Point } from '@shared/geometry/point';
import { segmentBox } from '@shared/geometry/segment-box';
import type { Band } from './band';
import type { Segment } from './segment';

/** Limits the searches in one set of lines, which would take quadratic time where many lines overlap. */
export class SearchBudget {
  /** Whether any search has been refused. */
  exhausted = false;

  /** `remaining` is the number of segments that searches may still return. */
  constructor(public remaining: number) {}
}

/** Finds the segments near a line or a point. Once its share of the budget is spent, it finds none. */
export class SegmentIndex<S extends Segment> {
  private readonly tree: Flatbush | null = null;
  /** Half of the budget is kept for the steps that follow. */
  private readonly reserve: number;

  constructor(
    private readonly segments: readonly S[],
    private readonly budget: SearchBudget,
    paddingOf: (segment: S) => number = () => 0,
  ) {
    this.reserve = budget.remaining / 2;
    if (segments.length === 0) return;
    this.tree = new Flatbush(segments.length);
    for (const each of segments) this.tree.add(...segmentBox(each.from, each.to, paddingOf(each)));
    this.tree.finish();
  }

  /** The indices of the segments whose bounding boxes come within `margin` of the box from `a` to `b`. */
  indicesNear(a: Point, b: Point, margin: number): number[] {
    const isSpent = this.budget.remaining < this.reserve;
    if (isSpent) this.budget.exhausted = true;
    const found = this.tree && !isSpent ? this.tree.search(...segmentBox(a, b, margin)) : [];
    this.budget.remaining -= found.length;
    return found;
  }

  near(a: Point, b: Point, margin: number): S[] {
    return this.indicesNear(a, b, margin).map((i) => this.segments[i]);
  }
}

/** An index that pads each band by its thickness, has no budget, and returns bands in the order given. */
export class BandIndex<B extends Band> extends SegmentIndex<B> {
  constructor(bands: readonly B[]) {
    super(bands, new SearchBudget(Infinity), ({ thickness }) => thickness);
  }

  /** The bands that may touch or overlap this band. */
  around({ from, to, thickness }: Band): B[] {
    return this.near(from, to, thickness);
  }

  override indicesNear(a: Point, b: Point, margin: number): number[] {
    return super.indicesNear(a, b, margin).sort((i, j) => i - j);
  }
}
