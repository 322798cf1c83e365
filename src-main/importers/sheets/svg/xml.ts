import { gunzipSync } from 'node:zlib';
import type { Element } from '@xmldom/xmldom';
import { InputError, messageOf } from '@shared/errors';
import { LIMITS } from '@shared/scenario/limits';
import { decodeText } from '../../text';
import { mostlyUtf8 } from '../encoding';

const LONGEST_ENTITY = 1000;
/** Files pasted out of a web page often use these prefixes without declaring them. */
const NAMESPACES = {
  xlink: 'http://www.w3.org/1999/xlink',
  inkscape: 'http://www.inkscape.org/namespaces/inkscape',
  sodipodi: 'http://sodipodi.sourceforge.net/DTD/sodipodi-0.dtd',
};

function unzipped(bytes: Uint8Array): Uint8Array {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  try {
    return gunzipSync(bytes, { maxOutputLength: LIMITS.fileBytes });
  } catch (error) {
    throw new InputError(`the compressed SVG is damaged or too large (${messageOf(error)}).`);
  }
}

function textOf(bytes: Uint8Array): string {
  const { text, guessedEncoding } = decodeText(bytes);
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(text.slice(0, 200))?.[1];
  if (!guessedEncoding) return text;
  if (!declared || /^utf/i.test(declared)) return mostlyUtf8(bytes) ?? text;
  try {
    return new TextDecoder(declared).decode(bytes);
  } catch {
    return text;
  }
}

/** Illustrator names styles and namespaces by entities. Only short, plain ones are filled in, and only once. */
function withEntities(text: string): string {
  const entities = new Map<string, string>();
  for (const [, name, value] of text.matchAll(/<!ENTITY\s+([\w.-]+)\s+"([^"&<]*)"\s*>/g))
    if (value.length <= LONGEST_ENTITY) entities.set(name, value);
  let room = LIMITS.fileBytes - text.length;
  return text.replace(/&([\w.-]{1,99});/g, (whole, name: string) => {
    const value = entities.get(name) ?? whole;
    room -= value.length - whole.length;
    if (room < 0) throw new InputError('the entities of this SVG expand to more than a file may hold.');
    return value;
  });
}

export async function readSvgRoot(bytes: Uint8Array): Promise<Element> {
  const text = textOf(unzipped(bytes)).trim();
  if (!/<(\w+:)?svg[\s>/]/.test(text)) throw new InputError('this is not an SVG file.');
  const { DOMParser } = await import('@xmldom/xmldom');
  const source = withEntities(text);
  let root: Element | null;
  try {
    // Lesser faults, such as an unknown entity, are let pass; those that leave no tree still throw.
    const parser = new DOMParser({ xmlns: NAMESPACES, onError: () => undefined });
    root = parser.parseFromString(source, 'text/xml').documentElement;
  } catch (error) {
    const line = (error as { locator?: { lineNumber?: number } }).locator?.lineNumber;
    const cause = messageOf(error).split('\n')[0].slice(0, 120);
    throw new InputError(`the SVG is damaged or cut short${line ? ` at line ${line}` : ''} (${cause}).`);
  }
  if (root?.localName !== 'svg')
    throw new InputError('this is not an SVG file: its outermost element is not <svg>.');
  return root;
}
