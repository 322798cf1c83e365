import { encode as encodeJpeg } from 'jpeg-js';
import { PNG, type PackerOptions } from 'pngjs';
import type { LayerId } from '@shared/coverage/layers/layer';
import { paintMap } from '@shared/coverage/layers/paint';
import { layerOf } from '@shared/coverage/layers/registry';
import { MAP_OPACITY } from '@shared/coverage/map-colours';
import type { FloorCoverage } from '@shared/coverage/targets';
import { invert } from '@shared/geometry/affine';
import { boxSize, type Box } from '@shared/geometry/box';
import { gridBox, pixelAt, type Grid } from '@shared/geometry/grid';
import { pictureToPlan } from '@shared/model/queries';
import type { Picture } from '@shared/model/schema';
import type { Raster } from '../walls/raster/raster';

const MAX_SIDE_PX = 1800;
const MAX_SAMPLES_PER_SIDE = 4;

/** The part of a floor's picture that lies in `box`, resampled onto white. */
export interface Backdrop {
  box: Box;
  width: number;
  height: number;
  rgba: Uint8Array;
}

export function resampleBackdrop(
  picture: Picture,
  raster: Raster,
  box: Box,
  maxSidePx = MAX_SIDE_PX,
): Backdrop {
  const [widthM, heightM] = boxSize(box);
  const stepM = Math.max(widthM, heightM) / maxSidePx;
  const [width, height] = [Math.ceil(widthM / stepM), Math.ceil(heightM / stepM)];
  const [a, b, c, d, e, f] = invert(pictureToPlan(picture));
  // Each pixel averages several samples, so that the thin lines of a large picture do not vanish.
  const samples = Math.min(MAX_SAMPLES_PER_SIDE, Math.ceil(stepM / picture.metresPerPixel));
  const darkness = new Float32Array(4 * width * height);
  for (let row = 0; row < height * samples; row++) {
    const planY = box.maxY - ((row + 0.5) * heightM) / (height * samples);
    for (let column = 0; column < width * samples; column++) {
      const planX = box.minX + ((column + 0.5) * widthM) / (width * samples);
      const x = Math.floor(((a * planX + c * planY + e) * raster.widthPx) / picture.widthPx);
      const y = Math.floor(((b * planX + d * planY + f) * raster.heightPx) / picture.heightPx);
      if (x < 0 || x >= raster.widthPx || y < 0 || y >= raster.heightPx) continue;
      const from = raster.offsetOf(x, y);
      const to = 4 * (Math.floor(row / samples) * width + Math.floor(column / samples));
      for (let i = 0; i < 3; i++)
        darkness[to + i] +=
          ((255 - raster.rgba[from + i]) * raster.rgba[from + 3]) / (255 * samples * samples);
    }
  }
  // `Uint8Array.from` would first copy the millions of values into a list, which takes seconds.
  const rgba = new Uint8Array(darkness.length);
  for (let i = 0; i < rgba.length; i++) rgba[i] = Math.round(255 - darkness[i]);
  return { box, width, height, rgba };
}

export interface LayerMap extends FloorCoverage {
  layer: LayerId;
  values: ArrayLike<number>;
}

/** Where a grid's pixel starts in an RGBA image. An image has its top row first, and a grid its bottom row. */
export function rgbaOffset({ columns, rows }: Grid, pixel: number): number {
  return 4 * ((rows - 1 - Math.floor(pixel / columns)) * columns + (pixel % columns));
}

export function encodePng({ columns, rows }: Grid, rgba: Uint8ClampedArray, options?: PackerOptions): Buffer {
  const png = Object.assign(new PNG({ width: columns, height: rows }), { data: Buffer.from(rgba.buffer) });
  return PNG.sync.write(png, options);
}

/** The map's colours blended with the white sheet, as an RGBA image. */
function sheetColours({ coverage, mask, layer, values }: LayerMap): Uint8ClampedArray {
  const rgba = paintMap(coverage, layerOf(layer).scale, values);
  mask.forEach((inArea, pixel) => {
    const [at, opacity] = [rgbaOffset(coverage.grid, pixel), inArea ? MAP_OPACITY : 0];
    for (let c = 0; c < 3; c++) rgba[at + c] = rgba[at + c] * opacity + 255 * (1 - opacity);
  });
  return rgba;
}

/** A picture, and the part of the plan that it covers. */
export type PlacedPicture = { box: Box; dataUrl: string };

/** The map as a picture, multiplied by the backdrop as it is on screen. */
export function mapPicture(map: LayerMap, backdrop: Backdrop | null): PlacedPicture {
  const { grid } = map.coverage;
  const colours = sheetColours(map);
  if (!backdrop) {
    const png = encodePng(grid, colours, { colorType: 2 });
    return { box: gridBox(grid), dataUrl: `data:image/png;base64,${png.toString('base64')}` };
  }
  const { box, width, height } = backdrop;
  const [widthM, heightM] = boxSize(box);
  const data = backdrop.rgba.slice();
  for (let row = 0, at = 0; row < height; row++) {
    const planY = box.maxY - ((row + 0.5) * heightM) / height;
    for (let column = 0; column < width; column++, at += 4) {
      const pixel = pixelAt(grid, [box.minX + ((column + 0.5) * widthM) / width, planY]);
      const from = rgbaOffset(grid, pixel);
      for (let c = 0; pixel >= 0 && c < 3; c++) data[at + c] = (data[at + c] * colours[from + c]) / 255;
    }
  }
  return { box, dataUrl: jpegUrl({ ...backdrop, rgba: data }) };
}

export function jpegUrl({ rgba, width, height }: Backdrop, quality = 88): string {
  return `data:image/jpeg;base64,${encodeJpeg({ data: rgba, width, height }, quality).data.toString('base64')}`;
}
