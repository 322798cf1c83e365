import { interpolateRdYlBu, interpolateViridis } from 'd3-scale-chromatic';
import type { Coverage } from './coverage';

export const MAP_LAYERS = ['rsrp', 'sinr', 'server'] as const;
export type MapLayer = (typeof MAP_LAYERS)[number];

export const LAYER_NAMES: Record<MapLayer, { short: string; title: string; help: string }> = {
  rsrp: {
    short: 'Signal',
    title: 'Signal (RSRP), dBm',
    help: 'The level of the strongest cell’s reference signal.',
  },
  sinr: {
    short: 'SINR',
    title: 'SINR, dB',
    help: 'The strongest cell against all others and noise, with every cell busy.',
  },
  server: { short: 'Best server', title: 'Best server', help: 'The cell that is strongest at each point.' },
};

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

/** Equal bands of colour. The first also holds all that is below it, and the last all that is above. */
export interface BandScale {
  /** The value between the first band and the second. */
  firstBreak: number;
  step: number;
  colours: Rgb[];
}

function bands(firstBreak: number, step: number, count: number, ramp: (t: number) => string): BandScale {
  return {
    firstBreak,
    step,
    colours: Array.from({ length: count }, (_, i) => parseColour(ramp(i / (count - 1)))),
  };
}

/** Fixed, so that any two maps compare, and from ramps that are safe for colour-blind readers. */
export const SCALES = {
  rsrp: bands(-105, 10, 8, interpolateViridis),
  sinr: bands(-5, 5, 8, interpolateRdYlBu),
} satisfies Record<string, BandScale>;

export function scaleBreaks({ firstBreak, step, colours }: BandScale): number[] {
  return colours.slice(1).map((_, i) => firstBreak + i * step);
}

/** Paul Tol's light and muted schemes, which are made for colour-blind readers. */
const CELL_COLOURS = [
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
].map(parseColour);
export const UNSERVED_COLOUR: Rgb = [150, 150, 150];

export function cellColour(index: number): Rgb {
  return CELL_COLOURS[index % CELL_COLOURS.length];
}

/** How much of the map's colour is laid over the white sheet; the rest keeps the drawing readable. */
export const MAP_OPACITY = 0.62;

/** The colour as it looks on the sheet, for legends. */
export function onSheet(rgb: Rgb): string {
  return cssColour(rgb.map((part) => Math.round(part * MAP_OPACITY + 255 * (1 - MAP_OPACITY))) as Rgb);
}

function colourAt(coverage: Coverage, layer: MapLayer, pixel: number): Rgb {
  if (coverage.server[pixel] < 0) return UNSERVED_COLOUR;
  if (layer === 'server') return cellColour(coverage.server[pixel]);
  const { firstBreak, step, colours } = SCALES[layer];
  const value = (layer === 'rsrp' ? coverage.rsrpDbm : coverage.sinrDb)[pixel];
  return colours[Math.min(colours.length - 1, Math.max(0, Math.floor((value - firstBreak) / step) + 1))];
}

/** RGBA with the top row first, as pictures have it. */
export function paintMap(coverage: Coverage, layer: MapLayer): Uint8ClampedArray<ArrayBuffer> {
  const { columns, rows } = coverage.grid;
  const rgba = new Uint8ClampedArray(4 * columns * rows);
  for (let row = 0, pixel = 0; row < rows; row++) {
    for (let column = 0, at = 4 * (rows - 1 - row) * columns; column < columns; column++, pixel++, at += 4) {
      const colour = colourAt(coverage, layer, pixel);
      rgba[at] = colour[0];
      rgba[at + 1] = colour[1];
      rgba[at + 2] = colour[2];
      rgba[at + 3] = 255;
    }
  }
  return rgba;
}

/** The cells that serve somewhere within the mask, in order. */
export function servingCells({ server }: Coverage, mask: Uint8Array): number[] {
  const serving = new Set<number>();
  for (let pixel = 0; pixel < server.length; pixel++)
    if (mask[pixel] && server[pixel] >= 0) serving.add(server[pixel]);
  return [...serving].sort((a, b) => a - b);
}
