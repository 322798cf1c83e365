import { range } from 'd3-array';
import { interpolateRdYlBu, interpolateViridis } from 'd3-scale-chromatic';
import { plainLayer, type MapLayer, type PlainLayer } from './map-layers';
import type { FloorCoverage } from './targets';

export type Rgb = [red: number, green: number, blue: number];

function parseColour(css: string): Rgb {
  const parts = css.startsWith('#')
    ? [1, 3, 5].map((i) => parseInt(css.slice(i, i + 2), 16))
    : css.split(/\D+/).slice(1, 4).map(Number);
  return parts as Rgb;
}

export function cssColour(rgb: Rgb): string {
  return `#${rgb.map((part) => part.toString(16).padStart(2, '0')).join('')}`;
}

/** A value takes the colour after the last break that it reaches. With `labels` the colours are named classes; without breaks, cells. */
export interface Scale {
  breaks: number[];
  colours: Rgb[];
  labels?: string[];
}

export function bands(breaks: number[], ramp: (t: number) => string): Scale {
  return { breaks, colours: range(breaks.length + 1).map((i) => parseColour(ramp(i / breaks.length))) };
}

function classes(first: number, named: Record<string, string>): Scale {
  const labels = Object.keys(named);
  return {
    breaks: range(first + 1, first + labels.length),
    colours: Object.values(named).map(parseColour),
    labels,
  };
}

/** Paul Tol's light and muted schemes. */
const CELLS: Scale = {
  breaks: [],
  colours: [
    '#77aadd',
    '#ee8866',
    '#eedd88',
    '#44bb99',
    '#ffaabb',
    '#99ddff',
    '#aaaa00',
    '#aa4499',
    '#117733',
    '#bbcc33',
    '#882255',
    '#332288',
  ].map(parseColour),
};
const SIGNAL = bands(range(-105, -44, 10), interpolateViridis);

/** Fixed, so that any two maps compare, and from ramps that are safe for colour-blind readers. */
const SCALES: Record<PlainLayer, Scale> = {
  rsrp: SIGNAL,
  sinr: bands(range(-5, 26, 5), interpolateRdYlBu),
  server: CELLS,
  pass: classes(0, {
    Pass: '#6fb7e8',
    'Weak signal': '#7a1f5c',
    'Low SINR': '#e8590c',
    'Low rate': '#f2c230',
  }),
  'second-server': CELLS,
  'second-rsrp': SIGNAL,
  rsrq: bands([-19, -17, -15, -13, -11, -9, -6], interpolateRdYlBu),
  overlap: classes(1, { One: '#cfe6f5', Two: '#f2c230', Three: '#e8590c', More: '#7a1f5c' }),
  handover: classes(0, { 'One cell leads': '#cfe6f5', Handover: '#e8590c' }),
  downlink: bands([10, 25, 50, 100, 200, 400, 800], interpolateViridis),
  uplink: bands([1, 2, 5, 10, 20, 40, 80], interpolateViridis),
};

export function scaleOf(layer: MapLayer): Scale {
  return SCALES[plainLayer(layer)];
}

export function showsCells(layer: MapLayer | null): boolean {
  return layer !== null && scaleOf(layer) === CELLS;
}

export const UNSERVED_COLOUR: Rgb = [150, 150, 150];

export function cellColour(index: number): Rgb {
  return index < 0 ? UNSERVED_COLOUR : CELLS.colours[index % CELLS.colours.length];
}

/** How much of the map's colour is laid over the white sheet; the rest keeps the drawing readable. */
export const MAP_OPACITY = 0.62;

/** The colour as it looks on the sheet, for legends. */
export function onSheet(rgb: Rgb): string {
  return cssColour(rgb.map((part) => Math.round(part * MAP_OPACITY + 255 * (1 - MAP_OPACITY))) as Rgb);
}

/** RGBA of a layer's `values`, with the top row first, as pictures have it. */
export function paintMap(
  { coverage }: Pick<FloorCoverage, 'coverage'>,
  layer: MapLayer,
  values: ArrayLike<number>,
): Uint8ClampedArray<ArrayBuffer> {
  return paintBands(coverage, scaleOf(layer), values);
}

export function paintBands(
  { grid, server }: Pick<FloorCoverage['coverage'], 'grid' | 'server'>,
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
  // Neighbours mostly share a band, so the search for it starts from the last one.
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

/** The cells that a layer of cells shows somewhere within the mask, in order. */
export function shownCells(
  { mask }: Pick<FloorCoverage, 'mask'>,
  layer: MapLayer,
  values: ArrayLike<number>,
): number[] {
  const shown = new Set<number>();
  if (!showsCells(layer)) return [];
  for (let pixel = 0, last = -1; pixel < mask.length; pixel++)
    if (mask[pixel] && values[pixel] >= 0 && values[pixel] !== last) shown.add((last = values[pixel]));
  return [...shown].sort((a, b) => a - b);
}
