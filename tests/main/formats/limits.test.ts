import { once } from 'node:events';
import { readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { deflateSync } from 'node:zlib';
import { strToU8, zipSync } from 'fflate';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { readJsonFile } from '@main/formats/bytes/json';
import { readMsi } from '@main/formats/msi/read';
import { parseBuilding } from '@main/formats/registry';
import { readCellList } from '@main/formats/tables/cell-list';
import { guardImport } from '@main/jobs/import-guard';
import { Pool } from '@main/jobs/pool';
import { InputError } from '@shared/base/errors';
import { readScenario } from '@shared/loading/read-scenario';
import { LIMITS } from '@shared/model/limits';
import { checkRunnable } from '@shared/simulation/runs/runnable';
import { PROBLEM_LIMITS, readProblem } from '@shared/solver/problem-file';
import { ROOT, scratchFolder } from '../../support/cli';
import {
  blackPng,
  dxfOf,
  greyJpeg,
  MB,
  nestedBlocks,
  packedZeros,
  repeated,
  svgOf,
  times,
  tower,
  workbook,
  zipBomb,
  zlibZeros,
} from '../../support/files/large-files';
import { cappedCellwright } from '../../support/hosts/capped-cli';
import { smallFile } from '../../support/scenarios';
import { arc, dxfText, insert } from './drawing/dxf-builder';
import { pdfFile } from './drawing/pdf-builder';
import { file } from './support';

const HEAP_MB = 400;
/** The memory cap of the whole process. Each bomb here would take a gigabyte or more. */
const PEAK_MB = 700;
const GB = 1024 * MB;

const folder = scratchFolder(afterAll);
const write = (name, content) =>
  writeFileSync(
    join(folder, name),
    typeof content === 'string' || content instanceof Uint8Array ? content : JSON.stringify(content),
  );
write('small.json', smallFile());
write('tower.json', tower({ cells: 2000 }));
write('point.csv', 'x,y\n1,1\n');

const IMPORT = 'import {} --out out.json';
const CELLS = `${IMPORT} --into small.json`;
const PREDICT = 'predict {} --points point.csv';
const RUN = 'run {} --drops 1';
const FORM = '/Subtype /Form /BBox [0 0 99 99]';

const pdfDrawing = (entries, data, content = '/X Do') =>
  pdfFile([{ content, object: { entries, data, raw: true } }]).bytes;
const withWalls = (wall, count) =>
  JSON.stringify(smallFile({ walls: 'WALLS' })).replace('"WALLS"', `[${repeated(wall, count)}]`);
const uses = times(30, (i) => `<g id="g${i}">${`<use href="#g${i + 1}"/>`.repeat(4)}</g>`).join('');
const circle = { name: 'O', entities: [arc('0', [0, 0], 1, 0, 0)] };
const loop = { name: 'Loop', entities: [insert('0', 'Loop', [1, 1])] };

function expectRefusal(command: string, ...words: string[]) {
  const { status, stderr, peakMb } = cappedCellwright(folder, HEAP_MB, command.split(' '));
  for (const word of words) expect(stderr).toContain(word);
  expect(stderr).toMatch(/^error: .{10,500}\n$/);
  expect(status).toBe(2);
  expect(peakMb).toBeLessThan(PEAK_MB);
}

test('docs/reference/limits.md states every limit as the code has it', () => {
  const rows = readFileSync(join(ROOT, 'docs/reference/limits.md'), 'utf8').matchAll(
    /\| ([\d,.]+)( million| MB)?[^|]*\| `([\w.]+)` +\|/g,
  );
  const stated = [...rows].map(([, digits, unit, key]) => [
    key,
    Number(digits.replaceAll(',', '')) * ({ ' million': 1e6, ' MB': MB }[unit] ?? 1),
  ]);
  const problem = Object.entries(PROBLEM_LIMITS).map(([key, limit]) => [`problem.${key}`, limit]);
  expect(stated.sort()).toEqual([...Object.entries(LIMITS), ...problem].sort());
});

describe('past a limit, the command line refuses within a memory cap', () => {
  test('cells of a list past the limit are reported in a few lines', () => {
    write('many.csv', `x,y\n${'1,1\n'.repeat(5000)}`);
    const { status, stderr } = cappedCellwright(folder, HEAP_MB, CELLS.replace('{}', 'many.csv').split(' '));
    expect([status, stderr.split('\n').length < 110]).toEqual([0, true]);
    expect(stderr).toMatch(/line 2000: a scenario has at most 2000 cells[^]*in all: 3002/);
  });

  test('a file that is too large', () => {
    write('huge.dxf', '');
    truncateSync(join(folder, 'huge.dxf'), LIMITS.fileBytes + 1);
    expectRefusal(IMPORT.replace('{}', 'huge.dxf'), 'huge.dxf: the file has 257 MB, and the limit is 256 MB');
  });

  test.each<[string, string, () => unknown, string]>([
    ['bomb.esx', IMPORT, () => zipBomb('floorPlans.json', 2 * GB), '"floorPlans.json" unpacks to 2048 MB'],
    ['lying.ifczip', IMPORT, () => zipBomb('a.ifc', 2 * GB, 1000), '"a.ifc" in the zip is damaged'],
    ['bomb.xlsx', CELLS, () => zipBomb('xl/workbook.xml', 2 * GB), '"xl/workbook.xml" unpacks to 2048 MB'],
    [
      'sparse.xlsx',
      CELLS,
      () => workbook(...times(50, () => '<row r="999999"><c r="O999999"><v>1</v></c></row>')),
      'sheet1.xml", a sheet spans 999999 rows',
    ],
    [
      'bomb.svgz',
      IMPORT,
      () => Buffer.concat([Buffer.of(31, 139, 8, 0, 0, 0, 0, 0, 0, 3), packedZeros(2 * GB)]),
      'unpacks to more than 256 MB',
    ],
    [
      'bomb.pdf',
      IMPORT,
      () => pdfDrawing(`${FORM} /Filter /FlateDecode`, zlibZeros(2 * GB)),
      'object 4 of the PDF unpacks to more than 256 MB',
    ],
    [
      'bomb.png',
      IMPORT,
      () => blackPng(8, 8, { interlaced: true, bytes: 2 * GB }),
      'more pixels than it declares',
    ],
    ['vast.png', IMPORT, () => blackPng(60_000, 60_000, { bytes: 99 }), '60000 x 60000 pixels'],
    [
      'hollow.png',
      IMPORT,
      () => blackPng(12_000, 12_000, { rgba: true, bytes: 99 }),
      'fewer pixels than it declares',
    ],
    ['hollow.jpg', IMPORT, () => greyJpeg(12_000, 12_000, 10), 'fewer pixels than it declares'],
    ['deep.dxf', IMPORT, () => nestedBlocks(LIMITS.blockDepth + 1), 'the block "B0" has more than 32 levels'],
    [
      'loop.dxf',
      IMPORT,
      () => dxfText({ blocks: [loop], entities: loop.entities }),
      'the block "Loop" contains itself',
    ],
    [
      'arrays.dxf',
      IMPORT,
      () => nestedBlocks(9, 100),
      'the block "B0" expanded, the drawing has more than 1500000 entities',
    ],
    [
      'uses.svg',
      IMPORT,
      () => svgOf(`<defs>${uses}</defs>\n<use href="#g0"/>`),
      '<use> on line 2 expanded, the drawing has more than 600000',
    ],
    ['deep.json', PREDICT, () => '['.repeat(20 * MB), 'at position 100, the JSON has more than 100 levels'],
    [
      'deep.cwproject',
      'import-project {}',
      () => zipSync({ 'project.json': strToU8('['.repeat(MB)) }),
      'project.json: at position 100, the JSON has more than 100 levels',
    ],
    ['objects.json', 'solve {}', () => `[${repeated('{}', 10e6)}]`, 'more than 3000000 objects'],
    [
      'walls.json',
      PREDICT,
      () => withWalls('{"from":[0,0],"to":[1,1],"material":"m0"}', 200_001),
      'floors[0].walls must have at most 200000 entries, not 200001',
    ],
    [
      'faults.json',
      PREDICT,
      () => withWalls('{"from":[1e9,0],"to":[1,1],"material":"m0"}', 200_000),
      'floors[0].walls[0].from[0] must be at most',
    ],
    ['cells.json', PREDICT, () => tower({ floors: 3, cells: 667 }), '2001 cells, and the limit is 2000'],
    ['users.json', RUN, () => tower({ floors: 11, users: 2000 }), '22000 users, and the limit is 20000'],
    ['rows.csv', 'predict small.json --points {}', () => '1,1\n'.repeat(8e6), 'more than 1048576 rows'],
    ['links.csv', 'predict tower.json --points {}', () => '1,1\n'.repeat(5001), '10002000 links'],
    [
      'survey.csv',
      'calibrate small.json --survey {} --out out.json',
      () => `x,y,rsrp\n${'1,1,-70\n'.repeat(200_001)}`,
      '200001 rows, and the limit is 200000',
    ],
  ])('%s', (name, command, make, cause) => {
    write(name, make());
    expectRefusal(command.replace('{}', name), `${name}: `, cause);
  });

  test.each([
    ['map small.json --step 0.005 --out a.png', 'pixels, and the limit here is 10000000'],
    ['run small.json --drops 10001', 'from 1 to 10000'],
  ])('%s', (command, cause) => expectRefusal(command, cause));
});

describe('the other limits', () => {
  const building = (content) => parseBuilding(file(content));
  const problem = JSON.parse(readFileSync(join(ROOT, 'tests/vectors/siso.problem.json'), 'utf8'));

  test.each<[string, () => unknown]>([
    [
      'the zip holds 20001 files',
      () => building(Buffer.from('504b0506000000000000214e00000000000000000000', 'hex')),
    ],
    ['more than 25000000 names and values', () => readJsonFile(file(`[${repeated('0', 25e6 + 1)}]`))],
    ['more than 12000000 fields', () => readCellList(file(','.repeat(12e6 + 1)))],
    ['more than 20000000 XML tags', () => readCellList(file(workbook('<'.repeat(20e6))))],
    ['has the address "A1e12"', () => readCellList(file(workbook('<row><c r="A1e12"><v>1</v></c></row>')))],
    ['the limit is 4 MB', () => readMsi(file('0 0\n'.repeat(MB + 1)))],
    ['unpacks to 1099 MB', () => building(blackPng(12_000, 12_000, { rgba: true, bits: 16, bytes: 9 }))],
    ['more than 200 scans', () => building(greyJpeg(8, 8, 1, 201))],
    ['more than 2500000 records', () => building(dxfOf('0\nSEQEND\n'.repeat(2.5e6)))],
    ['more than 20000000 tags', () => building(dxfOf('1\n\n'.repeat(20e6)))],
    [
      'more than 8000000 points',
      () => building(dxfText({ blocks: [circle], entities: [insert('0', 'O', [0, 0], 70, 400, 71, 400)] })),
    ],
    ['more than 600000 elements', () => building(svgOf('<g/>'.repeat(600_000)))],
    ['more than 200 levels', () => building(svgOf('<g>'.repeat(100_000)))],
    ['more than 10000000 characters in "d"', () => building(svgOf(`<path d="M0 0${'h1'.repeat(5e6)}"/>`))],
    [
      'object 4 of the PDF unpacks',
      () => building(pdfDrawing(`${FORM} /Filter [/Fl /Fl]`, deflateSync(zlibZeros(GB)))),
    ],
    [
      'over the limit of 150 million pixels',
      () => building(pdfDrawing('/Subtype /Image /Width 20000 /Height 20000', 'x')),
    ],
    ['1000001 walls', () => readScenario({ floors: [{ walls: Array(1e6) }, { walls: [0] }] })],
    [
      'users must have at most 20000',
      () => readProblem({ ...problem, users: Array(20_001).fill(problem.users[0]) }),
    ],
  ])('%s', async (cause, read) => {
    const error = await (async () => read())().then(
      () => null,
      (thrown) => thrown,
    );
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toContain(cause);
  });

  test('a long workbook is read on a slow computer too', async () => {
    const row = (i) => `<row r="${i}"><c r="A${i}" t="str"><v>${i > 1 ? `${i};2` : 'x;y'}</v></c></row>`;
    let clockMs = Date.now();
    const clock = vi.spyOn(Date, 'now').mockImplementation(() => (clockMs += 10));
    const reading = readCellList(file(workbook(times(5001, (i) => row(i + 1)).join(''))));
    expect((await reading.finally(() => clock.mockRestore())).rows).toHaveLength(5000);
  });

  test('brackets in a text are not counted as nesting', () => {
    const text = `\\"${'['.repeat(200)}\\`;
    expect(readJsonFile(file(JSON.stringify([text, text])))).toEqual([text, text]);
  });

  test('blocks may be nested as deep as the limit', async () => {
    const { scenario } = await (await building(nestedBlocks(LIMITS.blockDepth))).preview({});
    expect(scenario.floors[0].walls).toHaveLength(1);
  });

  test('a worker whose heap is full refuses its file', async () => {
    const worker = new Worker('for (let kept; ; ) kept = { kept };', {
      eval: true,
      resourceLimits: { maxOldGenerationSizeMb: 16, maxYoungGenerationSizeMb: 2 },
    });
    await expect(guardImport('a.svg', () => once(worker, 'exit'))).rejects.toThrow(
      'a.svg: reading it takes more memory',
    );
  });

  test.each([
    [{ minutes: 5, memoryBytes: 300 * MB }, 'takes over 300 MB of memory'],
    [{ minutes: 0.001, memoryBytes: Infinity }, 'took over 0.001 minutes'],
  ])('a bomb that no reader can foresee is stopped at %j', async (allowance, cause) => {
    const bytes = pdfDrawing(`${FORM} /Filter [/ASCIIHexDecode /FlateDecode]`, zlibZeros(GB).toString('hex'));
    const pool = new Pool({ workerFolder: join(ROOT, 'out/workers') });
    const input = { importId: 'a', file: file(bytes), options: {} };
    const reading = guardImport(
      'a.pdf',
      (signal) => pool.imports('previewImport', input, { signal }),
      allowance,
    );
    await expect(reading.finally(() => pool.close())).rejects.toThrow(`a.pdf: reading it ${cause}`);
  });
});

describe('large real use stays well inside', () => {
  test('ten floors, 200 cells, 2000 users and 4 carriers can be run', () => {
    const scenario = readScenario(tower({ floors: 10, cells: 20, users: 200, radio: { carriers: 4 } }));
    expect(() => checkRunnable(scenario)).not.toThrow();
  });

  test('20,000 walls over a picture of 10,000 pixels are read within the cap', () => {
    write(
      'large.json',
      tower({ walls: 20_000 }, { bytes: blackPng(10_000, 7000), widthPx: 10_000, heightPx: 7000 }),
    );
    const { status, stderr, peakMb } = cappedCellwright(
      folder,
      HEAP_MB,
      'import point.csv --into large.json --out out.json'.split(' '),
    );
    expect([status, stderr]).toEqual([0, '']);
    expect(peakMb).toBeLessThan(1000);
  });
});
