import { INK, legendRows, shorten, SOFT_INK, svgDocument, textWidth } from '../../figures/chart-svg';
import { CONTENT_WIDTH } from '../../figures/document';
import { markup, type Markup } from '../../figures/markup';
import type { Blocks } from '../../editing/masks';
import { blockLabels, levelLabel, MASK_SHADES, shadeOf, type MaskRow } from './mask-picture';

const [NAME_WIDTH, CARRIER_WIDTH] = [105, 50];
const MAX_NAME_LENGTH = 21;
const ROW_HEIGHT = 13;
const FONT_SIZE = 7;

/** Draws rows of the picture under the blocks of its sub-bands, for reports. Sizes are in points. */
export function maskSvg(subbands: readonly Blocks[], rows: readonly MaskRow[]): string {
  const left = NAME_WIDTH + (rows.some(({ carrierLabel }) => carrierLabel) ? CARRIER_WIDTH : 0);
  const blocks = subbands[subbands.length - 1].end;
  const xOf = (block: number): number => left + ((CONTENT_WIDTH - left) * block) / blocks;
  const maxLength = ({ first, end }: Blocks): number => (xOf(end) - xOf(first)) / textWidth('0', FONT_SIZE);
  const centred = (span: Blocks, top: number, text: string, ink: string): Markup | false =>
    text.length > 0 &&
    markup`<text x="${xOf((span.first + span.end) / 2)}" y="${top + 9}" text-anchor="middle" font-size="${FONT_SIZE}" fill="${ink}">${text}</text>`;

  const axis = blockLabels(subbands, maxLength).map((text, s) => centred(subbands[s], 0, text, SOFT_INK));
  const body = rows.map(({ cell, carrierLabel, spans }, r) => {
    const top = (r + 1) * ROW_HEIGHT;
    const name = rows[r - 1]?.cell === cell ? '' : shorten(cell.name, MAX_NAME_LENGTH);
    const squares = spans.map((span) => {
      const { fill, ink } = shadeOf(span.db);
      return markup`<rect x="${xOf(span.first)}" y="${top}" width="${xOf(span.end) - xOf(span.first) - 1}" height="${ROW_HEIGHT - 1}" fill="${fill}"/>${centred(span, top, levelLabel(span.db, maxLength(span)), ink)}`;
    });
    const off = spans.length === 0 && centred({ first: 0, end: blocks }, top, 'carrier off', SOFT_INK);
    return markup`<text y="${top + 9}" fill="${INK}">${name}</text><text x="${NAME_WIDTH}" y="${top + 9}" font-size="${FONT_SIZE}" fill="${SOFT_INK}">${carrierLabel}</text>${squares}${off}`;
  });
  const bottom = (rows.length + 1) * ROW_HEIGHT + 4;
  const entries = MASK_SHADES.map(({ label, fill }) => ({
    label,
    key: (x: number, y: number) => markup`<rect x="${x}" y="${y - 4}" width="16" height="8" fill="${fill}"/>`,
  }));
  const legend = legendRows(entries, NAME_WIDTH, bottom, CONTENT_WIDTH - NAME_WIDTH);
  return svgDocument(
    CONTENT_WIDTH,
    bottom + legend.height,
    markup`<text y="9" font-size="${FONT_SIZE}" fill="${SOFT_INK}">Resource blocks</text>${axis}${body}${legend.body}`,
  );
}
