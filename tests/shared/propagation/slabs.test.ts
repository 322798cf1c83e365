import { describe, expect, test } from 'vitest';
import { NO_TASK } from '@shared/base/task';
import { gridOver, pixelCentre } from '@shared/geometry/grid';
import { randomStream, type Random } from '@shared/maths/random';
import type { Scenario } from '@shared/model/schema';
import { LossRaster } from '@shared/propagation/loss-raster';
import { batchDrawer, pathLoss } from '@shared/propagation/path-loss';
import { Building } from '@shared/scene/building';
import { transmitters } from '@shared/scene/transmitters';
import { rectangle, smallScenario } from '../../support/scenarios';

const SITE = rectangle(0, 0, 60, 20);
const HALL = { elevationM: 0, heightM: 10, outline: SITE };
const MEZZANINE = { elevationM: 4, heightM: 6, outline: rectangle(30, 0, 60, 20) };
const storeys = (count: number, outline = SITE) => Array.from({ length: count }, () => ({ outline }));
const across = (x: number, material = 'm0') => ({ from: [x, 0], to: [x, 20], material });

/** The link from a cell on one floor to a point on another. */
function link(floors: object[], [cellFloor, cell], [floor, x, y], model = 'multi-wall') {
  const scenario = smallScenario(
    {},
    { radio: { model }, floors: floors.with(cellFloor, { ...floors[cellFloor], cells: [cell] }) },
  );
  const building = new Building(scenario);
  return pathLoss(building, transmitters(building, scenario.floors)[0], building.position(floor, [x, y]));
}

describe('a hall with a mezzanine', () => {
  const high = [0, { at: [20, 10], heightM: 9 }];

  test.each(['multi-wall', 'dominant-path', 'inh-open'])('under %s, only those under it pay', (model) => {
    const slabsDb = (to) => link([HALL, MEZZANINE], high, to, model).slabsDb;
    expect(slabsDb([1, 50, 10])).toBe(0);
    expect(slabsDb([0, 50, 10])).toBe(20);
    expect(slabsDb([0, 5, 10])).toBe(0);
    // The line is down to 4 m after two thirds of its length, so it passes under the edge up to x = 35.
    expect([slabsDb([0, 34.9, 10]), slabsDb([0, 35.1, 10])]).toEqual([0, 20]);
  });

  test('a cell under it reaches it through the slab, and a cell on it sees the open hall', () => {
    const slabsDb = (from, to) => link([HALL, MEZZANINE], from, to).slabsDb;
    expect(slabsDb([0, { at: [40, 10], heightM: 4 }], [1, 50, 10])).toBe(20);
    expect(slabsDb([0, { at: [40, 10], heightM: 4 }], [0, 50, 10])).toBe(0);
    expect(slabsDb([1, { at: [32, 10] }], [0, 5, 10])).toBe(0);
    expect(slabsDb([1, { at: [50, 10] }], [0, 40, 10])).toBe(20);
  });

  test('a line meets the walls and racks of either floor at its height', () => {
    const rack = { polygon: rectangle(44, 0, 46, 20), heightM: 8, lossDbPerM: 3 };
    const floors = [
      { ...HALL, walls: [across(42, 'm1')], obstacles: [rack] },
      { ...MEZZANINE, walls: [across(30)] },
    ];
    const onMezzanine = link(floors, [1, { at: [40, 10], heightM: 1.5 }], [1, 50, 10]);
    expect([onMezzanine.walls.map(({ lossDb }) => lossDb), onMezzanine.obstaclesDb]).toEqual([
      [10],
      expect.closeTo(6),
    ]);
    expect(link(floors, high, [0, 40, 10]).walls.map(({ lossDb }) => lossDb)).toEqual([4]);
  });

  test('a line from the basement to the floor over the hall pays for it only on its way through', () => {
    const floors = [{ elevationM: -3, outline: SITE }, HALL, MEZZANINE, { elevationM: 10, outline: SITE }];
    expect([5, 50].map((x) => link(floors, [0, { at: [x, 10] }], [3, x, 12]).slabsDb)).toEqual([40, 60]);
  });
});

