import { expect, test } from 'vitest';
import { mapAllFloors } from '@shared/coverage/floor-maps';
import { failures } from '@shared/coverage/targets';
import { checkDesign } from '@shared/features/check/check';
import { patches } from '@shared/geometry/patches';
import { distance } from '@shared/geometry/point';
import type { Scenario } from '@shared/model/schema';
import { prober } from '../../support/radio';
import { rectangle, smallScenario } from '../../support/scenarios';

const cell = (id: string, x: number, y: number, rest = {}) => ({
  id,
  name: id,
  at: [x, y],
  powerDbm: 24,
  antenna: 'isotropic',
  ...rest,
});
const room = (...box: [number, number, number, number]) =>
  rectangle(...box).map((from, i, corners) => ({ from, to: corners[(i + 1) % 4], material: 'vault' }));
const hall = (floor: object, rest = {}) =>
  smallScenario({ walls: [], zones: [], ...floor }, { materials: [{ id: 'vault', lossDb: 90 }], ...rest });
const allFindings = (...args: Parameters<typeof checkDesign>) =>
  checkDesign(...args).flatMap(({ kind, findings }) => findings.map((finding) => ({ kind, ...finding })));
const found = (scenario: Scenario, kind: string) =>
  checkDesign(scenario).find((check) => check.kind === kind)!.findings;

test('one cell in an open hall has no fault, and its failure loses everything', () => {
  const zones = [{ polygon: rectangle(0, 0, 10, 10), users: 6 }];
  expect(allFindings(hall({ cells: [cell('A', 20, 12)], zones }))).toMatchObject([
    {
      kind: 'outage',
      place: { floorId: 'g', cellIds: ['A'], at: [20, 12] },
      text: 'Without A, 1,000 m² with about 6 users falls below target. Service ends for about 6 users. The design then misses its targets.',
    },
  ]);
});

test('a floor without cells is one hole', () => {
  expect(allFindings(hall({ cells: [] }), 'ft')).toMatchObject([
    { kind: 'hole', text: '10,764 ft² has no service.' },
  ]);
});

test('shielded rooms are holes of their own size, unless they are tiny or excluded', () => {
  const scenario = hall({
    cells: [cell('A', 20, 12)],
    walls: [...room(0, 0, 4, 3), ...room(30, 20, 40, 25), ...room(0, 24, 1, 25), ...room(35, 0, 40, 5)],
    exclusions: [{ polygon: rectangle(35, 0, 40, 5) }],
    zones: [{ name: 'Vault', polygon: rectangle(30, 15, 40, 25), users: 8 }],
  });
  const holes = found(scenario, 'hole');
  expect(holes.map(({ areaM2 }) => areaM2)).toEqual([50, 12]);
  expect(holes[0].text).toBe('50 m² in Vault, with about 4 users, has no service.');
  expect(distance(holes[0].place.at, [35, 22.5])).toBeLessThan(0.2);
});

test('a patch does not wrap round the grid, and its place lies in it', () => {
  const rows = '###.#' + '#.#..' + '###.#';
  const all = patches({ minX: 0, minY: 0, stepM: 1, columns: 5, rows: 3 }, (pixel) => rows[pixel] === '#', 1);
  expect(all.map(({ areaM2 }) => areaM2)).toEqual([8, 1, 1]);
  expect(distance(all[0].at, [1.5, 1.5])).toBe(1);
});

test('three equal cells pollute the point between them; two do not, nor three on carriers of their own', () => {
  const triangle = (rest: (i: number) => object) =>
    [0, 1, 2].map((i) =>
      cell(
        'ABC'[i],
        20 + 10 * Math.cos((2 * Math.PI * i) / 3),
        12.5 + 10 * Math.sin((2 * Math.PI * i) / 3),
        rest(i),
      ),
    );
  const cells = triangle(() => ({}));
  const polluted = found(hall({ cells }), 'pollution');
  const middle = polluted.find(({ place }) => distance(place.at, [20, 12.5]) < 0.5);
  expect(middle?.text).toContain('A, B and C');
  expect(found(hall({ cells: cells.slice(1) }), 'pollution')).toEqual([]);
  const apart = triangle((i) => ({ carrierBackoffDb: [0, 1, 2].map((m) => (m === i ? 0 : null)) }));
  expect(found(hall({ cells: apart }, { radio: { carriers: 3, bandwidthMHz: 60 } }), 'pollution')).toEqual(
    [],
  );
});

