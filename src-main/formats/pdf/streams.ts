import { Readable, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { constants, createInflate } from 'node:zlib';
import { InputError } from '@shared/base/errors';
import { LIMITS } from '@shared/model/limits';
import { megabytes } from '../bytes/size-limits';

// pdf.js unpacks streams without bound, so they are measured first. The import's memory guard stops what this cannot see, such as
// encrypted streams.

const MAX_DEFLATE_RATIO = 1032;
const MAX_DICTIONARY_BYTES = 4096;
/** Measuring stops at this total, because a set of hundreds of scanned sheets is only read one page at a time. */
const MAX_MEASURED_BYTES = 2 ** 32;
/** Four colour channels of 16 bits each. */
const MAX_BYTES_PER_PIXEL = 8;

function* streamsOf(file: Buffer): Generator<{ object: string; dictionary: string; body: Buffer }> {
  let searched = 0;
  for (let at = file.indexOf('stream'); at >= 0; at = file.indexOf('stream', searched)) {
    const before = file.toString('latin1', Math.max(searched, at - MAX_DICTIONARY_BYTES), at);
    searched = at + 'stream'.length;
    if (!before.trimEnd().endsWith('>>')) continue;
    const header = [...before.matchAll(/\b(\d{1,10})\s+\d{1,5}\s+obj/g)].at(-1);
    const start = searched + (file[searched] === 0x0d && file[searched + 1] === 0x0a ? 2 : 1);
    const end = file.indexOf('endstream', start);
    searched = end < 0 ? file.length : end + 'endstream'.length;
    const body = file.subarray(start, searched);
    yield { object: header?.[1] ?? '?', dictionary: before.slice(header?.index), body };
  }
}

/** The size of a stream that is inflated `times` times. Counting stops just past `maxBytes`, and no data is kept. */
async function unpackedBytes(body: Buffer, times: number, maxBytes: number): Promise<number> {
  let bytes = 0;
  const inflaters = Array.from({ length: times }, () =>
    createInflate({ chunkSize: 2 ** 18, finishFlush: constants.Z_SYNC_FLUSH }),
  );
  const counter = new Writable({
    write(chunk: Buffer, _, next) {
      next((bytes += chunk.length) > maxBytes ? new RangeError() : null);
    },
  });
  // A damaged stream is counted up to the damage, and pdf.js decides whether it can be read.
  await pipeline([Readable.from([body]), ...inflaters, counter]).catch(() => undefined);
  return bytes;
}

function pixelsOf(dictionary: string): number {
  const [width, height] = [/\/Width\s+(\d+)\b(?!\s+\d+\s+R)/, /\/Height\s+(\d+)\b(?!\s+\d+\s+R)/].map(
    (side) => Number(side.exec(dictionary)?.[1] ?? 0),
  );
  return width * height;
}

/** Refuses a stream that unpacks past the limit. Counts the images that are too large, which pdf.js drops silently. */
export async function checkStreams(bytes: Uint8Array): Promise<{ oversizedImages: number }> {
  let [measuredBytes, oversizedImages] = [0, 0];
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  for (const { object, dictionary, body } of streamsOf(file)) {
    const pixels = pixelsOf(dictionary);
    const times = dictionary.match(/\/(FlateDecode|Fl)\b/g)?.length ?? 0;
    const maxBytes = Math.max(LIMITS.fileBytes, Math.min(LIMITS.pngBytes, MAX_BYTES_PER_PIXEL * pixels));
    if (pixels > LIMITS.picturePixels) oversizedImages++;
    else if (body.length * MAX_DEFLATE_RATIO ** times > maxBytes && measuredBytes < MAX_MEASURED_BYTES) {
      const streamBytes = await unpackedBytes(body, times, maxBytes);
      if (streamBytes > maxBytes)
        throw new InputError(
          `object ${object} of the PDF unpacks to more than ${megabytes(maxBytes)}, which is the limit.`,
        );
      measuredBytes += streamBytes;
    }
  }
  return { oversizedImages };
}
