import type { Grid } from '../../geometry/grid';

/** A side of a shadow: the line through (x, y) that moves by `slope` in each row, between two heights. */
export class Edge {
  x = NaN;
  y = NaN;
  slope = NaN;
  fromY = NaN;
  toY = NaN;
  /** Added to all that is right of it. */
  stepDb = NaN;
  /** Pixels this near are in doubt. It is at most a quarter. */
  margin = NaN;
  /** A ray's margin grows from nothing at (x, y) by this much in each row. Infinity for other edges. */
  marginPerRow = NaN;
  /** Pixels this near are on the line, and get `onLineDb` in place of the step. */
  onLine = NaN;
  onLineDb = NaN;
}

/** The first row at or above `y`, kept between two others. */
function rowWithin(y: number, least: number, most: number): number {
  return y <= least ? least : y >= most ? most : Math.ceil(y) | 0;
}

/**
 * The sum of many shadows over a grid, kept as the differences along each row. A shadow then costs a step where each of its
 * edges meets a row. Positions here are in pixels, with the centres at whole numbers.
 */
export class ShadowSheet {
  readonly columns: number;
  readonly rows: number;
  /** [row][column + 1] */
  private readonly stepsDb: Float64Array;
  /** [row + 1] the differences from row to row of what lies left of the grid. */
  private readonly leftStepsDb: Float64Array;
  /** Pixels so near an edge that rounding and the rules for joints decide. */
  private readonly doubtful = new Set<number>();

  constructor({ columns, rows }: Grid) {
    this.columns = columns;
    this.rows = rows;
    // Writing first spares each page of memory the fault of being read before it exists.
    this.stepsDb = new Float64Array(rows * (columns + 1)).fill(0);
    this.leftStepsDb = new Float64Array(rows + 1);
  }

  /** From this column to the end of the row. */
  addStep(row: number, column: number, stepDb: number): void {
    this.stepsDb[row * (this.columns + 1) + column] += stepDb;
  }

  addEverywhere(stepDb: number): void {
    this.leftStepsDb[0] += stepDb;
  }

  doubt(row: number, column: number): void {
    this.doubtful.add(row * this.columns + column);
  }

  addEdge(edge: Edge): void {
    const { columns, rows } = this;
    const { x, y, slope, fromY, toY } = edge;
    const firstRow = rowWithin(fromY < toY ? fromY : toY, 0, rows);
    const endRow = rowWithin(fromY < toY ? toY : fromY, 0, rows);
    if (firstRow >= endRow) return;
    // Where the line enters and leaves the grid's sides. An upright one is taken to lean by a hair.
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

  /** Returns the first row in which the edge passes within its margin of a pixel, or `endRow`. Most of a map's time goes here. */
  private stepUntilNear({ x, y, slope, stepDb, margin }: Edge, row: number, endRow: number): number {
    const { stepsDb } = this;
    const stride = this.columns + 1;
    // Shifted so that truncating gives the column of the step, and one test finds the pixels on both sides of the line.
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
    const across = x + (row - y) * slope;
    const column = (across + 0.5) | 0;
    const at = row * (this.columns + 1) + column;
    const miss = Math.abs(across - column);
    const ownDb = miss < onLine ? onLineDb : column > across ? stepDb : 0;
    this.stepsDb[at] += ownDb;
    this.stepsDb[at + 1] += stepDb - ownDb;
    if (!(miss < onLine || miss > marginPerRow * Math.abs(row - y))) this.doubt(row, column);
  }

  /** Writes the sums, with `traceDb` for the pixels in doubt, and leaves the sheet blank. */
  flush(outDb: Float32Array, traceDb: (pixel: number) => number): void {
    for (let row = 0, leftDb = 0; row < this.rows; row++) {
      leftDb += this.leftStepsDb[row];
      this.sumRow(row, leftDb, outDb);
    }
    for (const pixel of this.doubtful) outDb[pixel] = traceDb(pixel);
    this.leftStepsDb.fill(0);
    this.doubtful.clear();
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
