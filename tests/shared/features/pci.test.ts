import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { InputError } from '@shared/base/errors';
import { conflictsOf } from '@shared/features/pci/conflicts';
import { planPcis, withPcis } from '@shared/features/pci/plan';
import { cellRelations, type Relation } from '@shared/features/pci/relations';
import { presentPcis, type Pcis } from '@shared/features/pci/rules';
import { neighbourCsv } from '@shared/features/pci/tables';
import { readScenario } from '@shared/loading/read-scenario';
import { randomStream } from '@shared/maths/random';
import { rectangle, smallFile, smallScenario } from '../../support/scenarios';

const WHOLE = { first: 0, last: 1007 };

/** Cells 30 m apart along a corridor. */
const corridor = (cells: object[], technology = 'nr', walls: object[] = []) =>
  smallScenario(
    {
      outline: rectangle(0, 0, 30 * cells.length, 4),
      walls,
      zones: [],
      cells: cells.map((cell, i) => ({
        id: `c${i}`,
        name: `C${i}`,
        at: [15 + 30 * i, 2],
        antenna: 'isotropic',
        ...cell,
      })),
    },
    { radio: { technology, subcarrierKHz: 15 }, materials: [{ id: 'heavy', lossDb: 30 }] },
  );
const blank = (count: number) => Array.from({ length: count }, () => ({}));
const pairsOf = (relations: Relation[]) =>
  relations.filter(({ neighbours }) => neighbours).map(({ a, b }) => `${a}-${b}`);
const related = (a: number, b: number): Relation => ({
  a,
  b,
  neighbours: true,
  overlapM2: 1,
  interferenceM2: 1,
});

describe('relations', () => {
  test('along a corridor only adjacent cells are neighbours, and they interfere most', () => {
    const relations = cellRelations(corridor(blank(4)));
    expect(pairsOf(relations)).toEqual(['0-1', '1-2', '2-3']);
    expect(relations[0].interferenceM2).toBeGreaterThan(4 * relations[1].interferenceM2);
    // In free space 6 dB is twice the distance, which holds over the middle third of the 30 m.
    expect(relations[0].overlapM2 / (10 * 4)).toBeCloseTo(1, 1);
  });

  test('cells that meet at a heavy wall are neighbours without overlap', () => {
    const walls = [{ from: [30, -1], to: [30, 5], material: 'heavy' }];
    expect(cellRelations(corridor(blank(2), 'nr', walls))).toMatchObject([
      { neighbours: true, overlapM2: 0 },
    ]);
  });

  test('an opening makes neighbours of cells on different floors', () => {
    const stacked = (openings: object[]) => {
      const floor = (x: number) => ({
        outline: rectangle(0, 0, 20, 10),
        slabLossDb: 40,
        cells: [{ at: [x, 5], antenna: 'isotropic' }],
      });
      return readScenario(smallFile({}, { floors: [floor(3), { ...floor(12), openings }] }));
    };
    expect(pairsOf(cellRelations(stacked([])))).toEqual([]);
    expect(pairsOf(cellRelations(stacked([{ polygon: rectangle(8, 2, 16, 8) }])))).toEqual(['0-1']);
  });

  test('cells on different carriers neither interfere nor collide', () => {
    const scenario = corridor([
      { pci: 5, carrierBackoffDb: [0, null] },
      { pci: 5, carrierBackoffDb: [null, 0] },
    ]);
    const relations = cellRelations(scenario);
    expect(relations).toMatchObject([{ neighbours: true, interferenceM2: 0 }]);
    expect(conflictsOf(scenario, relations, [5, 5]).clashes).toEqual([]);
  });
});

/** The rules written out plainly. Infinity if a hard one is broken. The PCIs may be those of only the first cells. */
function referenceCost(relations: Relation[], technology: string) {
  const lists: number[][] = [];
  for (const { a, b } of relations.filter(({ neighbours }) => neighbours)) {
    (lists[a] ??= [a]).push(b);
    (lists[b] ??= [b]).push(a);
  }
  return (pcis: Pcis) => {
    const clash = (a: number, b: number) => a < b && b < pcis.length && pcis[a] === pcis[b];
    if (lists.some((list) => list.some((a) => list.some((b) => clash(a, b))))) return Infinity;
    return relations.reduce((sum, { a, b, interferenceM2 }) => {
      const same = (modulus: number) => Number(pcis[a]! % modulus === pcis[b]! % modulus);
      return sum + interferenceM2 * (same(3) + same(30) + (technology === 'nr' ? same(4) / 2 : 0));
    }, 0);
  };
}

