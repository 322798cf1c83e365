// @ts-expect-error The package has no types for its decoders.
import * as decoders from 'pdfjs-dist/image_decoders/pdf.image_decoders.mjs';
import { LIMITS } from '@shared/model/limits';
import { pastLimit } from '../bytes/size-limits';

// pdf.js's decoder keeps its blocks in flat arrays. jpeg-js has an object for each, and needs several times the memory.

interface JpegImage {
  width: number;
  height: number;
  parse(bytes: Uint8Array): void;
  getData(options: { width: number; height: number; forceRGBA: true }): Uint8ClampedArray;
}

const { JpegImage, setVerbosityLevel } = decoders as {
  JpegImage: new () => JpegImage;
  setVerbosityLevel(level: number): void;
};

const [END, SCAN] = [0xd9, 0xda];
const FRAMES = [0xc0, 0xc1, 0xc2];
const BLOCK_PIXELS = 64;

/** Padding, an escaped 0xff in the image data and a restart marker have no length field. */
function hasNoLength(marker: number): boolean {
  return marker === 0xff || marker <= 1 || (marker >= 0xd0 && marker <= 0xd8);
}

/** The decoder allocates whatever size a frame declares and fills in missing data, so the markers are checked first. */
function checkMarkers(file: Buffer, width: number, height: number): void {
  let [frames, scans, firstScanAt] = [0, 0, 0];
  let at = 0;
  while (file[at + 1] !== END) {
    const marker = file[at + 1];
    if (marker === SCAN && scans++ === 0) firstScanAt = at;
    if (scans > LIMITS.jpegScans) throw pastLimit('the picture', LIMITS.jpegScans, 'scans');
    if (FRAMES.includes(marker)) {
      if (++frames > 1 || file.readUInt16BE(at + 5) !== height || file.readUInt16BE(at + 7) !== width)
        throw new Error('it declares two sizes');
      if (file[at + 9] > 4) throw new Error('it has more than four colour channels');
    }
    at = file.indexOf(0xff, at + (hasNoLength(marker) ? 1 : 2 + file.readUInt16BE(at + 2)));
    if (at < 0 || at + 1 >= file.length) throw new Error('its end is missing');
  }
  // Even a blank block takes at least one bit.
  if (scans === 0 || 8 * (at - firstScanAt) < (width * height) / BLOCK_PIXELS)
    throw new Error('it has fewer pixels than it declares');
}

/** Decodes to RGBA, at the size that the header declares. Throws a plain Error if the picture is damaged. */
export function decodeJpeg(file: Buffer, width: number, height: number): Uint8Array {
  checkMarkers(file, width, height);
  setVerbosityLevel(0);
  const image = new JpegImage();
  image.parse(file);
  if (image.width !== width || image.height !== height)
    throw new Error('it has fewer pixels than it declares');
  const data = image.getData({ width, height, forceRGBA: true });
  const pixels = width * height;
  if (data.length === 4 * pixels) return new Uint8Array(data.buffer, data.byteOffset, data.length);
  // The decoder returns an RGB picture as RGB, even when RGBA is asked for.
  if (data.length !== 3 * pixels) throw new Error('its colour format is not known');
  const rgba = new Uint8Array(4 * pixels).fill(255);
  for (let i = 0; i < pixels; i++)
    for (let colour = 0; colour < 3; colour++) rgba[4 * i + colour] = data[3 * i + colour];
  return rgba;
}
