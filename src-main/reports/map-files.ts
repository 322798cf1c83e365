import type { MapLayer } from '@shared/coverage/layers/layer';
import { paintMap } from '@shared/coverage/layers/paint';
import { pixelsOf } from '@shared/coverage/masks';
import type { FloorCoverage } from '@shared/coverage/targets';
import { toCsv } from '@shared/figures/csv';
import { pixelCentre } from '@shared/geometry/grid';
import type { Cell } from '@shared/model/schema';
import { encodePng, rgbaOffset } from './map-raster';

/** One image pixel for each map pixel, transparent outside the floor's area mask. */
export function mapPng(map: FloorCoverage, layer: MapLayer, values: ArrayLike<number>): Uint8Array {
  const { grid } = map.coverage;
  const rgba = paintMap(map.coverage, layer.scale, values);
  map.mask.forEach((inArea, pixel) => (rgba[rgbaOffset(grid, pixel) + 3] = 255 * inArea));
  return encodePng(grid, rgba);
}

/** One row for each pixel of the floor's area mask, with the coordinates of its centre. */
export function mapCsv(
  map: FloorCoverage,
  layer: MapLayer,
  values: ArrayLike<number>,
  cells: readonly Cell[],
): string {
  const rounded = (value: number, decimals: number): number | '' =>
    Number.isFinite(value) ? Number(value.toFixed(decimals)) : '';
  const rows = pixelsOf(map.mask).map((pixel) => [
    ...pixelCentre(map.coverage.grid, pixel).map((metres) => rounded(metres, 6)),
    layer.csvValue?.(values[pixel], cells) ?? rounded(values[pixel], 3),
  ]);
  // This file is read mostly by programs, so the byte-order mark that spreadsheets need is left out.
  return toCsv([['x', 'y', layer.csvColumn], ...rows]).slice(1);
}
