import { max, sum } from 'd3-array';
import type { Content, CustomTableLayout, TableCell as PdfCell } from 'pdfmake/interfaces';
import { BAR_SIZE, barSvg } from '@shared/figures/bar-svg';
import { INK, SOFT_INK, textWidth } from '@shared/figures/chart-svg';
import { CONTENT_WIDTH, TONES } from '@shared/figures/document';
import type { Column, Table, TableCell } from '@shared/figures/figures';

const COLUMN_GAP = 9;
const FONT_SIZE = 8.5;
const NOTE_SCALE = 0.82;
/** A longer word is broken rather than given a column of its width. */
const MAX_UNBROKEN_WORD_LENGTH = 14;
/** pdfmake drops what overflows a block that may not break, so only rows and tables well under a page high are kept whole. */
const MAX_UNBROKEN_HEIGHT = 300;

/** The first row holds the title, and the second the columns' names. */
const RULED_LAYOUT: CustomTableLayout = {
  hLineWidth: (line) => (line < 2 ? 0 : line === 2 ? 0.8 : 0.4),
  hLineColor: (line) => (line === 2 ? SOFT_INK : '#d9dde3'),
  vLineWidth: () => 0,
  paddingLeft: (column) => (column === 0 ? 0 : COLUMN_GAP),
  paddingRight: () => 0,
  paddingTop: (row) => (row === 0 ? 0 : 3),
  paddingBottom: (row) => (row === 0 ? 0 : 3),
};

function headerCell({ label, unit, numeric }: Column): PdfCell {
  return {
    stack: [{ text: label, bold: true }, ...(unit ? [{ text: unit, color: SOFT_INK }] : [])],
    alignment: numeric ? 'right' : 'left',
  };
}

function bodyCell(
  { text, note, tone, noteTone, colour, heading, bar }: TableCell,
  column: Column,
  fontSize: number,
): PdfCell {
  const dot = colour ? [{ text: '• ', color: colour, bold: true }] : [];
  const stack: Content[] = [{ text: [...dot, text], color: tone ? TONES[tone] : INK, bold: heading }];
  if (bar) stack.push({ svg: barSvg(bar, INK).text, margin: [0, 1] });
  if (note)
    stack.push({ text: note, fontSize: NOTE_SCALE * fontSize, color: noteTone ? TONES[noteTone] : SOFT_INK });
  return { stack, alignment: column.numeric ? 'right' : 'left' };
}

/** Column widths that add up to the page's width. Text wraps and numbers do not. If the table is still too wide, the font shrinks. */
function fitColumns({ columns, rows }: Table): { widths: number[]; fontSize: number } {
  const availableWidth = CONTENT_WIDTH - COLUMN_GAP * (columns.length - 1);
  const minWidths = columns.map(({ label, unit = '' }, c) => {
    const words = [label, unit, ...rows.map((row) => row[c].text)].flatMap((text) => text.split(' '));
    const longest = max(words, (word) => textWidth(word, FONT_SIZE)) ?? 0;
    const dot = rows.some((row) => row[c].colour) ? FONT_SIZE : 0;
    if (rows.some((row) => row[c].bar)) return BAR_SIZE.width;
    return 2 + dot + Math.min(longest, textWidth('n'.repeat(MAX_UNBROKEN_WORD_LENGTH), FONT_SIZE));
  });
  // The spare width goes to the columns in proportion to what they lack for their longest text.
  const extraWidths = columns.map(({ label }, c) => {
    const longest = max(rows, (row) => Math.max(row[c].text.length, 0.7 * (row[c].note?.length ?? 0))) ?? 0;
    const length = Math.min(90, Math.max(longest, Math.min(label.length, 24)));
    return 3 + Math.max(0, textWidth('n'.repeat(length), FONT_SIZE) - minWidths[c]);
  });
  const shrink = Math.min(1, availableWidth / sum(minWidths));
  const spare = availableWidth - shrink * sum(minWidths);
  return {
    widths: minWidths.map((minWidth, c) => shrink * minWidth + (spare * extraWidths[c]) / sum(extraWidths)),
    fontSize: shrink * FONT_SIZE,
  };
}

/** The heading is a header row, so it repeats on each page and is never left behind on its own. */
export function tableContent(table: Table, heading: Content[]): Content {
  const { columns, rows } = table;
  const { widths, fontSize } = fitColumns(table);
  const heights = rows.map((row) => {
    const lines = row.map(({ text, note = '' }, c) =>
      sum([text, note], (part) => Math.ceil(textWidth(part, fontSize) / widths[c])),
    );
    return 6 + 1.2 * fontSize * Math.max(...lines);
  });
  const body: PdfCell[][] = [
    [{ stack: heading, colSpan: columns.length }, ...columns.slice(1).map(() => '')],
    columns.map(headerCell),
    ...rows.map((row) => row.map((cell, c) => bodyCell(cell, columns[c], fontSize))),
  ];
  const dontBreakRows = heights.every((height) => height < MAX_UNBROKEN_HEIGHT);
  const keepWithHeaderRows = dontBreakRows ? Math.min(1, rows.length) : 0;
  const pdfTable = { headerRows: 2, keepWithHeaderRows, dontBreakRows, widths, body };
  // Bars are compared with each other, so their table gets more room before it may break.
  const hasBars = rows.flat().some(({ bar }) => bar);
  const unbreakable = sum(heights) < (hasBars ? 2 : 1) * MAX_UNBROKEN_HEIGHT;
  return { stack: [{ table: pdfTable, layout: RULED_LAYOUT, fontSize }], unbreakable };
}
