import { readdirSync, readFileSync } from 'node:fs';
import { max, mean, range } from 'd3-array';
import { describe, expect, test } from 'vitest';
import { NO_TASK } from '@shared/base/task';
import { fixedPoint } from '@shared/capacity/coupling';
import { capacityOf, Traffic } from '@shared/capacity/traffic';
import { fromDb, toDb } from '@shared/link/levels';
import { readScenario } from '@shared/loading/read-scenario';
import { Building } from '@shared/scene/building';
import { FloorRun } from '@shared/simulation/runs/floor-run';
import { runSettingsSchema } from '@shared/simulation/strategies/run-settings';
import { prober } from '../../support/radio';
import { rectangle } from '../../support/scenarios';

const example = (name) => readScenario(JSON.parse(readFileSync(`resources/examples/${name}`, 'utf8')));
const spot = (x, zone) => ({ polygon: rectangle(x - 0.005, -0.005, x + 0.005, 0.005), ...zone });

/** Two cells 30 m apart, each with its users 12 m away, towards the other. */
function twoCells(zone, radio = {}, cells = [{}, {}], other = zone) {
  return readScenario({
    radio: { shadowingDb: 0, ...radio },
    floors: [
      {
        cells: [0, 30].map((x, i) => ({ id: `c${i}`, at: [x, 0], ...cells[i] })),
        zones: [spot(12, zone), spot(18, other)],
      },
    ],
  });
}

function runLoads(scenario, drops) {
  const run = new FloorRun(scenario, runSettingsSchema.parse({ strategies: [], channelErrorDb: null }));
  const loads = range(drops).map((drop) => run.compute(drop).strategies.uncoordinated.loads);
  return loads[0].map((_, cell) => mean(loads, (each) => each[cell]));
}

