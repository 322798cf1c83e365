import { readFileSync } from 'node:fs';
import { encode } from 'jpeg-js';
import { describe, expect, test } from 'vitest';
import { readMsi } from '@main/formats/msi/read';
import { decodePicture } from '@main/formats/pictures/decode';
import { parseBuilding } from '@main/formats/registry';
import { loadScenarioFile } from '@main/formats/scenario-file/read';
import { numberBetween, wholeBetween } from '@main/hosts/cli/options';
import { readScenarioFile } from '@shared/loading/scenario-file';
import { readProblem } from '@shared/solver/problem-file';
import { msiText } from '../../support/radio';
import { smallFile } from '../../support/scenarios';
import { dxfText, polyline } from './drawing/dxf-builder';
import { lBuilding } from './ifc-builder';
import { file, L_SHAPE, png, zipOf } from './support';

/** The same files as other programs, systems and countries save them. */

type Form = [name: string, save: (text: string) => string | Uint8Array];

const WINDOWS_1252: Form = ['Windows-1252', (text) => Buffer.from(text, 'latin1')];
const SAVED: Form[] = [
  ['a byte-order mark and CRLF', (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`],
  ['UTF-16 without a mark, and CR', (text) => Buffer.from(text.replaceAll('\n', '\r'), 'utf16le')],
  WINDOWS_1252,
];
const TITLE: Form = ['a title', (text) => `Horizontal layout, 2024\n\n${text}`];

async function imported({ bytes }) {
  const { scenario, warnings } = await (await parseBuilding({ name: 'plan', bytes })).preview({});
  return { scenario, warnings: warnings.join(' ') };
}

function readsAlike(text: string, read, forms: Form[]) {
  let original;
  test.each(forms)('with %s', async (_, save) => {
    original ??= await read(file(text));
    const bytes = file(save(text));
    expect(bytes).not.toEqual(file(text));
    expect(await read(bytes)).toEqual(original);
  });
}

const building = async (saved) => (await imported(saved)).scenario;

describe('MSI', () => {
  const text = msiText('NAME Décor Süd\nFREQUENCY 3500\nGAIN 5.25 dBd');
  const separated = (separator) => text.replace(/^(\S+) /gm, `$1${separator}`);
  const commas = (content) => content.replaceAll('.', ',');
  readsAlike(text, (saved) => readMsi(saved).pattern, [
    ...SAVED,
    TITLE,
    ['commas between the fields', () => separated(',')],
    ['a comma and a space', () => separated(', ')],
    ['semicolons and decimal commas', () => commas(separated(';'))],
    ['spaces and decimal commas', commas],
    ['quoted fields and padded rows', () => commas(text).replace(/^(\S+) (.*)/gm, '"$1";"$2";;')],
    [
      'colons after keywords in lower case',
      () => text.replace(/^[A-Z]+/gm, (word) => `${word.toLowerCase()}:`),
    ],
  ]);

  test('commas in both roles are refused', () => {
    expect(() => readMsi(file(commas(separated(','))))).toThrow(/line 5: "0,3,00" is not an angle/);
  });

  test('a guessed code page is reported', () => {
    expect(readMsi(file(WINDOWS_1252[1](text))).warnings).toEqual([expect.stringContaining('windows-1252')]);
  });
});

describe('IFC', () => {
  const { model } = lBuilding({ unit: 'mm' });
  model.solid('SPACE', L_SHAPE, [0, 3], 'Büro Süd');
  readsAlike(model.text(), building, [
    ...SAVED,
    TITLE,
    [
      'lower case',
      (text) =>
        text.replace(/'[^']*'|[A-Z]+/g, (word) => (/^'(?!IFC4)/.test(word) ? word : word.toLowerCase())),
    ],
  ]);
});

describe('DXF', () => {
  const walls = polyline(
    'Wände',
    L_SHAPE.map(([x, y]) => [x + 0.5, y]),
    true,
  );
  readsAlike(dxfText({ units: 'ft', entities: [walls] }), building, [
    ...SAVED,
    TITLE,
    ['decimal commas', (text) => text.replaceAll('.', ',')],
    ['lower case', (text) => text.replace(/^\$?[A-Z_]+\d*$/gm, (word) => word.toLowerCase())],
  ]);
});

describe('SVG', () => {
  const text = `<svg viewBox="0 0 30 20">\n<g id="Wände" stroke="black" fill="none" stroke-width="0.2">\n<rect x="1.5" y="2" width="20.25" height="12"/></g></svg>`;
  const commas = text.replaceAll('.', ',');
  readsAlike(text, building, [...SAVED, TITLE, ['decimal commas', () => commas]]);

  test('decimal commas and a guessed code page are reported', async () => {
    expect((await imported(file(WINDOWS_1252[1](commas)))).warnings).toMatch(/windows-1252.*decimal commas/);
  });

  test('tags in capitals are refused as such', async () => {
    await expect(building(file(text.toUpperCase()))).rejects.toThrow('in capitals');
  });
});

describe('OpenIntent', () => {
  const wall = { wall_type: 'Béton armé', start_point: { x: 0.5, y: 0 }, end_point: { x: 20.5, y: 0 } };
  const project = {
    wall_materials: [{ name: 'Béton armé', rf_properties: { attenuation_flat: 7.5 } }],
    floorplans: ['Étage', 'Toit'].map((name) => ({
      name,
      dimensions: [{ width: 25.5, length: 15, unit: 'meters' }],
      wall_segments: [wall],
    })),
    accesspoints: [
      { floorplan_name: 'Étage', coordinates: [{ coordinate_xyz: { x: 2.5, y: 3, unit: 'meters' } }] },
    ],
  };
  const text = JSON.stringify(project, null, 1);
  const zipped = ({ bytes }) => zipOf({ 'project.json': bytes });
  readsAlike(text, (saved) => building(zipped(saved)), [
    ...SAVED,
    ['numbers as text, with decimal commas', () => text.replace(/(\d+)\.(\d+)/g, '"$1,$2"')],
    [
      'names that differ in case and spaces',
      () => text.replace('Béton armé', 'BÉTON  ARMÉ ').replace('_name": "Étage', '_name": "étage'),
    ],
  ]);

  test('a guessed code page is reported', async () => {
    expect((await imported(zipped(file(WINDOWS_1252[1](text))))).warnings).toContain('windows-1252');
  });
});

describe('Ekahau', () => {
  const text = JSON.stringify(
    { floorPlans: [{ id: 'g', name: 'Étage', width: 400, height: 300, metersPerUnit: 0.05, imageId: 'i' }] },
    null,
    1,
  );
  const zipped = ({ bytes }, rename = (name) => name) =>
    zipOf({ [rename('floorPlans.json')]: bytes, [rename('image-i')]: png(4, 3) });
  readsAlike(text, (saved) => building(zipped(saved)), [
    ...SAVED,
    ['a decimal comma', () => text.replace('0.05', '"0,05"')],
  ]);

  test('with its files named in capitals', async () => {
    expect(await building(zipped(file(text), (name) => name.toUpperCase()))).toEqual(
      await building(zipped(file(text))),
    );
  });
});

describe('our own JSON', () => {
  const text = JSON.stringify(smallFile({}, { name: 'Büro Süd' }), null, 1);
  readsAlike(text, (saved) => loadScenarioFile(saved).scenario, SAVED);

  test('a guessed code page is reported', () => {
    expect(loadScenarioFile(file(WINDOWS_1252[1](text))).warnings).toEqual([
      expect.stringContaining('windows-1252'),
    ]);
  });

  test.each(['format', 'floors', 'material'])('the field "%s" in capitals is named as the cause', (field) => {
    const json = JSON.parse(text.replace(`"${field}"`, (name) => name.toUpperCase()));
    expect(() => readScenarioFile(json)).toThrow(
      `missing (there is "${field.toUpperCase()}", but letter case counts)`,
    );
  });

  test('a problem does not lose its minimum power to letter case', () => {
    const json = JSON.parse(
      readFileSync('tests/vectors/siso.problem.json', 'utf8').replace('minPowerW', 'minpowerW'),
    );
    expect(() => readProblem(json)).toThrow('cells[0].minPowerW is missing (there is "minpowerW"');
  });
});

describe('pictures', () => {
  const jpeg = encode(
    { width: 16, height: 16, data: Buffer.alloc(1024, Buffer.of(200, 100, 50, 255)) },
    100,
  ).data;

  test.each([
    ['PNG', png(4, 3, [[1, 1]])],
    ['JPEG', jpeg],
  ])('a %s may have anything after its end, but not lack it', (_, bytes) => {
    expect(decodePicture(Buffer.concat([bytes, Buffer.from('\r\n\0')])).rgba).toEqual(
      decodePicture(bytes).rgba,
    );
    expect(() => decodePicture(bytes.subarray(0, -4))).toThrow('cut short');
  });

  test('a JPEG keeps its colours', () => {
    const colour = [...decodePicture(jpeg).rgba.subarray(0, 4)];
    expect(colour.map((value) => Math.round(value / 10))).toEqual([20, 10, 5, 26]);
  });
});

test('numbers on the command line take a decimal comma, and whole ones a thousands mark', () => {
  expect(numberBetween(0, 1)('0,25')).toBe(0.25);
  expect(['1000', '1,000', '1.000', '1 000', '1000,0'].map(wholeBetween(1, 1e4))).toEqual(
    Array(5).fill(1000),
  );
  expect(() => wholeBetween(1, 1e4)('1,5')).toThrow('whole number');
});
