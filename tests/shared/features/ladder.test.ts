import { mean, range } from 'd3-array';
import { describe, expect, test } from 'vitest';
import { listed } from '@shared/base/format';
import { measureCellCurve } from '@shared/features/ladder/cell-curve';
import { intervalGainCell } from '@shared/features/results/kpi-columns';
import { cellWorth } from '@shared/features/results/ladder-figures';
import { readScenario } from '@shared/loading/read-scenario';
import { randomStream } from '@shared/maths/random';
import { intervalOf, resample } from '@shared/simulation/kpis/bootstrap';
import { fairRateGain } from '@shared/simulation/kpis/gains';
import { rateKpis } from '@shared/simulation/kpis/kpis';
import { quantileInterval } from '@shared/simulation/kpis/quantile-intervals';
import { FloorRun } from '@shared/simulation/runs/floor-run';
import { runSettingsSchema } from '@shared/simulation/strategies/run-settings';
import { LADDER } from '@shared/simulation/strategies/strategies';
import { rectangle, smallFile, smallScenario } from '../../support/scenarios';

test('the rungs go from no coordination to live prices on sub-bands', () => {
  expect(LADDER).toEqual(['uncoordinated', 'static', 'mask', 'slow', 'joint', 'fast']);
});

test('a list names a few phrases, or all if it is asked to', () => {
  expect([[], ['A'], ['A', 'B']].map((phrases) => listed(phrases))).toEqual(['', 'A', 'A and B']);
  expect(listed([...'ABCDE'])).toBe('A, B, C and 2 others');
  expect(listed([...'ABCDE'], Infinity)).toBe('A, B, C, D and E');
});

describe('the intervals equal those from pooling the users of every resample', () => {
  const dropsOf = (key: string) => {
    const random = randomStream(key);
    return range(9).map((drop) => {
      const served = range(7).map((user) => drop !== 3 && user !== drop);
      return { served, ratesMbps: served.map((isServed) => (isServed ? 1 + 20 * random.uniform() : 0)) };
    });
  };
  const [before, after] = [dropsOf('before'), dropsOf('after')];
  const closeTo = (interval: number[]) => interval.map((end) => expect.closeTo(end, 10));

  test.each([
    ['edgeRateMbps', 0.05, after.slice(3).map(({ ratesMbps }) => ratesMbps.map((rate, k) => rate + k))],
    ['medianRateMbps', 0.5, after.map(({ ratesMbps }) => ratesMbps)],
  ])('%s', (kpi, share, rates) => {
    const drops = rates.map((ratesMbps) => ({ ratesMbps, served: ratesMbps.map(() => true) }));
    const plain = intervalOf(resample(drops, drops, true, (drawn) => rateKpis(drawn, 1)[kpi])!);
    expect(plain[1]).toBeGreaterThan(plain[0]);
    expect(quantileInterval(drops, share)).toEqual(closeTo(plain));
    expect(quantileInterval(drops.slice(0, 4), share)).toBeNull();
  });

  test.each([0, 1, 2, 20])('the gain at α = %d', (alpha) => {
    const gainOf = (a, b) => rateKpis(b, alpha).fairRateMbps / rateKpis(a, alpha).fairRateMbps - 1;
    expect(fairRateGain(after, before, alpha)).toEqual({
      share: expect.closeTo(gainOf(before, after), 10),
      interval: closeTo(intervalOf(resample(before, after, true, gainOf)!)),
    });
  });
});

test.each([
  [0.3, [0.25, 0.36], { text: '+30.0%', tone: 'good', note: '+25.0% to +36.0%' }],
  [-0.04, [-0.05, -0.03], { text: '−4.0%', tone: 'bad', note: '−5.0% to −3.0%: a loss' }],
  [0.02, [-0.01, 0.05], { text: '+2.0%', tone: 'muted', note: '−1.0% to +5.0%: within noise' }],
  [0, [0, 0], { text: '0.0%', tone: 'muted', note: 'no change' }],
  [0.3, null, { text: '+30.0%', tone: 'muted' }],
])('a gain of %d within %j', (share, interval, cell) => {
  expect(intervalGainCell({ share, interval })).toMatchObject(cell);
});

