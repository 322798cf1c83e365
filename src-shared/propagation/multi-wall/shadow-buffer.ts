import type { Grid } from '../../geometry/grid';

/** An edge of a shadow: the line through (x, y) that moves `slope` columns per row, between the rows `fromY` and `toY`. */
export class Edge {
  x = NaN;
  y = NaN;
  slope = NaN;
  fromY = NaN;
  toY = NaN;
  /** The loss that is added to every pixel to the right of the edge. */
  stepDb = NaN;
  /** Pixels this near the edge are ambiguous. The margin is at most a quarter of a pixel. */
  margin = NaN;
  /** For a ray from the source, the margin grows from zero at (x, y) by this much per row. It is Infinity for other edges. */
  marginPerRow = NaN;
  /** Pixels this near are exactly on the edge, and get `onLineDb` in place of `stepDb`. */
  onLine = NaN;
  onLineDb = NaN;
}

/** The first row at or above `y`, clamped to a range. */
function rowWithin(y: number, min: number, max: number): number {
  return y <= min ? min : y >= max ? max : Math.ceil(y) | 0;
}

/**
 * The sum of many shadows over a grid, stored as differences along each row. A shadow then costs one addition wherever one
 * of its edges meets a row. Coordinates are in pixels, with the pixel centres at whole numbers.
 */
export class ShadowBuffer {
  readonly columns: number;
  readonly rows: number;
  /** [row][column + 1] */
  private readonly stepsDb: Float64Array;
  /** [row + 1] the loss at the left border of the grid, as differences from row to row. */
  private readonly leftStepsDb: Float64Array;
  /** Pixels so near an edge that rounding and the rules for joints decide their loss. Each is traced on its own. */
  private readonly ambiguous = new Set<number>();

  constructor({ columns, rows }: Grid) {
    this.columns = columns;
    this.rows = rows;
    // Filling the array avoids a second page fault for each page of memory, which reading before writing would cause.
    this.stepsDb = new Float64Array(rows * (columns + 1)).fill(0);
    this.leftStepsDb = new Float64Array(rows + 1);
  }

  /** Adds a loss from this column to the end of the row. */
  addStep(row: number, column: number, stepDb: number): void {
    this.stepsDb[row * (this.columns + 1) + column] += stepDb;
  }

  addEverywhere(stepDb: number): void {
    this.leftStepsDb[0] += stepDb;
  }

  markAmbiguous(row: number, column: number): void {
    this.ambiguous.add(row * this.columns + column);
  }

  addEdge(edge: Edge): void {
    const { columns, rows } = this;
    const { x, y, slope, fromY, toY } = edge;
    const firstRow = rowWithin(fromY < toY ? fromY : toY, 0, rows);
    const endRow = rowWithin(fromY < toY ? toY : fromY, 0, rows);
    if (firstRow >= endRow) return;
    // Finds the rows at which the edge enters and leaves the sides of the grid. A vertical edge is tilted very slightly.
    const rowsPerColumn = slope === 0 ? 1e300 : 1 / slope;
    const atLeft = rowWithin(y + (-0.5 - x) * rowsPerColumn, firstRow, endRow);
    const atRight = rowWithin(y + (columns - 0.5 - x) * rowsPerColumn, firstRow, endRow);
    this.leftStepsDb[slope < 0 ? atLeft : firstRow] += edge.stepDb;
    this.leftStepsDb[slope < 0 ? endRow : atLeft] -= edge.stepDb;
    const end = slope < 0 ? atLeft : atRight;
    for (let row = slope < 0 ? atRight : atLeft; row < end; row++) {
      row = this.stepUntilNear(edge, row, end);
      if (row < end) this.stepNearPixel(edge, row);
    }
  }

  /** Adds the edge's step up to the first row where it passes near a pixel centre, and returns that row. Maps spend most time here. */
  private stepUntilNear({ x, y, slope, stepDb, margin }: Edge, row: number, endRow: number): number {
    const { stepsDb } = this;
    const stride = this.columns + 1;
    // With this shift, truncating gives the step's column, and one test finds near pixels on both sides of the edge.
    let shifted = x + (row - y) * slope + 1 + margin;
    const band = 2 * margin;
    for (let at = (row * stride) | 0; row < endRow; row++, at = (at + stride) | 0, shifted += slope) {
      const column = shifted | 0;
      if (shifted - column <= band) break;
      stepsDb[(at + column) | 0] += stepDb;
    }
    return row;
  }

  private stepNearPixel({ x, y, slope, stepDb, marginPerRow, onLine, onLineDb }: Edge, row: number): void {
    const crossingX = x + (row - y) * slope;
    const column = (crossingX + 0.5) | 0;
    const at = row * (this.columns + 1) + column;
    const offset = Math.abs(crossingX - column);
    const ownDb = offset < onLine ? onLineDb : column > crossingX ? stepDb : 0;
    this.stepsDb[at] += ownDb;
    this.stepsDb[at + 1] += stepDb - ownDb;
    if (!(offset < onLine || offset > marginPerRow * Math.abs(row - y))) this.markAmbiguous(row, column);
  }

  /** Writes out the sums, using `traceDb` for the ambiguous pixels, and clears the buffer. */
  flush(outDb: Float32Array, traceDb: (pixel: number) => number): void {
    for (let row = 0, leftDb = 0; row < this.rows; row++) {
      leftDb += this.leftStepsDb[row];
      this.sumRow(row, leftDb, outDb);
    }
    for (const pixel of this.ambiguous) outDb[pixel] = traceDb(pixel);
    this.leftStepsDb.fill(0);
    this.ambiguous.clear();
  }

  private sumRow(row: number, leftDb: number, outDb: Float32Array): void {
    const { columns, stepsDb } = this;
    let sumDb = leftDb;
    const end = (row + 1) * columns;
    for (let pixel = row * columns; pixel < end; pixel++) {
      sumDb += stepsDb[(pixel + row) | 0];
      outDb[pixel] = sumDb;
    }
    stepsDb.fill(0, row * (columns + 1), end + row + 1);
  }
}
