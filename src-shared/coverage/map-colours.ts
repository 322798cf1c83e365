import { range } from 'd3-array';
import { interpolateRdBu } from 'd3-scale-chromatic';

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

export interface Scale {
  /** In ascending order. A value below the first break gets `colours[0]`, and one from break i upward gets `colours[i + 1]`. */
  breaks: number[];
  colours: Rgb[];
  /** The name of each colour, if the colours stand for classes. */
  labels?: string[];
}

/** A scale with colours spread evenly over the ramp. Legends print the breaks as whole numbers. */
export function bands(breaks: number[], ramp: (t: number) => string): Scale {
  return { breaks, colours: range(breaks.length + 1).map((i) => parseColour(ramp(i / breaks.length))) };
}

/** A scale from red (worse) to blue (better). It leaves out the ramp's darkest ends, which would hide the drawing. */
export function differenceBands(breaks: number[]): Scale {
  return bands(breaks, (t) => interpolateRdBu(0.1 + 0.8 * t));
}

/** A scale for the whole numbers from `first` upward, from each class's label and colour. */
export function classes(first: number, named: Record<string, string>): Scale {
  const labels = Object.keys(named);
  const colours = Object.values(named).map(parseColour);
  return { breaks: range(first + 1, first + labels.length), colours, labels };
}

/** A colour for each cell, repeating after twelve, from Paul Tol's light and muted schemes. */
const CELL_COLOURS =
  '#77aadd #ee8866 #eedd88 #44bb99 #ffaabb #99ddff #aaaa00 #aa4499 #117733 #bbcc33 #882255 #332288';
export const CELL_SCALE: Scale = { breaks: [], colours: CELL_COLOURS.split(' ').map(parseColour) };

export const UNSERVED_COLOUR: Rgb = [150, 150, 150];

export function cellColour(index: number): Rgb {
  return index < 0 ? UNSERVED_COLOUR : CELL_SCALE.colours[index % CELL_SCALE.colours.length];
}

/** Maps are translucent, so that the drawing stays readable through them. */
export const MAP_OPACITY = 0.62;

/** The colour as it looks on the white sheet at `MAP_OPACITY`, for legends. */
export function onSheet(rgb: Rgb): string {
  return cssColour(rgb.map((part) => Math.round(part * MAP_OPACITY + 255 * (1 - MAP_OPACITY))) as Rgb);
}
