import { median } from 'd3-array';
import { expect, test } from 'vitest';
import { Cancelled, InputError } from '@shared/base/errors';
import { NO_TASK } from '@shared/base/task';
import { mapAllFloors } from '@shared/coverage/floor-maps';
import { checkTargets } from '@shared/coverage/targets';
import { describeMisses, describeSearch } from '@shared/features/placement/figures';
import { WALL_CLEARANCE_M } from '@shared/features/placement/scoring/mounts';
import type { PlacementProgress } from '@shared/features/placement/result';
import { assessDesign } from '@shared/features/verdict/assess';
import { distanceToSegment } from '@shared/geometry/point';
import { polygonContains } from '@shared/geometry/polygon';
import { readScenario } from '@shared/loading/read-scenario';
import { allCells } from '@shared/model/queries';
import { example, place, randomBuilding, recount } from '../../support/placement';
import { rectangle, smallScenario } from '../../support/scenarios';

const outline = rectangle(0, 0, 40, 25);
const count = (cells: number) => ({ goal: { kind: 'count', cells } });
const priced = { cellTypes: [{ id: 'box', name: 'Box', powerDbm: 20, price: 400 }] };
/** A room in the north-east corner that no signal enters. */
const vault = {
  walls: [
    { from: [28, 15], to: [40, 15], material: 'steel' },
    { from: [28, 15], to: [28, 25], material: 'steel' },
  ],
};
const steel = { materials: [{ id: 'steel', lossDb: 90 }] };

test('one scenario gives one answer on any number of threads, with the verdict on the scenario that it gives', async () => {
  const building = randomBuilding(5, 35);
  const zones = smallScenario({ zones: [{ polygon: rectangle(0, 0, 20, 10), users: 8, demandMbps: 5 }] })
    .floors[0].zones;
  const scenario = { ...building, floors: [{ ...building.floors[0], zones }] };
  const result = await place(scenario, { extraCurveCells: 1 });
  expect(await place(scenario, { extraCurveCells: 1 }, NO_TASK, 3)).toEqual(result);
  expect(result).toMatchObject({ ...assessDesign(result.scenario), verdict: 'pass' });
  expect(result.targets).toEqual(checkTargets(mapAllFloors(result.scenario), result.scenario.targets));
  expect(readScenario(result.scenario)).toEqual(result.scenario);
  expect(result.curve.map(({ cells }) => cells)).toEqual(
    Array.from({ length: result.cells + 1 }, (_, i) => i + 1),
  );
  const [{ cells, walls }] = result.scenario.floors;
  for (const { at } of cells)
    expect(Math.min(...walls.map(({ from, to }) => distanceToSegment(at, from, to)))).toBeGreaterThanOrEqual(
      WALL_CLEARANCE_M,
    );
});

test('locked and external cells stay, and the others go', async () => {
  const scenario = smallScenario({
    cells: [
      { id: 'c1', at: [3, 3] },
      { id: 'stays', name: 'Cell 1', at: [5, 20], locked: true, pci: 7 },
      { id: 'macro', at: [90, 10], heightM: 25, external: true },
    ],
  });
  const result = await place(scenario, count(3));
  const { cells } = result.scenario.floors[0];
  expect(cells.slice(0, 2)).toEqual(scenario.floors[0].cells.slice(1));
  expect(cells.slice(2).map(({ id, name }) => [id, name])).toEqual([
    ['c2', 'Cell 2'],
    ['c3', 'Cell 3'],
  ]);
  expect(result).toMatchObject({ cells: 3, lockedCells: 1 });
  expect(await place(scenario, { rsrpOnly: true })).toMatchObject({ cells: 1, met: true });
});

test('a neighbour’s interference calls for more cells', async () => {
  const targets = { targets: { sinrDb: 0, share: 0.85 } };
  const noisy = smallScenario(
    { cells: [{ at: [-70, 12], powerDbm: 39, external: true }], zones: [] },
    targets,
  );
  const result = await place(noisy);
  expect(result.met).toBe(true);
  expect(result.cells).toBeGreaterThan((await place(smallScenario({ cells: [], zones: [] }, targets))).cells);
});

