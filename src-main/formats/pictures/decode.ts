import { imageSize } from 'image-size';
import { InputError, messageOf, naming } from '@shared/base/errors';
import { LIMITS } from '@shared/model/limits';
import type { FileBytes } from '@shared/protocol/api';
import type { Raster } from '../../walls/raster/raster';
import { checkFileSize } from '../bytes/size-limits';
import { decodeJpeg } from './jpeg';
import { decodePng } from './png';

export interface PictureSize {
  widthPx: number;
  heightPx: number;
}

function readHeader(bytes: Uint8Array): {
  isPng: boolean;
  width: number;
  height: number;
  orientation: number;
} {
  checkFileSize(bytes.length);
  const isPng = Buffer.from(bytes.subarray(0, 4)).toString('latin1') === '\x89PNG';
  if (!isPng && !(bytes[0] === 0xff && bytes[1] === 0xd8))
    throw new InputError('this is not a PNG or JPEG picture.');
  const { width, height, orientation = 1 } = reportingDamage(() => imageSize(bytes));
  if (Math.min(width, height) < 1) throw new InputError('the picture has no pixels.');
  if (Math.max(width, height) > LIMITS.pictureSidePx || width * height > LIMITS.picturePixels) {
    throw new InputError(
      `the picture has ${width} x ${height} pixels. The limits are ${LIMITS.pictureSidePx} a side and ${LIMITS.picturePixels / 1e6} million in all.`,
    );
  }
  return { isPng, width, height, orientation };
}

function reportingDamage<T>(decode: () => T): T {
  try {
    return decode();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`the picture is damaged or cut short (${messageOf(error)}).`);
  }
}

export function decodePicture(bytes: Uint8Array): Raster {
  const { isPng, width, height, orientation } = readHeader(bytes);
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const rgba = reportingDamage(() => (isPng ? decodePng(file) : decodeJpeg(file, width, height)));
  // The eight EXIF orientations: 5 to 8 swap the axes, and each may mirror either stored axis.
  const swapped = orientation >= 5;
  const mirrorsX = [2, 3, 7, 8].includes(orientation);
  const mirrorsY = [3, 4, 6, 7].includes(orientation);
  return {
    widthPx: swapped ? height : width,
    heightPx: swapped ? width : height,
    rgba,
    offsetOf(x, y) {
      const column = swapped ? y : x;
      const row = swapped ? x : y;
      return 4 * ((mirrorsY ? height - 1 - row : row) * width + (mirrorsX ? width - 1 - column : column));
    },
  };
}

/** Decodes the whole picture, so that a damaged one is refused at once and not later, while a report is written. */
export function checkPicture({ name, bytes }: FileBytes): PictureSize {
  const { widthPx, heightPx } = naming(name, () => decodePicture(bytes));
  return { widthPx, heightPx };
}
