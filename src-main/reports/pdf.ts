// The self-contained build: the Node one reads data files from node_modules, which a bundled worker lacks.
import pdfmake from 'pdfmake/build/pdfmake';
import roboto from 'pdfmake/build/vfs_fonts';
import type { Content, ContentTable, CustomTableLayout, TableCell as PdfCell } from 'pdfmake/interfaces';
import { chartSvg, INK, shorten, SOFT_INK } from '@shared/presentation/chart-svg';
import type { Column, Table, TableCell } from '@shared/presentation/figures';
import { CHART_HEIGHT, CONTENT_WIDTH, TONES, type Block, type Report } from './model';

const MARGIN = 45;
const COLUMN_GAP = 9;
const ACCENT = '#2563c9';
/** A table up to this long is kept on one page, with its title. */
const MOST_UNBROKEN_ROWS = 14;

pdfmake.addVirtualFileSystem(roboto);
// A report holds all that it needs, so nothing in it may be fetched.
pdfmake.setUrlAccessPolicy(() => false);

const RULED: CustomTableLayout = {
  hLineWidth: (line) => (line === 0 ? 0 : line === 1 ? 0.8 : 0.4),
  hLineColor: (line) => (line === 1 ? SOFT_INK : '#d9dde3'),
  vLineWidth: () => 0,
  paddingLeft: (column) => (column === 0 ? 0 : COLUMN_GAP),
  paddingRight: () => 0,
  paddingTop: () => 3,
  paddingBottom: () => 3,
};

function headerCell({ label, unit, numeric }: Column): PdfCell {
  return {
    stack: [{ text: label, bold: true }, ...(unit ? [{ text: unit, color: SOFT_INK }] : [])],
    alignment: numeric ? 'right' : 'left',
  };
}

function bodyCell({ text, note, tone, colour }: TableCell, column: Column): PdfCell {
  const toned = tone && TONES[tone];
  const main: Content = {
    text: [...(colour ? [{ text: '• ', color: colour, bold: true }] : []), text],
    color: note ? INK : toned,
  };
  return {
    stack: [main, ...(note ? [{ text: note, fontSize: 7, color: toned ?? SOFT_INK }] : [])],
    alignment: column.numeric ? 'right' : 'left',
  };
}

/** Fixed widths that add up to the page, so that a long name wraps and never pushes a column off it. */
function columnWidths({ columns, rows }: Table): number[] {
  const wishes = columns.map(({ label }, c) => {
    const longestWord = Math.max(...label.split(' ').map((word) => word.length));
    const longest = rows.reduce(
      (most, row) => Math.max(most, row[c].text.length, 0.7 * (row[c].note?.length ?? 0)),
      longestWord,
    );
    return 2 + Math.min(longest, 22) + Math.min(40, Math.max(0, longest - 22) / 2);
  });
  const total = wishes.reduce((sum, wish) => sum + wish, 0);
  return wishes.map((wish) => ((CONTENT_WIDTH - COLUMN_GAP * (columns.length - 1)) * wish) / total);
}

function tableContent(table: Table): ContentTable {
  const body = [
    table.columns.map(headerCell),
    ...table.rows.map((row) => row.map((cell, c) => bodyCell(cell, table.columns[c]))),
  ];
  return {
    table: { headerRows: 1, keepWithHeaderRows: 1, dontBreakRows: true, widths: columnWidths(table), body },
    layout: RULED,
    fontSize: 8.5,
  };
}

function blockContent(block: Block): Content[] {
  if (!('title' in block))
    return [
      {
        text: block.text,
        fontSize: block.kind === 'lead' ? 11.5 : 9.5,
        lineHeight: 1.2,
        margin: [0, 0, 0, 8],
      },
    ];
  const body =
    block.kind === 'table'
      ? tableContent(block)
      : {
          svg: block.kind === 'chart' ? chartSvg(block, CONTENT_WIDTH, CHART_HEIGHT) : block.svg,
          font: 'Roboto',
        };
  return [
    { text: block.title, bold: true, fontSize: 10.5, margin: [0, 8, 0, 0] },
    { text: block.caption ?? '', fontSize: 8, color: SOFT_INK, margin: [0, 1, 0, 5] },
    { stack: [body], margin: [0, 0, 0, 8] },
  ];
}

export async function writePdf({ title, subtitle, sections }: Report): Promise<Uint8Array> {
  const content = sections.flatMap((section, s) =>
    section.blocks.map((block, b): Content => {
      // A heading stays with the first block under it.
      const heading: Content[] =
        b === 0
          ? [
              {
                text: section.title,
                bold: true,
                fontSize: 14,
                color: ACCENT,
                margin: [0, s === 0 ? 4 : 12, 0, 6],
              },
            ]
          : [];
      const long = block.kind === 'table' && block.rows.length > MOST_UNBROKEN_ROWS;
      return {
        stack: [...heading, ...blockContent(block)],
        unbreakable: !long,
        ...(long && { pageBreak: 'before' }),
      };
    }),
  );
  const pdf = pdfmake.createPdf({
    info: { title, creator: 'Cellwright', producer: 'Cellwright' },
    pageSize: 'A4',
    pageMargins: [MARGIN, 40, MARGIN, 46],
    defaultStyle: { font: 'Roboto', fontSize: 9.5, color: INK, fontFeatures: { liga: false } as never },
    content: [
      { text: title, bold: true, fontSize: 22 },
      { text: subtitle, color: SOFT_INK, fontSize: 11, margin: [0, 2, 0, 12] },
      ...content,
    ],
    footer: (page, pages) => ({
      columns: [
        { text: `${shorten(title, 70)} · Cellwright` },
        { text: `Page ${page} of ${pages}`, alignment: 'right', width: 80 },
      ],
      margin: [MARGIN, 16, MARGIN, 0],
      fontSize: 8,
      color: SOFT_INK,
    }),
  });
  return new Uint8Array(await pdf.getBuffer());
}
