import { range } from 'd3-array';
import { describe, expect, test } from 'vitest';
import { describePlacement, describeSearch } from '@shared/features/placement/figures';
import { newCell } from '@shared/features/placement/new-cell';
import { placementSettingsSchema } from '@shared/features/placement/settings';
import { readScenario } from '@shared/loading/read-scenario';
import { allCells } from '@shared/model/queries';
import { gridPoints, place, placeAmong } from '../../support/placement';
import { rectangle } from '../../support/scenarios';

const outline = rectangle(0, 0, 40, 25);
const failing = ({ checks }) => checks.filter(({ status }) => status === 'fail').map(({ kind }) => kind);

/** Two rooms that one cell covers, and in which two cells hardly interfere. */
const twoRooms = (zone: object, targets = {}) =>
  readScenario({
    materials: [{ id: 'wall', lossDb: 20 }],
    targets: { rsrpDbm: -110, ...targets },
    floors: [
      {
        outline,
        walls: [{ from: [20, 0], to: [20, 25], material: 'wall' }],
        zones: [{ polygon: outline, users: 8, ...zone }],
      },
    ],
  });

test('a small floor gets its own cell, although the building as a whole passes without it', async () => {
  const scenario = readScenario({
    floors: [{ outline }, { outline: rectangle(0, 0, 8, 8), slabLossDb: 70 }],
  });
  const result = await place(scenario, { rsrpOnly: true });
  expect(result.curve[0].rsrpShare).toBeGreaterThan(scenario.targets.share);
  expect(result.scenario.floors.map(({ cells }) => cells.length)).toEqual([1, 1]);
  expect(result.verdict).toBe('pass');
  const single = await place(scenario, { goal: { kind: 'count', cells: 1 } });
  expect(single).toMatchObject({ met: false, verdict: 'fail', gaps: [{ floor: 1, measure: 'rsrpDbm' }] });
});

test.each([
  ['downlink', { demandMbps: 45 }],
  ['uplink', { uplinkDemandMbps: 5.5 }],
])('%s demand adds a cell, unless RSRP alone decides', async (direction, zone) => {
  const result = await place(twoRooms(zone));
  expect(result).toMatchObject({ cells: 2, met: true, verdict: 'pass' });
  expect(result.curve[0].highestLoad).toBeGreaterThan(1);
  expect(result.highestLoad).toBe(Math.max(...result.capacity![direction].loads));
  const byRsrp = await place(twoRooms(zone), { rsrpOnly: true });
  expect(byRsrp).toMatchObject({ cells: 1, met: true, verdict: 'fail' });
  expect(describeSearch(byRsrp)).toEqual([expect.stringMatching(/signal target alone decided/)]);
});

test('an uplink target adds a cell', async () => {
  const weakDevices = (targets: object) => {
    const scenario = twoRooms({ users: 0 }, targets);
    return { ...scenario, radio: { ...scenario.radio, userPowerDbm: 10 } };
  };
  expect(await place(weakDevices({}))).toMatchObject({ cells: 1, verdict: 'pass' });
  expect(await place(weakDevices({ uplinkMbps: 20 }))).toMatchObject({ cells: 2, verdict: 'pass' });
});

test('demand far out of reach ends the search soon, wastes no cells, and is told', async () => {
  const result = await place(twoRooms({ demandMbps: 1000 }));
  expect(result).toMatchObject({ cells: 1, met: false, outOfReach: { ignoresDemand: true } });
  expect(failing(result)).toEqual(['demand']);
  expect(result.outOfReach!.cells).toBeLessThan(10);
  expect(describeSearch(result)[0]).toMatch(/unlikely to carry the demand/);
});

