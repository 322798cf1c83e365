import { compose, IDENTITY, similarity, type Affine } from '@shared/geometry/affine';
import type { Rgb } from '../drawing/sheet/page-collector';

// Parses the values of SVG attributes: numbers, lengths, transforms and colours.

const PIXELS_PER: Partial<Record<string, number>> = {
  '': 1,
  px: 1,
  pt: 96 / 72,
  pc: 16,
  in: 96,
  mm: 96 / 25.4,
  cm: 96 / 2.54,
  m: 96 / 0.0254,
  q: 96 / 101.6,
  em: 16,
  rem: 16,
  ex: 8,
};
const NUMBER = /[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?/gi;

export function numbersIn(text: string | null | undefined): number[] {
  return text?.match(NUMBER)?.map(Number) ?? [];
}

/** The first length in `text`, in user units, or null if there is none. A percentage refers to `whole`. */
export function lengthIn(text: string | null | undefined, whole: number): number | null {
  const [value] = numbersIn(text);
  const unit = /^\s*[\d.+-]+(?:e[+-]?\d+)?([a-z]*|%)(?:[\s,]|$)/i.exec(text ?? '')?.[1].toLowerCase();
  if (value === undefined || unit === undefined) return null;
  const factor = unit === '%' ? whole / 100 : PIXELS_PER[unit];
  return typeof factor === 'number' && !Number.isNaN(factor) ? value * factor : null;
}

export function shift(x: number, y: number): Affine {
  return [1, 0, 0, 1, x, y];
}

function transformFunction(name: string, values: number[]): Affine {
  const [first = 0, second, third = 0] = values;
  const slope = Math.tan((first * Math.PI) / 180);
  if (name === 'matrix' && values.length === 6) return values as Affine;
  if (name === 'translate') return shift(first, second ?? 0);
  if (name === 'scale') return [first, 0, 0, second ?? first, 0, 0];
  if (name === 'rotate')
    return compose(similarity(1, first, [second ?? 0, third]), shift(-(second ?? 0), -third));
  if (name === 'skewX') return [1, 0, slope, 1, 0, 0];
  return name === 'skewY' ? [1, slope, 0, 1, 0, 0] : IDENTITY;
}

export function transformIn(text: string | null | undefined): Affine {
  return [...(text ?? '').matchAll(/\b(\w{1,12})\s*\(([^()]*)\)/g)].reduce(
    (outer, [, name, values]) => compose(outer, transformFunction(name, numbersIn(values))),
    IDENTITY,
  );
}

/** Puts a viewBox into a viewport at the origin, as preserveAspectRatio asks. */
export function fitViewBox(viewBox: number[], width: number, height: number, ratio: string): Affine {
  const [x, y, boxWidth, boxHeight] = viewBox;
  const stretches = [width / boxWidth, height / boxHeight];
  const uniform = ratio.includes('slice') ? Math.max(...stretches) : Math.min(...stretches);
  const [scaleX, scaleY] = ratio.includes('none') ? stretches : [uniform, uniform];
  const share = (axis: string): number =>
    ratio.includes(`${axis}Min`) ? 0 : ratio.includes(`${axis}Max`) ? 1 : 0.5;
  const left = share('x') * (width - scaleX * boxWidth) - scaleX * x;
  return [scaleX, 0, 0, scaleY, left, share('Y') * (height - scaleY * boxHeight) - scaleY * y];
}

/** Colours only sort lines into layers, so a colour name that is not listed here counts as grey. */
const NAMED_COLOURS = new Map(
  Object.entries({
    black: '#000',
    white: '#fff',
    silver: '#ccc',
    lightgray: '#ccc',
    lightgrey: '#ccc',
    gainsboro: '#ddd',
    whitesmoke: '#f5f5f5',
    red: '#f00',
    maroon: '#800',
    brown: '#a33',
    orange: '#fa0',
    yellow: '#ff0',
    green: '#080',
    lime: '#0f0',
    cyan: '#0ff',
    aqua: '#0ff',
    teal: '#088',
    blue: '#00f',
    navy: '#008',
    lightblue: '#bdf',
    purple: '#808',
    magenta: '#f0f',
  }),
);

/** The colour of a paint, or null if nothing is painted. */
export function colourIn(paint: string): Rgb | null {
  const text = NAMED_COLOURS.get(paint.toLowerCase()) ?? paint.toLowerCase();
  if (text === 'none' || text === 'transparent') return null;
  let channels = [128, 128, 128];
  if (/^#[0-9a-f]{3,8}$/.test(text)) {
    const digits = text.length <= 5 ? text.slice(1).replace(/./g, '$&$&') : text.slice(1);
    channels = [...Buffer.from(digits, 'hex')];
  } else if (text.startsWith('rgb')) {
    channels = numbersIn(text).map((value) => (/^[^,\s]*%/.test(text) ? value * 2.55 : value));
  }
  const [red = 0, green = 0, blue = 0, alpha] = channels;
  return alpha === 0 ? null : [red, green, blue];
}