test.each([
  [[0.1, 0.2, 0.4], 0.05, null, 'about', 0.5],
  [[0.1, 0.2, 0.4], 0.3, [0.2, 0.4], 'about', 3],
  [[-0.1, 0.3, 0.1], 0.2, null, 'about', 1.75],
  [[0.1, 0.2, 0.4], 0.5, null, 'more-than', 4],
  [[0.1, 0.2, 0.15], 0.5, null, 'not-reached', 4],
  [[-0.3, -0.2, -0.1], 0.1, null, 'not-reached', 4],
  [[0.1, 0.2, 0.4], -0.1, [-0.2, -0.05], 'none', 0],
  [[0.1, 0.2, 0.4], 0.1, [-0.1, 0.3], 'none', 0],
])(
  'if 1, 2 and 4 cells give %j, a gain of %d within %j is worth %s %d',
  (gains, share, interval, kind, cells) => {
    const points = [1, 2, 4].map((count, i) => ({ cells: count, gain: gains[i] }));
    expect(cellWorth({ points }, { share, interval })).toEqual({ kind, cells: expect.closeTo(cells, 10) });
  },
);

describe('the curve of further cells', () => {
  const settings = runSettingsSchema.parse({ strategies: ['slow'], drops: 3, seed: 5 });
  // Three rooms behind heavy walls. The eastern one has most users and no cell.
  const floor = {
    outline: rectangle(0, 0, 60, 10),
    walls: [20, 40].map((x) => ({ from: [x, 0], to: [x, 10], material: 'm1' })),
    cells: [10, 30].map((x) => ({ at: [x, 5], heightM: 2.5, powerDbm: 17, txAntennas: 1 })),
    zones: [
      { polygon: rectangle(0, 0, 40, 10), users: 6 },
      { polygon: rectangle(40, 0, 60, 10), users: 10 },
    ],
    noMounts: [{ polygon: rectangle(55, 0, 60, 10) }],
  };
  const scenario = smallScenario(floor);
  const curve = measureCellCurve({ scenario, settings })!;
  const added = curve.added.map(({ cell }) => cell);

  function fairRateWith(cells: object[]) {
    const run = new FloorRun(
      readScenario(smallFile({ ...floor, cells: [...floor.cells, ...cells] })),
      runSettingsSchema.parse({ strategies: [], seed: 5 }),
    );
    const rates = range(3).flatMap((drop) => run.compute(drop).strategies.uncoordinated!.ratesMbps);
    return Math.exp(mean(rates, Math.log)!);
  }

  test('gives the gains of runs of the design with those cells', () => {
    expect(curve.drops).toBe(3);
    expect(curve.points.map(({ cells }) => cells)).toEqual([1, 2, 3, 4, 7, 10, 15]);
    const configured = fairRateWith([]);
    for (const { cells, gain } of curve.points)
      expect(gain).toBeCloseTo(fairRateWith(added.slice(0, cells)) / configured - 1, 8);
    expect(measureCellCurve({ scenario, settings })).toEqual(curve);
  });

  test('adds cells like the design’s own where they may be mounted, and first where they help most', () => {
    for (const cell of added) expect(cell).toMatchObject({ powerDbm: 17, heightM: 2.5, txAntennas: 1 });
    expect(added.filter(({ at }) => at[0] > 55)).toEqual([]);
    expect(added[0].at[0]).toBeGreaterThan(40);
    for (const x of [5, 15, 25, 35])
      expect(fairRateWith([added[0]])).toBeGreaterThan(fairRateWith([{ ...added[0], at: [x, 5] }]));
  });

  test('is left out of the default run, on request, and where no cell can be mounted', () => {
    expect(measureCellCurve({ scenario, settings: runSettingsSchema.parse({}) })).toBeUndefined();
    expect(measureCellCurve({ scenario, settings: { ...settings, furtherCells: false } })).toBeUndefined();
    const full = smallScenario({ ...floor, noMounts: [{ polygon: rectangle(-1, -1, 61, 11) }] });
    expect(measureCellCurve({ scenario: full, settings })).toBeUndefined();
  });
});