describe('storeys', () => {
  test('the roof of a podium, and the corner of an L, are not free', () => {
    const tower = [{ outline: SITE }, { outline: rectangle(50, 0, 60, 20) }];
    expect(link(tower, [0, { at: [5, 10] }], [1, 55, 10]).slabsDb).toBe(20);
    const letterL = [...SITE.slice(0, 2), [60, 5], [5, 5], [5, 20], [0, 20]];
    expect(link(storeys(2, letterL), [0, { at: [2, 18] }], [1, 55, 2]).slabsDb).toBe(20);
  });

  test.each([2.8, 3, 3.4, 9])('a cell at a 3 m ceiling pays once for the floor at %d m', (elevationM) => {
    const floors = [{ outline: SITE }, { elevationM, outline: SITE }];
    const cell = [0, { at: [5, 10], heightM: 3 }];
    expect([0, 1].map((floor) => link(floors, cell, [floor, 30, 10]).slabsDb)).toEqual([0, 20]);
  });

  test('a mast enters each floor up to its height through the façade, and a basement through a slab', () => {
    const floors = storeys(5).map((floor, i) => ({ ...floor, elevationM: 3 * i - 3, walls: [across(0)] }));
    const links = floors.map((_, floor) =>
      link(floors, [1, { at: [-20, 10], heightM: 8, external: true }], [floor, 55, 10]),
    );
    // The line to the top floor rises from 8 to 10.5 m, and passes 9 m at x = 10, inside the building.
    expect(links.map(({ slabsDb }) => slabsDb)).toEqual([20, 0, 0, 0, 20]);
    expect(links.map(({ walls }) => walls.length)).toEqual([1, 1, 1, 1, 1]);
  });
});

/** A basement, a hall with two mezzanines and a smaller floor on top. Every outline is a rectangle. */
function randomHall(random: Random, model: string) {
  const within = (low: number, high: number) => low + (high - low) * random.uniform();
  const point = () => [within(0, 60), within(0, 20)];
  const part = () => rectangle(within(0, 25), within(0, 8), within(35, 60), within(12, 20));
  const floors = [
    { elevationM: -3, heightM: 3, outline: SITE },
    HALL,
    { elevationM: 3, heightM: 3, outline: part(), openings: [{ polygon: rectangle(28, 9, 33, 11) }] },
    { elevationM: 7, heightM: 3, outline: rectangle(0, 0, within(10, 25), 20) },
    { elevationM: 10, heightM: 3, outline: part(), openings: [{ polygon: rectangle(26, 8, 34, 12) }] },
  ].map((floor) => ({
    ...floor,
    slabLossDb: within(10, 25),
    walls: Array.from({ length: 4 }, () => ({ from: point(), to: point(), material: 'm0' })),
    cells: [0.3, 1].map((top) => ({
      at: [0, 1].map((axis) => within(floor.outline[0][axis], floor.outline[2][axis])),
      heightM: floor.heightM * within(top - 0.3, top),
    })),
  }));
  return smallScenario({}, { floors, radio: { model, shadowingDb: 0 } });
}

