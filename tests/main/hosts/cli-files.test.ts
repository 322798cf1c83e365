import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { afterAll, describe, expect, test } from 'vitest';
import { cellwright, scratchFolder } from '../../support/cli';
import { officeDxf } from '../../support/files/drawings';
import { planPng } from '../../support/files/pictures';
import { smallFile } from '../../support/scenarios';
import { hasSample, sharedPath } from '../../support/shared-data';
import { drawnFile, surveyCsv } from '../../support/surveys';

const folder = scratchFolder(afterAll);
const cli = (...args: string[]) => cellwright(join(folder, 'home'), ...args, '--json');
const out = join(folder, 'out.json');
const written = (path = out) => JSON.parse(readFileSync(path, 'utf8'));

function write(name: string, content: string | Uint8Array | object) {
  writeFileSync(
    join(folder, name),
    typeof content === 'string' || content instanceof Uint8Array ? content : JSON.stringify(content),
  );
  return join(folder, name);
}

const [office, drawing] = [write('office.json', smallFile()), write('office.dxf', officeDxf())];

describe('check', () => {
  test('gives the verdict with its reasons, and with --strict exits with 3 unless the design passes', () => {
    const { status, json } = cli('check', office);
    expect([status, json.verdict]).toEqual([0, 'incomplete']);
    expect(json.checks[0]).toMatchObject({
      kind: 'pci',
      floor: 'g',
      status: 'missing',
      text: expect.stringContaining('no PCI'),
    });
    expect(json).toMatchObject({
      floors: [{ id: 'g' }],
      capacity: { uplink: { loads: [0, 0] } },
      warnings: [],
    });
    const sound = write('sound.json', smallFile({ cells: [{ at: [20, 20], pci: 1 }] }));
    expect([cli('check', office, '--strict').status, cli('check', sound, '--strict').status]).toEqual([3, 0]);
  });

  test('judges a design that cannot be run, and refuses a broken file', () => {
    const { status, stdout } = cellwright(
      join(folder, 'home'),
      'check',
      write('empty.json', smallFile({ cells: [] })),
    );
    expect([status, stdout]).toEqual([0, expect.stringMatching(/^Fail\. [^]*The design has no cells/)]);
    expect(cli('check', write('broken.json', '{'))).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('broken.json'),
    });
  });
});

describe('import', () => {
  test('guesses and says so, or does as it is told', () => {
    expect(cli('import', drawing, '--out', out).json).toMatchObject({
      metresPerUnit: 0.001,
      walls: 6,
      warnings: expect.arrayContaining([expect.stringMatching(/layers were guessed: "A-WALL"/)]),
    });
    expect(
      cli('import', drawing, '--out', out, '--unit', 'centimetres', '--layers', 'screen=glass').json,
    ).toMatchObject({ metresPerUnit: 0.01, walls: 1 });
    expect(written().floors[0].walls).toMatchObject([{ material: 'glass' }]);
  });

  test('records the guesses that keep a design from passing', () => {
    const guesses = (...args: string[]) => {
      cli('import', ...args, '--out', out);
      const [{ outlineGuessed, scaleGuessed }] = written().floors;
      return [outlineGuessed, scaleGuessed];
    };
    const unitless = write('unitless.dxf', officeDxf().replace('$INSUNITS', '$UNKNOWN'));
    expect(guesses(unitless)).toEqual([true, true]);
    expect(guesses(unitless, '--unit', 'mm')).toEqual([true, undefined]);
    expect(guesses(unitless, '--confirm-outline')).toEqual([undefined, true]);
  });

  test('takes cells into the drawing, where a line across a double-drawn wall pays for one', () => {
    cli('import', drawing, '--out', out, '--layers', 'A-WALL=steel-door');
    expect(
      cli(
        'import',
        write('cells.csv', 'Name;X;Y;Height;Antenna\nA;5;6;1,5;Isotropic\nB;oops;1;2;'),
        '--into',
        out,
        '--out',
        out,
      ).json,
    ).toMatchObject({ added: 1, skipped: [{ line: 3 }] });
    const [{ lossDb }] = cli('predict', out, '--points', write('points.csv', 'x,y\n15,6')).json.points;
    expect(Object.values(lossDb)).toEqual([expect.closeTo(32.45 + 20 * Math.log10(36) + 18, 6)]);
  });

  test('detects the walls of a picture, the right way up', () => {
    expect(
      cli('import', write('plan.png', planPng()), '--out', out, '--unit', '0.04').json.walls,
    ).toBeGreaterThanOrEqual(5);
    const [partition] = written().floors[0].walls.filter(
      ({ from, to }) => Math.abs(from[0] - 20) + Math.abs(to[0] - 20) < 0.3,
    );
    expect([partition.from[1], partition.to[1]].sort((a, b) => a - b)).toEqual([
      expect.closeTo(8, 0),
      expect.closeTo(23.2, 0),
    ]);
  });

  test('reads back what export writes', () => {
    const zip = cli('export', office, '--out', join(folder, 'office.zip')).json.path;
    expect(cli('import', zip, '--out', out).json).toMatchObject({ format: 'openintent', walls: 1, cells: 2 });
    expect(cli('import', zip, '--out', out, '--no-cells').json.cells).toBe(0);
  });

  test.for([
    ['dxf/house_us_2004.dxf', { metresPerUnit: 0.0254 }],
    ['plans/fzk_haus.ifc', { floors: 2 }],
    ['plans/mit_n51_workshop.pdf', { metresPerUnit: expect.closeTo((48 * 0.0254) / 72, 6) }],
    ['plans/mit_n51_workshop.svg', { format: 'svg' }],
    ['ekahau/wing.esx', { walls: 51, cells: 3 }],
  ] as const)('reads %s through the built worker', ([path, expected], { skip }) => {
    skip(!hasSample(path));
    expect(cli('import', sharedPath(path), '--out', out).json).toMatchObject(expected);
    expect(cli('predict', out, '--points', write('points.csv', 'x,y\n1,1')).status).toBe(0);
  });
});

