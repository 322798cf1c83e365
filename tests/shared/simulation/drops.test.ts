import { deviation, mean } from 'd3-array';
import { describe, expect, test } from 'vitest';
import { NO_TASK } from '@shared/base/task';
import { backhaulDrops, summariseBackhaul } from '@shared/features/backhaul/backhaul';
import { backhaulFigures } from '@shared/features/backhaul/backhaul-figures';
import { randomStream } from '@shared/maths/random';
import { DropMaker } from '@shared/simulation/drops/drop';
import { estimateChannels } from '@shared/simulation/drops/estimation';
import { correlateFields } from '@shared/simulation/drops/shadowing';
import { dropUsers, populationKey } from '@shared/simulation/drops/users';
import { FloorRun } from '@shared/simulation/runs/floor-run';
import { tracePrices } from '@shared/simulation/runs/price-trace';
import { summariseFloorRun } from '@shared/simulation/runs/summary';
import { runSettingsSchema } from '@shared/simulation/strategies/run-settings';
import { fairRate } from '@shared/solver/paper/utility';
import { channelAt } from '@shared/solver/problem/problem';
import { rectangle, smallScenario } from '../../support/scenarios';

const times = <T>(count: number, make: (i: number) => T) => Array.from({ length: count }, (_, i) => make(i));
const spotZone = (x: number, y: number, users = 1) => ({
  polygon: rectangle(x, y, x + 1e-3, y + 1e-3),
  users,
});
const places = (scenario, seed = 1) =>
  dropUsers(scenario, seed, 0)
    .map(({ at }) => String(at))
    .sort();

describe('users', () => {
  const zones = [
    { polygon: rectangle(0, 0, 10, 10), users: 3 },
    { polygon: rectangle(20, 0, 30, 10), users: 2 },
  ];

  test('depend on the seed and the zones alone', () => {
    const scenario = smallScenario({ zones });
    const other = smallScenario({
      id: 'x',
      zones: zones.toReversed().map((zone, i) => ({ ...zone, id: `q${i}` })),
      cells: [],
      walls: [],
    });
    expect(places(other)).toEqual(places(scenario));
    expect(populationKey(other)).toBe(populationKey(scenario));
    expect(places(scenario, 2)).not.toEqual(places(scenario));
    expect(populationKey(smallScenario({ zones: [zones[0]] }))).not.toBe(populationKey(scenario));
  });

  test('are uniform over an L-shaped zone, and stay out of excluded areas', () => {
    const polygon = [
      [0, 0],
      [20, 0],
      [20, 10],
      [10, 10],
      [10, 30],
      [0, 30],
    ];
    const users = dropUsers(
      smallScenario({
        zones: [{ polygon, users: 2000 }],
        exclusions: [{ polygon: rectangle(0, 20, 10, 30) }],
      }),
      1,
      0,
    );
    const shareIn = (x: number, y: number) =>
      users.filter(({ at }) => Math.floor(at[0] / 10) === x && Math.floor(at[1] / 10) === y).length / 2000;
    for (const share of [shareIn(0, 0), shareIn(1, 0), shareIn(0, 1)])
      expect(Math.abs(share - 1 / 3)).toBeLessThan(0.035);
    expect(shareIn(1, 1) + shareIn(0, 2)).toBe(0);
  });

  test('keep their channels to a cell when another cell is added', () => {
    const scenario = smallScenario();
    const fewer = smallScenario({ cells: scenario.floors[0].cells.slice(1) });
    const [all, some] = [scenario, fewer].map((each) => new DropMaker(each, 1).draw(3).problem);
    expect(some.channels).toEqual(all.channels.subarray(all.channelStart[1]));
  });
});

test('shadowing correlates as exp(-d / 8 m), also between users on one spot', () => {
  const random = randomStream('shadowing');
  const draws = times(20_001, () => Float64Array.from(times(4, random.normal)));
  correlateFields(
    draws,
    [
      [0, 0],
      [0, 0],
      [8, 0],
      [0, 24],
    ],
    8,
  );
  [1, 1, Math.exp(-1), Math.exp(-3)].forEach((expected, i) =>
    expect(Math.abs(mean(draws, (draw) => draw[0] * draw[i])! - expected)).toBeLessThan(0.03),
  );
});

