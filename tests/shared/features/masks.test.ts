import { describe, expect, test } from 'vitest';
import { tableGrid } from '@shared/figures/csv';
import { DESIGN_MASKS, maskBlocks, maskTable } from '@shared/features/masks/mask-figures';
import { maskPicture } from '@shared/features/masks/mask-picture';
import { isOfKind, PLAN_KINDS } from '@shared/features/masks/optimise';
import { describeYields, findYields, shownYields } from '@shared/features/masks/yielding';
import { rectangle, smallScenario } from '../../support/scenarios';

/** The cells are called A, B and so on. Each of the two carriers has 51 blocks. */
const withCells = (cells, floor = {}, rest = {}) =>
  smallScenario(
    {
      cells: cells.map((cell, i) => ({ id: 'ABCD'[i], name: 'ABCD'[i], at: [8 + 12 * i, 12], ...cell })),
      ...floor,
    },
    rest,
  );
const both = (...row) => ({ maskDb: [row, row] });

describe('the picture and the tables', () => {
  const mixed = withCells([
    both(0, 0, 6, null),
    { maskDb: [[null, 2.5]] },
    { ...both(3, 0), carrierBackoffDb: [null, -3] },
    { ...both(0, null), external: true },
  ]);

  test('a cell has one row if its carriers are alike, and masks of different lengths share an axis', () => {
    const { subbands, floors } = maskPicture(mixed);
    expect(subbands.map(({ first }) => first)).toEqual([0, 12, 25, 38]);
    expect(
      floors[0].rows.map((row) => [row.cell.name, row.carrierLabel, row.spans.map(({ db }) => db)]),
    ).toEqual([
      ['A', '', [0, 0, 6, null]],
      ['B', 'C1', [null, 2.5]],
      ['B', 'C2', [0]],
      ['C', 'C1', []],
      ['C', 'C2 +3 dB', [3, 0]],
    ]);
    expect(maskPicture(mixed, { splitsCarriers: true, withExternal: true }).floors[0].rows).toHaveLength(8);
  });

  test('the installer gets ranges of blocks', () => {
    expect(tableGrid(maskTable(mixed, DESIGN_MASKS))).toEqual([
      ['No.', 'Cell', 'Carrier', 'Full power', 'Turned down', 'Off'],
      [1, 'A', 'All', 'RB 0-24', 'RB 25-37 at −6 dB', 'RB 38-50'],
      [2, 'B', 'C1', '–', 'RB 25-50 at −2.5 dB', 'RB 0-24'],
      [2, 'B', 'C2', 'RB 0-50', '–', '–'],
      [3, 'C', 'C2', 'RB 25-50', 'RB 0-24 at −3 dB', '–'],
    ]);
  });

  test('masks of one range also get a start block and an exclusive end block', () => {
    const grid = tableGrid(maskTable(withCells([both(null, 0, 0, null), {}]), DESIGN_MASKS));
    expect(grid.map((row) => row.slice(-2))).toEqual([
      ['Start block', 'End block'],
      [12, 38],
      [0, 51],
    ]);
  });

  test('a spreadsheet has the picture as numbers, and a drawing keeps names as text', () => {
    const [levels] = maskBlocks(mixed, DESIGN_MASKS, true);
    expect(tableGrid(levels)[2]).toEqual([2, 'B', 'C1', 'off', 'off', -2.5, -2.5]);
    const [{ svg }] = maskBlocks(withCells([{ ...both(0, 10), name: '<b>' }]), DESIGN_MASKS, false);
    expect(svg).toMatch(/>25–50<.*>&#60;b&#62;<.*>−10</s);
    expect(maskBlocks(withCells([both(0, 0)]), DESIGN_MASKS, false)).toEqual([]);
  });
});

test.each([
  [[0, 0, 0], PLAN_KINDS],
  [
    [null, 0, 0],
    ['levels', 'on-off', 'range'],
  ],
  [
    [0, null, 0],
    ['levels', 'on-off'],
  ],
  [[0, 3, null], ['levels']],
])('the mask %j is of the kinds %j', (row, kinds) => {
  expect(PLAN_KINDS.filter((kind) => isOfKind(withCells([both(...row)]), kind))).toEqual(kinds);
});

describe('who yields to whom', () => {
  const pairs = (scenario) => findYields(scenario).map(({ fromId, toId }) => fromId + toId);

  test('a cell yields only where its neighbour sends more', () => {
    expect(pairs(withCells([both(0, null), {}]))).toEqual(['AB']);
    expect(pairs(withCells([both(0, 9), both(9, 0)])).sort()).toEqual(['AB', 'BA']);
    expect(pairs(withCells([both(0, 9), both(0, 9)]))).toEqual([]);
    expect(pairs(withCells([{ carrierBackoffDb: [0, null] }, {}]))).toEqual(['AB']);
    expect(pairs(withCells([{}, {}]))).toEqual([]);
  });

  test('a cell does not yield to one whose users it cannot disturb', () => {
    const walls = [{ from: [26, -1], to: [26, 26], material: 'steel' }];
    const rest = { materials: [{ id: 'steel', lossDb: 70 }] };
    expect(pairs(withCells([both(0, null), {}, {}], { walls }, rest))).toEqual(['AB']);
  });

  test('the strength is the share of its rate that a user in free space would lose', () => {
    const zones = [{ polygon: rectangle(15.99, 11.99, 16.01, 12.01), users: 1 }];
    const cells = [both(0, 10), {}].map((cell) => ({ ...cell, heightM: 1.5, powerDbm: 24 }));
    const radio = { bandwidthMHz: 40, carriers: 2, shadowingDb: 0 };
    // The user is 4 m from B and 8 m from A, so the SIR is 4 on A's first 25 blocks and 40 on its last 26.
    const expected = (26 * Math.log(41 / 5)) / (25 * Math.log(5) + 26 * Math.log(41));
    const [{ strength }] = findYields(withCells(cells, { walls: [], zones }, { radio }));
    expect(strength).toBeCloseTo(expected, 3);
  });

  test('the plan shows the strongest relations, and all of a selected cell', () => {
    const scenario = withCells([{}, {}, {}]);
    const { cells } = scenario.floors[0];
    const yields = Object.entries({ AB: 0.4, BA: 0.3, AC: 0.25, CB: 0.05, BC: 0.02 }).map(
      ([[fromId, toId], strength]) => ({ fromId, toId, strength }),
    );
    expect(shownYields(yields, cells, [])).toEqual(yields.slice(0, 4));
    const ofC = shownYields(yields, cells, [cells[2]]);
    expect(describeYields(scenario, ofC, [cells[2]])).toEqual(['C yields to B.', 'A and B yield to C.']);
    expect(describeYields(scenario, yields, [])[0]).toContain('A yields to B');
  });
});
