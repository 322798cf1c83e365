import { PNG } from 'pngjs';
import { pixelCentre } from '@shared/geometry/grid';
import { toCsv } from '@shared/presentation/csv';
import { paintMap, showsCells } from '@shared/radio/map-colours';
import { layerInfo, type MapLayer } from '@shared/radio/map-layers';
import type { FloorCoverage } from '@shared/radio/targets';
import type { Cell } from '@shared/scenario/schema';

/** One picture pixel for each map pixel, clear where the floor does not count. */
export function mapPng(map: FloorCoverage, layer: MapLayer, values: ArrayLike<number>): Uint8Array {
  const { columns, rows } = map.coverage.grid;
  const rgba = paintMap(map, layer, values);
  map.mask.forEach(
    (counts, pixel) =>
      (rgba[4 * ((rows - 1 - Math.floor(pixel / columns)) * columns + (pixel % columns)) + 3] = 255 * counts),
  );
  return PNG.sync.write(
    Object.assign(new PNG({ width: columns, height: rows }), { data: Buffer.from(rgba.buffer) }),
  );
}

/** A row for each pixel that counts, at its centre. */
export function mapCsv(
  map: FloorCoverage,
  layer: MapLayer,
  values: ArrayLike<number>,
  cells: readonly Cell[],
): string {
  const rounded = (value: number, decimals: number): number | '' =>
    Number.isFinite(value) ? Number(value.toFixed(decimals)) : '';
  const show = (value: number): string | number =>
    showsCells(layer) ? (cells[value]?.id ?? '') : layer === 'pass' ? Number(value === 0) : rounded(value, 3);
  const grid: (string | number)[][] = [['x', 'y', layerInfo(layer).column]];
  map.mask.forEach(
    (counts, pixel) =>
      counts &&
      grid.push([
        ...pixelCentre(map.coverage.grid, pixel).map((metres) => rounded(metres, 6)),
        show(values[pixel]),
      ]),
  );
  // Programs read this file more than spreadsheets do, so it goes without the byte-order mark.
  return toCsv(grid).slice(1);
}
