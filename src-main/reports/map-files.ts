import { PNG } from 'pngjs';
import { paintMap, showsCells } from '@shared/coverage/map-colours';
import { layerInfo, type MapLayer } from '@shared/coverage/map-layers';
import type { FloorCoverage } from '@shared/coverage/targets';
import { toCsv } from '@shared/figures/csv';
import { pixelCentre } from '@shared/geometry/grid';
import type { Cell } from '@shared/model/schema';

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
