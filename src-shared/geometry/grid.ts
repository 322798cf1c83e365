import { boxSize, type Box } from './box';
import type { Point } from './point';
import { crossingsAt } from './polygon';

/** Square pixels, sampled at their centres. Arrays over a grid are [row][column], with row 0 at the lowest y. */
export interface Grid {
  minX: number;
  minY: number;
  stepM: number;
  columns: number;
  rows: number;
}

export function gridOver(box: Box, stepM: number): Grid {
  const [columns, rows] = boxSize(box).map((sizeM) => Math.max(1, Math.ceil(sizeM / stepM - 1e-9)));
  return { minX: box.minX, minY: box.minY, stepM, columns, rows };
}

/** The finest grid over `box` with about `pixels` pixels or fewer, and a step of at least `minStepM`. */
export function gridWithin(box: Box, pixels: number, minStepM: number): Grid {
  const [widthM, heightM] = boxSize(box);
  const stepM = Math.max(Math.sqrt((widthM * heightM) / pixels), Math.max(widthM, heightM) / 4000);
  return gridOver(box, minStepM * Math.max(1, Math.ceil(stepM / minStepM)));
}

export function gridBox({ minX, minY, stepM, columns, rows }: Grid): Box {
  return { minX, minY, maxX: minX + columns * stepM, maxY: minY + rows * stepM };
}

export function pixelCentre({ minX, minY, stepM, columns }: Grid, pixel: number): Point {
  return [minX + ((pixel % columns) + 0.5) * stepM, minY + (Math.floor(pixel / columns) + 0.5) * stepM];
}

/** The index of the pixel that contains the point, or -1 outside the grid. */
export function pixelAt({ minX, minY, stepM, columns, rows }: Grid, [x, y]: Point): number {
  const column = Math.floor((x - minX) / stepM);
  const row = Math.floor((y - minY) / stepM);
  return column >= 0 && column < columns && row >= 0 && row < rows ? row * columns + column : -1;
}

/** Sets `mask` to `value` at the pixels whose centres lie in the polygon. */
export function fillPolygon(grid: Grid, polygon: readonly Point[], mask: Uint8Array, value: number): void {
  const column = (x: number): number =>
    Math.min(grid.columns, Math.max(0, Math.ceil((x - grid.minX) / grid.stepM - 0.5)));
  for (let row = 0; row < grid.rows; row++) {
    const xs = crossingsAt(polygon, grid.minY + (row + 0.5) * grid.stepM);
    const start = row * grid.columns;
    for (let i = 0; i + 1 < xs.length; i += 2)
      mask.fill(value, start + column(xs[i]), start + column(xs[i + 1]));
  }
}