test('no cell hangs outside the outline, in a no-mount area, or over or under an opening', async () => {
  const shape = [
    [0, 0],
    [40, 0],
    [40, 12],
    [25, 12],
    [25, 25],
    [0, 25],
  ] as [number, number][];
  const [barred, atrium] = [rectangle(22, 0, 38, 12), rectangle(4, 5, 20, 21)];
  const { floors } = (
    await place(
      readScenario({
        targets: { rsrpDbm: -70 },
        floors: [
          { outline: shape, noMounts: [{ polygon: barred }] },
          { outline: shape, noMounts: [{ polygon: barred }], openings: [{ polygon: atrium }] },
        ],
      }),
      count(6),
    )
  ).scenario;
  for (const { cells } of floors) {
    expect(cells.length).toBeGreaterThan(0);
    for (const { at } of cells)
      expect([shape, barred, atrium].map((polygon) => polygonContains(polygon, at))).toEqual([
        true,
        false,
        false,
      ]);
  }
});

test('one cell serves three floors through thin slabs, and each floor needs its own under thick ones', async () => {
  const cellsByFloor = async (slabLossDb: number) =>
    (
      await place(readScenario({ floors: [0, 1, 2].map(() => ({ outline, slabLossDb })) }))
    ).scenario.floors.map(({ cells }) => cells.length);
  expect(await cellsByFloor(16)).toEqual([0, 1, 0]);
  expect(await cellsByFloor(60)).toEqual([1, 1, 1]);
});

test('a zone’s own target, a margin and a share of the users each count', async () => {
  const room = rectangle(29, 16, 39, 24);
  const cellsFor = async (targets: object, zone = {}) => {
    const scenario = readScenario({
      ...steel,
      targets: { share: 0.8, ...targets },
      floors: [{ outline, ...vault, zones: [{ polygon: room, users: 5, ...zone }] }],
    });
    const result = await place(scenario);
    expect(recount(result.scenario, false).filter(({ passed }) => !passed)).toEqual([]);
    return allCells(result.scenario).map(({ at }) => polygonContains(rectangle(28, 15, 40, 25), at));
  };
  expect(await cellsFor({})).toEqual([false]);
  expect(await cellsFor({}, { targets: {} })).toEqual([true, false]);
  expect(await cellsFor({ over: 'users' })).toEqual([true]);
  expect((await cellsFor({ marginDb: 22, sinrDb: -5 })).length).toBeGreaterThan(1);
});

/** One cell is just heard behind the wall, but gives little there. */
const twoRooms = (downlinkMbps = 0) =>
  readScenario({
    materials: [{ id: 'thick', lossDb: 35 }],
    targets: { rsrpDbm: -120, downlinkMbps },
    floors: [
      {
        outline,
        walls: [{ from: [20, 0], to: [20, 25], material: 'thick' }],
        zones: [{ name: 'Desks', polygon: outline, users: 12 }],
      },
    ],
  });

test('a downlink target adds cells', async () => {
  expect(await place(twoRooms())).toMatchObject({ cells: 1, met: true });
  expect(await place(twoRooms(200))).toMatchObject({ cells: 2, met: true });
});

test('a cell-edge rate adds cells until the zones’ users get it', async () => {
  const scenario = twoRooms();
  const plain = await place(scenario);
  const edgeRateMbps = 2 * plain.edgeRateMbps!;
  const loaded = await place(scenario, { edgeRateMbps });
  expect(loaded.met).toBe(true);
  expect(loaded.cells).toBeGreaterThan(plain.cells);
  expect(loaded.edgeRateMbps).toBeGreaterThanOrEqual(edgeRateMbps);
  expect((await place(scenario, { edgeRateMbps, ...count(1) })).missedEdge).toEqual({
    targetMbps: edgeRateMbps,
    zone: 'Desks',
  });
});

test('a target out of reach names the area that fails, and wastes no cells on it', async () => {
  const polygon = rectangle(28, 15, 40, 25);
  const result = await place(
    readScenario({
      ...steel,
      floors: [
        { name: 'Ground', outline, ...vault, noMounts: [{ polygon }], zones: [{ name: 'Vault', polygon }] },
      ],
    }),
    { rsrpOnly: true },
  );
  expect(result).toMatchObject({ met: false, cells: 1 });
  expect(result.gaps[0]).toMatchObject({ floor: 0, measure: 'rsrpDbm', zone: 'Vault' });
  expect(result.gaps[0].areaM2).toBeCloseTo(120, -1);
  expect(result.checks[0].text).toMatch(/88\.0% of the area.*but 90%/);
  expect(describeMisses(result, 'm').join(' ')).toMatch(/120 m² of “Ground”.*“Vault”/);
  expect(describeSearch(result)).toEqual([expect.stringMatching(/^More cells of this kind stopped helping/)]);
});

