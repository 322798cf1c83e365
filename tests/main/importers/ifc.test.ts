import { describe, expect, test } from 'vitest';
import { parseIfc } from '@main/importers/ifc/parse';
import { apply } from '@shared/geometry/affine';
import { between, distance } from '@shared/geometry/point';
import { polygonArea, polygonContains } from '@shared/geometry/polygon';
import { hasSharedData, sharedFile } from '../../support/shared-data';
import { ifcBuilder } from './ifc-builder';
import {
  expectNear,
  expectNoCrash,
  expectSides,
  file,
  L_SHAPE,
  L_SIDES,
  looseEnds,
  mutateBytes,
  mutateText,
  totalLength,
  zipOf,
} from './support';

async function read(model, options = {}) {
  const preview = await (await parseIfc(model.bytes ? model : model.file())).preview(options);
  const { floors, materials } = preview.scenario;
  const materialOf = (wall) => materials.find(({ id }) => id === wall.material)!;
  return { ...preview, floors, walls: floors[0].walls, materialOf };
}

function oneStorey(settings?) {
  const model = ifcBuilder(settings);
  model.storey('Ground', 0);
  return model;
}

/** Each wall runs past the corner at its start and stops at the next one's face, as modellers butt them. */
function lBuilding(settings?) {
  const model = oneStorey(settings);
  const walls = L_SIDES.map(([a, b]) =>
    model.wall(between(a, b, -0.1 / distance(a, b)), between(b, a, 0.1 / distance(a, b))),
  );
  return { model, walls };
}

const madeOf = (walls, id) => walls.filter(({ material }) => material === id);
const arc = (radius, sweep) =>
  Array.from({ length: 25 }, (_, i) => [
    radius * Math.cos((sweep * i) / 24),
    radius * Math.sin((sweep * i) / 24),
  ]);

describe('shape', () => {
  test.each([
    ['m', 'IFC4', 1],
    ['mm', 'IFC2X3', 0.001],
    ['ft', 'IFC4', 0.3048],
  ])('an L in %s and %s keeps its handedness, with closed corners', async (unit, schema, metres) => {
    const { floors, walls, metresPerUnit, materialOf } = await read(lBuilding({ unit, schema }).model);
    expect(metresPerUnit).toBeCloseTo(metres, 9);
    expectSides(walls, L_SIDES);
    expect(looseEnds(walls)).toEqual([]);
    expect(materialOf(walls[0])).toMatchObject({ name: 'Concrete, 200 mm', lossDb: 19 });
    expect(floors[0].outline).toHaveLength(6);
    expect(polygonArea(floors[0].outline)).toBeCloseTo(20.2 * 5.2 + 6.2 * 7, 1);
    expectNear(apply(floors[0].source!.toDrawing, [20, 5]), [20 / metres, 5 / metres]);
  });

  test('a turned model in map coordinates comes to the origin and leads back', async () => {
    const { floors, walls } = await read(
      lBuilding({ unit: 'mm', origin: [512_345, 5_432_100, 310], heading: [0.6, 0.8] }).model,
    );
    const world = ([x, y]) => [1000 * (512_345 + 0.6 * x - 0.8 * y), 1000 * (5_432_100 + 0.8 * x + 0.6 * y)];
    const { toDrawing } = floors[0].source!;
    expect(Math.hypot(...walls[0].from)).toBeLessThan(50);
    expect(floors[0].elevationM).toBe(0);
    expectSides(
      walls.map(({ from, to }) => ({ from: apply(toDrawing, from), to: apply(toDrawing, to) })),
      L_SIDES.map((side) => side.map(world)),
      1,
    );
  });

  test.each([null, 'm'])(
    'millimetres declared as %s are told by the height of the walls',
    async (declared) => {
      const { walls, warnings } = await read(lBuilding({ unit: 'mm', declared }).model);
      expectSides(walls, L_SIDES);
      expect(warnings.join()).toContain('usual height in mm');
    },
  );

  test('the planner can set the unit', async () => {
    expect(totalLength((await read(lBuilding().model, { metresPerUnit: 2 })).walls)).toBeCloseTo(128, 3);
  });

  test.each([
    [6, Math.PI, 0.3],
    [1.5, Math.PI / 2, 0.1],
    [40, 0.4, 0.2],
  ])('a wall of radius %s is one chain along its middle', async (radius, sweep, thicknessM) => {
    const model = oneStorey();
    model.solid(
      'WALL',
      [...arc(radius + thicknessM / 2, sweep), ...arc(radius - thicknessM / 2, sweep).reverse()],
      [0, 3],
    );
    const { walls } = await read(model);
    expect(Math.abs(totalLength(walls) - radius * sweep)).toBeLessThan(0.15);
    for (const { from, to } of walls)
      for (const at of [from, between(from, to, 0.5), to])
        expect(Math.abs(Math.hypot(...at) - radius)).toBeLessThan(0.08);
    expect(looseEnds(walls)).toHaveLength(2);
  });

  test('one wall that turns a corner becomes two', async () => {
    const model = oneStorey();
    model.solid(
      'WALL',
      [
        [0, -0.1],
        [8.1, -0.1],
        [8.1, 4],
        [7.9, 4],
        [7.9, 0.1],
        [0, 0.1],
      ],
      [0, 3],
    );
    expectSides(
      (await read(model)).walls,
      [
        [
          [0, 0],
          [8, 0],
        ],
        [
          [8, 0],
          [8, 4],
        ],
      ],
      0.04,
    );
  });

  test('a partition reaches the middle of the wall it abuts, and offset walls are bridged', async () => {
    const model = oneStorey();
    model.wall([0, 0], [10, 0], { thicknessM: 0.4 });
    model.wall([10, 0.15], [15, 0.15], { thicknessM: 0.1 });
    model.wall([4, 0.2], [4, 5], { thicknessM: 0.1 });
    const { walls } = await read(model);
    expectSides(walls, [
      [
        [0, 0],
        [10, 0],
      ],
      [
        [10, 0],
        [10, 0.15],
      ],
      [
        [10, 0.15],
        [15, 0.15],
      ],
      [
        [4, 0],
        [4, 5],
      ],
    ]);
  });

  test('a wall modelled twice, or stacked on another, counts once', async () => {
    const model = oneStorey();
    model.storey('First', 4);
    model.wall([0, 0], [10, 0], { span: [0, 1] });
    for (let copy = 0; copy < 2; copy++)
      model.wall([0, 0], [10, 0], { span: [1, 2.4], layers: [['Brick', 0.2]] });
    model.wall([0, 0], [10, 0], { span: [2.4, 7] });
    const { walls, materialOf, skipped } = await read(model);
    expect(walls.map((wall) => [materialOf(wall).name, wall.heightM])).toEqual([
      ['Brick, 200 mm', undefined],
    ]);
    expect(skipped).toEqual([{ count: 2, what: 'walls', why: 'lie within other walls' }]);
  });

  test('a curtain wall is one line of glass, and replaces the wall it is set into', async () => {
    const model = oneStorey();
    model.wall([0, 0], [12, 0]);
    const panes = [2, 4, 6].map((x) =>
      model.solid('PLATE', model.band([x + 0.05, 0], [x + 1.95, 0], 0.02), [0, 3]),
    );
    const mullions = [2, 4, 6, 8].map((x) =>
      model.solid('MEMBER', model.band([x - 0.05, 0], [x + 0.05, 0], 0.15), [0, 3]),
    );
    model.group('CURTAINWALL', [...panes, ...mullions]);
    const { walls, skipped } = await read(model);
    expectSides(madeOf(walls, 'glass'), [
      [
        [1.95, 0],
        [8.05, 0],
      ],
    ]);
    expect(totalLength(walls)).toBeCloseTo(12, 4);
    expect(skipped).toEqual([]);
  });

  test('a curved curtain wall of flat panes is one chain', async () => {
    const model = oneStorey();
    const posts = arc(10, Math.PI / 2).filter((_, i) => i % 3 === 0);
    model.group(
      'CURTAINWALL',
      posts
        .slice(1)
        .map((to, i) =>
          model.solid(
            'PLATE',
            model.band(between(posts[i], to, 0.02), between(posts[i], to, 0.98), 0.02),
            [0, 3],
          ),
        ),
    );
    const { walls } = await read(model);
    expect(Math.abs(totalLength(madeOf(walls, 'glass')) - 5 * Math.PI)).toBeLessThan(0.3);
    expect(looseEnds(walls)).toHaveLength(2);
  });

  test('a wall made of parts is one wall', async () => {
    const model = oneStorey();
    model.group(
      'WALL',
      [-0.1, 0.1].map((y) => model.solid('BUILDINGELEMENTPART', model.band([0, y], [6, y], 0.2), [0, 3])),
    );
    expectSides((await read(model)).walls, [
      [
        [0, 0],
        [6, 0],
      ],
    ]);
  });
});