test('a strong external cell gives low SINR around it, and is itself never checked', () => {
  const findings = allFindings(
    hall({ cells: [cell('X', 30, 12.5, { external: true }), cell('A', 10, 12.5)] }),
  );
  expect(findings.map(({ kind, place }) => [kind, place.cellIds?.[0]])).toEqual([
    ['quality', undefined],
    ['outage', 'A'],
  ]);
  expect(findings[0].areaM2! / 500).toBeCloseTo(1, 1);
});

test('either of two cells in a hall is redundant, but not the one in a shielded room', () => {
  const scenario = hall({
    walls: room(30, 0, 40, 25),
    cells: [cell('A', 8, 12), cell('B', 22, 12), cell('C', 35, 12)],
  });
  expect(found(scenario, 'redundant').map(({ place }) => place.cellIds?.[0])).toEqual(['A', 'B']);
  const outages = found(scenario, 'outage');
  expect(outages.map(({ place, areaM2 }) => [place.cellIds?.[0], areaM2])).toEqual([
    ['C', 250],
    ['A', 0],
    ['B', 0],
  ]);
  expect(outages[1].text).toBe(
    'Without A, no area falls below target. B takes over the largest part of its area.',
  );
});

test('a cell is not redundant if the design would fail without it, on a small floor or on any other check', () => {
  const attic = { id: 'a', slabLossDb: 90, outline: rectangle(0, 0, 4, 4), cells: [cell('C', 2, 2)] };
  const ground = {
    id: 'g',
    outline: rectangle(0, 0, 20, 12),
    cells: [cell('A', 5, 6), cell('B', 15, 6, { powerDbm: 30 })],
  };
  const redundant = found(hall({}, { floors: [ground, attic], radio: { eirpLimitDbm: 24 } }), 'redundant');
  expect(redundant.map(({ place }) => place.cellIds)).toEqual([['B']]);
});

test('nothing is called clear on a floor with no area to search', () => {
  const results = checkDesign(
    hall({ cells: [cell('A', 5, 5)], exclusions: [{ polygon: rectangle(0, 0, 40, 25) }] }),
  );
  expect(results.filter(({ listedWhenClear }) => listedWhenClear)).toEqual([]);
});

test('a cell that is needed for capacity is not redundant', () => {
  const cells = [
    cell('A', 10, 12, { carrierBackoffDb: [0, null] }),
    cell('B', 30, 12, { carrierBackoffDb: [null, 0] }),
  ];
  const demandMbps = 0.7 * prober(hall({ cells }))(10, 12).downlinkMbps;
  const zones = [10, 30].map((x) => ({ polygon: rectangle(x - 1, 11, x + 1, 13), users: 1, demandMbps }));
  const findings = allFindings(hall({ cells, zones }));
  expect(findings.map(({ kind }) => kind)).toEqual(['outage', 'outage']);
  expect(findings[0].text).toContain('The outage overloads the downlink of B.');
});

test('the area lost in an outage is that of mapping all floors again without the cell', () => {
  const floor = (id: string, cells: object[]) => ({
    id,
    outline: rectangle(0, 0, 30, 12),
    slabLossDb: 12,
    cells,
  });
  const floors = [
    floor('g', [cell('A', 4, 4), cell('B', 24, 8)]),
    floor('up', [cell('C', 12, 6), cell('D', 28, 2)]),
  ];
  const scenario = hall({}, { floors, targets: { rsrpDbm: -68, sinrDb: 3 } });
  const failedOf = (design: Scenario) =>
    mapAllFloors(design).flatMap((map) => [...failures(map, design.targets)]);
  const before = failedOf(scenario);
  const outages = found(scenario, 'outage');
  expect(outages).toHaveLength(4);
  for (const { place, areaM2 } of outages) {
    const rest = scenario.floors.map((each) => ({
      ...each,
      cells: each.cells.filter(({ id }) => id !== place.cellIds?.[0]),
    }));
    const lost = failedOf({ ...scenario, floors: rest }).filter((failed, pixel) => failed && !before[pixel]);
    expect(lost.length).toBeGreaterThan(0);
    expect(areaM2).toBe(lost.length * 0.125 ** 2);
    expect(place.floorId).toBe('AB'.includes(place.cellIds![0]) ? 'g' : 'up');
  }
});

test('pilot pollution is not called clear without cells, or where no signal reaches the target', () => {
  const clear = (scenario) =>
    checkDesign(scenario).flatMap(({ kind, listedWhenClear, findings }) =>
      listedWhenClear && findings.length === 0 ? kind : [],
    );
  const cells = [cell('A', 20, 12)];
  expect(clear(hall({ cells }))).toContain('pollution');
  expect(clear(hall({ cells: [] }))).toEqual([]);
  expect(clear(hall({ cells }, { targets: { rsrpDbm: -40, marginDb: 20 } }))).toEqual([]);
});