describe('an open hall whose uplink needs many cells', () => {
  const hall = (targets: object) =>
    readScenario({
      radio: { frequencyMHz: 3600, bandwidthMHz: 40, carriers: 2, subcarrierKHz: 30, model: 'multi-wall' },
      targets,
      floors: [{ outline, zones: [{ polygon: outline, users: 12, uplinkDemandMbps: 4 }] }],
    });

  test('gets cells that carry the demand and miss only SINR, and is told of the conflict', async () => {
    const scenario = hall({});
    const twoRows = (count: number) =>
      gridPoints(scenario, 0, Math.ceil(count / 2), Math.min(2, count)).slice(0, count);
    const result = await placeAmong(scenario, twoRows);
    expect(failing(result)).toEqual(['coverage']);
    expect(result.rsrpShare).toBe(1);
    expect(result.curve.findIndex(({ highestLoad }) => highestLoad! <= 1)).toBe(result.cells - 1);
    expect(describeSearch(result)).toEqual([
      expect.stringMatching(/^The SINR target and the demand conflict/),
    ]);
  });

  test('passes with a regular grid under a lax SINR target, although the loads of the search do not fall', async () => {
    const scenario = hall({ sinrDb: -6 });
    // All cells but the first are too far away to serve anyone.
    const result = await placeAmong(scenario, (count) => range(count).map((i) => [20 + 500 * i, 12]));
    expect(result).toMatchObject({ met: true, verdict: 'pass', outOfReach: null });
    expect(result.cells).toBeLessThanOrEqual(8);
  });
});

test('a fault of the locked cells fails the proposal, and adds no cell to the search', async () => {
  const cells = [
    { at: [5, 5], locked: true, pci: 0, powerDbm: 24 },
    { at: [35, 20], locked: true, pci: 0, powerDbm: 20 },
  ];
  const scenario = readScenario({ radio: { eirpLimitDbm: 22 }, floors: [{ outline, cells }] });
  const fewest = await place(scenario);
  expect(fewest).toMatchObject({ cells: 2, met: false, outOfReach: null, powerCut: null });
  expect(failing(fewest).sort()).toEqual(['eirp', 'pci']);
  expect(describePlacement(fewest)).toMatch(/meet the targets, but another check fails/);
  const more = await place(scenario, { goal: { kind: 'count', cells: 3 } });
  expect(allCells(more.scenario).map(({ pci, powerDbm }) => [pci, powerDbm])).toEqual([
    [0, 24],
    [0, 20],
    [1, 22],
  ]);
});

describe('the new cell', () => {
  const cellOf = (file: object, settings = {}) =>
    newCell(readScenario({ floors: [{ outline }], ...file }), placementSettingsSchema.parse(settings));
  const cellTypes = [{ id: 'box', name: 'Box', powerDbm: 27, minPowerDbm: 15, antenna: 'ceiling-omni' }];

  test('is of a real type, unless the settings or a cell say otherwise', () => {
    expect(cellOf({}).cell).toMatchObject({ type: 'ceiling-2', antenna: 'ceiling-omni', powerDbm: 24 });
    expect(cellOf({ cellTypes }).cell.type).toBe('box');
    const typeless = { type: undefined, antenna: 'isotropic' };
    expect(cellOf({}, { powerDbm: 20 }).cell).toMatchObject(typeless);
    expect(cellOf({}, { antenna: 'isotropic' }).cell).toMatchObject(typeless);
    expect(cellOf({ floors: [{ cells: [{ at: [0, 0] }] }] }).cell).toMatchObject(typeless);
  });

  test('is turned down to the strictest EIRP limit', () => {
    // 30 dBm per 10 MHz is 36.02 dBm in 40 MHz, and the antenna has 3 dBi.
    expect(cellOf({ radio: { band: 'n48' } }, { type: 'ceiling-2', powerDbm: 40 })).toMatchObject({
      cell: { powerDbm: 33 },
      powerCut: { requestedDbm: 40, limit: expect.stringContaining('CBRS') },
    });
    expect(cellOf({ radio: { band: 'n48', eirpLimitDbm: 25 } }, { powerDbm: 40 }).cell.powerDbm).toBe(25);
    expect(cellOf({ radio: { band: 'n48' } }).powerCut).toBeNull();
  });

  test('is never set under its type’s minimum power', () => {
    expect(() => cellOf({ cellTypes, radio: { eirpLimitDbm: 17 } })).toThrow(
      /at most 14\.0 dBm under your limit of 17 dBm, but the minimum power of "Box" is 15\.0 dBm/,
    );
    expect(() => cellOf({ cellTypes }, { type: 'box', powerDbm: 10 })).toThrow(/cannot send 10\.0 dBm/);
  });
});
