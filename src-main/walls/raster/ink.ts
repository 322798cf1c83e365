import { upperMedian } from '@shared/maths/statistics';
import { emptyMask, type Mask } from '../masks/mask';
import type { Raster } from './raster';

/** A picture in grey, shrunk by a whole factor, with dark lines on a light ground. */
interface GreyPicture {
  factor: number;
  width: number;
  height: number;
  grey: Uint8Array;
  /** The brightness of bare paper in each tile, [row][column]. Scans and photographs are not lit evenly. */
  paper: number[][];
}

const TILE_PX = 64;
const PAPER_QUANTILE = 0.8;

/** Shrinking is most of the work, and the sensitivity does not change it. */
const greyPictures = new WeakMap<Raster, GreyPicture>();

function shrink(raster: Raster, factor: number, width: number, height: number): Uint8Array {
  const { rgba, widthPx, heightPx } = raster;
  const grey = new Uint8Array(width * height);
  const sums = new Float64Array(width);
  const stride = raster.offsetOf(1, 0) - raster.offsetOf(0, 0);
  for (let row = 0; row < height; row++) {
    sums.fill(0);
    const rows = Math.min(factor, heightPx - row * factor);
    for (let y = row * factor; y < row * factor + rows; y++) {
      for (let column = 0, x = 0, at = raster.offsetOf(0, y); column < width; column++) {
        let dark = 0;
        // A transparent pixel counts as white paper.
        for (const end = Math.min(widthPx, x + factor); x < end; x++, at += stride)
          dark += (255 - ((77 * rgba[at] + 150 * rgba[at + 1] + 29 * rgba[at + 2]) >> 8)) * rgba[at + 3];
        sums[column] += dark;
      }
    }
    for (let column = 0; column < width; column++)
      grey[row * width + column] =
        255 - sums[column] / (255 * rows * Math.min(factor, widthPx - column * factor));
  }
  return grey;
}

function tileLevels(grey: Uint8Array, width: number, height: number, quantile: number): number[][] {
  return Array.from({ length: Math.ceil(height / TILE_PX) }, (_, row) =>
    Array.from({ length: Math.ceil(width / TILE_PX) }, (_, column) => {
      const samples: number[] = [];
      for (let y = row * TILE_PX; y < Math.min(height, (row + 1) * TILE_PX); y += 7) {
        for (let x = column * TILE_PX; x < Math.min(width, (column + 1) * TILE_PX); x += 7)
          samples.push(grey[y * width + x]);
      }
      return Uint8Array.from(samples).sort()[Math.floor(quantile * samples.length)];
    }),
  );
}

function greyPictureOf(raster: Raster, factor: number): GreyPicture {
  const [width, height] = [Math.ceil(raster.widthPx / factor), Math.ceil(raster.heightPx / factor)];
  const grey = shrink(raster, factor, width, height);
  // CAD programs show light lines on black.
  if (upperMedian(tileLevels(grey, width, height, 0.5).flat()) < 90)
    for (let i = 0; i < grey.length; i++) grey[i] = 255 - grey[i];
  const levels = tileLevels(grey, width, height, PAPER_QUANTILE);
  const darkest = 0.5 * upperMedian(levels.flat());
  // A tile may lie wholly inside a wall, so it takes the brightest level among its neighbours.
  const around = <T>(list: T[], i: number): T[] => list.slice(Math.max(0, i - 1), i + 2);
  const paper = levels.map((line, row) =>
    line.map((_, column) =>
      Math.max(darkest, ...around(levels, row).flatMap((near) => around(near, column))),
    ),
  );
  return { factor, width, height, grey, paper };
}

/** Noise leaves holes of one pixel in a wall, and each would become a loop in its skeleton. */
function fillSpecks({ width, ink }: Mask): void {
  for (let i = width + 1; i < ink.length - width - 1; i++) {
    if (!ink[i] && ink[i - 1] + ink[i + 1] + ink[i - width] + ink[i + width] >= 3) ink[i] = 1;
  }
}

/** The pixels that are darker than the paper by the share `contrast`. The mask adds a margin of one pixel. */
export function inkOf(raster: Raster, factor: number, contrast: number): Mask {
  const cached = greyPictures.get(raster);
  const picture = cached?.factor === factor ? cached : greyPictureOf(raster, factor);
  greyPictures.set(raster, picture);
  const { width, height, grey, paper } = picture;
  const mask = emptyMask(width + 2, height + 2);
  const { ink } = mask;
  for (let y = 0; y < height; y++) {
    for (const [tile, level] of paper[Math.floor(y / TILE_PX)].entries()) {
      const threshold = level * (1 - contrast);
      for (let x = tile * TILE_PX, end = Math.min(width, x + TILE_PX); x < end; x++)
        if (grey[y * width + x] < threshold) ink[(y + 1) * (width + 2) + x + 1] = 1;
    }
  }
  fillSpecks(mask);
  return mask;
}
