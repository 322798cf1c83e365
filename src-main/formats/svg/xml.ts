import { gunzipSync } from 'node:zlib';
import type { Element } from '@xmldom/xmldom';
import { InputError, messageOf } from '@shared/base/errors';
import { LIMITS } from '@shared/model/limits';
import type { Findings } from '../building/findings';
import { decoderFor, undeclaredText } from '../bytes/declared-encoding';
import { megabytes, pastLimit } from '../bytes/size-limits';
import { decodeText } from '../bytes/text';
import { SIMPLIFY_ADVICE } from '../drawing/sheet/sheet';

const MAX_ENTITY_LENGTH = 1000;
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
    const limit = megabytes(LIMITS.fileBytes);
    if (error instanceof RangeError)
      throw new InputError(`the SVG unpacks to more than ${limit}, which is the limit.`);
    throw new InputError(`the compressed SVG is damaged (${messageOf(error)}).`);
  }
}

function textOf(bytes: Uint8Array, findings: Findings): string {
  const { text, guessedEncoding } = decodeText(bytes);
  if (!guessedEncoding) return text;
  const declared = /<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/i.exec(text.slice(0, 200))?.[1] ?? 'utf-8';
  const decoder = /^utf/i.test(declared) ? null : decoderFor(declared);
  return decoder?.decode(bytes) ?? undeclaredText(bytes, text, guessedEncoding, findings);
}

/** Repairs the decimal commas of some locales in single lengths. In a list of numbers a comma is a separator. */
function withDecimalPoints(text: string, findings: Findings): string {
  const lengths =
    /(\s(?:[cr]?[xy][12]?|r|width|height|stroke-width|font-size)=["']-?\d+),(?=\d+[a-z%]*["'])/g;
  const repaired = text.replace(lengths, '$1.');
  if (repaired !== text)
    findings.warn(
      'The SVG has decimal commas. They were read in single lengths, but in paths and lists of points a comma separates numbers. Check the walls.',
    );
  return repaired;
}

/** The parser keeps about a kilobyte for each element, and slows down with their depth. */
function checkElements(text: string): void {
  let [elements, depth] = [0, 0];
  for (const [, closing, empty] of text.matchAll(
    /<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)|<(?![!?])(\/?)[^<"'>]*?(?:(?:"[^<"]*"|'[^<']*')[^<"'>]*?)*?(\/?)>/g,
  )) {
    if (closing) depth--;
    else if (++elements > LIMITS.svgElements)
      throw pastLimit('the drawing', LIMITS.svgElements, 'elements', SIMPLIFY_ADVICE);
    else if (empty === '' && ++depth > LIMITS.svgDepth + 1)
      throw pastLimit('the drawing', LIMITS.svgDepth, 'levels of nesting');
  }
}

/** Illustrator defines styles and namespaces as XML entities. Only short ones are expanded, and never recursively. */
function withEntities(text: string): string {
  const entities = new Map<string, string>();
  for (const [, name, value] of text.matchAll(/<!ENTITY\s+([\w.-]+)\s+"([^"&<]*)"\s*>/g))
    if (value.length <= MAX_ENTITY_LENGTH) entities.set(name, value);
  let remaining = LIMITS.fileBytes - text.length;
  return text.replace(/&([\w.-]{1,99});/g, (whole, name: string) => {
    const value = entities.get(name) ?? whole;
    remaining -= value.length - whole.length;
    if (remaining < 0) throw new InputError('the entities of this SVG expand to more than a file may hold.');
    return value;
  });
}

export async function readSvgRoot(bytes: Uint8Array, findings: Findings): Promise<Element> {
  const text = textOf(unzipped(bytes), findings);
  if (!/<(\w+:)?svg[\s>/]/.test(text)) {
    if (!/<svg[\s>]/i.test(text)) throw new InputError('this is not an SVG file.');
    throw new InputError('the tags of this SVG are in capitals, and must be in lower case.');
  }
  checkElements(text);
  const { DOMParser } = await import('@xmldom/xmldom');
  // A title above the first tag is no part of the drawing.
  const source = withDecimalPoints(withEntities(text.slice(text.indexOf('<')).trimEnd()), findings);
  let root: Element | null;
  try {
    // Minor faults, such as an unknown entity, are ignored. A fault that leaves no tree still throws.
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
