import { analyse } from 'chardet';
import { InputError } from '@shared/base/errors';
import { checkFileSize } from './size-limits';

const SNIFFED_BYTES = 4096;
/** chardet is unreliable on short texts. Below this confidence, Windows-1252 is the more likely encoding. */
const MIN_CONFIDENCE = 40;

function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Without a byte-order mark, UTF-16 of mostly Latin text is recognised by a zero in every other byte.
  const head = bytes.subarray(0, SNIFFED_BYTES);
  const zeros = [0, 1].map((parity) => head.filter((byte, i) => byte === 0 && i % 2 === parity).length);
  if (Math.max(...zeros) < head.length / 4 || Math.min(...zeros) > head.length / 20) return null;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** Text has few control characters, though fixed-width exports pad with NULs. */
function isBinary(bytes: Uint8Array): boolean {
  const head = bytes.subarray(0, SNIFFED_BYTES);
  const controls = head.filter((byte) => byte < 9 || (byte > 13 && byte < 26));
  return controls.includes(0) && (controls.some((byte) => byte > 0) || controls.length > head.length / 2);
}

function decodeUtf32(bytes: Uint8Array): string | null {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const isLittle =
    bytes.length >= 4 ? [true, false].find((order) => view.getUint32(0, order) === 0xfeff) : undefined;
  if (isLittle === undefined) return null;
  const parts: string[] = [];
  for (let at = 4; at + 4 <= bytes.length;) {
    const codes: number[] = [];
    for (; at + 4 <= bytes.length && codes.length < 4096; at += 4)
      codes.push(Math.min(view.getUint32(at, isLittle), 0x10ffff));
    parts.push(String.fromCodePoint(...codes));
  }
  return parts.join('');
}

function decodeStrictly(encoding: string, bytes: Uint8Array): string | null {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    // The bytes are not of this encoding, or Node does not know it.
    return null;
  }
}

/** The likely code pages, best first, judged by the non-ASCII words. A table's digits would outweigh them. */
function legacyEncodings(bytes: Uint8Array): string[] {
  const words = Buffer.from(bytes.subarray(0, 2 ** 20))
    .toString('latin1')
    .split(/[^@-\xff]+/)
    .filter((word) => /[\x80-\xff]/.test(word));
  const sample = words.join(' ');
  // Western words are mostly plain letters; other scripts have hardly any.
  const isLatin = sample.replace(/[^a-z]/gi, '').length > sample.replace(/[^\x80-\xff]/g, '').length;
  const padded = Buffer.from(` ${sample} `.repeat(sample.length < 200 ? 5 : 1), 'latin1');
  const guesses = analyse(isLatin ? bytes.subarray(0, 2 ** 18) : padded)
    .filter(({ name, confidence }) => !/^(UTF|ASCII|ISO-2022)/.test(name) && confidence >= MIN_CONFIDENCE)
    .filter(({ name }) => !isLatin || /^(ISO-8859-[129]|windows-125[024])$/.test(name));
  // A few names are too little for chardet. Lower-case Cyrillic uses the top 32 byte values, and Chinese uses pairs.
  const isCyrillic = sample.replace(/[^\xe0-\xff]/g, '').length > 0.7 * sample.replaceAll(' ', '').length;
  const byShape = isLatin || !/[\xa1-\xff]{4}/.test(sample) ? [] : [isCyrillic ? 'windows-1251' : 'gb18030'];
  return [...guesses.map(({ name }) => name), ...byShape];
}

interface DecodedText {
  text: string;
  /** Set when the file does not say its encoding and it had to be guessed. */
  guessedEncoding: string | null;
}

function decode(bytes: Uint8Array): DecodedText {
  const order = utf16Order(bytes);
  const wide = decodeUtf32(bytes) ?? (order && new TextDecoder(order).decode(bytes));
  if (wide !== null) return { text: wide, guessedEncoding: null };
  if (isBinary(bytes)) throw new InputError('this is not a text file.');
  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const utf8 = hasMark ? new TextDecoder().decode(bytes) : decodeStrictly('utf-8', bytes);
  if (utf8 !== null) return { text: utf8, guessedEncoding: null };
  // A file that is UTF-8 except for a few stray bytes is still read as UTF-8.
  const lenient = new TextDecoder().decode(bytes);
  const count = (pattern: RegExp): number => lenient.slice(0, 2 ** 20).match(pattern)?.length ?? 0;
  if (count(/[\u00a0-\ufffc]/g) >= 2 * Math.max(1, count(/\ufffd/g)))
    return { text: lenient, guessedEncoding: 'utf-8' };
  const decoder = new TextDecoder(
    legacyEncodings(bytes).find((name) => decodeStrictly(name, bytes) !== null) ?? 'windows-1252',
  );
  return { text: decoder.decode(bytes), guessedEncoding: decoder.encoding };
}

/** Decodes UTF-8, UTF-16 or UTF-32, or else the most likely legacy code page. */
export function decodeText(bytes: Uint8Array): DecodedText {
  checkFileSize(bytes.length);
  const { text, guessedEncoding } = decode(bytes);
  // Some tools add the byte-order mark twice, and DOS ends a file with Ctrl-Z.
  const cleaned = text.replace(/^\uFEFF+/, '').replace(/\0+/g, '');
  return { text: text.endsWith('\x1a') ? cleaned.slice(0, -1) : cleaned, guessedEncoding };
}

/** Like `decodeText`, but warns if the encoding had to be guessed, because names may then be wrong. */
export function readText(bytes: Uint8Array, warn: (warning: string) => void): string {
  const { text, guessedEncoding } = decodeText(bytes);
  if (guessedEncoding)
    warn(
      `The file does not say its encoding, and was read as ${guessedEncoding}. If names look wrong, save it as UTF-8.`,
    );
  return text;
}
