import { encode } from 'jpeg-js';
import Papa from 'papaparse';
import readExcelFile from 'read-excel-file/node';
import { describe, expect, test } from 'vitest';
import { decodePicture } from '@main/formats/pictures/decode';
import { resampleBackdrop } from '@main/reports/map-raster';
import { formatRate } from '@shared/base/format';
import { readPdf } from '../../support/files/pdf';
import { drawPng } from '../../support/files/pictures';
import { jsonFile, smallFile } from '../../support/scenarios';
import { finishedRun, startService } from '../../support/service';

const NAMES = ['=1+1', '<b>x</b>', 'a";b', 'Zürich Δέλτα Сота'];

async function report(format: 'pdf' | 'html' | 'xlsx' | 'csv') {
  const { call } = startService(undefined, 1);
  const run = await finishedRun(
    { call },
    smallFile({ cells: NAMES.map((name, i) => ({ name, at: [5 + 10 * i, 10] })) }),
    { drops: 2 },
  );
  const { bytes, name } = await call('reports.create', { runIds: [run.id], format });
  expect(name).toBe(`Office.${format}`);
  return { bytes: Buffer.from(bytes), joint: run.kpis!.joint! };
}

describe('a report holds the stored figures, and names stay text', () => {
  test('as PDF', async () => {
    const { bytes, joint } = await report('pdf');
    const { text, pictures, pages } = await readPdf(bytes);
    for (const words of [
      `Joint pricing ${formatRate(joint.fairRateMbps)}`,
      formatRate(joint.totalRateMbps),
      `Page ${pages} of ${pages}`,
      ...NAMES,
    ])
      expect(text).toContain(words);
    expect(pictures).toBeGreaterThanOrEqual(3);
  });

  test('as HTML', async () => {
    const { bytes, joint } = await report('html');
    expect(bytes.toString()).toContain(`>${formatRate(joint.edgeRateMbps)}<`);
    expect(bytes.toString()).toContain('&#60;b&#62;x&#60;/b&#62;');
    expect(bytes.toString()).not.toMatch(/<b>|<script|(src|href)="http/);
  });

  test('as XLSX', async () => {
    const { bytes, joint } = await report('xlsx');
    const rows = (await readExcelFile(bytes)).flatMap(({ data }) => data);
    expect(rows.find(([first]) => first === 'Joint pricing')![1]).toBe(joint.fairRateMbps);
    expect(rows.map(([first]) => first)).toEqual(expect.arrayContaining(NAMES));
  });

  test('as CSV', async () => {
    const { bytes, joint } = await report('csv');
    const rows = Papa.parse<string[]>(bytes.toString(), { delimiter: ',' }).data;
    expect(Number(rows.find(([first]) => first === 'Joint pricing')![1])).toBe(joint.fairRateMbps);
    expect(rows.map(([first]) => first)).toEqual(expect.arrayContaining(["'=1+1", ...NAMES.slice(1)]));
  });
});

test('a workbook has the released sheets under their released names, and newer ones after them', async () => {
  const { bytes } = await report('xlsx');
  const names = (await readExcelFile(bytes)).map(({ sheet }) => sheet);
  expect(names.slice(0, 13).join(', ')).toBe(
    '1 report, 2 summary, 3 targets, 4 kpis, 5 strategies, 6 user-rates, 7 channel-knowledge, 8 convergence, ' +
      '9 power-joint, 10 cells, 11 cell-settings, 12 materials, 13 assumptions',
  );
  expect(names.slice(13).join()).toMatch(/checks.*ladder/);
});

test('a picture keeps its dark corner at the top left of the plan', () => {
  const picture = {
    imageId: 'p',
    widthPx: 20,
    heightPx: 10,
    metresPerPixel: 1,
    origin: [5, 5] as [number, number],
    rotationDeg: 0,
    scaled: true,
  };
  const { rgba, width, height } = resampleBackdrop(picture, decodePicture(drawPng(20, 10, [[0, 0, 4, 4]])), {
    minX: 5,
    minY: 5,
    maxX: 25,
    maxY: 15,
  });
  expect([0, width - 1, width * (height - 1)].map((pixel) => rgba[4 * pixel])).toEqual([0, 255, 255]);
});

test('a photo is turned as its EXIF orientation says, as browsers show it', () => {
  const stored = decodePicture(drawPng(32, 16, [[0, 0, 8, 8]]));
  const jpeg = encode({ data: stored.rgba, width: 32, height: 16 }, 95).data;
  // One TIFF entry: orientation 6, a quarter turn clockwise.
  const exif = Buffer.from('ffe100224578696600004d4d002a00000008000101120003000000010006000000000000', 'hex');
  const { widthPx, heightPx, rgba, offsetOf } = decodePicture(
    Buffer.concat([jpeg.subarray(0, 2), exif, jpeg.subarray(2)]),
  );
  expect([widthPx, heightPx]).toEqual([16, 32]);
  expect([rgba[offsetOf(13, 2)] < 50, rgba[offsetOf(2, 2)] < 50]).toEqual([true, false]);
});

test('the schedule has the powers of the chosen plan', async () => {
  const { call } = startService(undefined, 1);
  const file = jsonFile('office.json', smallFile());
  const { id } = await call('runs.startFromFile', { file, settings: { drops: 2, strategies: ['reuse'] } });
  await call('runs.wait', { id });
  const carriersOff = async (strategy) => {
    const { bytes } = await call('reports.create', {
      runIds: [id],
      strategy,
      format: 'csv',
      sections: ['schedule'],
    });
    return Papa.parse<string[]>(Buffer.from(bytes).toString(), { delimiter: ',' })
      .data.flat()
      .filter((text) => text === 'off').length;
  };
  expect([await carriersOff('uncoordinated'), await carriersOff('reuse')]).toEqual([0, 2]);
});
