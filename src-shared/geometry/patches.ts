import { least } from 'd3-array';
import { boundingBox, padBox, type Box } from './box';
import { pixelCentre, type Grid } from './grid';
import { distance, type Point } from './point';

/** A connected area of a grid. */
interface Patch {
  pixels: number[];
  areaM2: number;
  /** The centre of the pixel nearest to the centroid. The centroid itself may lie outside the patch. */
  at: Point;
  box: Box;
}

function patchOf(grid: Grid, pixels: number[]): Patch {
  const points = pixels.map((pixel) => pixelCentre(grid, pixel));
  const mean = (axis: number): number => points.reduce((sum, point) => sum + point[axis], 0) / points.length;
  const centroid: Point = [mean(0), mean(1)];
  const at = least(points, (point) => distance(point, centroid)) ?? centroid;
  const box = boundingBox(points) ?? { minX: at[0], minY: at[1], maxX: at[0], maxY: at[1] };
  return { pixels, areaM2: pixels.length * grid.stepM ** 2, at, box: padBox(box, grid.stepM / 2) };
}

/** Finds the areas of at least `minAreaM2` whose pixels are `inside` and share edges. */
export function patches(grid: Grid, inside: (pixel: number) => boolean, minAreaM2: number): Patch[] {
  const { columns, rows, stepM } = grid;
  const seen = new Uint8Array(rows * columns);
  const found: Patch[] = [];
  for (let seed = 0; seed < seen.length; seed++) {
    if (seen[seed] || !inside(seed)) continue;
    const pixels: number[] = [];
    const visit = (pixel: number): void => {
      if (seen[pixel] !== 0 || !inside(pixel)) return;
      seen[pixel] = 1;
      pixels.push(pixel);
    };
    visit(seed);
    for (const pixel of pixels) {
      if (pixel % columns > 0) visit(pixel - 1);
      if (pixel % columns < columns - 1) visit(pixel + 1);
      if (pixel >= columns) visit(pixel - columns);
      if (pixel + columns < seen.length) visit(pixel + columns);
    }
    if (pixels.length * stepM ** 2 >= minAreaM2) found.push(patchOf(grid, pixels));
  }
  return found;
}
