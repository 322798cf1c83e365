import { max, sum } from 'd3-array';
import type { Content, CustomTableLayout, TableCell as PdfCell } from 'pdfmake/interfaces';
import { INK, SOFT_INK, textWidth } from '@shared/figures/chart-svg';
import type { Column, Table, TableCell } from '@shared/figures/figures';
import { CONTENT_WIDTH, TONES } from './model';

const COLUMN_GAP = 9;
const FONT_SIZE = 8.5;
const NOTE_SHARE = 0.82;
/** A longer word is broken rather than given a column of its width. */
const LONGEST_WHOLE_WORD = 14;
/** pdfmake drops what overflows a block that may not break, so only clearly smaller ones are kept whole. */
const MAX_UNBROKEN_HEIGHT = 300;

/** The first row holds the title, and the second the columns' names. */
const RULED: CustomTableLayout = {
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

function bodyCell({ text, note, tone, colour }: TableCell, column: Column, fontSize: number): PdfCell {
  const toned = tone && TONES[tone];
  const main: Content = {
    text: [...(colour ? [{ text: '• ', color: colour, bold: true }] : []), text],
    color: note ? INK : toned,
  };
  return {
    stack: [
      main,
      ...(note ? [{ text: note, fontSize: NOTE_SHARE * fontSize, color: toned ?? SOFT_INK }] : []),
    ],
    alignment: column.numeric ? 'right' : 'left',
  };
}

/** Fixed widths that add up to the page. Names wrap and figures do not; where even that is too wide, the type shrinks. */
function fitColumns({ columns, rows }: Table): { widths: number[]; fontSize: number } {
  const room = CONTENT_WIDTH - COLUMN_GAP * (columns.length - 1);
  const needs = columns.map(({ label, unit = '' }, c) => {
    const words = [label, unit, ...rows.map((row) => row[c].text)].flatMap((text) => text.split(' '));
    const longest = max(words, (word) => textWidth(word, FONT_SIZE)) ?? 0;
    const dot = rows.some((row) => row[c].colour) ? FONT_SIZE : 0;
    return 2 + dot + Math.min(longest, textWidth('n'.repeat(LONGEST_WHOLE_WORD), FONT_SIZE));
  });
  const wishes = columns.map(({ label }, c) => {
    const longest = max(rows, (row) => Math.max(row[c].text.length, 0.7 * (row[c].note?.length ?? 0))) ?? 0;
    const width = textWidth(
      'n'.repeat(Math.min(90, Math.max(longest, Math.min(label.length, 24)))),
      FONT_SIZE,
    );
    return 3 + Math.max(0, width - needs[c]);
  });
  const shrink = Math.min(1, room / sum(needs));
  const spare = room - shrink * sum(needs);
  return {
    widths: needs.map((need, c) => shrink * need + (spare * wishes[c]) / sum(wishes)),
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
  return {
    stack: [
      { table: { headerRows: 2, keepWithHeaderRows, dontBreakRows, widths, body }, layout: RULED, fontSize },
    ],
    unbreakable: sum(heights) < MAX_UNBROKEN_HEIGHT,
  };
}
