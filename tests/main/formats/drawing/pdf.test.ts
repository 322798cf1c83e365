import { encode as encodeJpeg } from 'jpeg-js';
import { describe, expect, it } from 'vitest';
import { parsePdf } from '@main/formats/pdf/read';
import { decodePicture } from '@main/formats/pictures/decode';
import { InputError } from '@shared/base/errors';
import type { ImportOptions, ImportPreview } from '@shared/features/importing/preview';
import { L_SHAPE } from '../support';
import { pdfFile, pdfPath, pdfText, type Page } from './pdf-builder';
import { floorOf, randomPlan, round, sidesOf, skippedCount, wallBox, wallLayers, wallsOf } from './plans';

/** Makes one unit a metre at 1:100, with the origin a metre from the corner of the page. */
const POINTS = 72 / 2.54;
const IN_METRES = `${POINTS} 0 0 ${POINTS} ${POINTS} ${POINTS} cm 0.02 w\n`;
const L_PAGE = { content: `${pdfText('Scale 1:100')}${IN_METRES}${pdfPath(L_SHAPE)}` };
const L_WALLS = sidesOf(L_SHAPE.map(([x, y]) => [x + 1, y + 1]));
const read = async (page: Page, options: ImportOptions = {}) =>
  (await parsePdf(pdfFile([page]))).preview(options);

describe('a drawn page', () => {
  it('keeps the handedness of an L, at the scale written on it', async () => {
    const preview = await read(L_PAGE);
    expect(wallsOf(preview)).toEqual(L_WALLS);
    expect(preview.scaleReason).toBe('The sheet says 1:100.');
    expect(wallLayers(preview)).toEqual(['Black lines 0.2 mm']);
    expect(floorOf(preview).linework!.labels).toEqual([
      { at: [0.706, 0.706], text: 'Scale 1:100', sizeM: 0.353 },
    ]);
  });

  it('is turned as it is shown', async () => {
    const preview = await read({ ...L_PAGE, extra: '/Rotate 90' });
    expect(wallsOf(preview)).toEqual(sidesOf(L_SHAPE.map(([x, y]) => [y + 1, 842 / POINTS - x - 1])));
  });

  it('follows forms and their matrices, and is cut by clips', async () => {
    const object = {
      entries: '/Subtype /Form /BBox [0 0 20 20] /Matrix [2 0 0 2 1 0]',
      data: '0 0 m 9 0 l S',
    };
    const content = `${IN_METRES} q 0 -1 10 5 re W n /X Do Q 0 6 m 12 6 l S`;
    expect(wallsOf(await read({ content, object }, { metresPerUnit: 1 / POINTS }))).toEqual([
      [1, 7, 13, 7],
      [2, 1, 11, 1],
    ]);
  });

  it('takes thin filled shapes as walls, and leaves the border and the title block', async () => {
    const { boxes, width, height } = randomPlan(7);
    const fills = boxes
      .map(([x0, y0, x1, y1]) => `${x0 + 5} ${y0 + 6} ${x1 - x0} ${y1 - y0} re f\n`)
      .join('');
    const border = `0 0 40 27.7 re S 30 0 10 3 re S 30 1 m 40 1 l S 30 2 m 40 2 l S`;
    const preview = await read({ size: [1191, 842], content: `${IN_METRES}${fills}${border}` });
    expect(preview.scaleReason).toMatch(/No scale is written.*1:100 is a guess/);
    expect(wallBox(preview)).toEqual([6, 7, width + 6, height + 7]);
  });

  it('uses its own layers, without those that are switched off', async () => {
    const on = (layer: number, content: string) => `/OC /L${layer} BDC ${content} EMC\n`;
    const content =
      pdfText('1:100') +
      IN_METRES +
      on(0, pdfPath(L_SHAPE)) +
      on(1, '1 1 3 3 re S') +
      on(2, '3 0 m 3 12 l S');
    const file = pdfFile(
      [{ content }],
      [{ name: 'A-WALL' }, { name: 'Furniture' }, { name: 'Old walls', off: true }],
    );
    const preview = await (await parsePdf(file)).preview({});
    expect(preview.sheet!.layers.map(({ name }) => name)).toEqual(['A-WALL', 'Furniture']);
    expect(wallsOf(preview)).toEqual(L_WALLS);
    expect(skippedCount(preview, /hidden/)).toBe(1);
  });
});