describe('doors and windows', () => {
  test('replace their stretch of wall', async () => {
    const { model, walls: hosts } = lBuilding();
    model.fill(hosts[0], 'DOOR', [2, 0], [3, 0], [0, 2.1]);
    model.fill(hosts[0], 'DOOR', [5, 0], [6, 0], [0, 2.1], 'Stahlt\\X\\FCr');
    model.fill(hosts[1], 'WINDOW', [20, 1], [20, 3], [0.9, 2.2]);
    model.fill(hosts[2], 'WINDOW', [9, 5], [11, 5], [2.3, 2.8]);
    const { walls, skipped } = await read(model);
    expectSides(madeOf(walls, 'wood-door'), [
      [
        [2, 0],
        [3, 0],
      ],
    ]);
    expectSides(madeOf(walls, 'steel-door'), [
      [
        [5, 0],
        [6, 0],
      ],
    ]);
    expectSides(madeOf(walls, 'glass'), [
      [
        [20, 1],
        [20, 3],
      ],
    ]);
    expect(totalLength(walls)).toBeCloseTo(64, 3);
    expect(looseEnds(walls)).toEqual([]);
    expect(skipped).toEqual([{ count: 1, what: 'windows', why: 'begin more than 2 m above the floor' }]);
  });

  test('find their wall, or stand between two, where the model links none', async () => {
    const model = oneStorey();
    model.wall([0, 0], [5, 0]);
    model.wall([6, 0], [9, 0]);
    for (const x of [1, 5]) model.solid('DOOR', model.band([x, 0], [x + 1, 0], 0.05), [0, 2.1]);
    const { walls } = await read(model);
    expectSides(madeOf(walls, 'wood-door'), [
      [
        [1, 0],
        [2, 0],
      ],
      [
        [5, 0],
        [6, 0],
      ],
    ]);
    expect(totalLength(walls)).toBeCloseTo(9, 4);
  });

  test('an empty opening leaves a gap, but a niche or a duct does not', async () => {
    const model = oneStorey();
    const wall = model.wall([0, 0], [10, 0]);
    model.cut(wall, model.band([2, 0], [4, 0], 0.6), [0, 2.1]);
    model.cut(wall, model.band([5, 0.1], [6, 0.1], 0.1), [0, 2.1]);
    model.cut(wall, model.band([7, 0], [8, 0], 0.6), [2.5, 2.9]);
    expectSides((await read(model)).walls, [
      [
        [0, 0],
        [2, 0],
      ],
      [
        [4, 0],
        [10, 0],
      ],
    ]);
  });
});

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
