import { analyse } from 'chardet';
import type { FileBytes } from '@shared/api';
import { InputError, naming } from '@shared/errors';
import { LIMITS } from '@shared/scenario/limits';
import { parseJson } from '@shared/validation';

const SNIFFED_BYTES = 4096;
/** On short texts chardet guesses wildly; below this confidence Windows' western code page is the better bet. */
const LEAST_CONFIDENCE = 40;

export function checkFileSize(bytes: number): void {
  if (bytes > LIMITS.fileBytes)
    throw new InputError(
      `the file has ${Math.ceil(bytes / 2 ** 20)} MB, and the limit is ${LIMITS.fileBytes / 2 ** 20} MB.`,
    );
}

function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Without a mark, mostly Latin text shows itself by a zero in every other byte.
  const head = bytes.subarray(0, SNIFFED_BYTES);
  const zeros = [0, 1].map((parity) => head.filter((byte, i) => byte === 0 && i % 2 === parity).length);
  if (Math.max(...zeros) < head.length / 4 || Math.min(...zeros) > head.length / 20) return null;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

export interface DecodedText {
  text: string;
  /** Set when the file does not say its encoding and it had to be guessed. */
  guessedEncoding: string | null;
}

/** UTF-8 and UTF-16, with or without a byte-order mark, or else the likeliest legacy code page. */
export function decodeText(bytes: Uint8Array): DecodedText {
  checkFileSize(bytes.length);
  const order = utf16Order(bytes);
  if (order) return { text: new TextDecoder(order).decode(bytes), guessedEncoding: null };
  if (bytes.subarray(0, SNIFFED_BYTES).includes(0)) throw new InputError('this is not a text file.');
  try {
    return { text: new TextDecoder('utf-8', { fatal: true }).decode(bytes), guessedEncoding: null };
  } catch {
    const [guess] = analyse(bytes.subarray(0, 2 ** 18)).filter(
      ({ name }) => !/^(UTF|ASCII|ISO-2022)/.test(name),
    );
    const decoder = new TextDecoder(
      guess && guess.confidence >= LEAST_CONFIDENCE ? guess.name : 'windows-1252',
    );
    return { text: decoder.decode(bytes), guessedEncoding: decoder.encoding };
  }
}

export function readJsonFile({ name, bytes }: FileBytes): unknown {
  return naming(name, () => parseJson(decodeText(bytes).text));
}
