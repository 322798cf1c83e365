import { mean, range } from 'd3-array';
import { expect, test } from 'vitest';
import { capacityOf } from '@shared/capacity/traffic';
import { mapFloor } from '@shared/coverage/floor-maps';
import { layerOf } from '@shared/coverage/layers/registry';
import { subbandLayerId } from '@shared/coverage/layers/subband-layers';
import { gridOver, pixelAt } from '@shared/geometry/grid';
import { fromDb, subcarrierNoiseDbm, toDb } from '@shared/link/levels';
import { minAirtime, QUICK } from '@shared/link/load';
import { readScenario } from '@shared/loading/read-scenario';
import { randomStream } from '@shared/maths/random';
import { prober } from '../../support/radio';
import { rectangle } from '../../support/scenarios';

/** A carrier of 20 MHz has 51 blocks: 25 and 26 in two sub-bands, and 17 each in three. */
const HALVES = [25 / 51, 26 / 51];
const spot = (x, zone) => ({ polygon: rectangle(x - 0.005, -0.005, x + 0.005, 0.005), ...zone });

/** Two cells 30 m apart. */
function pair(a = {}, b = {}, radio = {}, zones = []) {
  const cells = [
    { id: 'a', at: [0, 0], ...a },
    { id: 'b', at: [30, 0], ...b },
  ];
  return readScenario({
    radio: { shadowingDb: 0, bandwidthMHz: 20, carriers: 1, subcarrierKHz: 30, ...radio },
    floors: [{ cells, zones }],
  });
}

const at12 = (...args) => prober(pair(...args))(12, 0);
const flat = at12();
const [signalMw, otherMw] = flat.links.map(({ rsrpDbm }) => fromDb(rsrpDbm));
const noiseMw = fromDb(subcarrierNoiseDbm(pair().radio));
const sinrDb = (own, other) => toDb((own * signalMw) / (other * otherMw + noiseMw));

test('a mask of zeros changes nothing', () => {
  const zeros = at12({ maskDb: [[0, 0, 0]] }, { maskDb: [[]] });
  for (const name of ['sinrDb', 'rsrqDb', 'downlinkMbps']) expect(zeros[name]).toBeCloseTo(flat[name], 9);
});

test.each([false, true])(
  'SINR is the mean in dB over the blocks, weighted by the server’s mask (external: %s)',
  (external) => {
    const masked = at12({ maskDb: [[0, 10, null]] }, { maskDb: [[null, 3]], external });
    const expectedDb = (17 * sinrDb(1, 0) + 0.8 * sinrDb(0.1, 0) + 0.9 * sinrDb(0.1, fromDb(-3))) / 18.7;
    expect([masked.sinrDb, ...masked.carrierSinrDb]).toEqual([0, 1].map(() => expect.closeTo(expectedDb, 6)));
    expect(masked.subbandSinrDb).toEqual([
      [...[sinrDb(1, 0), sinrDb(0.1, 0), sinrDb(0.1, fromDb(-3))].map((db) => expect.closeTo(db, 6)), null],
    ]);
    expect(masked).toMatchObject({ server: 'a', rsrpDbm: flat.rsrpDbm, uplinkMbps: flat.uplinkMbps });
  },
);

test('a carrier counts in the mean by the width that the server uses on it', () => {
  const radio = { bandwidthMHz: 40, carriers: 2 };
  const { sinrDb, carrierSinrDb } = at12({ maskDb: [[], [0, null]] }, { maskDb: [[0], [null, 0]] }, radio);
  expect(carrierSinrDb[0]).toBeCloseTo(at12({}, {}, radio).sinrDb, 9);
  expect(carrierSinrDb[1]).toBeCloseTo(at12({}, {}, { ...radio, cellLoad: 0 }).sinrDb, 9);
  expect(sinrDb).toBeCloseTo((51 * carrierSinrDb[0] + 25 * carrierSinrDb[1]) / 76, 9);
});

test('RSRQ counts the reference signals in full, and the data as the masks leave it', () => {
  const occupancy = (level) => 2 + 10 * 0.5 * level;
  const rssiMw = occupancy(HALVES[0]) * signalMw + occupancy(0.1) * otherMw + 12 * noiseMw;
  expect(at12({ maskDb: [[0, null]] }, { maskDb: [[10]] }, { cellLoad: 0.5 }).rsrqDb).toBeCloseTo(
    toDb(signalMw / rssiMw),
    6,
  );
});

