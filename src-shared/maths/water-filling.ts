/** Water-filling over up to `capacity` entries, and the projection onto a simplex that it solves. */
export class WaterFilling {
  /** [entry] The water level at which the entry starts to fill. */
  readonly thresholds: Float64Array;
  /** [entry] How much the entry takes per unit of water level above its threshold. */
  readonly widths: Float64Array;
  private readonly order: Int32Array;

  constructor(capacity: number) {
    this.thresholds = new Float64Array(capacity);
    this.widths = new Float64Array(capacity);
    this.order = new Int32Array(capacity);
  }

  /**
   * Sets out[i] = min + widths[i] · max(0, level - thresholds[i]), at the level where the entries add up to `total`.
   * The level rises from one threshold to the next, so only positive terms are added and the total is met at any scale.
   */
  fill(count: number, min: number, total: number, out: Float64Array): void {
    const { thresholds, widths, order } = this;
    for (let i = 0; i < count; i++) {
      let j = i;
      for (; j > 0 && thresholds[order[j - 1]] > thresholds[i]; j--) order[j] = order[j - 1];
      order[j] = i;
      out[i] = min;
    }
    let remaining = Math.max(0, total - count * min);
    let totalWidth = widths[order[0]];
    let filled = 1;
    for (; filled < count; filled++) {
      const volume = totalWidth * (thresholds[order[filled]] - thresholds[order[filled - 1]]);
      if (!(volume < remaining)) break;
      remaining -= volume;
      totalWidth += widths[order[filled]];
    }
    const lastThreshold = thresholds[order[filled - 1]];
    for (let j = 0; j < filled; j++) {
      const i = order[j];
      out[i] += widths[i] * (lastThreshold - thresholds[i]) + remaining * (widths[i] / totalWidth);
    }
  }

  /** Projects `x` in place onto {x ≥ min, minSum ≤ Σx ≤ maxSum}. With `scales`, each entry moves in proportion to its scale. */
  project(
    x: Float64Array,
    count: number,
    min: number,
    minSum: number,
    maxSum: number,
    scales?: Float64Array,
  ): void {
    let sum = 0;
    for (let i = 0; i < count; i++) {
      this.widths[i] = scales ? scales[i] : 1;
      this.thresholds[i] = (min - x[i]) / this.widths[i];
      x[i] = Math.max(min, x[i]);
      sum += x[i];
    }
    if (sum > maxSum || sum < minSum) this.fill(count, min, sum > maxSum ? maxSum : minSum, x);
  }

  /** Like `project`, with an upper bound on each entry too. The upper bounds must be at least `min`, and add up to at least `minSum`. */
  projectCapped(
    x: Float64Array,
    min: number,
    max: readonly number[],
    minSum: number,
    maxSum: number,
    scales?: Float64Array,
  ): void {
    const { thresholds, widths } = this;
    const count = max.length;
    let sum = 0;
    for (let i = 0; i < count; i++) {
      widths[i] = scales ? scales[i] : 1;
      thresholds[i] = (min - x[i]) / widths[i];
      x[i] = Math.min(max[i], Math.max(min, x[i]));
      sum += x[i];
    }
    if (sum <= maxSum && sum >= minSum) return;
    let total = sum > maxSum ? maxSum : minSum;
    // Closing an entry that overflows only raises the level of the others, so a closed entry never opens again.
    for (let open = count, openBefore = Infinity; open > 0 && open < openBefore;) {
      openBefore = open;
      this.fill(count, min, total, x);
      for (let i = 0; i < count; i++) {
        if (x[i] > max[i]) {
          thresholds[i] = Infinity;
          total -= max[i] - min;
          open--;
        }
        if (thresholds[i] === Infinity) x[i] = max[i];
      }
    }
  }
}