describe('channels', () => {
  const cells = [{ at: [10, 10] }];
  const drops = (zone, shadowingDb: number) => {
    const maker = new DropMaker(smallScenario({ cells, zones: [zone] }, { radio: { shadowingDb } }), 1);
    return times(3000, (i) => maker.draw(i));
  };

  test('have the mean SNR of the link budget, spread by the shadowing', () => {
    const snrsDb = drops(spotZone(30, 10), 4).map(({ amplitudes }) => 20 * Math.log10(amplitudes[0][0]));
    const lossDb = 32.45 + 20 * Math.log10(3.6 * Math.hypot(20, 1.2)) + 4;
    expect(
      Math.abs(mean(snrsDb)! - (24 - lossDb - (-174 + 10 * Math.log10(51 * 12 * 30e3) + 7))),
    ).toBeLessThan(0.25);
    expect(Math.abs(deviation(snrsDb)! - 4)).toBeLessThan(0.2);
  });

  test.each([
    ['Rician with no wall crossed', 15, 10 ** 0.7],
    ['Rayleigh behind a wall', 30, 0],
  ])('are %s', (_name, x, k) => {
    const powers = drops(spotZone(x, 10), 0).flatMap(({ problem: { channels }, amplitudes }) =>
      times(8, (i) => (channels[2 * i] ** 2 + channels[2 * i + 1] ** 2) / amplitudes[0][0] ** 2),
    );
    expect(Math.abs(mean(powers)! - 1)).toBeLessThan(0.03);
    expect(Math.abs(deviation(powers)! ** 2 / ((2 * k + 1) / (k + 1) ** 2) - 1)).toBeLessThan(0.06);
  });

  test('are estimated with the correlation that the error sets', () => {
    const drop = new DropMaker(
      smallScenario({ cells, zones: [spotZone(30, 10, 600)] }, { radio: { shadowingDb: 0 } }),
      1,
    ).draw(0);
    const [truth, estimate] = [
      drop.problem.channels,
      estimateChannels(drop, -6, randomStream('error')).channels,
    ];
    const product = (a: Float64Array, b: Float64Array) => a.reduce((sum, value, i) => sum + value * b[i], 0);
    expect(product(truth, estimate) / product(truth, truth)).toBeCloseTo(Math.sqrt(1 - 10 ** -0.6), 1);
    expect(product(estimate, estimate) / product(truth, truth)).toBeCloseTo(1, 1);
  });

  test('may differ in antennas from cell to cell', () => {
    const { problem } = new DropMaker(
      smallScenario({ cells: [{ at: [5, 5], txAntennas: 4 }, { at: [30, 5] }] }),
      1,
    ).draw(0);
    expect([channelAt(problem, 0, 0, 1), channelAt(problem, 1, 0, 1) - problem.channelStart[1]]).toEqual([
      16, 8,
    ]);
  });
});

