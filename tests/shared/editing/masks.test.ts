import fc from 'fast-check';
import { expect, test } from 'vitest';
import { copyItems, paste } from '@shared/editing/clipboard';
import { appendFloors, stackFloor } from '@shared/editing/floors';
import { clearMasks, divideMasks, setMaskLevel, withRadio } from '@shared/editing/masks';
import { addCellList } from '@shared/features/importing/cell-list';
import { readScenario } from '@shared/loading/read-scenario';
import { smallScenario } from '../../support/scenarios';

/** Each carrier is 20 MHz wide, and has 51 blocks. */
const masked = (masks, carriers = 2) =>
  smallScenario(
    { cells: masks.map((maskDb, i) => ({ id: `c${i}`, name: `Cell ${i}`, at: [5 + 9 * i, 9], maskDb })) },
    { radio: { bandwidthMHz: 20 * carriers, carriers } },
  );
const masksOf = ({ floors }) => floors.flatMap(({ cells }) => cells.map(({ maskDb }) => maskDb));
const times = (count, row) => Array(count).fill(row);
const pasted = (from, to) => paste(to, 0, copyItems(from, from.floors[0]), [1, 1]).scenario;

test('a level is set on the chosen blocks and carriers only, and a flat cell gets the usual sub-bands', () => {
  const scenario = masked([times(2, [0, 0, 0]), undefined]);
  const set = (cellId, carriers, first, end, db) =>
    setMaskLevel(scenario, { cellId, carriers, blocks: { first, end } }, db, 3);
  expect(masksOf(set('c0', [0, 1], 17, 34, 6))).toEqual([times(2, [0, 6, 0]), undefined]);
  expect(masksOf(set('c1', [1], 17, 51, null))[1]).toEqual([[], [0, null, null]]);
  expect(set('c0', [0, 1], 0, 17, 0)).toBe(scenario);
});

test('masks are added, divided anew and cleared, but not those of external cells', () => {
  const cells = [{ maskDb: [[null, 3]] }, {}, { external: true, maskDb: [[0, null]] }];
  const scenario = smallScenario({ cells: cells.map((cell, i) => ({ ...cell, at: [i, 9] })) });
  expect(masksOf(divideMasks(scenario, 4))).toEqual([
    [
      [null, null, 3, 3],
      [0, 0, 0, 0],
    ],
    times(2, [0, 0, 0, 0]),
    [[0, null]],
  ]);
  expect(masksOf(clearMasks(scenario))).toEqual([undefined, undefined, [[0, null]]]);
});

test('with other carriers, a repeated pattern repeats, and a mask that would silence its cell goes', () => {
  const scenario = masked([times(2, [0, null]), [[3, 0], [6]], [[null], [0, 3]]]);
  const withCarriers = (carriers) => masksOf(withRadio(scenario, { ...scenario.radio, carriers }));
  expect(withCarriers(3).slice(0, 2)).toEqual([times(3, [0, null]), [[3, 0], [6], []]]);
  expect(withCarriers(1)).toEqual([[[0, null]], [[3, 0]], undefined]);
});

test('a copy keeps its mask, fitted to the scenario that it joins', () => {
  const scenario = masked([times(2, [0, null, 6])]);
  expect(masksOf(pasted(scenario, scenario))).toEqual(times(2, times(2, [0, null, 6])));
  expect(masksOf(stackFloor(scenario, scenario.floors[0]))).toEqual(times(2, times(2, [0, null, 6])));
  const fine = masked([[times(16, 1)]], 1);
  const fitted = [[...times(5, 0), ...times(6, null), ...times(5, 6)]];
  expect(masksOf(pasted(scenario, fine))[1]).toEqual(fitted);
  expect(masksOf(appendFloors(fine, scenario))[1]).toEqual(fitted);
});

test('a cell list moves a cell with its mask, and adds cells without one', () => {
  const rows = ['Cell 0', 'New'].map((name, line) => ({ line, name, x: 3, y: 4 }));
  const { scenario } = addCellList(masked([[[0, null]]]), { rows, skipped: [], warnings: [] }, 'g');
  expect(masksOf(scenario)).toEqual([[[0, null]], undefined]);
});

test('pasting, appending floors and changing the radio always leave a scenario that loads', () => {
  const row = fc.array(fc.constantFrom(0, 3, null), { maxLength: 15 }).map((levels) => [0, ...levels]);
  const design = fc.tuple(row, fc.integer({ min: 1, max: 4 })).map(([r, n]) => masked([times(n, r)], n));
  fc.assert(
    fc.property(design, design, fc.constantFrom(2.4, 5, 40), (from, to, widthMHz) => {
      const radio = { ...to.radio, carriers: 2, bandwidthMHz: 2 * widthMHz };
      for (const joined of [pasted(from, to), appendFloors(to, from)])
        for (const scenario of [joined, withRadio(joined, radio)])
          expect(masksOf(readScenario(scenario))).toEqual(masksOf(scenario));
    }),
    { seed: 1, numRuns: 40 },
  );
});
