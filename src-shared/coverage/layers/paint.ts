import { pixelAt, pixelCentre } from '../../geometry/grid';
import type { Coverage } from '../coverage-mapper';
import { UNSERVED_COLOUR, type Scale } from '../map-colours';
import type { LayerId } from './layer';
import { showsCells } from './registry';

type PaintedCoverage = Pick<Coverage, 'grid' | 'server'>;

/** The values as an RGBA image. Its top row comes first, whereas a grid starts with its bottom row. */
export function paintMap(
  { grid, server }: PaintedCoverage,
  { breaks, colours }: Scale,
  values: ArrayLike<number>,
  rgba = new Uint8ClampedArray(4 * grid.columns * grid.rows),
): Uint8ClampedArray<ArrayBuffer> {
  const { columns, rows } = grid;
  const packed = new Uint32Array(
    Uint8Array.from([...colours, UNSERVED_COLOUR].flatMap((rgb) => [...rgb, 255])).buffer,
  );
  const unserved = colours.length;
  const limits = Float64Array.from(breaks);
  const pixels = new Uint32Array(rgba.buffer);
  // Neighbouring pixels are usually in the same band, so each search starts from the previous pixel's band.
  for (let row = 0, pixel = 0, band = 0; row < rows; row++) {
    for (let at = (rows - 1 - row) * columns, end = at + columns; at < end; at++, pixel++) {
      const value = values[pixel];
      while (band > 0 && !(value >= limits[band - 1])) band--;
      while (band < limits.length && value >= limits[band]) band++;
      const shown = limits.length > 0 ? band : value < 0 ? unserved : value % colours.length;
      pixels[at] = packed[server[pixel] < 0 || value === -Infinity ? unserved : shown];
    }
  }
  return rgba;
}

interface LayerValues {
  coverage: PaintedCoverage;
  values: ArrayLike<number>;
}

/** Paints `after` minus `before`, on the grid of `after`. Pixels that are unserved in `after`, or off the grid of `before`, are grey. */
export function paintDifference(
  scale: Scale,
  before: LayerValues,
  after: LayerValues,
): Uint8ClampedArray<ArrayBuffer> {
  const differences = Float64Array.from(after.values, (value, pixel) => {
    const pixelBefore = pixelAt(before.coverage.grid, pixelCentre(after.coverage.grid, pixel));
    return pixelBefore < 0 || value === -Infinity ? -Infinity : value - before.values[pixelBefore];
  });
  return paintMap(after.coverage, scale, differences);
}

/** The indices of the cells that the layer shows somewhere within the mask, in ascending order, for its legend. */
export function shownCells(map: { mask: Uint8Array }, layer: LayerId, values: ArrayLike<number>): number[] {
  const { mask } = map;
  if (!showsCells(layer)) return [];
  const shown = new Set<number>();
  for (let pixel = 0, last = -1; pixel < mask.length; pixel++)
    if (mask[pixel] && values[pixel] >= 0 && values[pixel] !== last) shown.add((last = values[pixel]));
  return [...shown].sort((a, b) => a - b);
}