test('spare cells take a share of the floor, and do not hide where they interfere least', async () => {
  const { scenario } = await place(example('office-five-cells.json'), { ...count(6), rsrpOnly: true });
  const [{ coverage, mask }] = mapAllFloors(scenario);
  const servers = coverage.server.filter((_, pixel) => mask[pixel]);
  const shares = [0, 1, 2, 3, 4, 5].map(
    (cell) => servers.filter((server) => server === cell).length / servers.length,
  );
  expect(Math.min(...shares)).toBeGreaterThan(0.05);
  expect(median(coverage.rsrpDbm.filter((_, pixel) => mask[pixel]))).toBeGreaterThan(-75);
});

test('a budget buys whole cells, after paying for the locked ones', async () => {
  const scenario = smallScenario({ cells: [{ at: [5, 5], type: 'box', locked: true }], zones: [] }, priced);
  const result = await place(scenario, {
    goal: { kind: 'budget', budget: 1500 },
    extraCurveCells: undefined,
  });
  expect(result).toMatchObject({ cells: 3, cost: 1200 });
  expect(result.curve.map(({ cost }) => cost)).toEqual([400, 800, 1200, 1600, 2000, 2400]);
});

test('a directional antenna is turned toward the area', async () => {
  const scenario = readScenario({
    targets: { rsrpDbm: -72 },
    floors: [{ outline, noMounts: [{ polygon: rectangle(0, 0, 38, 25) }] }],
  });
  const [cell] = allCells((await place(scenario, { ...count(1), antenna: 'wall-panel' })).scenario);
  expect(Math.abs(cell.azimuthDeg - 270)).toBeLessThanOrEqual(60);
});

test.each([
  [{ noMounts: [{ polygon: outline }] }, {}, /nowhere to mount/],
  [{ zones: [], exclusions: [{ polygon: outline }] }, {}, /nothing to cover/],
  [{ zones: [] }, { edgeRateMbps: 1 }, /needs a zone with users/],
  [{}, { antenna: 'dish' }, /"dish" is unknown; choose one of/],
  [{}, { type: 'giant' }, /"giant" is unknown; choose one of/],
  [{}, { goal: { kind: 'budget', budget: 900 } }, /with a cost/],
  [{}, { type: 'box', goal: { kind: 'budget', budget: 399 } }, /buys no cell/],
  [
    {
      cells: [
        [1, 1],
        [9, 9],
      ].map((at) => ({ at, locked: true })),
    },
    count(1),
    /2 locked/,
  ],
])('an impossible request is refused with its cause: %#', async (floor, settings, cause) => {
  const attempt = place(smallScenario(floor, priced), settings);
  await expect(attempt).rejects.toThrow(InputError);
  await expect(attempt).rejects.toThrow(cause);
});

test('progress rises, and the search stops when it is cancelled', async () => {
  const shares: number[] = [];
  const task = {
    report: ({ share }: { share: number }) => void shares.push(share),
    checkpoint() {
      if (shares.length === 2) throw new Cancelled();
    },
  };
  await expect(place(randomBuilding(1), {}, task)).rejects.toThrow(Cancelled);
  expect(shares).toHaveLength(2);
  expect(shares[1]).toBeGreaterThan(shares[0]);
});

test('the layouts so far grow, and end at the answer', async () => {
  const reports: PlacementProgress[] = [];
  const { scenario } = await place(
    smallScenario({ zones: [] }),
    { ...count(3), extraCurveCells: 1 },
    {
      report: (each) => void reports.push(each),
      checkpoint() {},
    },
  );
  expect(reports.slice(0, 3).map(({ soFar }) => [soFar!.layout.length, soFar!.point.cells])).toEqual(
    [1, 2, 3].map((n) => [n, n]),
  );
  expect(new Set(reports.at(-1)!.soFar!.layout.map(({ at }) => at))).toEqual(
    new Set(scenario.floors[0].cells.map(({ at }) => at)),
  );
});
