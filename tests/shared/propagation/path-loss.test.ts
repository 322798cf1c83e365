import { describe, expect, test } from 'vitest';
import { mapSources } from '@shared/coverage/map-sources';
import { predict } from '@shared/coverage/predict';
import { carrierNoiseDbm, mbpsPerNat, referencePowerDbm } from '@shared/link/levels';
import { resourceBlocks } from '@shared/link/numerology';
import { radioSchema } from '@shared/model/schema';
import { pathLoss } from '@shared/propagation/path-loss';
import { Building } from '@shared/scene/building';
import { transmitters } from '@shared/scene/transmitters';
import { rectangle, smallScenario } from '../../support/scenarios';

/** The loss beyond free space from a cell at the origin of the first floor. */
function excessDb(floors: object[], to: [number, number], toFloor = 0, cellHeightM = 2.7) {
  const scenario = smallScenario(
    {},
    { floors: [{ ...floors[0], cells: [{ at: [0, 0], heightM: cellHeightM }] }, ...floors.slice(1)] },
  );
  const building = new Building(scenario);
  const [source] = transmitters(building, scenario.floors);
  const position = building.position(toFloor, to);
  const freeDb =
    32.45 +
    20 * Math.log10(3.6) +
    20 * Math.log10(Math.max(1, Math.hypot(...to, position.z - source.position.z)));
  return Number((pathLoss(building, source, position).lossDb - freeDb).toFixed(9)) + 0;
}

const wall = (from: number[], to: number[], material = 'm0', more = {}) => ({ from, to, material, ...more });

describe('walls of 4 and 10 dB on the line from (0, 0) to (10, 0)', () => {
  test.each([
    ['none', [], 0],
    ['two in a row', [wall([3, -1], [3, 1]), wall([6, -1], [7, 1], 'm1')], 14],
    ['one that is missed by a hair', [wall([5, 1e-5], [5, 1])], 0],
    ['a free end', [wall([5, 0], [5, 1])], 4],
    ['a joint counts its lossier wall', [wall([5, 0], [5, 1]), wall([5, -1], [5, 0], 'm1')], 10],
    [
      'a joint whose ends are a hair apart',
      [wall([5, 0], [5, 1]), wall([5, -1], [5 + 5e-7, -5e-7], 'm1')],
      10,
    ],
    ['a corner that is grazed', [wall([5, 0], [4, 1], 'm1'), wall([5, 0], [6, 1])], 10],
    ['a joint of four', [1, -1].flatMap((y) => [wall([5, 0], [4, y]), wall([5, 0], [6, y])]), 4],
    ['walls that merely cross', [wall([4, -1], [6, 1]), wall([4, 1], [6, -1], 'm1')], 14],
    ['one along the line', [wall([2, 0], [8, 0])], 0],
    ['those that the ends rest on', [wall([0, -1], [0, 1]), wall([10, -1], [10, 1])], 0],
    ['one of no length', [wall([5, 0], [5, 0])], 0],
    ['a low one that the line clears', [wall([2, -1], [2, 1], 'm0', { heightM: 2 })], 0],
    ['a low one that it does not', [wall([8, -1], [8, 1], 'm0', { heightM: 2 })], 4],
  ])('%s', (_name, walls, lossDb) => {
    expect(excessDb([{ walls }], [10, 0])).toBe(lossDb);
  });
});

