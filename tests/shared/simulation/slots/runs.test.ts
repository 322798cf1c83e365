import { mean, range, sum } from 'd3-array';
import { describe, expect, test } from 'vitest';
import { NO_TASK } from '@shared/base/task';
import { mbpsPerNat } from '@shared/link/levels';
import { DropMaker } from '@shared/simulation/drops/drop';
import { FloorRun } from '@shared/simulation/runs/floor-run';
import { checkRunnable } from '@shared/simulation/runs/runnable';
import { refereeOf } from '@shared/simulation/runs/slot-check';
import { MovingChannels } from '@shared/simulation/slots/moving-channels';
import { summariseSlots } from '@shared/simulation/slots/slot-summary';
import { dopplerPerSlot } from '@shared/simulation/slots/timing';
import { runSettingsSchema } from '@shared/simulation/strategies/run-settings';
import { rectangle, smallFile, smallScenario } from '../../../support/scenarios';

const withRadio = (floor, radio = {}) => smallScenario(floor, { radio: { ...smallFile().radio, ...radio } });
const spot = (x, y, users = 1) => ({ polygon: rectangle(x, y, x + 1e-3, y + 1e-3), users });

function check(scenario, change = {}, task = NO_TASK) {
  const settings = runSettingsSchema.parse({ slots: 200, strategies: [], channelErrorDb: null, ...change });
  const referee = refereeOf({ scenario, settings }, NO_TASK);
  return new FloorRun(scenario, settings).compute(0, task, referee).strategies;
}

describe('the moving channels', () => {
  const DOPPLER = 0.01;
  const zones = [{ polygon: rectangle(0, 0, 40, 25), users: 300 }];

  function channelsAt(drop, slots) {
    const moving = new MovingChannels(drop, DOPPLER);
    return slots.map((slot) => {
      for (const user of moving.links.keys()) for (const carrier of [0, 1]) moving.move(user, carrier, slot);
      return moving.problem.channels.slice();
    });
  }

  /** J₀ by its power series. */
  function bessel(x) {
    let term = 1;
    return 1 + sum(range(1, 40), (k) => (term *= -((x / 2 / k) ** 2)));
  }

  test('have a Doppler shift of 10 Hz at 3 km/h and 3.6 GHz', () => {
    expect(dopplerPerSlot(smallScenario().radio, 3)).toBeCloseTo(10 * 0.0005, 4);
  });

  test('start from the drop’s channels, also beside an external cell', () => {
    const cells = [{ at: [10, 12] }, { at: [31, 9] }, { at: [20, 22], external: true }];
    const drop = new DropMaker(smallScenario({ cells }), 1).draw(0);
    const [start] = channelsAt(drop, [0]);
    const relativeErrors = start.map(
      (entry, i) => (entry - drop.problem.channels[i]) / (1 + Math.abs(entry)),
    );
    expect(Math.max(...relativeErrors.map(Math.abs))).toBeLessThan(1e-4);
  });

  test.each([-30, 3])('keep their power and direct ray, and decorrelate as J₀, at K = %d dB', (ricianKDb) => {
    const drop = new DropMaker(withRadio({ zones, walls: [] }, { ricianKDb }), 1).draw(0);
    const amplitudes = drop.amplitudes.flatMap((row) => [...row]);
    const correlation = (a, b) => 2 * mean(a, (entry, i) => (entry * b[i]) / amplitudes[i >> 4] ** 2);
    const directShare = 1 / (1 + 10 ** (-ricianKDb / 10));
    const lags = [0, 5, 20, 38, 61, 112];
    for (const from of [0, 777]) {
      const channels = channelsAt(
        drop,
        lags.map((lag) => from + lag),
      );
      lags.forEach((lag, i) => {
        const expected = directShare + (1 - directShare) * bessel(2 * Math.PI * DOPPLER * lag);
        expect(Math.abs(correlation(channels[0], channels[i]) - expected)).toBeLessThan(0.04);
        expect(Math.abs(correlation(channels[i], channels[i]) - 1)).toBeLessThan(0.04);
      });
    }
  });
});

