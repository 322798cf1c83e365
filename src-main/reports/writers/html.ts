import { barSvg } from '@shared/figures/bar-svg';
import { INK, SOFT_INK } from '@shared/figures/chart-svg';
import { ACCENT, blockSvg, TONES, type Block, type Report } from '@shared/figures/document';
import type { Table, TableCell } from '@shared/figures/figures';
import { Markup, markup } from '@shared/figures/markup';

const STYLE = new Markup(`
body { max-width: 860px; margin: 40px auto; padding: 0 20px; font: 15px/1.45 Roboto, system-ui, sans-serif; color: ${INK}; overflow-wrap: anywhere }
h1 { margin: 0 } h2 { margin-top: 40px; color: ${ACCENT} } h3 { margin: 28px 0 0; font-size: 16px } .subheading { font-size: 19px; color: ${ACCENT} }
img { max-width: 260px; max-height: 100px; margin-bottom: 24px } .outcome { font-size: 22px; font-weight: bold }
svg { width: 100%; height: auto } td svg { display: block; width: 110px; margin-left: auto } .lead { font-size: 18px } .soft, small { color: ${SOFT_INK} } .soft { margin: 2px 0 10px } small { display: block }
table { width: 100%; border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums }
th, td { padding: 5px 8px 5px 0; border-bottom: 1px solid #d9dde3; text-align: left; vertical-align: top } .numeric { text-align: right; overflow-wrap: normal }
`);

function cellHtml(
  { text, note, tone, noteTone, colour, heading, bar }: TableCell,
  numeric?: boolean,
): Markup {
  const toneStyle = tone && markup`style="color: ${TONES[tone]}"`;
  const noteStyle = markup`style="color: ${noteTone ? TONES[noteTone] : SOFT_INK}"`;
  const dot = colour && markup`<span style="color: ${colour}">● </span>`;
  return markup`<td class="${numeric && 'numeric'}" ${toneStyle}>${dot}${heading ? markup`<strong>${text}</strong>` : text}${bar && barSvg(bar, INK)}${note && markup`<small ${noteStyle}>${note}</small>`}</td>`;
}

function tableHtml({ columns, rows }: Table): Markup {
  const header = columns.map(
    ({ label, unit, numeric }) =>
      markup`<th class="${numeric && 'numeric'}">${label}<small>${unit}</small></th>`,
  );
  const body = rows.map(
    (row) => markup`<tr>${row.map((cell, c) => cellHtml(cell, columns[c].numeric))}</tr>\n`,
  );
  return markup`<table><thead><tr>${header}</tr></thead><tbody>${body}</tbody></table>`;
}

function blockHtml(block: Block): Markup {
  if (block.kind === 'outcome')
    return markup`<p class="outcome" style="color: ${TONES[block.tone ?? 'muted']}">${block.text}</p>\n`;
  if (block.kind === 'subheading') return markup`<h3 class="subheading">${block.text}</h3>\n`;
  if (!('title' in block)) return markup`<p class="${block.kind}">${block.text}</p>\n`;
  const body = block.kind === 'table' ? tableHtml(block) : new Markup(blockSvg(block));
  return markup`<h3>${block.title}</h3><p class="soft">${block.caption}</p>${body}\n`;
}

/** The page is one self-contained file, and runs no script. */
export function writeHtml({ title, subtitle, chapters, cover, withContents }: Report): string {
  const body = chapters.map(
    (chapter, s) => markup`<h2 id="section-${s}">${chapter.title}</h2>${chapter.blocks.map(blockHtml)}`,
  );
  const logo = cover?.logoUrl && markup`<img src="${cover.logoUrl}" alt="Logo">`;
  const facts = cover?.facts.map(([label, value]) => markup`<p><small>${label}</small>${value}</p>`);
  const links = chapters.map((chapter, s) => markup`<li><a href="#section-${s}">${chapter.title}</a></li>`);
  const contents = withContents && markup`<nav><h2>Contents</h2><ol>${links}</ol></nav>`;
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>${title}</title><style>${STYLE}</style></head>
<body>${logo}<h1>${title}</h1><p class="soft">${subtitle}</p>${facts}${contents}${body}</body></html>
`.text;
}
