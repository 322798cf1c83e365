import { crc32, inflateRawSync } from 'node:zlib';
import { InputError } from '@shared/base/errors';
import { LIMITS } from '@shared/model/limits';
import { checkFileSize, megabytes } from './size-limits';

// The directory is read here because no library keeps the limits in a synchronous reader. fflate checks no CRC, and
// silently truncates an entry that is larger than it declares. adm-zip takes 600 MB for a 48 kB zip with one deeply
// nested name. zip.js is asynchronous, and takes 290 MB to list 20,000 entries, against 85 MB here.

const MAX_TRAILER_BYTES = 22 + 0xffff;
const ZIP64_MARK = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];

interface Entry {
  encrypted: boolean;
  method: number;
  crc: number;
  bytes: number;
  packedBytes: number;
  offset: number;
}

export interface Zip {
  /** The paths of the files, with forward slashes, and without the metadata files that macOS adds. */
  names: string[];
  /** Entries are unpacked only when asked for, and all count toward one limit. */
  read(name: string): Uint8Array;
}

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && [3, 5].includes(bytes[2]) && bytes[3] === bytes[2] + 1;
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

function directoryOf(data: Buffer): { count: number; start: number } {
  const end = data.lastIndexOf('PK\x05\x06', undefined, 'latin1');
  if (end < Math.max(0, data.length - MAX_TRAILER_BYTES)) throw new RangeError('no directory');
  if (end < 20 || data.readUInt32LE(end - 20) !== 0x07064b50)
    return { count: data.readUInt16LE(end + 10), start: data.readUInt32LE(end + 16) };
  const uint64 = (at: number): number => Number(data.readBigUInt64LE(at));
  return { count: uint64(uint64(end - 12) + 32), start: uint64(uint64(end - 12) + 48) };
}

/** Zip64 keeps the numbers that do not fit into 32 bits in an extra field, in this order. */
function readZip64Sizes(entry: Entry, extra: Buffer): void {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    if (extra.readUInt16LE(at) !== 1) continue;
    (['bytes', 'packedBytes', 'offset'] as const)
      .filter((key) => entry[key] === ZIP64_MARK)
      .forEach((key, i) => (entry[key] = Number(extra.readBigUInt64LE(at + 4 + 8 * i))));
  }
}

function readEntries(data: Buffer): Map<string, Entry> {
  const { count, start } = directoryOf(data);
  if (count > LIMITS.zipEntries)
    throw new InputError(`the zip holds ${count} files, and the limit is ${LIMITS.zipEntries}.`);
  const entries = new Map<string, Entry>();
  for (let i = 0, at = start; i < count; i++) {
    if (data.readUInt32LE(at) !== 0x02014b50) throw new RangeError('no entry');
    const nameEnd = at + 46 + data.readUInt16LE(at + 28);
    const extraEnd = nameEnd + data.readUInt16LE(at + 30);
    const name = data.toString('utf8', at + 46, nameEnd).replaceAll('\\', '/');
    const entry = {
      encrypted: (data.readUInt16LE(at + 8) & 1) === 1,
      method: data.readUInt16LE(at + 10),
      crc: data.readUInt32LE(at + 16),
      packedBytes: data.readUInt32LE(at + 20),
      bytes: data.readUInt32LE(at + 24),
      offset: data.readUInt32LE(at + 42),
    };
    readZip64Sizes(entry, data.subarray(nameEnd, extraEnd));
    if (!/\/$|(^|\/)(__MACOSX\/|\._)/.test(name)) entries.set(name, entry);
    at = extraEnd + data.readUInt16LE(at + 32);
  }
  return entries;
}

function unpack(data: Buffer, { offset, packedBytes, bytes, method, crc }: Entry): Uint8Array {
  const start = offset + 30 + data.readUInt16LE(offset + 26) + data.readUInt16LE(offset + 28);
  const packed = data.subarray(start, start + packedBytes);
  // The entry is inflated as one chunk, because joining several chunks would take twice the memory.
  const content =
    method === STORED
      ? packed
      : inflateRawSync(packed, { maxOutputLength: bytes + 1, chunkSize: bytes + 64 });
  if (content.length !== bytes || crc32(content) !== crc) throw new RangeError('wrong checksum');
  // Posting a view of a larger buffer to another thread would copy that whole buffer.
  return content.buffer.byteLength > bytes + 64
    ? new Uint8Array(content)
    : new Uint8Array(content.buffer, content.byteOffset, bytes);
}

function reportingDamage<T>(what: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(`${what} is damaged or cut short.`);
  }
}

export function openZip(bytes: Uint8Array): Zip {
  checkFileSize(bytes.length);
  if (!isZip(bytes)) throw new InputError(bytes.length === 0 ? 'the file is empty.' : 'this is not a zip.');
  const data = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const entries = reportingDamage('the zip', () => readEntries(data));
  let unpackedBytes = 0;
  return {
    names: [...entries.keys()],
    read(name) {
      const entry = entries.get(name);
      if (!entry) throw new InputError(`the zip has no "${name}".`);
      if (entry.encrypted) throw new InputError('the zip is locked with a password. Save it without one.');
      if (entry.method !== STORED && entry.method !== DEFLATED)
        throw new InputError(`"${name}" is packed by method ${entry.method}. Zip it again with Deflate.`);
      unpackedBytes += entry.bytes;
      if (entry.bytes > LIMITS.fileBytes || unpackedBytes > LIMITS.unzippedBytes) {
        throw new InputError(
          `"${name}" unpacks to ${megabytes(entry.bytes)}. The limits are ${megabytes(LIMITS.fileBytes)} a file and ${megabytes(LIMITS.unzippedBytes)} in all.`,
        );
      }
      return reportingDamage(`"${name}" in the zip`, () => unpack(data, entry));
    },
  };
}
