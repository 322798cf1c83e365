/** [cell][carrier][tx][tx] The covariances S = pQ that the cells transmit. */
type Sent = readonly Float64Array[];

interface Entry {
  sent: Sent;
  sum: Float64Array;
}

const areEqual = (a: Sent, b: Sent): boolean =>
  a.every((entries, cell) => entries.every((entry, i) => entry === b[cell][i]));

/**
 * Caches the first and the latest sum of the interference on a problem's far and faint links. Each strategy starts from equal
 * powers or from the previous strategy's result, so these two sums are needed again.
 */
export class SumCache {
  private readonly entries: Entry[] = [];

  /** Copies the sum for `sent` to `out` if it is cached, and returns whether it was. */
  lookUp(sent: Sent, out: Float64Array): boolean {
    const entry = this.entries.find((each) => areEqual(sent, each.sent));
    if (entry) out.set(entry.sum);
    return entry !== undefined;
  }

  store(sent: Sent, sum: Float64Array): void {
    const last = this.entries.at(1);
    if (!last) return void this.entries.push({ sent: sent.map((each) => each.slice()), sum: sum.slice() });
    sent.forEach((each, cell) => last.sent[cell].set(each));
    last.sum.set(sum);
  }
}
