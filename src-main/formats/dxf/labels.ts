import { apply } from '@shared/geometry/affine';
import type { Label } from '../drawing/sheet/sheet';
import type { Entity } from './document';
import { planeOf } from './shapes';
import { unescapeText } from './tags';

const SYMBOLS: Partial<Record<string, string>> = { c: 'Ø', d: '°', p: '±', '%': '%' };
/** The width of a letter and the spacing of lines, as multiples of the text's height. */
const LETTER_WIDTH = 0.6;
const LINE_SPACING = 5 / 3;

function withSymbols(text: string): string {
  return unescapeText(text).replace(/%%(\d{3}|.)/g, (_, code: string) =>
    code.length === 3 ? String.fromCharCode(Number(code)) : (SYMBOLS[code.toLowerCase()] ?? ''),
  );
}

/** Removes MTEXT's codes for fonts, sizes and colours. */
function withoutFormatting(text: string): string {
  return text.replace(
    /\\([\\{}])|\\S([^;]{0,99});|\\[ACcFfHQTWp][^;]{0,199};|\\(.)|[{}]/g,
    (_, literal?: string, stacked?: string, code?: string) =>
      literal ??
      stacked?.replace(/[#^]/, '/').replace(/^/, ' ') ??
      (code === 'P' || code === 'X' ? '\n' : code === '~' ? ' ' : ''),
  );
}

/** A label for each line, placed by its lower left corner. */
function paragraph(entity: Entity): Label[] {
  const lines = withoutFormatting(withSymbols(entity.texts(3).join('') + entity.text(1))).split('\n');
  const [[x, y], size] = [entity.point(10), entity.number(40, 1)];
  // Anchors run from 1 at the top left to 9 at the bottom right.
  const anchor = entity.number(71, 1) - 1;
  const height = size * (1 + LINE_SPACING * (lines.length - 1));
  const top = y + (height * Math.floor(anchor / 3)) / 2;
  return lines.map((text, i) => ({
    at: [x - (text.length * size * LETTER_WIDTH * (anchor % 3)) / 2, top - size * (1 + LINE_SPACING * i)],
    text,
    size,
  }));
}

function singleLine(entity: Entity): Label[] {
  const at = apply(planeOf(entity), entity.point(10));
  return [{ at, text: withSymbols(entity.text(1)), size: entity.number(40, 1) }];
}

export const LABELS: Partial<Record<string, (entity: Entity) => Label[]>> = {
  TEXT: singleLine,
  ATTRIB: singleLine,
  MTEXT: paragraph,
};
