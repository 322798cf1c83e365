/** [cell][carrier][tx][tx] */
type Sent = readonly Float64Array[];

interface Entry {
  sent: Sent;
  sum: Float64Array;
}

const areEqual = (a: Sent, b: Sent): boolean =>
  a.every((entries, cell) => entries.every((entry, i) => entry === b[cell][i]));

/**
 * The first and the last sum over one problem's far and faint links. Its strategies start from the same equal powers, or from where
 * the last one ended, and so ask for these again.
 */
export class KnownSums {
  private readonly entries: Entry[] = [];

  /** Sets `out` if the sum is known. */
  recall(sent: Sent, out: Float64Array): boolean {
    const entry = this.entries.find((each) => areEqual(sent, each.sent));
    if (entry) out.set(entry.sum);
    return entry !== undefined;
  }

  keep(sent: Sent, sum: Float64Array): void {
    const last = this.entries.at(1);
    if (!last) return void this.entries.push({ sent: sent.map((each) => each.slice()), sum: sum.slice() });
    sent.forEach((each, cell) => last.sent[cell].set(each));
    last.sum.set(sum);
  }
}
