import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { parseSvg } from '@main/formats/svg/read';
import { InputError } from '@shared/base/errors';
import type { ImportOptions } from '@shared/features/importing/preview';
import { apply } from '@shared/geometry/affine';
import { L_SHAPE } from '../support';
import { floorOf, randomPlan, sidesOf, skippedCount, wallBox, wallLayers, wallsOf } from './plans';

const svg = (body: string, root = 'viewBox="0 0 30 20"') =>
  `<svg xmlns="http://www.w3.org/2000/svg" ${root} fill="none" stroke="black" stroke-width="0.02">${body}</svg>`;
const parse = (source: string | Uint8Array) => parseSvg({ name: 'plan.svg', bytes: Buffer.from(source) });
const read = async (source: string | Uint8Array, options: ImportOptions = { metresPerUnit: 1, crop: null }) =>
  (await parse(source)).preview(options);
const L_BODY = `<polygon points="${L_SHAPE.map(([x, y]) => `${x},${20 - y}`).join(' ')}"/>`;

describe('geometry', () => {
  it('keeps the handedness of an L, and leads back to coordinates whose y runs down', async () => {
    const preview = await read(
      svg(
        `${L_BODY}<text x="8" y="4" font-size="0.5">Scale <tspan>1:100</tspan></text>`,
        'viewBox="0 0 30 20" width="30cm" height="200mm"',
      ),
      {},
    );
    expect(preview.metresPerUnit).toBeCloseTo(1, 9);
    expect(wallsOf(preview)).toEqual(sidesOf(L_SHAPE));
    expect(apply(floorOf(preview).source!.toDrawing, [6, 12])).toEqual([
      expect.closeTo(6),
      expect.closeTo(8),
    ]);
    expect(floorOf(preview).linework!.labels).toEqual([{ at: [8, 16], text: 'Scale 1:100', sizeM: 0.5 }]);
  });

  it.each([
    ['<rect x="2" y="3" width="10" height="50%" rx="2"/>', [2, 7, 12, 17]],
    ['<circle cx="10" cy="10" r="4"/>', [6, 6, 14, 14]],
    ['<ellipse cx="10" cy="10" rx="8" ry="4"/>', [2, 6, 18, 14]],
    ['<polyline points="1 1 9 1 9,5"/>', [1, 15, 9, 19]],
    ['<path d="m2 10h4v-3l4 0z"/>', [2, 10, 10, 13]],
    ['<path d="M2 10a5 5 0 0 1 10 0"/>', [2, 10, 12, 15]],
    ['<path d="M2 10Q7 2 12 10"/>', [2, 10, 12, 14]],
    [
      '<g transform="translate(10 2) scale(2)"><line x2="4" transform="rotate(90 1 0)"/></g>',
      [12, 12, 12, 20],
    ],
    [
      '<defs><line id="a" x2="5"/></defs><use xlink:href="#a" x="3" y="4"/><use href="#a" y="9"/>',
      [0, 11, 8, 16],
    ],
    [
      '<symbol id="s" viewBox="0 0 1 1"><rect width="1" height="1"/></symbol><use href="#s" x="2" y="2" width="10" height="6"/>',
      [4, 12, 10, 18],
    ],
    [
      '<clipPath id="c"><rect width="8" height="20"/></clipPath><path d="M2 5H25" clip-path="url(#c)"/>',
      [2, 15, 8, 15],
    ],
  ])('of %s lies where a browser draws it', async (body, box) => {
    expect(wallBox(await read(svg(`<g id="walls">${body}</g>`)))).toEqual(box);
  });

  it.each([1, 0.01, 0.001])('is found to be in units of %d m where no scale is written', async (unit) => {
    const { boxes } = randomPlan(3);
    const body = boxes.map(
      ([x0, y0, x1, y1]) =>
        `<rect x="${x0 / unit}" y="${y0 / unit}" width="${(x1 - x0) / unit}" height="${(y1 - y0) / unit}"/>`,
    );
    const source = `<svg viewBox="${[-1, -1, 34, 22].map((side) => side / unit).join(' ')}">${body.join('')}</svg>`;
    expect((await read(source, {})).metresPerUnit).toBe(unit);
  });
});

