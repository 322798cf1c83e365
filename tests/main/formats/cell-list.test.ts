import { strFromU8, strToU8, unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import writeXlsx from 'write-excel-file/node';
import { readCellList } from '@main/formats/tables/cell-list';
import { addCellList } from '@shared/features/importing/cell-list';
import { readScenario } from '@shared/loading/read-scenario';
import { expectNoCrash, file, L_SHAPE, mutateBytes, mutateText, zipOf } from './support';

const CSV = 'Name,X,Y,Floor,Height,Power,Azimuth,Tilt\nBüro,10.5,-2,Level 1,2.5,30,90,5\n';
const ROW = {
  name: 'Büro',
  x: 10.5,
  y: -2,
  floor: 'Level 1',
  heightM: 2.5,
  powerDbm: 30,
  azimuthDeg: 90,
  tiltDeg: 5,
};
const read = (content) => readCellList(content.bytes ? content : file(content, 'cells.csv'));
const workbook = async (...sheets) =>
  file(await writeXlsx(sheets.map((data, i) => ({ data, sheet: `Sheet ${i}` }))).toBuffer());

describe('readCellList', () => {
  test.each([
    ['plain', CSV],
    ['UTF-16 with tabs', Buffer.from(`\uFEFF${CSV.replaceAll(',', '\t')}`, 'utf16le')],
    ['Windows-1252', Buffer.from(CSV, 'latin1')],
    ['a title above', `Cells, rev. 2\n\n,,\n${CSV}`],
    [
      'German',
      'sep=;\nBezeichnung;X-Koordinate;Y-Koordinate;Geschoss;Höhe [m];Sendeleistung [dBm];Azimut;Neigung\r\nBüro;10,5;−2;Level 1;2,5;30;90;5',
    ],
    [
      'French',
      "Nom de la cellule;X (mètres);Y (mètres);Étage;Hauteur d'antenne;Puissance (W);Azimut (°);Inclinaison\nBüro;10,5;-2;Level 1;2,5;1;90;5",
    ],
    [
      'Chinese',
      '小区名称,X坐标,Y坐标,楼层,天线高度（米）,发射功率,方位角,下倾角\nBüro,10.5,-2,Level 1,2.5,30,90,5',
    ],
    [
      'units in names',
      'tilt_deg,cell_id,x_mm,y_cm,level,height in m,txPowerMw,azimuthDeg\n5,Büro,10500,-200,Level 1,2.5,1000,90',
    ],
    [
      'units in fields',
      'Name,X,Y,Floor,Height,Power,Azimuth,Tilt\nBüro,10.5 m,-2m,Level 1,250 cm,1 W,90°,5 deg',
    ],
    [
      'a row of units',
      'Name,X,Y,Floor,Height,Power,Azimuth,Tilt\n-,[cm],[m],,mm,W,deg,deg\nBüro,1050,-2,Level 1,2500,1,90,5',
    ],
    [
      'thousands',
      'Name;X (mm);Y (mm);Floor;Height;Power;Azimuth;Tilt\nBüro;10.500;-2.000;Level 1;2,5;30;90;5',
    ],
  ])('reads %s', async (_, content) => {
    const { rows, skipped, ignoredColumns } = await read(content);
    expect({ rows, skipped, ignoredColumns }).toMatchObject({ rows: [ROW], skipped: [], ignoredColumns: [] });
  });

  test('an L in feet keeps its handedness', async () => {
    const { rows } = await read(
      `y (ft),x (ft)\n${L_SHAPE.map(([x, y]) => [y / 0.3048, x / 0.3048]).join('\n')}`,
    );
    expect(rows.map(({ x, y }) => [x, y])).toEqual(
      L_SHAPE.map((at) => at.map((value) => expect.closeTo(value))),
    );
  });

  test('says which columns and rows it left, and why', async () => {
    const list = await read(
      'ID,Name,x,y,Power (W),EIRP\n1,A,1,2,n/a,9\n2,B,,2,1,9\n3,C,1,2,0,9\n\n4,"D,1,2,1,9\n5,E,3,4,1,9\n,Total,5,12,3,45',
    );
    expect(list.columns).toEqual({ name: 'Name', x: 'x', y: 'y', powerDbm: 'Power (W)' });
    expect(list.ignoredColumns).toEqual(['ID', 'EIRP']);
    expect(list.rows).toMatchObject([
      { line: 2, powerDbm: undefined },
      { line: 7, name: 'E' },
    ]);
    expect(list.skipped.map(({ line }) => line)).toEqual([3, 4, 6, 8]);
    expect(list.skipped[1].why).toBe('"Power (W)" is "0", which is not a valid number');
  });

  test('warns of what it had to guess', async () => {
    expect((await read(Buffer.from(CSV, 'latin1'))).warnings).toEqual([
      expect.stringContaining('windows-1252'),
    ]);
    expect((await read('x;y\n1,250;3')).warnings).toEqual([
      expect.stringContaining('"1,250" was read as a decimal'),
    ]);
  });

  test('reads the sheet of a workbook that has the table, by its own row numbers', async () => {
    const list = await read(
      await workbook(
        [['Cover']],
        [[null], [null, 'Cells'], [null, 'Name', 'X', 'Y'], [null, 101, 1.125, '2,5']],
      ),
    );
    expect(list.rows).toMatchObject([{ line: 4, name: '101', x: 1.125, y: 2.5 }]);
    expect(list.warnings).toEqual([expect.stringContaining('2 sheets')]);
  });

  test('a far cell or a huge declared size does not exhaust memory', async () => {
    const parts = unzipSync(
      (
        await workbook([
          ['x', 'y'],
          [1, 2],
        ])
      ).bytes,
    );
    const sheet = 'xl/worksheets/sheet1.xml';
    const readWith = (old, text) =>
      read(zipOf({ ...parts, [sheet]: strToU8(strFromU8(parts[sheet]).replace(old, text)) }));
    expect((await readWith(/<worksheet[^>]*>/, '$&<dimension ref="A1:XFD1048576"/>')).rows).toMatchObject([
      { x: 1, y: 2 },
    ]);
    await expect(readWith('"B2"', '"XFD1048576"')).rejects.toThrow('spans 1048576 rows and 16384 columns');
  });

  test.each([
    ['', 'cells.csv: the file is empty'],
    ['a,b\n1,2', 'no header row with the columns x and y'],
    ['x,y\n', 'no rows'],
    ['name,lat,lon\nA,50,8', 'latitude and longitude'],
    ['x (px),y (px)\n1,2', 'the unit of "x (px)"'],
    ['x,y\n1,5,2,5', 'semicolons'],
    ['x,X (m),y\n1,2,3', 'mean the same'],
    [Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'old .xls'],
    [zipOf({ 'content.xml': 1 }), 'not an Excel workbook'],
  ])('refuses with the cause (%#)', async (content, cause) => {
    await expect(read(content)).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringContaining(cause),
    });
  });
});

