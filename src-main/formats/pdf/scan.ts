import { PNG } from 'pngjs';
import { apply, invert, type Affine } from '@shared/geometry/affine';
import { boxSize, intersectBoxes, longerSide, type Box } from '@shared/geometry/box';
import { boxOfLines, transformed } from '@shared/geometry/polyline';
import type { Scan } from '../drawing/sheet/sheet';

/** An image from pdf.js. `kind` is 1 or absent for one bit per pixel (1 is white), 2 for RGB and 3 for RGBA. */
export interface Pixels {
  width: number;
  height: number;
  kind?: number;
  data: Uint8Array | Uint8ClampedArray;
}

export interface Tile {
  pixels: Pixels;
  /** The transform from the unit square, whose top is the image's first row. */
  toSheet: Affine;
}

/** This is enough for 200 dpi on A1, and quick to draw. */
const MAX_PIXELS = 32e6;
const MAX_SIDE_PX = 8192;

export function imageBox(toSheet: Affine, page: Box): Box {
  return intersectBoxes(page, boxOfLines([transformed(toSheet, [0, 0, 1, 0, 1, 1, 0, 1])]) ?? page);
}

/** Makes a function that gives one colour channel of a pixel, from 0 to 255, as it shows on white paper. */
function sampler({ width, kind, data }: Pixels): (column: number, row: number, channel: number) => number {
  if (kind === 2) return (column, row, channel) => data[3 * (row * width + column) + channel];
  if (kind === 3) {
    return (column, row, channel) => {
      const at = 4 * (row * width + column);
      return 255 - ((255 - data[at + channel]) * data[at + 3]) / 255;
    };
  }
  const rowBytes = (width + 7) >> 3;
  return (column, row) => ((data[row * rowBytes + (column >> 3)] >> (7 - (column & 7))) & 1) * 255;
}

/** Paints the images of a page, which may be turned, mirrored or cut into strips, as one upright picture. */
export function composeScan(tiles: Tile[], page: Box): Scan | undefined {
  const boxes = tiles.map(({ toSheet }) => imageBox(toSheet, page));
  const box = boxOfLines(boxes.map(({ minX, minY, maxX, maxY }) => [minX, minY, maxX, maxY]));
  if (!box) return undefined;
  const [width, height] = boxSize(box);
  const finest = tiles.reduce(
    (min, { pixels, toSheet: [a, b, c, d] }) =>
      Math.min(min, Math.hypot(a, b) / pixels.width, Math.hypot(c, d) / pixels.height),
    Infinity,
  );
  const finestAllowed = Math.max(longerSide(box) / MAX_SIDE_PX, Math.sqrt((width * height) / MAX_PIXELS));
  const unitsPerPixel = Math.max(finest, finestAllowed);
  const [widthPx, heightPx] = [width, height].map((side) => Math.max(1, Math.round(side / unitsPerPixel)));
  const channels = tiles.some(({ pixels }) => (pixels.kind ?? 1) > 1) ? 3 : 1;
  const data = Buffer.alloc(channels * widthPx * heightPx, 255);
  const top = box.minY + heightPx * unitsPerPixel;
  // Four samples a pixel keep thin lines from vanishing where the picture is shrunk.
  const offsets = unitsPerPixel > 1.01 * finest ? [0.25, 0.75] : [0.5];

  tiles.forEach(({ pixels, toSheet }, t) => {
    const toUnit = invert(toSheet);
    const sample = sampler(pixels);
    const [u0, v0] = apply(toUnit, [box.minX, top]);
    const [ux, vx, uy, vy] = toUnit.map((value) => value * unitsPerPixel);
    const [left, right] = [boxes[t].minX, boxes[t].maxX].map((x) =>
      Math.round((x - box.minX) / unitsPerPixel),
    );
    const [first, last] = [boxes[t].maxY, boxes[t].minY].map((y) => Math.round((top - y) / unitsPerPixel));
    const sums = new Float64Array(channels);
    for (let y = Math.max(0, first); y < Math.min(heightPx, last); y++) {
      for (let x = Math.max(0, left); x < Math.min(widthPx, right); x++) {
        let samples = 0;
        for (const dy of offsets) {
          for (const dx of offsets) {
            const column = Math.floor((u0 + ux * (x + dx) - uy * (y + dy)) * pixels.width);
            const row = Math.floor((1 - v0 - vx * (x + dx) + vy * (y + dy)) * pixels.height);
            if (!(column >= 0 && column < pixels.width && row >= 0 && row < pixels.height)) continue;
            for (let k = 0; k < channels; k++) sums[k] = (samples ? sums[k] : 0) + sample(column, row, k);
            samples++;
          }
        }
        // The darker ink wins, so a mask of lines laid over a tinted background keeps both.
        const at = channels * (y * widthPx + x);
        for (let k = 0; samples && k < channels; k++)
          data[at + k] = Math.min(data[at + k], sums[k] / samples);
      }
    }
  });

  const colorType = channels === 3 ? 2 : 0;
  const png = Object.assign(new PNG(), { width: widthPx, height: heightPx, data });
  const options = { colorType, inputColorType: colorType, inputHasAlpha: false, filterType: 2 } as const;
  const bytes = PNG.sync.write(png, options);
  return { bytes: new Uint8Array(bytes), widthPx, heightPx, unitsPerPixel, origin: [box.minX, box.minY] };
}