describe('a run that is checked slot by slot', () => {
  const lone = { cells: [{ at: [10, 12], powerDbm: 30 }], zones: [spot(11, 12)] };
  const peakMbps = ({ radio }, bits) => bits * Math.LN2 * mbpsPerNat(radio);
  const rateOf = (scenario) =>
    check(scenario, { traffic: 'full-buffer' }).uncoordinated.slots.fullBuffer.ratesMbps[0];

  test.each([
    [{}, 2 * 7.4063],
    [{ downlinkModulation: '64qam' }, 2 * 5.5547],
    [{ txAntennas: 4, rxAntennas: 4, downlinkLayers: 3 }, 3 * 7.4063],
    [{ txAntennas: 3, rxAntennas: 1, subcarrierKHz: 15, downlinkShare: 0.5 }, 7.4063],
  ])('gives a user beside its cell the equipment’s peak rate with %j', (radio, bits) => {
    const scenario = withRadio(lone, { ricianKDb: -30, ...radio });
    expect(rateOf(scenario) / peakMbps(scenario, bits)).toBeCloseTo(1, 2);
  });

  test('counts an external cell’s interference', () => {
    const scenario = withRadio({
      ...lone,
      cells: [...lone.cells, { at: [13, 12], powerDbm: 30, external: true }],
    });
    expect(rateOf(scenario)).toBeLessThan(0.5 * peakMbps(scenario, 2 * 7.4063));
  });

  test('gives a plan that changes nothing exactly the baseline’s figures, and leaves the averaged rates alone', () => {
    const change = { strategies: ['equal', 'best'], loadMbps: 40 };
    const { uncoordinated, equal, best } = check(smallScenario(), change);
    expect(uncoordinated.slots.ftp.fileMs.length).toBeGreaterThan(3);
    expect(equal.slots).toEqual(uncoordinated.slots);
    expect(best.slots).toBeUndefined();
    expect(check(smallScenario(), { slots: 0 }).uncoordinated).toEqual({
      ...uncoordinated,
      slots: undefined,
    });
  });

  const cells = [{ at: [18, 12] }, { at: [22, 12] }];
  const closeCells = withRadio({ cells, walls: [], zones: [spot(19, 20), spot(21, 20)] }, { shadowingDb: 0 });

  test('honours the design’s masks: cells that take turns each use half the band', () => {
    const masked = cells.map((cell, c) => ({
      ...cell,
      maskDb: range(2).map(() => (c ? [0, null] : [null, 0])),
    }));
    const scenario = withRadio(
      { ...closeCells.floors[0], cells: masked },
      { shadowingDb: 0, ricianKDb: -30 },
    );
    const { ratesMbps, resourceUse } = check(scenario, { subbands: 3 }).uncoordinated.slots.fullBuffer;
    expect(resourceUse).toBeCloseTo(0.5, 10);
    expect(sum(ratesMbps) / peakMbps(scenario, 2 * 7.4063)).toBeCloseTo(1, 1);
  });

  test('lets joint pricing null its neighbour’s user while the users stand still, but not while they walk', () => {
    const scenario = withRadio(closeCells.floors[0], { shadowingDb: 0, ricianKDb: -30, rxAntennas: 1 });
    const totalAt = (speedKmh) => {
      const { uncoordinated, joint } = check(scenario, {
        strategies: ['joint'],
        traffic: 'full-buffer',
        speedKmh,
      });
      return [uncoordinated, joint].map((each) => sum(each.slots.fullBuffer.ratesMbps));
    };
    const [[baseline, still], [, walking]] = [0, 3].map(totalAt);
    expect(still / peakMbps(scenario, 2 * 7.4063)).toBeCloseTo(1, 1);
    expect(baseline).toBeLessThan(still / 2);
    expect(walking).toBeLessThan(still / 2);
  });

  test('runs without served users, and with unlike cells that hand users over', () => {
    const unserved = check(withRadio({}, { unservedBelowDbm: -20 }), { strategies: ['slow', 'fast'] });
    expect(unserved.fast.slots).toMatchObject({ fullBuffer: { blocks: 0 }, ftp: { fileMs: [] } });
    const unlike = [8, 1, 5].map((txAntennas, c) => ({ at: [8 + 12 * c, 12], txAntennas }));
    const { joint } = check(smallScenario({ cells: unlike }), {
      strategies: ['joint'],
      reassociate: true,
      subbands: 2,
    });
    expect(Math.min(...joint.slots.fullBuffer.ratesMbps)).toBeGreaterThan(1);
  });

  test('offers files although one cell has every sub-band off', () => {
    const silenced = [cells[0], { ...cells[1], maskDb: [[null], [null]] }];
    const { ftp } = check(smallScenario({ cells: silenced }), { traffic: 'ftp' }).uncoordinated.slots;
    expect(ftp.loadMbps).toBeGreaterThan(10);
    expect(ftp.fileMs.length).toBeGreaterThan(0);
  });

  test('can be cancelled within a drop', () => {
    let checkpoints = 0;
    const checkpoint = () => {
      if (++checkpoints > 300) throw new Error('Cancelled');
    };
    const task = { ...NO_TASK, checkpoint };
    expect(() => check(smallScenario(), { slots: 100_000 }, task)).toThrow('Cancelled');
  });

  test('is refused if it would not fit in memory', () => {
    const refusal = (scenario, change) => () => checkRunnable(scenario, runSettingsSchema.parse(change));
    const crowd = { zones: [{ polygon: rectangle(0, 0, 40, 25), users: 2000 }] };
    const cells = range(12).map((x) => ({ at: [x, 5] }));
    const large = withRadio({ ...crowd, cells }, { txAntennas: 8, rxAntennas: 8 });
    expect(refusal(large, {})).not.toThrow();
    expect(refusal(large, { slots: 1 })).toThrow('too large to check slot by slot');
    expect(refusal(smallScenario(crowd), { slots: 1000, loadMbps: 1000 })).toThrow('Lower the load');
  });
});

