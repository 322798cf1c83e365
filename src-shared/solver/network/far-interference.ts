import type { Cell } from '../problem/cell';
import type { Problem } from '../problem/problem';
import { carry, type Reaches } from './link-lists';

/** The interference over far and faint links, which is held as noise from one summing to the next. */
export class FoldedLinks {
  /** [user][carrier][rx][rx] */
  readonly sum: Float64Array;
  /** The faint links' part of it. */
  private readonly faint: Float64Array;
  private readonly both: Float64Array;

  /** `sent` is [cell], and is read at each summing. */
  constructor(
    private readonly problem: Problem,
    private readonly reaches: Reaches,
    private readonly sent: readonly Float64Array[],
    length: number,
  ) {
    this.both = new Float64Array(2 * length);
    this.sum = this.both.subarray(0, length);
    this.faint = this.both.subarray(length);
  }

  sumAll(cells: readonly Cell[]): void {
    const { knownSums } = this.reaches;
    if (knownSums.recall(this.sent, this.both)) return;
    this.add(cells, 'faint', this.faint.fill(0));
    this.sumFar(cells);
    knownSums.keep(this.sent, this.both);
  }

  sumFar(cells: readonly Cell[]): void {
    this.sum.set(this.faint);
    this.add(cells, 'far', this.sum);
  }

  /** Call after `sumFar`. It adds the change to `total` too. */
  sumFaint(cells: readonly Cell[], total: Float64Array): void {
    const { sum, faint } = this;
    // What is added to the negative of the old sum leaves the change.
    const change = faint.map((entry) => -entry);
    this.add(cells, 'faint', change);
    for (let i = 0; i < change.length; i++) {
      faint[i] += change[i];
      sum[i] += change[i];
      total[i] += change[i];
    }
    this.reaches.knownSums.keep(this.sent, this.both);
  }

  private add(cells: readonly Cell[], kind: 'far' | 'faint', out: Float64Array): void {
    for (const { index, tx } of cells)
      carry(this.problem, this.sent[index], tx, this.reaches.cells[index][kind], out);
  }
}