test('map writes a layer as a table that agrees with predict, and as a picture', () => {
  const { json } = cli('map', office, '--layer', 'sinr', '--step', '0.5', '--out', join(folder, 'map.csv'));
  const [header, ...rows] = readFileSync(json.path, 'utf8').trim().split('\r\n');
  const [x, y, sinrDb] = rows[1234].split(',').map(Number);
  expect([header, rows.length, json.computeMs > 0]).toEqual(['x,y,sinrDb', 80 * 50, true]);
  expect(
    cli('predict', office, '--points', write('points.csv', `x,y\n${x},${y}`)).json.points[0].sinrDb,
  ).toBeCloseTo(sinrDb, 2);
  expect(
    PNG.sync.read(
      readFileSync(
        cli('map', office, '--layer', 'server', '--step', '1', '--out', join(folder, 'map.png')).json.path,
      ),
    ),
  ).toMatchObject({ width: 40, height: 25 });
});

test('map writes one sub-band, and leaves out the pixels whose cell is off there', () => {
  const cells = [
    { at: [10, 12], maskDb: [[0, null]] },
    { at: [30, 12], maskDb: [[null, 0]] },
  ];
  const masked = write('masked.json', smallFile({ cells, walls: [] }, { radio: { carriers: 1 } }));
  const { json } = cli('map', masked, '--subband', '2', '--step', '5', '--out', join(folder, 'subband.csv'));
  const rows = readFileSync(json.path, 'utf8')
    .trim()
    .split('\r\n')
    .slice(1)
    .map((row) => row.split(','));
  expect(rows).toHaveLength(40);
  for (const [x, , sinrDb] of rows) expect(Number(x) < 20 ? sinrDb === '' : Number(sinrDb) > 30).toBe(true);
});

test('calibrate writes the fitted scenario and both errors', () => {
  const { json } = cli(
    'calibrate',
    write('drawn.json', drawnFile),
    '--survey',
    write('walk.csv', surveyCsv(100, 2, 'x,y,cell,reading')),
    '--columns',
    'rsrp=reading',
    '--out',
    out,
  );
  expect([json.rmseBeforeDb > 8, Math.abs(json.rmseAfterDb - 2) < 0.3]).toEqual([true, true]);
  expect(written().materials[0].lossDb).toBeCloseTo(9, -0.3);
});

test.each([
  [['import', write('plan.dwg', 'AC1032\0\0\0')], /plan\.dwg: .*save it as DXF/],
  [['import', write('renamed.dxf', 'AC1027\0\0\0')], /save it as DXF/],
  [['import', write('notes.doc', 'hello')], /notes\.doc: this format cannot be imported/],
  [['import', drawing, '--layers', 'nope'], /office\.dxf: nothing is drawn on a layer "nope"/],
  [['import', drawing, '--unit', 'cubits'], /--unit/],
  [['import', drawing, '--scale', '1:100'], /paper size/],
  [['map', office, '--layer', 'sinr-3'], /"sinr-3" must be one of/],
  [['map', office, '--step', '0.001'], /Take a larger step/],
  [
    ['calibrate', office, '--survey', write('few.csv', 'x,y,cell,rsrp\n1,1,zz,-70')],
    /few\.csv: .*there are 0.*cell or PCI that the scenario lacks/,
  ],
])('bad input %# exits with 2 and writes nothing', (args, message) => {
  const never = join(folder, 'never.csv');
  const { status, stdout, stderr } = cli(...args, '--out', never);
  expect([status, stdout, existsSync(never)]).toEqual([2, '', false]);
  expect(stderr).toMatch(message);
});
