import { InputError } from '@shared/base/errors';
import type { Findings } from '../building/findings';
import { decoderFor, undeclaredText } from '../bytes/declared-encoding';
import { checkFileSize } from '../bytes/size-limits';
import { decodeText } from '../bytes/text';

/** A DXF file is a list of tags, each a group code and a value, as text or in binary. */
type TagHandler = (code: number, value: string) => void;

const BINARY_MARK = 'AutoCAD Binary DXF\r\n\x1a\0';
const HEADER_BYTES = 2 ** 16;
const MAX_TITLE_LENGTH = 1024;
const FIRST_UTF8_VERSION = 1021;
const CODE_PAGES: Record<string, string> = {
  866: 'ibm866',
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
};

function codePageDecoder(codePage: string): TextDecoder | null {
  return decoderFor(CODE_PAGES[codePage] ?? `windows-${codePage}`);
}

/** A decoder for the encoding that the header declares, if Node knows that encoding. */
function declaredDecoder(head: string): TextDecoder | null {
  const version = /\$ACADVER[^A]{1,16}AC(\d{4})/i.exec(head)?.[1];
  if (Number(version) >= FIRST_UTF8_VERSION) return new TextDecoder();
  const codePage = /\$DWGCODEPAGE[^A-Z]{1,16}(?:ANSI_?|DOS)(\d+)/i.exec(head)?.[1];
  return codePage ? codePageDecoder(codePage) : null;
}

function textOf(bytes: Uint8Array, head: string, findings: Findings): string {
  const { text, guessedEncoding } = decodeText(bytes);
  const declared = declaredDecoder(head);
  // Many programs write UTF-8 under an old header, and text in a code page is almost never valid UTF-8, so UTF-8
  // comes first. The exception is East Asian code pages: a few of their characters pass for two-byte UTF-8, so
  // three-byte ones are required.
  const eastAsian = /gbk|big5|shift_jis|euc-kr/.test(declared?.encoding ?? '');
  if (!guessedEncoding && (!eastAsian || /[\u0800-\uffff]/.test(text))) return text;
  if (declared && declared.encoding !== 'utf-8') return declared.decode(bytes);
  return undeclaredText(bytes, text, guessedEncoding, findings);
}

function readTextTags(text: string, onTag: TagHandler): void {
  const lineEnd = text.includes('\n') ? '\n' : '\r';
  let [at, lineNumber] = [0, 0];
  const nextLine = (): string => {
    const found = text.indexOf(lineEnd, at);
    const end = found < 0 ? text.length : found;
    const line = text.slice(at, end);
    at = end + 1;
    lineNumber++;
    return line;
  };
  let tags = 0;
  // A title may stand above the first section, where comments are allowed too.
  const titleLength = text.slice(0, MAX_TITLE_LENGTH).search(/^[ \t]*0[ \t]*[\r\n]\s*SECTION/im);
  while (at < titleLength) nextLine();
  while (at < text.length) {
    const code = nextLine().trim();
    if (code === '') continue;
    if (!/^-?\d{1,4}$/.test(code)) {
      if (tags === 0) throw new InputError('this is not a DXF file: it does not begin with a group code.');
      throw new InputError(
        `the DXF file is damaged at line ${lineNumber}: "${code.slice(0, 30)}" stands where a group code should be.`,
      );
    }
    const line = nextLine();
    // Code 3 holds the leading parts of a long text, which may be cut at a space.
    const value = code === '3' ? line.replace(/\r+$/, '') : line.trim();
    onTag(Number(code), value);
    tags++;
    if (code === '0' && value.toUpperCase() === 'EOF') return;
  }
}

type BinaryType = 'text' | 'double' | 'chunk' | 1 | 2 | 4 | 8;

/** The value type of the group codes up to each bound. A number means an integer of that many bytes. */
// prettier-ignore
const BINARY_TYPES: [lastCode: number, type: BinaryType][] = [
  [9, 'text'], [59, 'double'], [79, 2], [99, 4], [109, 'text'], [149, 'double'], [169, 8], [179, 2],
  [239, 'double'], [289, 2], [299, 1], [309, 'text'], [319, 'chunk'], [369, 'text'], [389, 2], [399, 'text'],
  [409, 2], [419, 'text'], [429, 4], [439, 'text'], [459, 4], [469, 'double'], [1003, 'text'], [1004, 'chunk'],
  [1009, 'text'], [1059, 'double'], [1070, 2], [1071, 4],
];

function readBinaryTags(bytes: Buffer, decoder: TextDecoder, onTag: TagHandler): void {
  let at = BINARY_MARK.length;
  // The first tag is 0 SECTION, which shows whether codes take one byte (up to R12) or two.
  const wideCodes = bytes[at + 1] === 0;
  const take = (count: number): number => (at += count) - count;
  // The padding keeps reads inside the buffer when a file is cut short in the middle of a tag.
  const padded = Buffer.concat([bytes, Buffer.alloc(16)]);
  while (at < bytes.length) {
    let code = wideCodes ? padded.readUInt16LE(take(2)) : padded[take(1)];
    if (!wideCodes && code === 255) code = padded.readUInt16LE(take(2));
    const type = BINARY_TYPES.find(([lastCode]) => code <= lastCode)?.[1];
    if (!type) throw new InputError(`the binary DXF file is damaged at byte ${at}.`);
    if (type === 'text') {
      const length = padded.indexOf(0, at) - at;
      const value = decoder.decode(padded.subarray(take(length + 1), at - 1));
      onTag(code, value);
      if (code === 0 && value === 'EOF') return;
    } else if (type === 'double') onTag(code, String(padded.readDoubleLE(take(8))));
    else if (type === 'chunk') take(1 + padded[at]);
    else onTag(code, String(padded.readIntLE(take(type), Math.min(type, 6))));
  }
}

export function readTags(bytes: Uint8Array, findings: Findings, onTag: TagHandler): void {
  checkFileSize(bytes.length);
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const head = buffer.toString('latin1', 0, HEADER_BYTES);

  if (head.startsWith(BINARY_MARK))
    readBinaryTags(buffer, declaredDecoder(head) ?? new TextDecoder('windows-1252'), onTag);
  else readTextTags(textOf(bytes, head, findings), onTag);
}

const MULTIBYTE_PAGES = ['932', '950', '949', '1361', '936'];

/** Decodes \U+XXXX and \M+nXXXX, which stand for characters outside the file's code page. */
export function unescapeText(text: string): string {
  if (!text.includes('\\')) return text;
  return text
    .replace(/\\U\+([0-9A-F]{4})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)))
    .replace(
      /\\M\+([1-5])([0-9A-F]{4})/gi,
      (_, page: string, hex: string) =>
        codePageDecoder(MULTIBYTE_PAGES[Number(page) - 1])?.decode(Buffer.from(hex, 'hex')) ?? '?',
    );
}
