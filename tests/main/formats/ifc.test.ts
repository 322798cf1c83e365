import { describe, expect, test } from 'vitest';
import { parseIfc } from '@main/formats/ifc/read';
import { polygonArea, polygonContains } from '@shared/geometry/polygon';
import { hasSharedData, sharedFile } from '../../support/shared-data';
import { ifcBuilder, lBuilding, madeOf, oneStorey, read } from './ifc-builder';
import {
  expectNoCrash,
  expectSides,
  file,
  L_SHAPE,
  L_SIDES,
  looseEnds,
  mutateBytes,
  mutateText,
  zipOf,
} from './support';

describe('storeys', () => {
  test.each([true, false])('become floors from the basement up (placed: %s)', async (isPlaced) => {
    const model = ifcBuilder({ unit: 'mm' });
    for (const [name, levelM] of Object.entries({ First: 4, Basement: -3, Sill: 0.9, Ground: 0, Ridge: 12 }))
      model.storey(name, levelM, isPlaced ? levelM : 0);
    model.wall([0, 0], [10, 0], { span: [-3, 7] });
    model.wall([0, 5], [10, 5], { span: [0, 1.2] });
    model.wall([0, 8], [10, 8], { span: [4, 7] });
    const { floors, skipped } = await read(model);
    expect(
      floors.map(({ name, elevationM, heightM, walls }) => [
        name,
        elevationM,
        heightM,
        walls.map((wall) => wall.heightM),
      ]),
    ).toEqual([
      ['Basement', -3, 3, [undefined]],
      ['Ground', 0, 4, [undefined, 1.2]],
      ['First', 4, 3, [undefined, undefined]],
    ]);
    expect(skipped.map(({ count, what }) => [count, what])).toEqual([
      [1, 'storeys'],
      [1, 'storeys'],
    ]);
  });

  test('are made from the walls where the model has none', async () => {
    const model = ifcBuilder();
    for (const levelM of [0, 3]) model.wall([0, 0], [10, 0], { span: [levelM, levelM + 3] });
    expect((await read(model)).floors.map(({ elevationM }) => elevationM)).toEqual([0, 3]);
  });

  test('have a guessed outline unless a slab states it', async () => {
    const { model } = lBuilding();
    expect((await read(model)).floors[0].outlineGuessed).toBe(true);
    model.solid('SLAB', L_SHAPE, [-0.2, 0]);
    const [floor] = (await read(model)).floors;
    expect([floor.outlineGuessed, floor.scaleGuessed]).toEqual([undefined, undefined]);
  });

  test('have room names inside their rooms, and the holes in their slabs', async () => {
    const { model } = lBuilding();
    model.solid('SPACE', L_SHAPE, [0, 3], 'K\\X2\\00FC\\X0\\che');
    model.cut(model.solid('SLAB', L_SHAPE, [-0.2, 0]), model.band([2, 2], [5, 2], 2), [-0.3, 0.1]);
    model.solid('BEAM', model.band([0, 3], [20, 3], 0.3), [2.6, 3]);
    const { floors, skipped } = await read(model);
    const [label] = floors[0].linework!.labels;
    expect([label.text, polygonContains(L_SHAPE, label.at)]).toEqual(['Küche', true]);
    expect(polygonArea(floors[0].openings[0].polygon)).toBeCloseTo(6, 3);
    expect(skipped).toMatchObject([{ count: 1, what: 'beams' }]);
  });
});

test.each([
  [[['Stahlbeton', 0.15]], 14.6],
  [[['B\\X\\E9ton arm\\X\\E9', 0.3]], 27.8],
  [[['Kalksandstein', 0.2]], 8],
  [[['Plastered brick', 0.2]], 8],
  [
    [
      ['Gypsum board', 0.0125],
      ['Metal stud', 0.075],
      ['Gypsum board', 0.0125],
    ],
    3,
  ],
  [
    [
      ['Plaster', 0.015],
      ['Brick', 0.2],
      ['Mineral wool', 0.1],
    ],
    9.5,
  ],
  [[['Default', 0.1]], 3],
  [[], 8],
])('a wall of %j loses %s dB', async (layers, lossDb) => {
  const model = oneStorey();
  model.wall([0, 0], [5, 0], { layers });
  const { walls, materialOf, warnings } = await read(model);
  expect(materialOf(walls[0]).lossDb).toBe(lossDb);
  expect(warnings.length > 0).toBe(layers.length === 0 || layers[0][0] === 'Default');
});

describe('files', () => {
  const text = lBuilding().model.text();

  test.each([
    ['zipped', zipOf({ 'a/model.ifc': file(text).bytes })],
    ['with a byte-order mark and CRLF', file(`\uFEFF${text.replaceAll('\n', '\r\n')}`)],
    ['in UTF-16', file(Buffer.from(`\uFEFF${text}`, 'utf16le'))],
  ])('are read %s', async (_, model) => {
    expectSides((await read(model)).walls, L_SIDES);
  });

  test.each([
    ['', 'empty'],
    ['hello', 'not an IFC file'],
    ['<?xml version="1.0"?><ifcXML/>', 'ifcXML'],
    [text.slice(0, 2000), 'cut short'],
    [text.replace('IFC4', 'AUTOMOTIVE_DESIGN'), 'schema'],
    [oneStorey().text(), 'no walls'],
  ])('are refused with the cause (%#)', async (content, cause) => {
    await expect(parseIfc(file(content))).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringContaining(cause),
    });
  });

  test('never crash the reader when mutated', async () => {
    const { model, walls } = lBuilding();
    model.fill(walls[0], 'DOOR', [2, 0], [3, 0], [0, 2.1]);
    model.solid('SPACE', L_SHAPE, [0, 3], 'Hall');
    const oddities = ['$', '#1', '#99999', '0.', '-1.', '1.E300', '1.E9', '4000.', '()', "'", '('];
    await expectNoCrash(40, (seed) =>
      read(
        file(
          seed % 4 === 0
            ? mutateBytes(model.file().bytes, seed)
            : mutateText(model.text(), /#\d+(?=[,)])|-?\d+\.\d+/g, oddities, seed),
        ),
      ),
    );
  });
});

describe.skipIf(!hasSharedData)('public models', () => {
  test('fzk_haus.ifc', async () => {
    const { floors, walls, skipped } = await read(sharedFile('plans/fzk_haus.ifc'));
    const all = floors.flatMap((floor) => floor.walls);
    expect(floors.map(({ elevationM }) => elevationM)).toEqual([0, 2.7]);
    expect([madeOf(all, 'wood-door').length, madeOf(all, 'glass').length]).toEqual([5, 11]);
    expect(polygonArea(floors[0].outline)).toBeCloseTo(120, 1);
    expect(looseEnds(walls)).toHaveLength(1);
    expect(skipped.filter(({ what }) => what === 'walls')).toEqual([]);
  });

  test('office_a.ifc', async () => {
    const { floors, skipped } = await read(sharedFile('plans/office_a.ifc'));
    expect(floors.map(({ elevationM }) => +elevationM.toFixed(3))).toEqual([0, 4.267, 7.925]);
    expect(floors.map(({ walls }) => looseEnds(walls).length)).toEqual([8, 6, 0]);
    expect(
      floors.flatMap(({ walls }) => walls.filter(({ material }) => material.endsWith('-door'))),
    ).toHaveLength(102);
    expect(skipped.filter(({ what }) => what === 'walls').reduce((sum, { count }) => sum + count, 0)).toBe(
      12,
    );
  });
});