describe('plan', () => {
  test('equals brute force on small random cases, and refuses just those that have no plan', () => {
    let refused = 0;
    for (let seed = 0; seed < 60; seed++) {
      const { uniform } = randomStream('brute', seed);
      const technology = seed % 2 ? 'nr' : 'lte';
      const [count, size] = [
        [6, 4],
        [6, 5],
        [6, 6],
        [5, 8],
        [3, 34],
        [7, 4],
      ][Math.floor(seed / 10)];
      const first = Math.floor(uniform() * 400);
      const locked = seed % 3 === 0 ? first + Math.floor(uniform() * (size + 2)) : undefined;
      const relations = blank(count).flatMap((_, b) =>
        blank(b).map((_, a) => ({
          ...related(a, b),
          neighbours: uniform() < 0.4,
          interferenceM2: 100 * uniform() ** 3,
        })),
      );
      const cost = referenceCost(relations, technology);
      let best = Infinity;
      // A further cell can only add to the cost, so a start that is no cheaper than the best plan leads to no better one.
      const search = (pcis: number[]) => {
        if (cost(pcis) >= best) return;
        if (pcis.length === count) best = cost(pcis);
        else for (let i = 0; i < size; i++) search([...pcis, first + i]);
      };
      search(locked === undefined ? [] : [locked]);
      const scenario = corridor([{ pci: locked, pciLocked: true }, ...blank(count - 1)], technology);
      const plan = () => planPcis(scenario, relations, { first, last: first + size - 1 }).pcis;
      if (best === Infinity) {
        expect(plan, `seed ${seed}`).toThrow(/is too small/);
        refused++;
        continue;
      }
      const pcis = plan();
      expect(cost(pcis), `seed ${seed}`).toBeCloseTo(best, 6);
      if (locked !== undefined) expect(pcis[0]).toBe(locked);
      expect(pcis.slice(1).filter((pci) => pci! < first || pci! >= first + size)).toEqual([]);
    }
    expect(refused).toBeGreaterThan(5);
    expect(refused).toBeLessThan(30);
  });

  test('finds the perfect mod 3 pattern of a hexagonal lattice, and reuses no value needlessly', () => {
    const side = 7;
    const relations = blank(side * side).flatMap((_, cell) => {
      const [right, up] = [cell % side < side - 1, cell < side * (side - 1)];
      return [right && 1, up && side, right && up && side + 1].flatMap((step) =>
        step ? related(cell, cell + step) : [],
      );
    });
    const { pcis } = planPcis(corridor(blank(side * side), 'lte'), relations, { first: 0, last: 503 });
    expect(referenceCost(relations, 'lte')(pcis)).toBe(0);
    expect(new Set(pcis).size).toBe(side * side);
  });

  test('keeps locked and external values, and leaves an unknown external one unknown', () => {
    const scenario = corridor([
      { pci: 900, pciLocked: true },
      { pci: 900 },
      { pciLocked: true },
      { external: true, pci: 10 },
      { external: true },
    ]);
    const relations = [related(0, 1), related(1, 2), related(2, 3), related(2, 4)];
    const { pcis } = planPcis(scenario, relations, { first: 10, last: 12 });
    expect(pcis).toEqual([900, 11, 12, 10, undefined]);
    expect(presentPcis(withPcis(scenario, pcis))).toEqual(pcis);
  });

  test('an applied plan is not changed by planning again', () => {
    const scenario = corridor(blank(5));
    const relations = cellRelations(scenario);
    const shifted = planPcis(scenario, relations, WHOLE).pcis.map((pci) => pci! + 1);
    const applied = withPcis(scenario, shifted);
    expect(withPcis(applied, planPcis(applied, relations, WHOLE).pcis)).toBe(applied);
  });

  const lock = (pci: number) => ({ pci, pciLocked: true });
  test('with all cells locked there is nothing to plan', () => {
    expect(planPcis(corridor([lock(3), lock(6)]), [related(0, 1)], { first: 0, last: 0 }).pcis).toEqual([
      3, 6,
    ]);
  });

  test.each([
    [[lock(7), lock(7), {}], 'nr', WHOLE, /C0 and C1 both have PCI 7 and are neighbours/],
    [[lock(7), {}, lock(7)], 'nr', WHOLE, /C1 cannot tell/],
    [[lock(600), {}, {}], 'lte', { first: 0, last: 503 }, /highest LTE PCI is 503/],
    [blank(3), 'lte', WHOLE, /from 0 to 503/],
    [blank(3), 'nr', { first: 9, last: 8 }, /above the last/],
    [blank(3), 'nr', { first: 8, last: 9 }, /2 values, and at least 3/],
  ])('refuses %j in %s within %j', (cells, technology, range, message) => {
    const plan = () => planPcis(corridor(cells, technology), [related(0, 1), related(1, 2)], range);
    expect(plan).toThrow(InputError);
    expect(plan).toThrow(message);
  });

  test('a clash between external cells is flagged but does not stop the plan', () => {
    const scenario = corridor([{}, { external: true, pci: 4 }, { external: true, pci: 4 }]);
    const { conflicts } = planPcis(scenario, [related(0, 1), related(0, 2)], WHOLE);
    expect(conflicts.clashes).toMatchObject([{ kind: 'confusion', cells: [1, 2] }]);
  });
});

test('manual values are judged by each rule', () => {
  const relations = [related(0, 1), related(1, 2), { ...related(2, 3), interferenceM2: 2 }, related(3, 4)];
  const { missing, clashes, soft } = conflictsOf(corridor(blank(5)), relations, [1, 31, 1, 5, undefined]);
  expect(missing).toBe(1);
  expect(clashes).toMatchObject([{ kind: 'confusion', cells: [0, 2] }]);
  expect(soft).toEqual([
    { modulus: 3, pairs: 2, share: 0.5 },
    { modulus: 4, pairs: 1, share: 0.5 },
    { modulus: 30, pairs: 2, share: 0.5 },
  ]);
});

test('neighbour lists go both ways, and names stay text', () => {
  const scenario = corridor([{ name: '=1+1', pci: 3 }, { name: 'A, "B"' }, {}]);
  const [, ...rows] = Papa.parse<string[]>(neighbourCsv(scenario, [related(0, 1)], [0, 1, 2]).trim()).data;
  expect(rows.map((row) => [0, 2, 3, 4, 7].map((column) => row[column]))).toEqual([
    ["'=1+1", '3', '0', 'A, "B"', '1'],
    ['A, "B"', '', '1', "'=1+1", '0'],
    ['C2', '', '2', '', ''],
  ]);
});