describe('a set of pages', () => {
  it('opens past its cover, and at any page on request', async () => {
    const file = pdfFile([
      { content: pdfText('Cover') },
      { content: `${L_PAGE.content} 3 0 m 3 12 l S 0 5 m 6 5 l S 9 0 m 9 5 l S` },
      L_PAGE,
    ]);
    const parsed = await parsePdf(file);
    expect((await parsed.preview({})).sheet).toMatchObject({ page: 2, pages: 3 });
    expect(wallsOf(await parsed.preview({ page: 3 }))).toEqual(L_WALLS);
    expect(wallsOf(await parsed.preview({ page: 1 }))).toEqual([]);
    await expect(parsed.preview({ page: 4 })).rejects.toThrow('there is no page 4; the PDF has 3.');
    expect(file.bytes.length).toBeGreaterThan(0);
  });
});

describe('a scanned page', () => {
  const image = (width: number, height: number, more: string) =>
    `/Subtype /Image /Width ${width} /Height ${height} ${more}`;
  /** Whether each quarter is dark: top left, top right, bottom left, bottom right. */
  const darkQuarters = ({ images }: ImportPreview) => {
    const { rgba, offsetOf, widthPx, heightPx } = decodePicture(images[0].bytes);
    return [0.25, 0.75].flatMap((y) =>
      [0.25, 0.75].map((x) => rgba[offsetOf(Math.floor(x * widthPx), Math.floor(y * heightPx))] < 128),
    );
  };
  const page = { size: [400, 200] as [number, number], content: '400 0 0 200 0 0 cm /X Do' };
  const topLeft = Uint8Array.from({ length: 16 }, (_, i) => (i < 8 && i % 2 === 0 ? 0 : 255));

  it.each(['/BitsPerComponent 1 /ColorSpace /DeviceGray', '/ImageMask true'])(
    'becomes an upright picture from %s',
    async (kind) => {
      const object = { entries: image(16, 8, kind), data: topLeft };
      const preview = await read({ ...page, object });
      expect(darkQuarters(preview)).toEqual([true, false, false, false]);
      expect(floorOf(preview).picture).toMatchObject({
        imageId: preview.images[0].id,
        widthPx: 16,
        heightPx: 8,
        scaled: false,
      });
      expect(darkQuarters(await read({ ...page, object, extra: '/Rotate 90' }))).toEqual([
        false,
        true,
        false,
        false,
      ]);
    },
  );

  it('may be a JPEG', async () => {
    const data = Buffer.alloc(32 * 16 * 4, 255).fill(0, 0, 32 * 8 * 4);
    const entries = image(32, 16, '/BitsPerComponent 8 /ColorSpace /DeviceRGB /Filter /DCTDecode');
    const preview = await read({
      ...page,
      object: { entries, data: encodeJpeg({ data, width: 32, height: 16 }).data, raw: true },
    });
    expect(darkQuarters(preview)).toEqual([true, true, false, false]);
  });

  it('may be a fax', async () => {
    // Group 4: a row of 8 black and 8 white, three like it, one all white, and three like that.
    const bits = `001${'00110101'}${'000101'}1${'111'.repeat(3)}0001${'1'}${'111'}`.padEnd(64, '0');
    const data = Uint8Array.from(bits.match(/.{8}/g)!, (byte) => parseInt(byte, 2));
    const entries = image(
      16,
      8,
      '/BitsPerComponent 1 /ColorSpace /DeviceGray /Filter /CCITTFaxDecode /DecodeParms << /K -1 /Columns 16 /Rows 8 >>',
    );
    expect(darkQuarters(await read({ ...page, object: { entries, data, raw: true } }))).toEqual([
      true,
      false,
      false,
      false,
    ]);
  });

  it('of 10,000 pixels is shrunk, and keeps its size on the plan', async () => {
    const object = {
      entries: image(10_000, 200, '/BitsPerComponent 1 /ColorSpace /DeviceGray'),
      data: new Uint8Array(1250 * 200),
    };
    const { picture } = floorOf(
      await read(
        { size: [5000, 100], content: '5000 0 0 100 0 0 cm /X Do', object },
        { metresPerUnit: 0.02 },
      ),
    );
    expect(picture!.widthPx).toBeLessThan(10_000);
    expect(round(picture!.widthPx * picture!.metresPerPixel)).toBe(100);
  });
});

describe('a file that cannot be read', () => {
  const source = Buffer.from(pdfFile([L_PAGE]).bytes).toString('latin1');
  const lock = `/Encrypt << /Filter /Standard /V 1 /R 2 /P -4 /O <${'ab'.repeat(32)}> /U <${'cd'.repeat(32)}> >> /ID [<00> <00>]`;

  it.each([
    ['Hello', /not a PDF/],
    [source.slice(0, 60), /damaged or cut short/],
    [source.replace('/Root', `${lock} /Root`), /protected by a password/],
  ])('names the cause (%#)', async (content, cause) => {
    const parsing = parsePdf({ name: 'plan.pdf', bytes: Buffer.from(content, 'latin1') });
    await expect(parsing).rejects.toThrow(InputError);
    await expect(parsing).rejects.toThrow(cause);
  });
});