describe('between floors', () => {
  const across = (x: number, material: string) => wall([x, -1], [x, 1], material);

  test('each slab costs 20 dB, downward too', () => {
    expect(excessDb([{}, {}, {}], [10, 0], 2)).toBe(40);
    expect(excessDb([{ elevationM: 0 }, { elevationM: -3 }], [10, 0], 1)).toBe(20);
  });

  test('a wall counts where the line is within its height', () => {
    // The line rises from 2.7 to 4.5 m, and passes the slab at x = 1.67.
    expect(
      excessDb(
        [{ walls: [across(1, 'm0'), across(5, 'm1')] }, { walls: [across(1, 'm1'), across(5, 'm0')] }],
        [10, 0],
        1,
      ),
    ).toBe(28);
  });

  test('a cell at ceiling height is under the slab above and over its own walls’ feet', () => {
    const floors = [{ walls: [across(5, 'm0')] }, {}];
    expect([excessDb(floors, [10, 0], 0, 3), excessDb(floors, [10, 0], 1, 3)]).toEqual([4, 20]);
  });

  test('an opening lets the line through', () => {
    const floors = [{}, { openings: [{ polygon: rectangle(1, -1, 2, 1) }] }];
    expect([excessDb(floors, [10, 0], 1), excessDb(floors, [20, 0], 1)]).toEqual([0, 20]);
  });
});

test('an obstacle costs its loss for each metre of the line within it', () => {
  const slope = Math.hypot(10, 1.2) / 10;
  const obstacle = (polygon: number[][], heightM?: number) => [
    { obstacles: [{ polygon, heightM, lossDbPerM: 2 }] },
  ];
  expect(excessDb(obstacle(rectangle(2, -1, 5, 1)), [10, 0])).toBeCloseTo(6 * slope, 6);
  expect(excessDb(obstacle(rectangle(8, -1, 15, 1).reverse()), [10, 0])).toBeCloseTo(4 * slope, 6);
  // The line comes down to 2.1 m at x = 5.
  expect(excessDb(obstacle(rectangle(2, -1, 6, 1), 2.1), [10, 0])).toBeCloseTo(2 * slope, 6);
  const letterU = [
    [2, -2],
    [7, -2],
    [7, 1],
    [6, 1],
    [6, -1],
    [3, -1],
    [3, 1],
    [2, 1],
  ];
  expect(excessDb(obstacle(letterU), [10, 0])).toBeCloseTo(4 * slope, 6);
});

test('resource blocks come from the tables, or else from 90% of the width', () => {
  const blocks = (
    bandwidthMHz: number,
    subcarrierKHz: number,
    technology: 'nr' | 'lte' = 'nr',
    carriers = 1,
  ) => resourceBlocks({ technology, bandwidthMHz, carriers, subcarrierKHz });
  expect([
    blocks(100, 30),
    blocks(40, 30, 'nr', 2),
    blocks(20, 15),
    blocks(20, 15, 'lte'),
    blocks(100, 60),
  ]).toEqual([273, 51, 106, 100, 135]);
  expect([blocks(40, 30, 'nr', 3), blocks(100, 15), blocks(5, 60)]).toEqual([33, 500, 6]);
});

test('levels and rates have their published check values', () => {
  const radio = radioSchema.parse({ bandwidthMHz: 100, carriers: 1, noiseFigureDb: 0 });
  expect(referencePowerDbm(radio, { powerDbm: 0 })).toBeCloseTo(-35.15, 2);
  expect(carrierNoiseDbm(radio)).toBeCloseTo(-94.08, 2);
  const fourLayersOf256Qam = 4 * 8 * (948 / 1024) * Math.LN2;
  expect(fourLayersOf256Qam * mbpsPerNat({ ...radio, downlinkShare: 1 })).toBeCloseTo(2337.0, 1);
  expect(fourLayersOf256Qam * mbpsPerNat({ ...radio, downlinkShare: 52 / 70 })).toBeCloseTo(1736.1, 1);
});

test('a prediction is what the formulas give by hand', () => {
  const scenario = smallScenario();
  const building = new Building(scenario);
  const { lossDb, server, rsrpDbm, sinrDb } = predict(
    building,
    mapSources(building, scenario),
    building.position(0, [25, 12]),
  );
  expect(lossDb).toEqual({ c0: expect.closeTo(71.126, 2), c1: expect.closeTo(60.245, 2) });
  expect([server, rsrpDbm, sinrDb]).toEqual(['c1', expect.closeTo(-70.123, 2), expect.closeTo(7.881, 2)]);
});
