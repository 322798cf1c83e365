import { naming } from '@shared/base/errors';
import { parseJson } from '@shared/base/validation';
import { LIMITS } from '@shared/model/limits';
import type { FileBytes } from '@shared/protocol/api';
import { pastLimit } from './size-limits';
import { readText } from './text';

const [QUOTE, BACKSLASH, COMMA, COLON, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] =
  Buffer.from('"\\,:[]{}');

/** The index of the quote that closes the string which opens at `start`, or the end of the text. */
function stringEnd(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end >= 0; end = text.indexOf('"', end + 1)) {
    let backslashes = 0;
    while (text.charCodeAt(end - 1 - backslashes) === BACKSLASH) backslashes++;
    if (backslashes % 2 === 0) return end;
  }
  return text.length;
}

/** Parsed JSON can take twenty times the memory of its text, so its size is checked before it is parsed. */
export function checkJsonSize(text: string): void {
  let [depth, values, objects] = [0, 0, 0];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) at = stringEnd(text, at);
    else if (code === COMMA || code === COLON) values++;
    else if (code === CLOSE_LIST || code === CLOSE_OBJECT) depth--;
    else if (code === OPEN_LIST || code === OPEN_OBJECT) {
      values++;
      if (code === OPEN_OBJECT) objects++;
      if (++depth > LIMITS.jsonDepth)
        throw pastLimit(`at position ${at}, the JSON`, LIMITS.jsonDepth, 'levels of nesting');
    }
    if (values > LIMITS.jsonValues) throw pastLimit('the JSON', LIMITS.jsonValues, 'names and values');
    if (objects > LIMITS.jsonObjects) throw pastLimit('the JSON', LIMITS.jsonObjects, 'objects');
  }
}

export function readJson(bytes: Uint8Array, warn: (warning: string) => void): unknown {
  const text = readText(bytes, warn);
  checkJsonSize(text);
  return parseJson(text);
}

export function readJsonFile({ name, bytes }: FileBytes, warn = (_warning: string): void => {}): unknown {
  return naming(name, () => readJson(bytes, warn));
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