describe('a run', () => {
  test('draws the same channels into used memory as into fresh', () => {
    const cells = [{ at: [5, 5], txAntennas: 4 }, { at: [30, 5] }, { at: [20, 20], external: true }];
    const maker = new DropMaker(smallScenario({ cells }), 1);
    const used = (length: number) => new Float64Array(length).fill(NaN);
    const [fresh, reused] = [undefined, used].map((memory) => {
      const drop = maker.draw(2, undefined, memory);
      return [drop.problem, estimateChannels(drop, -6, randomStream('error'), memory)];
    });
    expect(reused).toEqual(fresh);
  });

  const compute = (scenario, change = {}) => {
    const settings = runSettingsSchema.parse({ drops: 4, ...change });
    const run = new FloorRun(scenario, settings);
    const drops = times(settings.drops, (i) => run.compute(i));
    return { drops, settings, ...summariseFloorRun(scenario, settings, drops) };
  };

  test('serves each user from the strongest cell, which need not be the nearest', () => {
    const cells = [
      { at: [0, 20], powerDbm: 30 },
      { at: [12, 20], powerDbm: 0 },
    ];
    const { servingCell } = new DropMaker(
      smallScenario({ cells, zones: [spotZone(9, 20)] }, { radio: { shadowingDb: 0 } }),
      1,
    ).draw(0);
    expect(servingCell).toEqual([0]);
  });

  test('gives a lone user next to a cell the peak rate of 256QAM', () => {
    const { strategies } = compute(
      smallScenario({ cells: [{ at: [5, 5], powerDbm: 50 }], zones: [spotZone(6, 5)] }),
    );
    const peakMbps = (2 * 2 * 7.4063 * 51 * 12 * 28_000 * 0.86 * 0.743) / 1e6;
    for (const { meanRateMbps } of Object.values(strategies))
      expect(meanRateMbps / peakMbps).toBeCloseTo(1, 3);
  });

  test('counts unserved users as 0 in all but the fair rate', () => {
    const { drops, strategies } = compute(
      smallScenario({ zones: [{ polygon: rectangle(0, 0, 40, 25), users: 6 }, spotZone(1e5, 0, 2)] }),
    );
    const rates = drops.flatMap((drop) => drop.strategies.joint!.ratesMbps);
    const served = rates.filter((rate) => rate > 0);
    expect(served).toHaveLength(24);
    expect(strategies.joint).toMatchObject({
      unservedShare: 0.25,
      edgeRateMbps: 0,
      meanRateMbps: expect.closeTo(0.75 * mean(served)!, 9),
      totalRateMbps: expect.closeTo(6 * mean(served)!, 9),
      fairRateMbps: expect.closeTo(Math.exp(mean(served, Math.log)!), 9),
      jainIndex: expect.closeTo(mean(rates)! ** 2 / mean(rates, (rate) => rate ** 2)!, 9),
    });
  });

  test('in which nobody is served has finite figures', () => {
    const { strategies } = compute(smallScenario({ zones: [spotZone(1e5, 0, 2)] }), {
      strategies: ['joint', 'best'],
      reassociate: true,
    });
    expect(strategies.best).toMatchObject({
      unservedShare: 1,
      fairRateMbps: 0,
      jainIndex: 0,
      powersDbm: [
        [null, null],
        [null, null],
      ],
    });
  });

  test('loses more of the gain the worse the channels are known', () => {
    const rates = [-60, -15, -3].map(
      (channelErrorDb) => compute(smallScenario(), { channelErrorDb }).strategies.joint!,
    );
    expect(rates[0].estimated!.fairRateMbps / rates[0].fairRateMbps).toBeCloseTo(1, 1);
    expect(rates[1].estimated!.fairRateMbps).toBeLessThan(rates[0].estimated!.fairRateMbps);
    expect(rates[2].estimated!.fairRateMbps).toBeLessThan(0.9 * rates[1].estimated!.fairRateMbps);
  });

  test('keeps each cell at P_min or above', () => {
    const { drops } = compute(smallScenario({ zones: [spotZone(9, 12, 3), spotZone(24, 12)] }), {
      minPowerShare: 0.9,
    });
    for (const [a, b, c, d] of drops.map(({ strategies }) => strategies.joint!.powerShares))
      expect(Math.min(a + b, c + d || 1)).toBeGreaterThan(0.9 - 1e-9);
  });

  test('with 40 cells ranks best over joint over selfish', () => {
    const cells = times(40, (i) => ({ at: [6 + 12 * (i % 8), 6 + 12 * Math.floor(i / 8)] }));
    const { drops } = compute(
      smallScenario({ cells, zones: [{ polygon: rectangle(0, 0, 96, 60), users: 80 }] }),
      { drops: 1, strategies: ['selfish', 'joint', 'best'], channelErrorDb: null },
    );
    const [selfish, joint, best] = (['selfish', 'joint', 'best'] as const).map((strategy) =>
      fairRate(drops[0].strategies[strategy]!.ratesMbps, 1),
    );
    expect(joint).toBeGreaterThan(selfish);
    expect(best).toBeGreaterThan(joint);
  });

  test('can be traced iteration by iteration to the same answer', () => {
    const scenario = smallScenario();
    const { drops, settings } = compute(scenario);
    const { frames } = tracePrices(scenario, settings, 2, 'joint');
    expect(frames.at(-1)!.ratesMbps).toEqual(drops[2].strategies.joint!.ratesMbps);
    expect(frames[0].payments.map(({ payer, payee }) => `${payer}>${payee}`).sort()).toEqual(['0>1', '1>0']);
  });

  test('is traced on sub-bands to the answer of fast pricing, with powers by carrier', () => {
    const scenario = smallScenario();
    const { drops, settings } = compute(scenario, { drops: 2, strategies: ['fast'], subbands: 3 });
    const { frames, converged } = tracePrices(scenario, settings, 1, 'joint', true);
    const { ratesMbps, powerShares } = drops[1].strategies.fast!;
    expect({ ...frames.at(-1), converged }).toMatchObject({ ratesMbps, powerShares, converged: true });
    const cutShort = { ...settings, iteration: { ...settings.iteration, maxSweeps: 1 } };
    expect(tracePrices(scenario, cutShort, 1, 'joint', true).converged).toBe(false);
  });

  test.each([
    ['joint', 'Joint pricing'],
    ['fast', 'Fast pricing'],
  ])('has a backhaul study of its own %s pricing', (strategy, name) => {
    const scenario = smallScenario();
    const { drops, settings } = compute(scenario, {
      drops: 1,
      strategies: [strategy],
      iteration: { stepRule: 'fixed' },
    });
    const studied = backhaulDrops({ scenario, settings })(0, NO_TASK);
    const { ratesMbps, signalling } = drops[0].strategies[strategy];
    expect(studied.limited[0]).toEqual({ ratesMbps, bytes: signalling.bytes });
    const [chart] = backhaulFigures(settings, summariseBackhaul({ scenario, settings }, [studied]));
    expect(chart.caption).toContain(name);
  });
});
