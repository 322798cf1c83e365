import { addInterference } from '../paper/rates';
import type { Cell } from '../problem/cell';
import type { Problem } from '../problem/problem';
import type { NetworkLinks } from './link-lists';

/** The interference on far and faint links, which counts as constant noise between its updates. */
export class FarInterference {
  /** [user][carrier][rx][rx] */
  readonly sum: Float64Array;
  /** The part of `sum` that comes from faint links. */
  private readonly faint: Float64Array;
  private readonly sumAndFaint: Float64Array;

  /** `sent` holds each cell's S = pQ. Its owner changes it in place, and each update reads it again. */
  constructor(
    private readonly problem: Problem,
    private readonly links: NetworkLinks,
    private readonly sent: readonly Float64Array[],
    length: number,
  ) {
    this.sumAndFaint = new Float64Array(2 * length);
    this.sum = this.sumAndFaint.subarray(0, length);
    this.faint = this.sumAndFaint.subarray(length);
  }

  sumAll(cells: readonly Cell[]): void {
    const { sent, links } = this;
    const cached = links.cachedSums.find((each) =>
      sent.every((entries, cell) => entries.every((entry, i) => entry === each.sent[cell][i])),
    );
    if (cached) return this.sumAndFaint.set(cached.sum);
    this.add(cells, 'faint', this.faint.fill(0));
    this.sumFar(cells);
    this.cacheSum();
  }

  sumFar(cells: readonly Cell[]): void {
    this.sum.set(this.faint);
    this.add(cells, 'far', this.sum);
  }

  /** Updates the faint links and adds their change to `total`. The far links must be up to date. */
  sumFaint(cells: readonly Cell[], total: Float64Array): void {
    const { sum, faint } = this;
    // Adding the new sum to the negative of the old sum gives the change.
    const change = faint.map((entry) => -entry);
    this.add(cells, 'faint', change);
    for (let i = 0; i < change.length; i++) {
      faint[i] += change[i];
      sum[i] += change[i];
      total[i] += change[i];
    }
    this.cacheSum();
  }

  /** Each strategy starts from equal powers or from the previous strategy's result, so the first and the latest sum are needed again. */
  private cacheSum(): void {
    const { sent, sumAndFaint } = this;
    const { cachedSums } = this.links;
    const latest = cachedSums.at(1);
    if (!latest)
      return void cachedSums.push({ sent: sent.map((each) => each.slice()), sum: sumAndFaint.slice() });
    sent.forEach((each, cell) => latest.sent[cell].set(each));
    latest.sum.set(sumAndFaint);
  }

  private add(cells: readonly Cell[], linkClass: 'far' | 'faint', out: Float64Array): void {
    for (const { index, tx } of cells)
      addInterference(this.problem, this.sent[index], tx, this.links.cells[index][linkClass], out);
  }
}