describe('layers', () => {
  it('are pens, by attribute, rule and inline style in that order', async () => {
    const css =
      '<style>/* pens */ path {stroke: red} .a, g > .b {stroke: #00f} @media print {.a {stroke: none}} #gone {display: none}</style>';
    const paths = [
      'stroke="green"',
      'class="a"',
      'class="b" style="stroke-dasharray: 1 2"',
      'class="a" style="stroke: rgb(0,128,0)"',
      'id="gone"',
    ];
    const preview = await read(
      svg(
        `${css}<g>${paths.map((more, i) => `<path d="M0 ${3 * i}H9" ${more}/>`).join('')}</g>`,
        'viewBox="0 0 30 20" width="30cm"',
      ),
    );
    expect(preview.sheet!.layers.map(({ name }) => name)).toEqual([
      'Blue dashed lines 0.2 mm',
      'Blue lines 0.2 mm',
      'Green lines 0.2 mm',
      'Red lines 0.2 mm',
    ]);
    expect(skippedCount(preview, /hidden/)).toBe(1);
  });

  it("are the file's own where it names them", async () => {
    const preview = await read(
      svg(
        `<g inkscape:groupmode="layer" inkscape:label="Wände" id="layer1"><g id="g12">${L_BODY}</g></g><g id="Sofas"><rect x="1" y="16" width="3" height="3"/></g>`,
      ),
    );
    expect(preview.sheet!.layers.map(({ name }) => name)).toEqual(['Sofas', 'Wände']);
    expect(wallLayers(preview)).toEqual(['Wände']);
  });

  it('of heavy lines are walls, and those of fine ones are not', async () => {
    const preview = await read(
      svg(
        `<g stroke-width="0.2">${L_BODY}</g><rect x="1" y="16" width="4" height="2.5"/><path d="M0 6H20"/>`,
      ),
    );
    expect(wallsOf(preview)).toEqual(sidesOf(L_SHAPE));
  });
});

describe('files', () => {
  it('may be compressed, or in UTF-16', async () => {
    for (const bytes of [gzipSync(svg(L_BODY)), Buffer.from(`\ufeff${svg(L_BODY)}`, 'utf16le')])
      expect(wallsOf(await read(bytes))).toEqual(sidesOf(L_SHAPE));
  });

  it('stay UTF-8 in spite of a stray byte', async () => {
    const bytes = Buffer.from(svg(`${L_BODY}<text x="1" y="1">Büro Süd</text><!-- ~ -->`));
    const preview = await read(bytes.fill(0xe9, bytes.indexOf('~'), bytes.indexOf('~') + 1));
    expect(floorOf(preview).linework!.labels[0].text).toBe('Büro Süd');
  });

  it('get their plain entities filled in, and no others', async () => {
    const doctype = '<!DOCTYPE svg [<!ENTITY a "Hall"><!ENTITY b "&a;&a;"><!ENTITY c SYSTEM "other.txt">]>';
    const preview = await read(
      doctype + svg(`${L_BODY}<text x="1" y="1">&a; &b; &c; &amp;</text><use href="other.svg#a"/>`),
    );
    expect(floorOf(preview).linework!.labels[0].text).toBe('Hall &b; &c; &');
    expect(skippedCount(preview, /other files/)).toBe(1);
  });

  it.each([
    ['<html></html>', /not an SVG/],
    [svg('<g id="x"><use href="#x"/></g>'), /the <g> on line 1 contains itself/],
    [svg('<g>'), /damaged or cut short/],
    [svg(''), /no lines to import/],
  ])('that cannot be read name the cause (%#)', async (source, cause) => {
    await expect(parse(source)).rejects.toThrow(InputError);
    await expect(parse(source)).rejects.toThrow(cause);
  });
});
