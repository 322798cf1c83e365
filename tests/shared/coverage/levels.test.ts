import { describe, expect, test } from 'vitest';
import { mapAllFloors, mapFloor } from '@shared/coverage/floor-maps';
import { layerOf } from '@shared/coverage/layers/registry';
import { checkTargets } from '@shared/coverage/targets';
import { gridOver, pixelAt } from '@shared/geometry/grid';
import { prober } from '../../support/radio';
import { rectangle, smallScenario } from '../../support/scenarios';

const twins = [
  { id: 'a', at: [10, 10] },
  { id: 'b', at: [30, 10] },
];
const open = (floor = {}, rest = {}) => smallScenario({ walls: [], cells: twins, ...floor }, rest);

test('half way between two like cells, SINR is 0 dB at full load and 3 dB at half', () => {
  expect([1, 0.5].map((cellLoad) => prober(open({}, { radio: { cellLoad } }))(20, 10).sinrDb)).toEqual([
    expect.closeTo(0, 3),
    expect.closeTo(3.01, 2),
  ]);
});

test('cells on different carriers do not interfere, and each sends half the rate', () => {
  const alone = prober(open({ cells: [twins[0]] }))(19, 10);
  const apart = prober(
    open({
      cells: [
        { ...twins[0], carrierBackoffDb: [0, null] },
        { ...twins[1], carrierBackoffDb: [null, 0] },
      ],
    }),
  )(19, 10);
  expect(apart).toMatchObject({
    carrierSinrDb: [alone.sinrDb, null],
    sinrDb: alone.sinrDb,
    rsrpDbm: alone.rsrpDbm,
    downlinkMbps: alone.downlinkMbps / 2,
  });
});

test('an external cell interferes on its carrier and never serves, and a mast’s signal pays for the façade', () => {
  const macro = { id: 'm', at: [21, 10], external: true, carrierBackoffDb: [null, 0] };
  const { server, secondServer, carrierSinrDb, lossDb } = prober(open({ cells: [macro, twins[0]] }))(20, 10);
  expect([server, secondServer]).toEqual(['a', null]);
  expect(carrierSinrDb[1]).toBeCloseTo(lossDb.m - lossDb.a, 3);
  expect(carrierSinrDb[0]).toBeGreaterThan(40);
  const [mast] = prober(smallScenario({ cells: [{ ...macro, at: [220, 10], heightM: 31.5 }] }))(10, 10).links;
  expect(mast).toMatchObject({ walls: [{ lossDb: 4 }], distanceM: expect.closeTo(Math.hypot(210, 30), 9) });
});

test('a basement couples to the ground floor both ways, through one slab', () => {
  const floors = [
    { elevationM: 0, cells: [{ id: 'up', at: [0, 0] }] },
    { elevationM: -3, cells: [{ id: 'down', at: [30, 0] }] },
  ];
  const probe = prober(smallScenario({}, { floors }));
  expect(
    [probe(1, 0, 1), probe(29, 0, 0)].map(({ links }) =>
      links.map(({ cellId, slabsDb }) => `${cellId} ${slabsDb}`).sort(),
    ),
  ).toEqual([
    ['down 0', 'up 20'],
    ['down 20', 'up 0'],
  ]);
  expect(probe(1, 0, 1).sinrDb).toBeLessThan(10);
});

test('a link budget adds up', () => {
  const scenario = smallScenario({
    cells: [{ at: [10, 5], antenna: 'wall-panel', offsetDb: 2 }],
    obstacles: [{ polygon: rectangle(22, 0, 24, 9) }],
  });
  const [link] = prober(scenario)(30, 5).links;
  expect(link.walls).toEqual([{ material: 0, lossDb: 4, alongM: 10 }]);
  expect(
    link.referenceDbm + link.gainDbi - link.distanceDb - 4 - link.obstaclesDb - link.offsetDb,
  ).toBeCloseTo(link.rsrpDbm, 9);
});

test('every layer of a map is the prediction at that pixel', () => {
  const scenario = open({ cells: [...twins, { at: [20, 22], carrierBackoffDb: [6, 0] }] });
  const grid = gridOver({ minX: 0, minY: 0, maxX: 40, maxY: 25 }, 1);
  const map = mapFloor(scenario, 0, grid);
  const valueAt = (layer: string, x: number, y: number) =>
    layerOf(layer).values(map, scenario)[pixelAt(grid, [x, y])];
  const point = prober(scenario)(13.5, 7.5);
  const layers: string[] = [
    'rsrp',
    'sinr',
    'rsrq',
    'sinr-1',
    'sinr-2',
    'downlink',
    'uplink',
    'second-rsrp',
    'server',
    'second-server',
  ];
  const expected = [
    point.rsrpDbm,
    point.sinrDb,
    point.rsrqDb,
    ...point.carrierSinrDb,
    point.downlinkMbps,
    point.uplinkMbps,
    point.links[1].rsrpDbm,
    0,
    2,
  ];
  expect(layers.map((layer) => valueAt(layer, 13.5, 7.5))).toEqual(
    expected.map((value) => expect.closeTo(value!, 2)),
  );
  expect(
    [
      [10, 10],
      [20, 2],
      [20, 12],
    ].map(([x, y]) => [valueAt('overlap', x, y), valueAt('handover', x, y)]),
  ).toEqual([
    [1, 0],
    [2, 1],
    [3, 1],
  ]);
});

describe('targets', () => {
  // In free space this RSRP holds within 10 m of the cell.
  const rsrpDbm = 24 - 10 * Math.log10(2 * 12 * 51) - (32.45 + 20 * Math.log10(36));
  const cells = [{ at: [15, 12.5], heightM: 1.5 }];
  const zones = [
    { id: 'near', polygon: rectangle(13, 10, 17, 14), users: 9 },
    { id: 'far', polygon: rectangle(30, 0, 40, 25), users: 1 },
  ];
  const results = (targets: object, floor = {}) => {
    const scenario = open({ cells, zones, ...floor }, { targets: { rsrpDbm, ...targets } });
    return checkTargets(mapAllFloors(scenario), scenario.targets);
  };

  test('are judged over the area or over the users, with the shadowing margin', () => {
    expect(results({})[0]).toMatchObject({
      measure: 'rsrpDbm',
      share: expect.closeTo(0.314, 2),
      passed: false,
    });
    expect(results({ marginDb: 20 * Math.log10(2) })[0].share).toBeCloseTo(0.0785, 2);
    expect(results({ over: 'users' })[0]).toMatchObject({ share: expect.closeTo(0.9, 9), passed: true });
    expect(results({ downlinkMbps: 1000 }).map(({ measure, passed }) => `${measure} ${passed}`)).toEqual([
      'rsrpDbm false',
      'sinrDb true',
      'downlinkMbps false',
    ]);
  });

  test('of a zone are judged in that zone, and show on the pass-or-fail map', () => {
    const strict = { zones: [{ ...zones[0], targets: { sinrDb: 50, downlinkMbps: 1000 } }] };
    expect(results({ rsrpDbm: -120 }, strict).filter(({ passed }) => !passed)).toMatchObject([
      { zone: { id: 'near' }, measure: 'downlinkMbps', share: 0 },
    ]);
    const scenario = open({ cells, ...strict }, { targets: { rsrpDbm } });
    const [map] = mapAllFloors(scenario);
    expect(
      [
        [15, 12],
        [20, 12],
        [35, 12],
      ].map(([x, y]) => layerOf('pass').values(map, scenario)[pixelAt(map.coverage.grid, [x, y])]),
    ).toEqual([3, 0, 1]);
  });
});
