const SEGMENTS_PER_SQUARE = 2;
const MAX_SQUARES_ACROSS = 256;
/** A margin against rounding errors, in squares. */
const ROUNDING_MARGIN = 1e-6;

/** Finds the segments near a line. The time grows with the line's length, and not with the number of segments. */
export class SegmentGrid {
  /** The indices of the segments that the last call of `near` found. */
  readonly found: Int32Array;
  private readonly minX: number;
  private readonly minY: number;
  private readonly perM: number;
  private readonly columns: number;
  private readonly rows: number;
  private readonly reach: number;
  /** [row][column]: the index in `members` at which the square's segments begin. */
  private readonly starts: Int32Array;
  private readonly members: Int32Array;
  /** [row][first, end): the squares that the last line passed through, as indices into `starts`. */
  private readonly spans: Int32Array;
  /** [segment]: the number of the last search that found the segment. */
  private readonly lastFoundBy: Float64Array;
  private searches = 0;

  /** `ends` is [segment][x0, y0, x1, y1], and not empty. A search finds every segment within `reachM`. */
  constructor(ends: Float64Array, reachM: number) {
    const count = ends.length / 4;
    let [minX, minY, maxX, maxY, lengthM] = [Infinity, Infinity, -Infinity, -Infinity, 0];
    for (let i = 0; i < ends.length; i += 4) {
      minX = Math.min(minX, ends[i], ends[i + 2]);
      maxX = Math.max(maxX, ends[i], ends[i + 2]);
      minY = Math.min(minY, ends[i + 1], ends[i + 3]);
      maxY = Math.max(maxY, ends[i + 1], ends[i + 3]);
      lengthM += Math.abs(ends[i + 2] - ends[i]) + Math.abs(ends[i + 3] - ends[i + 1]);
    }
    const sideM = Math.max(
      Math.sqrt((SEGMENTS_PER_SQUARE * (maxX - minX) * (maxY - minY)) / count),
      Math.max(maxX - minX, maxY - minY) / MAX_SQUARES_ACROSS,
      // Long segments would each fill many small squares.
      lengthM / count / 4,
      0.1,
    );
    // The grid is shifted by half a square, because walls would otherwise tend to lie on the borders between squares.
    [this.minX, this.minY, this.perM] = [minX - sideM / 2, minY - sideM / 2, 1 / sideM];
    this.columns = Math.floor((maxX - this.minX) / sideM) + 1;
    this.rows = Math.floor((maxY - this.minY) / sideM) + 1;
    this.reach = reachM / sideM + ROUNDING_MARGIN;
    this.spans = new Int32Array(2 * this.rows);
    const squares = Array.from({ length: this.rows * this.columns }, (): number[] => []);
    for (let segment = 0, i = 0; segment < count; segment++, i += 4) {
      const spans = this.findSpans(ends[i], ends[i + 1], ends[i + 2], ends[i + 3]);
      for (let s = 0; s < spans; s += 2)
        for (let square = this.spans[s]; square < this.spans[s + 1]; square++) squares[square].push(segment);
    }
    this.starts = new Int32Array(squares.length + 1);
    squares.forEach(({ length }, square) => (this.starts[square + 1] = this.starts[square] + length));
    this.members = Int32Array.from(squares.flat());
    this.found = new Int32Array(count + 1);
    this.lastFoundBy = new Float64Array(count);
  }

  /** Lists in `found`, once each, the segments that share a square with the line, and returns their count. */
  near(x0: number, y0: number, x1: number, y1: number): number {
    const { spans, starts, members, lastFoundBy, found } = this;
    const search = ++this.searches;
    let count = 0;
    for (let s = this.findSpans(x0, y0, x1, y1) - 2; s >= 0; s -= 2) {
      for (let i = starts[spans[s]], end = starts[spans[s + 1]]; i < end; i++) {
        const segment = members[i];
        // This avoids a branch, which the processor would mispredict half the time.
        found[count] = segment;
        count += +(lastFoundBy[segment] !== search);
        lastFoundBy[segment] = search;
      }
    }
    return count;
  }

  /** Sets `spans` for a line, and returns how many of its entries are in use. */
  private findSpans(x0: number, y0: number, x1: number, y1: number): number {
    const { perM, reach, columns, spans } = this;
    const fromX = ((y0 < y1 ? x0 : x1) - this.minX) * perM;
    const toX = ((y0 < y1 ? x1 : x0) - this.minX) * perM;
    const low = (Math.min(y0, y1) - this.minY) * perM;
    const high = (Math.max(y0, y1) - this.minY) * perM;
    const isHorizontal = high - low < ROUNDING_MARGIN;
    const slope = isHorizontal ? 0 : (toX - fromX) / (high - low);
    const lastRow = Math.min(this.rows - 1, Math.floor(high + reach));
    let used = 0;
    for (let row = Math.max(0, Math.floor(low - reach)); row <= lastRow; row++) {
      const enters = fromX + slope * Math.max(0, row - reach - low);
      const leaves = isHorizontal ? toX : fromX + slope * (Math.min(high, row + 1 + reach) - low);
      const first = Math.max(0, Math.floor(Math.min(enters, leaves) - reach));
      const last = Math.min(columns - 1, Math.floor(Math.max(enters, leaves) + reach));
      if (first > last) continue;
      spans[used++] = row * columns + first;
      spans[used++] = row * columns + last + 1;
    }
    return used;
  }
}