/** Tests the line against every wall and every slab of the building, as rectangles in space. */
function bruteForceDb({ floors }: Scenario, from, to): number {
  const at = (t: number) => ['x', 'y', 'z'].map((axis) => from[axis] + t * (to[axis] - from[axis]));
  const inside = ([[x0, y0], , [x1, y1]], [x, y]) => x > x0 && x < x1 && y > y0 && y < y1;
  let lossDb = 0;
  for (const { elevationM, heightM, outline, openings, slabLossDb, walls } of floors) {
    const t = (elevationM - from.z) / (to.z - from.z);
    const roofs = floors.filter((floor) => floor.elevationM + floor.heightM === elevationM);
    const isSolid = [outline, ...roofs.map((roof) => roof.outline)].some((each) => inside(each, at(t)));
    if (t > 0 && t < 1 && isSolid && !openings.some(({ polygon }) => inside(polygon, at(t))))
      lossDb += slabLossDb;
    for (const wall of walls) {
      const [wx, wy] = [wall.to[0] - wall.from[0], wall.to[1] - wall.from[1]];
      const [px, py] = [wall.from[0] - from.x, wall.from[1] - from.y];
      const cross = (to.x - from.x) * wy - (to.y - from.y) * wx;
      const alongLine = (px * wy - py * wx) / cross;
      const alongWall = (px * (to.y - from.y) - py * (to.x - from.x)) / cross;
      const upWall = (at(alongLine)[2] - elevationM) / heightM;
      if ([alongLine, alongWall, upWall].every((share) => share > 0 && share < 1)) lossDb += 4;
    }
  }
  return lossDb;
}

test.each(['multi-wall', 'dominant-path', 'inh-open'])(
  'in random halls, %s gives one loss for links, maps and drops, which is that of brute force on a straight line',
  (model) => {
    const grid = gridOver({ minX: 0, minY: 0, maxX: 60, maxY: 20 }, 6.7);
    for (let seed = 0; seed < 2; seed++) {
      const scenario = randomHall(randomStream('halls', seed), model);
      const building = new Building(scenario);
      const ignoresWalls = model === 'inh-open';
      const seen = { floors: scenario.floors.map((each) => (ignoresWalls ? { ...each, walls: [] } : each)) };
      const errorsDb = scenario.floors.flatMap((_, floor) => {
        const receivers = Array.from({ length: grid.rows * grid.columns }, (_, pixel) =>
          building.position(floor, pixelCentre(grid, pixel)),
        );
        const [raster, draw] = [new LossRaster(building, floor, grid), batchDrawer(building, receivers)];
        return transmitters(building, scenario.floors).flatMap((source) => {
          const mapDb = raster.compute(source);
          const lossesDb = new Float64Array(receivers.length);
          const lineOfSight = new Uint8Array(receivers.length);
          draw(source, { lossesDb, lineOfSight, maxLossDb: Infinity, uniform: () => 0.5 }, NO_TASK);
          return receivers.flatMap((to, i) => {
            const { lossDb, slabsDb, walls, route } = pathLoss(building, source, to);
            return [
              mapDb[i] - lossDb,
              // A statistical model draws line of sight, so its drops differ from its mean.
              ignoresWalls ? 0 : lossesDb[i] - lossDb,
              route.length > 2 ? 0 : slabsDb + 4 * walls.length - bruteForceDb(seen, source.position, to),
            ];
          });
        });
      });
      expect(Math.max(...errorsDb.map(Math.abs))).toBeLessThan(1e-4);
    }
  },
);

test('a map agrees with each link on the very edge of a slab, and from a mast', () => {
  const cells = [
    { at: [20, 10], heightM: 6.5 },
    { at: [-9, 7], heightM: 12, external: true },
  ];
  const floors = [{ ...HALL, cells }, MEZZANINE, { outline: SITE, walls: [across(0)] }];
  const scenario = smallScenario({}, { floors });
  const building = new Building(scenario);
  const grid = gridOver({ minX: -1, minY: -1, maxX: 61, maxY: 21 }, 2);
  for (const floor of floors.keys())
    for (const source of transmitters(building, scenario.floors)) {
      const errorsDb = new LossRaster(building, floor, grid)
        .compute(source)
        .map(
          (db, i) => db - pathLoss(building, source, building.position(floor, pixelCentre(grid, i))).lossDb,
        );
      expect(Math.max(...errorsDb.map(Math.abs))).toBeLessThan(1e-4);
    }
});
