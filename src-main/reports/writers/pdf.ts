// This is pdfmake's self-contained build. Its Node build reads data files from node_modules, which a bundled worker lacks.
import pdfmake from 'pdfmake/build/pdfmake';
import roboto from 'pdfmake/build/vfs_fonts';
import type { Content } from 'pdfmake/interfaces';
import { INK, shorten, SOFT_INK } from '@shared/figures/chart-svg';
import { ACCENT, blockSvg, CONTENT_WIDTH, TONES, type Block, type Report } from '@shared/figures/document';
import { tableContent } from './pdf-table';
import { disableLigatures, fontCoverage } from './true-type';

const PAGES = { a4: { width: 595.28, height: 841.89 }, letter: { width: 612, height: 792 } } as const;
const MAX_LISTED_CHARACTERS = 12;
/** Each font's file in base64, by its name. */
const ROBOTO = roboto as unknown as Record<string, string>;

// A ligature hides its letters from a search. The option `fontFeatures` could turn ligatures off too, but it also turns off
// the cache of words that are already laid out, and laying words out is most of the work.
const fonts = Object.entries(ROBOTO).map(([name, base64]) => {
  const font = Buffer.from(base64, 'base64');
  disableLigatures(font);
  return [name, font.toString('base64')];
});
pdfmake.addVirtualFileSystem(Object.fromEntries(fonts));
// A report embeds all its pictures, so pdfmake is never allowed to fetch a URL.
pdfmake.setUrlAccessPolicy(() => false);

function blockContent(block: Block): Content {
  if (!('title' in block)) {
    const { text } = block;
    if (block.kind === 'subheading') return { text, bold: true, fontSize: 12, color: ACCENT, marginTop: 20 };
    return block.kind === 'outcome'
      ? { text, bold: true, fontSize: 15, color: TONES[block.tone ?? 'muted'], margin: [0, 4, 0, 8] }
      : { text, fontSize: block.kind === 'lead' ? 11.5 : 9.5, lineHeight: 1.2, margin: [0, 6, 0, 2] };
  }
  const heading: Content[] = [
    { text: block.title, bold: true, fontSize: 10.5, margin: [0, 12, 0, 0] },
    { text: block.caption ?? '', fontSize: 8, color: SOFT_INK, margin: [0, 1, 0, 5] },
  ];
  if (block.kind === 'table') return tableContent(block, heading);
  return { stack: [...heading, { svg: blockSvg(block), font: 'Roboto' }], unbreakable: true };
}

/** A subheading stays on the page of the block after it. */
function chapterContent(blocks: Block[]): Content[] {
  return blocks.flatMap((block, i): Content[] => {
    if (blocks[i - 1]?.kind === 'subheading') return [];
    if (block.kind !== 'subheading') return [blockContent(block)];
    return [{ stack: blocks.slice(i, i + 2).map(blockContent), unbreakable: true }];
  });
}

function titleContent({ title, subtitle, cover }: Report): Content[] {
  if (!cover)
    return [
      { text: shorten(title, 80), bold: true, fontSize: 18 },
      { text: shorten(subtitle, 160), color: SOFT_INK, margin: [0, 2, 0, 10] },
    ];
  const logo: Content[] = cover.logoUrl
    ? [{ image: cover.logoUrl, fit: [200, 80], margin: [0, 20, 0, 0] }]
    : [];
  return [
    ...logo,
    { text: 'Indoor radio design', color: ACCENT, fontSize: 13, margin: [0, cover.logoUrl ? 90 : 170, 0, 8] },
    { text: title, bold: true, fontSize: title.length > 60 ? 20 : 30 },
    { text: subtitle, color: SOFT_INK, fontSize: 12, margin: [0, 8, 0, 20] },
    { canvas: [{ type: 'rect', x: 0, y: 0, w: 70, h: 3, color: ACCENT }], margin: [0, 0, 0, 16] },
    ...cover.facts.flatMap(([label, value]): Content[] => [
      { text: label, color: SOFT_INK, margin: [0, 12, 0, 1] },
      { text: value, fontSize: 13 },
    ]),
  ];
}

/** Each chapter starts a page, except that without a cover the first one follows the title. */
function pageContent(report: Report): Content[] {
  const heading = { bold: true, fontSize: 14, color: ACCENT, marginBottom: 4 };
  const contents: Content[] = [
    { text: 'Contents', ...heading },
    { toc: {}, fontSize: 11 },
  ];
  const chapters = report.chapters.map(({ title, blocks }): Content[] => [
    { text: title, ...heading, tocItem: true, tocMargin: [0, 7, 0, 0] },
    ...chapterContent(blocks),
  ]);
  const pages = [titleContent(report), ...(report.withContents ? [contents] : []), ...chapters];
  return pages.map((stack, i) => ({
    // A column of fixed width breaks a word that is longer than the line.
    columns: [{ width: CONTENT_WIDTH, stack }],
    ...(i > (report.cover ? 0 : 1) && { pageBreak: 'before' }),
  }));
}

/** Says which of the report's characters the PDF's font cannot draw. */
function fontWarnings(report: Report): string[] {
  const hasGlyph = fontCoverage(Buffer.from(ROBOTO['Roboto-Regular.ttf'], 'base64'));
  const missing = [...new Set(JSON.stringify(report).match(/[^ -~]/gu))].filter((each) => !hasGlyph(each));
  if (missing.length === 0) return [];
  const listed =
    missing.slice(0, MAX_LISTED_CHARACTERS).join(' ') + (missing.length > MAX_LISTED_CHARACTERS ? ' …' : '');
  return [
    `The PDF’s font lacks these characters, which print as boxes: ${listed}. The HTML, XLSX and CSV reports keep them.`,
  ];
}

export async function writePdf(report: Report): Promise<{ content: Uint8Array; warnings: string[] }> {
  const { title, paper, cover } = report;
  const sideMargin = (PAGES[paper].width - CONTENT_WIDTH) / 2;
  const pdf = pdfmake.createPdf({
    info: { title, creator: 'Cellwright', producer: 'Cellwright' },
    pageSize: { ...PAGES[paper] },
    pageMargins: [sideMargin, 40, sideMargin, 46],
    defaultStyle: { font: 'Roboto', fontSize: 9.5, color: INK },
    content: pageContent(report),
    footer: (page, pages) =>
      cover && page === 1
        ? ''
        : {
            columns: [
              { text: `${shorten(title, 50)} · Cellwright` },
              { text: `Page ${page} of ${pages}`, alignment: 'right', width: 80 },
            ],
            margin: [sideMargin, 16, sideMargin, 0],
            fontSize: 8,
            color: SOFT_INK,
          },
  });
  return { content: new Uint8Array(await pdf.getBuffer()), warnings: fontWarnings(report) };
}
