import { expect, test } from 'vitest';
import { randomStream } from '@shared/maths/random';
import { prober } from '../../support/radio';
import { rectangle, smallScenario } from '../../support/scenarios';

const materials = [
  { id: 'm0', lossDb: 3 },
  { id: 'm1', lossDb: 30 },
];
const chain = (points: number[][], material = 'm1') =>
  points.slice(1).map((to, i) => ({ from: points[i], to, material }));
const freeSpaceDb = (metres: number) => 32.45 + 20 * Math.log10(3.6 * metres);

function linkUnder(model: string, floor: object, [x, y]: number[]) {
  return prober(
    smallScenario({ cells: [{ at: [0, 0], heightM: 1.5 }], ...floor }, { materials, radio: { model } }),
  )(x, y).links[0];
}

test('the way round a corner costs its length and its turn', () => {
  const floor = {
    walls: chain([
      [-50, 0.1],
      [10, 0.1],
      [10, 50],
    ]),
  };
  const { lossDb, walls, route } = linkUnder('dominant-path', floor, [10.1, 20]);
  expect(linkUnder('multi-wall', floor, [10.1, 20]).lossDb).toBeGreaterThan(freeSpaceDb(22) + 60);
  expect([walls, route.length]).toEqual([[], 3]);
  expect(Math.abs(lossDb - (freeSpaceDb(30.1) + 5))).toBeLessThan(0.1);
});

test('it follows a corridor round two corners, goes through a door, and round a rack', () => {
  const zigzag = {
    walls: [
      ...chain([
        [-50, 1],
        [9, 1],
        [9, 21],
        [60, 21],
      ]),
      ...chain([
        [-50, -1],
        [11, -1],
        [11, 19],
        [60, 19],
      ]),
    ],
  };
  expect(linkUnder('dominant-path', zigzag, [30, 20])).toMatchObject({ walls: [], route: { length: 4 } });
  const door = {
    walls: [
      ...chain([
        [10, -90],
        [10, 4],
      ]),
      ...chain(
        [
          [10, 4],
          [10, 5],
        ],
        'm0',
      ),
      ...chain([
        [10, 5],
        [10, 90],
      ]),
    ],
  };
  expect(linkUnder('dominant-path', door, [20, 0]).walls).toMatchObject([{ lossDb: 3 }]);
  expect(
    linkUnder(
      'dominant-path',
      { walls: [], obstacles: [{ polygon: rectangle(8, -2, 12, 2), lossDbPerM: 5 }] },
      [20, 0],
    ).obstaclesDb,
  ).toBe(0);
});

test('it keeps the straight line through a light wall', () => {
  const floor = {
    walls: chain(
      [
        [10, -30],
        [10, 30],
      ],
      'm0',
    ),
  };
  expect(linkUnder('dominant-path', floor, [20, 0])).toEqual(linkUnder('multi-wall', floor, [20, 0]));
});

test('it never predicts more loss than multi-wall, nor less than free space with the antenna’s peak', () => {
  let better = 0;
  for (let seed = 0; seed < 10; seed++) {
    const random = randomStream('routes', seed);
    const point = () => [30 * random.uniform(), 20 * random.uniform()] as const;
    const floors = [0, 1].map(() => ({
      walls: Array.from({ length: 20 }, (_, i) => ({
        from: point(),
        to: point(),
        material: `m${i % 2}`,
        heightM: i % 5 ? undefined : 2,
      })),
      cells: [{ at: point(), antenna: 'wall-panel', azimuthDeg: 360 * random.uniform() }],
    }));
    const [straight, dominant] = ['multi-wall', 'dominant-path'].map((model) =>
      prober(smallScenario({}, { floors, materials, radio: { model } })),
    );
    for (let i = 0; i < 100; i++) {
      const at = point();
      for (const link of straight(...at).links) {
        const lossDb = dominant(...at).lossDb[link.cellId];
        expect(lossDb).toBeLessThanOrEqual(link.lossDb + 1e-9);
        expect(lossDb).toBeGreaterThanOrEqual(link.distanceDb - 7 - 1e-9);
        better += Number(lossDb < link.lossDb - 1);
      }
    }
  }
  expect(better).toBeGreaterThan(300);
});