test('the summary pools the drops, and shows a loss as a loss', () => {
  const links = { blocks: 100, lostBlocks: 10, resourceUse: 0.5 };
  const drop = (averagedMbps, slotMbps, fileMs) => ({
    served: [true, true, false],
    ratesMbps: [averagedMbps, 4 * averagedMbps, 0],
    slots: {
      fullBuffer: { ...links, ratesMbps: [slotMbps, 4 * slotMbps, 0] },
      ftp: { ...links, loadMbps: 3, fileBits: [4e6, 2e6], fileMs },
    },
  });
  const baseline = range(5).map(() => drop(10, 8, [20, 80]));
  const { fullBuffer, ftp } = summariseSlots(
    range(5).map(() => drop(15, 9, [40, 160])),
    baseline,
    1,
  );
  const near = (value) => expect.closeTo(value, 9);
  expect(fullBuffer).toMatchObject({
    fairRateMbps: near(18),
    gain: { share: near(0.125), interval: [near(0.125), near(0.125)] },
    survivingShare: near(0.25),
    blockErrorRate: 0.1,
    starvedUsers: 0,
  });
  expect(ftp).toMatchObject({
    files: 10,
    unfinishedFiles: 5,
    meanThroughputMbps: 30,
    edgeThroughputMbps: 12.5,
  });
  expect(ftp.gain.share).toBe(-0.5);
  expect(summariseSlots([drop(15, 6, [1, 1])], baseline.slice(4), 1).fullBuffer.survivingShare).toBeCloseTo(
    -0.5,
    9,
  );
  expect(summariseSlots([drop(9, 9, [1, 1])], baseline.slice(4), 1).fullBuffer.survivingShare).toBeNull();
});
