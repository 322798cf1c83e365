import { describe, expect, test } from 'vitest';
import { apply } from '@shared/geometry/affine';
import { between } from '@shared/geometry/point';
import { polygonArea } from '@shared/geometry/polygon';
import { lBuilding, madeOf, oneStorey, read } from '../formats/ifc-builder';
import { expectNear, expectSides, L_SIDES, looseEnds, totalLength } from '../formats/support';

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