test('the rate is the sum over the sub-bands, each as if the cells were turned down by its levels', () => {
  const turnedDown = (aDb, bDb) =>
    at12({ carrierBackoffDb: [aDb] }, { carrierBackoffDb: [bDb] }).downlinkMbps;
  expect(at12({ maskDb: [[0, 3, null]] }, { maskDb: [[20, 6, 0]] }).downlinkMbps).toBeCloseTo(
    mean([turnedDown(0, 20), turnedDown(3, 6), 0]),
    6,
  );
});

test('a sub-band’s map shows that sub-band, and the whole carrier once it is gone', () => {
  const scenario = pair({ maskDb: [[0, 10, null]] }, { maskDb: [[null, 3]] });
  const grid = gridOver({ minX: -0.5, minY: -0.5, maxX: 30.5, maxY: 0.5 }, 1);
  const map = mapFloor(scenario, 0, grid);
  const valueOn = (subband) =>
    layerOf(subbandLayerId(0, subband)).values(map, scenario)[pixelAt(grid, [12, 0])];
  expect([0, 1, 2, 3, 4].map(valueOn)).toEqual([
    ...[sinrDb(1, 0), sinrDb(0.1, 0), sinrDb(0.1, fromDb(-3))].map((db) => expect.closeTo(db, 2)),
    -Infinity,
    expect.closeTo(prober(scenario)(12, 0).sinrDb, 2),
  ]);
});

test('cells that take turns do not interfere, and each has its own blocks to load', () => {
  const zones = [12, 18].map((x) => spot(x, { users: 10, demandMbps: 2 }));
  const { loads, stressLoads } = capacityOf(
    pair({ maskDb: [[0, null]] }, { maskDb: [[null, 0]] }, {}, zones),
  ).downlink;
  const aloneMbps = at12({}, {}, { cellLoad: 0 }).downlinkMbps;
  const expected = HALVES.map((width) => expect.closeTo(20 / (width * aloneMbps), 2));
  expect([loads, stressLoads]).toEqual([expected, expected]);
});

test('the scheduler gives the protected sub-band to the users at the edge', () => {
  const zones = [spot(3, { users: 1, demandMbps: 10 }), spot(14, { users: 1, demandMbps: 40 })];
  const loud = { external: true, txAntennas: 4 };
  const rateMbps = (x, b) => prober(pair({}, b))(x, 0).downlinkMbps;
  const [near, edge] = [3, 14].map((x) => [
    HALVES[0] * rateMbps(x, { ...loud, maskDb: [[null]] }),
    HALVES[1] * rateMbps(x, loud),
  ]);
  // The edge user has the first sub-band for the whole time t, and shares the second with the near user.
  const airtime = (40 + (10 * edge[1]) / near[1]) / (edge[0] + edge[1]);
  const [load] = capacityOf(pair({}, { ...loud, maskDb: [[null, 0]] }, {}, zones)).downlink.loads;
  expect(load / airtime).toBeCloseTo(1, 2);
  expect(load).toBeLessThan(0.99 * (10 / (near[0] + near[1]) + 40 / (edge[0] + edge[1])));
});

test('a cell whose mask is all off serves its users and sends them nothing', () => {
  const scenario = pair({ maskDb: [[null, null]] }, {}, {}, [spot(12, { users: 2, demandMbps: 1 })]);
  expect(prober(scenario)(12, 0)).toMatchObject({ server: 'a', served: true, sinrDb: null, downlinkMbps: 0 });
  const { loads, demandMetShare, speedTest } = capacityOf(scenario).downlink;
  expect(loads[0]).toBeGreaterThan(1);
  expect([demandMetShare, speedTest.medianMbps]).toEqual([0, 0]);
});

test('the quick schedule is within 1% of a known optimum over 16 sub-bands', () => {
  // Each user is cheapest on its own sub-band at these prices, and fills it for the same time, which proves that time optimal.
  const random = randomStream('schedule');
  const prices = range(16).map(() => 10 ** (-2 * random.uniform()));
  const airtimes = range(160).flatMap((user) =>
    prices.map((price, s) =>
      s === user % 16 ? 0.05 : (0.05 * (1 + random.uniform()) * prices[user % 16]) / price,
    ),
  );
  expect(Math.abs(minAirtime(Float64Array.from(airtimes), 16, QUICK) / 0.5 - 1)).toBeLessThan(0.01);
});