describe('load coupling', () => {
  test('rises to the fixed point of two alike cells', () => {
    const under = (load) => ({ loads: [30 / (20 * Math.log2(1 + 100 / (1 + 10 * load)))] });
    expect(fixedPoint(under(0), ({ loads }) => under(loads[0]), NO_TASK).loads[0]).toBeCloseTo(0.325, 3);
    expect(under(1).loads[0]).toBeCloseTo(0.45, 3);
  });

  test('agrees with the map of the same cell load, and a speed test gets its own and the idle airtime', () => {
    const zone = { users: 10, demandMbps: 4 };
    const { loads, stressLoads, speedTest, demandMetShare } = capacityOf(twoCells(zone)).downlink;
    const rateMbps = (cellLoad) => prober(twoCells(zone, { cellLoad }))(12, 0).downlinkMbps;
    expect(loads[0]).toBeCloseTo(40 / rateMbps(loads[1]), 2);
    expect(stressLoads[0]).toBeCloseTo(40 / rateMbps(1), 2);
    expect(loads[0]).toBeLessThan(0.85 * stressLoads[0]);
    expect(speedTest.medianMbps / (rateMbps(loads[1]) * (1 - 0.9 * loads[0]))).toBeCloseTo(1, 2);
    expect(demandMetShare).toBe(1);
  });

  test('agrees with drawn channels, where the neighbour is turned down by its load', () => {
    const zone = { users: 10, demandMbps: 4 };
    const place = (scenario) => ({ ...scenario, radio: { ...scenario.radio, carriers: 1, ricianKDb: -30 } });
    const { loads } = capacityOf(place(twoCells(zone))).downlink;
    const neighbour = { external: true, powerDbm: 24 + toDb(loads[1]) };
    const [drawn] = runLoads(place(twoCells(zone, {}, [{}, neighbour], { users: 0 })), 60);
    expect(Math.abs(loads[0] / drawn - 1)).toBeLessThan(0.15);
  });

  test('an idle neighbour does not interfere, and an external one always does', () => {
    const zone = { users: 10, demandMbps: 4 };
    const loadWith = (neighbour) =>
      capacityOf(twoCells(zone, {}, [{}, neighbour], { users: 0 })).downlink.loads[0];
    expect(loadWith({})).toBeCloseTo(loadWith({ at: [5000, 0] }), 4);
    expect(loadWith({ external: true })).toBeCloseTo(capacityOf(twoCells(zone)).downlink.stressLoads[0], 3);
  });

  test('cells on different carriers do not interfere in either direction', () => {
    const zone = { users: 10, demandMbps: 4, uplinkDemandMbps: 0.5 };
    const capacity = capacityOf(
      twoCells(zone, {}, [{ carrierBackoffDb: [0, null] }, { carrierBackoffDb: [null, 0] }]),
    );
    for (const { loads, stressLoads } of Object.values(capacity))
      expect(stressLoads[0]).toBeCloseTo(loads[0], 6);
    const aloneMbps = prober(twoCells(zone, { cellLoad: 0 }))(12, 0).downlinkMbps;
    expect(capacity.downlink.loads[0]).toBeCloseTo(40 / (aloneMbps / 2), 2);
  });

  test('an overloaded cell still meets the small demands', () => {
    const scenario = twoCells({ users: 3, demandMbps: 500 }, {}, [{}, { at: [5000, 0] }], {
      users: 1,
      demandMbps: 5,
    });
    const { loads, demandMetShare, zones, speedTest } = capacityOf(scenario).downlink;
    expect(loads[0]).toBeGreaterThan(4);
    expect(zones[0].map((zone) => zone.demandMetShare)).toEqual([0, 1]);
    expect(demandMetShare).toBeCloseTo(0.25, 9);
    expect(speedTest.medianMbps / prober(scenario)(12, 0).downlinkMbps).toBeCloseTo(
      (1 - 5 / prober(scenario)(18, 0).downlinkMbps) / 3,
      2,
    );
  });

  test('unserved users have no demand met, in either direction', () => {
    const capacity = capacityOf(twoCells({ users: 2, demandMbps: 1, uplinkDemandMbps: 1 }, { offsetDb: 90 }));
    for (const direction of Object.values(capacity))
      expect(direction).toMatchObject({ demandMetShare: 0, loads: [0, 0], speedTest: { medianMbps: 0 } });
  });

  test('the cells’ ids and order do not matter', () => {
    const scenario = example('office-five-cells.json');
    const [floor] = scenario.floors;
    const cells = floor.cells.map((cell, i) => ({ ...cell, id: `other${i}` })).reverse();
    const [before, after] = [scenario, { ...scenario, floors: [{ ...floor, cells }] }].map((each) =>
      capacityOf(each),
    );
    for (const direction of ['downlink', 'uplink'])
      expect(after[direction].loads.reverse()).toEqual(
        before[direction].loads.map((load) => expect.closeTo(load, 9)),
      );
  });

  test('switching a cell off equals removing it, and the estimate for large networks is within a quarter', () => {
    const office = example('office-eight-cells.json');
    const scenario = { ...office, radio: { ...office.radio, shadowingDb: 0 } };
    const [floor] = scenario.floors;
    const traffic = new Traffic(scenario, new Building(scenario));
    for (const off of [0, 3, 6]) {
      const removed = capacityOf({
        ...scenario,
        floors: [{ ...floor, cells: floor.cells.toSpliced(off, 1) }],
      });
      const [exact, estimated] = [traffic.loadsWithout(off), traffic.loadsWithout(off, false)];
      for (const direction of ['downlink', 'uplink']) {
        const { loads } = removed[direction];
        expect(exact[direction].loads).toEqual(
          loads.toSpliced(off, 0, 0).map((load) => expect.closeTo(load, 6)),
        );
        expect(Math.abs(max(estimated[direction].loads) - max(loads))).toBeLessThanOrEqual(0.25 * max(loads));
      }
    }
  });

  test.each(readdirSync('resources/examples').filter((name) => name.endsWith('.json')))(
    'the mean and the highest stress load of %s are within 15 percent of a run’s',
    (name) => {
      const scenario = example(name);
      const { stressLoads } = capacityOf(scenario).downlink;
      const simulated = runLoads(scenario, 100);
      for (const figure of [mean, max])
        expect(Math.abs(figure(stressLoads) / figure(simulated) - 1)).toBeLessThan(0.15);
    },
  );
});

describe('uplink interference', () => {
  const zone = { users: 5, uplinkDemandMbps: 1 };

  test('is the neighbour’s load times its users’ power times their gain', () => {
    const scenario = twoCells(zone);
    const { loads } = capacityOf(scenario).uplink;
    const { lossDb } = prober(scenario)(18, 0);
    const expectedMw = ((loads[1] * fromDb(-90) * 2) / 12) * fromDb(lossDb.c1 - lossDb.c0);
    expect(new Traffic(scenario, new Building(scenario)).uplinkInterferenceMw()[0] / expectedMw).toBeCloseTo(
      1,
      2,
    );
  });

  test('lowers the predicted rate, which gives the load', () => {
    const rateMbps = (scenario) => prober(scenario)(12, 0).uplinkMbps;
    expect(rateMbps(twoCells(zone))).toBeLessThan(0.9 * rateMbps(twoCells(zone, {}, [{}, {}], { users: 5 })));
    expect(capacityOf(twoCells(zone)).uplink.loads[0]).toBeCloseTo(5 / rateMbps(twoCells(zone)), 3);
  });
});
