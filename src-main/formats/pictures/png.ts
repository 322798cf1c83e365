import { constants, inflateRawSync } from 'node:zlib';
import { PNG } from 'pngjs';
import { InputError } from '@shared/base/errors';
import { LIMITS } from '@shared/model/limits';
import { megabytes } from '../bytes/size-limits';

// pngjs trusts its input: it unpacks an interlaced picture without bound, and fills one that is cut short from stale memory.

const SIGNATURE_BYTES = 8;
const CHANNELS_BY_COLOUR_TYPE = [1, 0, 3, 1, 2, 0, 4];
/** Some programs write a few extra bytes after the last row. */
const MAX_EXTRA_BYTES = 2 ** 20;
/** The first column and row of each pass, and its steps. */
const INTERLACED_PASSES = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

/** The size of all rows, each with the byte that names its filter. */
function unpackedBytes(header: Buffer): number {
  const [width, height] = [header.readUInt32BE(0), header.readUInt32BE(4)];
  const bitsPerPixel = header[8] * (CHANNELS_BY_COLOUR_TYPE[header[9]] ?? 0);
  return (header[12] ? INTERLACED_PASSES : [[0, 0, 1, 1]]).reduce((sum, [x, y, stepX, stepY]) => {
    const [columns, rows] = [Math.ceil((width - x) / stepX), Math.ceil((height - y) / stepY)];
    return columns > 0 && rows > 0 ? sum + rows * (1 + Math.ceil((columns * bitsPerPixel) / 8)) : sum;
  }, 0);
}

function chunksOf(file: Buffer): { header: Buffer; packed: Buffer; end: number } {
  const parts: Buffer[] = [];
  let header: Buffer | undefined;
  for (let at = SIGNATURE_BYTES; at + 12 <= file.length;) {
    const type = file.toString('latin1', at + 4, at + 8);
    const body = file.subarray(at + 8, at + 8 + file.readUInt32BE(at));
    at += 12 + body.length;
    if ((type === 'IHDR') === (header !== undefined))
      throw new Error('it must have one header, at its start');
    header ??= body;
    if (type === 'IDAT' && body.length > 0) parts.push(body);
    if (type === 'IEND') return { header, packed: Buffer.concat(parts), end: at };
  }
  throw new Error('its end is missing');
}

function checkPixels(packed: Buffer, wantedBytes: number): void {
  if (wantedBytes > LIMITS.pngBytes)
    throw new InputError(
      `the picture unpacks to ${megabytes(wantedBytes)}, and the limit is ${megabytes(LIMITS.pngBytes)}. Save it with 8 bits a colour.`,
    );
  const maxBytes = wantedBytes + MAX_EXTRA_BYTES;
  let pixels: Buffer;
  try {
    // Skipping zlib's two-byte header also skips its checksum. The PNG chunks have their own checksums.
    pixels = inflateRawSync(packed.subarray(2), {
      maxOutputLength: maxBytes,
      chunkSize: maxBytes,
      finishFlush: constants.Z_SYNC_FLUSH,
    });
  } catch (error) {
    throw error instanceof RangeError ? new Error('it unpacks to more pixels than it declares') : error;
  }
  if (pixels.length < wantedBytes) throw new Error('it has fewer pixels than it declares');
}

/** Decodes to RGBA. Throws a plain Error if the picture is damaged. */
export function decodePng(file: Buffer): Uint8Array {
  const { header, packed, end } = chunksOf(file);
  checkPixels(packed, unpackedBytes(header));
  // Bytes after the picture's end are ignored, as browsers ignore them.
  return PNG.sync.read(file.subarray(0, end)).data;
}