describe('addCellList', () => {
  const scenario = readScenario({
    floors: [
      { id: 'a', name: 'Level 1', cells: [{ id: 'c1', name: 'Hall', at: [0, 0], powerDbm: 10, heightM: 3 }] },
      { id: 'b', name: 'Level 2', heightM: 2.5 },
    ],
  });
  const add = async (text, floorId = 'a') => addCellList(scenario, await read(text), floorId);

  test('updates the cell of that name and adds the rest, leaving the scenario as it was', async () => {
    const before = structuredClone(scenario);
    const result = await add('name,x,y,tilt\nhall,1,2,7\nNew,3,4,\n,5,6,', 'b');
    expect(result).toMatchObject({ added: 2, updated: 1, skipped: [] });
    expect(result.scenario.floors.map(({ cells }) => cells)).toMatchObject([
      [{ id: 'c1', name: 'Hall', at: [1, 2], powerDbm: 10, tiltDeg: 7 }],
      [{ name: 'New', heightM: 2.5, powerDbm: 24 }, { name: 'Cell 1' }],
    ]);
    expect(scenario).toEqual(before);
  });

  test('moves a cell to the floor with that number, and under its ceiling', async () => {
    expect((await add('name,x,y,floor\nHall,1,2,2')).scenario.floors.map(({ cells }) => cells)).toMatchObject(
      [[], [{ id: 'c1', heightM: 2.5 }]],
    );
  });

  test('skips rows with the reason, and keeps a cell whose antenna is unknown', async () => {
    const { added, skipped, warnings } = await add(
      'name,x,y,floor,height,power,antenna\nA,1,2,Roof\nB,1,2,,9\nC,1,2,,,99\nD,1,2,,,,XY-7\nD,3,4\nE,?,1',
    );
    expect(skipped.map(({ why }) => why)).toEqual(
      [
        'no floor "Roof"; choose one of',
        'above the 3 m ceiling',
        'at most 70',
        'line 5 has the name',
        'not a valid number',
      ].map((why) => expect.stringContaining(why)),
    );
    expect([added, warnings]).toEqual([1, [expect.stringContaining('"XY-7" is unknown')]]);
  });

  test('stops at the limit of cells', async () => {
    const { added, skipped } = await add(
      `name,x,y\n${Array.from({ length: 2005 }, (_, i) => `n${i},1,2`).join('\n')}`,
    );
    expect([added, skipped.length]).toEqual([1999, 6]);
  });

  test('whatever a mutated list holds, the scenario stays valid', async () => {
    const parts = unzipSync(
      (
        await workbook([
          ['name', 'x', 'y'],
          ['A', 1, 2],
        ])
      ).bytes,
    );
    const sheet = 'xl/worksheets/sheet1.xml';
    const mutated = (seed) =>
      [
        () =>
          mutateText(
            `${CSV}Hall,1,2,b,2,3,4,5`,
            /[^,\n]+/g,
            ['', '"', '1e999', '-1e9', '-1', 'x'.repeat(600), ';', 'constructor'],
            seed,
          ),
        () => mutateBytes(strToU8(CSV), seed),
        () => zipOf({ ...parts, [sheet]: mutateBytes(parts[sheet], seed) }),
      ][seed % 3]();
    await expectNoCrash(300, async (seed) => {
      const result = await add(mutated(seed));
      expect(() => readScenario(result.scenario)).not.toThrow();
    });
  });
});
