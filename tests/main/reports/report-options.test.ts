import readExcelFile from 'read-excel-file/node';
import { expect, test } from 'vitest';
import { logoFromFile } from '@shared/features/report/report-options';
import { availableSectionIds, REPORT_SECTIONS } from '@shared/features/report/sections/registry';
import type { RequestOf } from '@shared/protocol/api';
import { readPdf } from '../../support/files/pdf';
import { drawPng } from '../../support/files/pictures';
import { smallFile } from '../../support/scenarios';
import { finishedRun, startService } from '../../support/service';

type Options = Partial<RequestOf<'reports.create'>>;

const cellTypes = [
  { id: 'priced', name: '=1+1', powerDbm: 20, price: 1250.5, consumptionW: 18 },
  { id: 'unpriced', name: 'Loan unit', powerDbm: 20 },
];
const cells = [
  { name: 'North', at: [5, 10], type: 'priced', pci: 1007, heightM: 2.5, carrierBackoffDb: [3, null] },
  { name: 'South', at: [25, 10], type: 'priced' },
  { name: 'East', at: [35, 20], type: 'unpriced' },
];

async function reporter(floor: object = { cells }, rest: object = {}) {
  const { call } = startService(undefined, 1);
  const run = await finishedRun(
    { call },
    smallFile(floor, { cellTypes, radio: { carriers: 2, technology: 'nr' }, ...rest }),
    { drops: 1 },
  );
  return (options: Options = {}) => call('reports.create', { runIds: [run.id], format: 'pdf', ...options });
}

test('the contents name the pages on which sections begin, and the summary takes one', async () => {
  const { pageTexts } = await readPdf((await (await reporter())()).bytes);
  const pageOf = (title: string) => Number(new RegExp(`${title} ?(\\d+)`).exec(pageTexts[1])![1]);
  for (const title of [
    'Summary',
    'Coverage maps',
    'Capacity and gains',
    'Installation plan, cell schedule and bill of materials',
    'Assumptions',
  ])
    expect(pageTexts[pageOf(title) - 1].slice(0, title.length)).toBe(title);
  expect(pageOf('Coverage maps')).toBe(pageOf('Summary') + 1);
});

test('each section of the registry can be chosen alone, and gets its own heading', async () => {
  const report = await reporter();
  for (const id of availableSectionIds(1)) {
    const { scope, title } = REPORT_SECTIONS[id];
    const html = Buffer.from((await report({ format: 'html', sections: [id] })).bytes).toString();
    const headings = [...html.matchAll(/<h2 id[^>]*>(.*?)<\/h2>/g)].map(([, heading]) => heading);
    expect(headings).toEqual(scope === 'front-matter' ? [] : [title]);
  }
});

test.each([
  [{ rsrpDbm: -130, sinrDb: -20 }, /^Incomplete No check fails.*2 of 2 targets met/],
  [{ rsrpDbm: -130, sinrDb: 35 }, /^Fail The design fails on coverage.*1 of 2 targets met/],
])('the summary opens with the verdict, on one page: %o', async (targets, words) => {
  const { bytes } = await (await reporter({ cells }, { targets }))({ sections: ['summary'] });
  const { text, pages } = await readPdf(bytes);
  expect([text.split('Summary ')[1], pages]).toEqual([expect.stringMatching(words), 1]);
});

test('the cover, paper and sections are as chosen', async () => {
  const { bytes, warnings } = await (
    await reporter()
  )({
    sections: ['cover', 'materials'],
    paper: 'letter',
    customer: 'Zürich Δέλτα Сота',
    author: '<b>x</b>',
    currency: '€',
    logo: logoFromFile({ name: 'logo.png', bytes: drawPng(40, 10, [[0, 0, 5, 5]]) }),
  });
  const { pageTexts, pictures, sizePt } = await readPdf(bytes);
  expect([pageTexts.length, pictures, sizePt, warnings]).toEqual([2, 1, [612, 792], []]);
  expect(pageTexts[0]).toContain('Prepared for Zürich Δέλτα Сота Prepared by <b>x</b>');
  expect(pageTexts[1]).toMatch(/Total cost €.*=1\+1 2 1,250\.50 2,501\.00 36.*excludes 1 cell/);
});

test('a script that the font lacks gives a warning for the PDF alone', async () => {
  const report = await reporter();
  const options: Options = { sections: ['cover'], customer: 'Łódź 東京 א' };
  expect((await report(options)).warnings).toEqual([expect.stringContaining('boxes: 東 京 א.')]);
  expect((await report({ ...options, format: 'html' })).warnings).toEqual([]);
});

test('a logo that is no picture is refused by name', async () => {
  const logo = logoFromFile({ name: 'logo.png', bytes: new Uint8Array(9) });
  await expect((await reporter())({ logo })).rejects.toThrow(/logo\.png: this is not a PNG or JPEG/);
});

test('the schedule and the bill of materials hold numbers', async () => {
  const { bytes } = await (
    await reporter()
  )({ format: 'xlsx', sections: ['schedule', 'materials'], currency: 'CHF' });
  const [, mounting, settings, bill] = (await readExcelFile(Buffer.from(bytes))).map(({ data }) => data);
  expect(mounting[2].slice(3, 6)).toEqual([5, 10, 2.5]);
  // Half of 20 dBm, less 3 dB.
  expect(settings[2]).toEqual([
    1,
    'North',
    1007,
    2,
    20,
    expect.closeTo(13.99, 2),
    'off',
    expect.closeTo(13.99, 2),
  ]);
  expect(bill[1]).toContain('Total cost, CHF');
  expect(bill[2].slice(0, 4)).toEqual(['=1+1', 2, 1250.5, 2501]);
});

test('a table that runs over pages repeats its header and loses no row', async () => {
  const many = Array.from({ length: 24 }, (_, i) => ({
    name: `${'Long name '.repeat(15)}end${i}.`,
    at: [2 + 1.5 * i, 10],
  }));
  const { pageTexts, text } = await readPdf(
    (await (await reporter({ cells: many }))({ sections: ['schedule'] })).bytes,
  );
  expect(pageTexts.length).toBeGreaterThan(2);
  for (const page of pageTexts) expect(page).toContain('No. Cell');
  for (const i of many.keys()) expect(text.split(`end${i}.`)).toHaveLength(3);
});
