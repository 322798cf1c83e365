import { expect, test } from 'vitest';
import { comparisonFigures } from '@shared/features/compare/comparison-figures';
import { bootstrapDifferences, compareRuns, resampleKpis } from '@shared/features/compare/differences';
import { recommend } from '@shared/features/compare/recommendation';
import { randomStream } from '@shared/maths/random';
import { FloorRun } from '@shared/simulation/runs/floor-run';
import { ENGINE_VERSION } from '@shared/simulation/runs/run-record';
import { summariseFloorRun } from '@shared/simulation/runs/summary';
import { runSettingsSchema } from '@shared/simulation/strategies/run-settings';
import { rectangle, smallScenario } from '../../support/scenarios';

function run(name: string, floor = {}, change = {}) {
  const scenario = smallScenario(floor, { name });
  const settings = runSettingsSchema.parse({ drops: 12, strategies: [], channelErrorDb: null, ...change });
  const engine = new FloorRun(scenario, settings);
  const drops = Array.from({ length: settings.drops }, (_, i) => engine.compute(i));
  return {
    scenario,
    settings,
    drops,
    strategy: 'uncoordinated',
    id: name,
    engineVersion: ENGINE_VERSION,
    name,
    input: { scenario, settings },
    summary: summariseFloorRun(scenario, settings, drops),
  };
}

const verdictOn = (a, b) =>
  recommend({ runs: [a, b], strategies: [a.strategy, b.strategy], differences: compareRuns([a, b]) }).text;

test('a run differs from itself by exactly zero', () => {
  const [{ paired, strategies }] = compareRuns([run('A'), run('A')]);
  expect(paired).toBe(true);
  for (const difference of Object.values(strategies.uncoordinated!))
    expect(difference).toEqual({ value: 0, interval: [0, 0], withinNoise: true });
});

test('runs are paired only where seeds, drops and zones agree', () => {
  const others = [
    run('B', { walls: [] }),
    run('B', {}, { seed: 2 }),
    run('B', {}, { drops: 11 }),
    run('B', { zones: [{ polygon: rectangle(0, 0, 9, 9), users: 8 }] }),
  ];
  expect(others.map((other) => compareRuns([run('A'), other])[0].paired)).toEqual([
    true,
    false,
    false,
    false,
  ]);
});

test('paired and unpaired intervals cover a known difference about 95 times in 100', () => {
  const random = randomStream('coverage');
  const trials = 200;
  const side = (levels: number[], shift: number) =>
    resampleKpis(
      levels.map((level) => ({ ratesMbps: [level + shift + random.normal()], served: [true] })),
      0,
    );
  const sides = Array.from({ length: trials }, () => {
    const levels = Array.from({ length: 50 }, () => 20 + 2 * random.normal());
    return [side(levels, 0), side(levels, 1)];
  });
  for (const paired of [true, false]) {
    // The next trial's second side has levels of its own, so it serves as an unpaired run.
    const covered = sides.filter(([baseline], i) => {
      const [, other] = sides[paired ? i : (i + 1) % trials];
      const [low, high] = bootstrapDifferences(baseline, other, paired).meanRateMbps.interval!;
      return low <= 1 && high >= 1;
    }).length;
    expect(covered / trials).toBeGreaterThan(0.9);
    expect(covered / trials).toBeLessThan(0.99);
  }
});

test('the recommendation names the better design, says when it is within noise, and never favours serving fewer', () => {
  const apart = { walls: [{ from: [20, -99], to: [20, 99], material: 'm1' }] };
  expect(verdictOn(run('Open', { walls: [] }), run('Walled', apart))).toMatch(
    /“Walled” gives a fair rate \d+% above “Open”/,
  );
  expect(verdictOn(run('A'), run('B'))).toMatch(/within noise/);
  expect(verdictOn(run('A', {}, { drops: 2 }), run('B', apart, { drops: 2 }))).toMatch(/fewer than 5 drops/);

  const zones = [
    { polygon: rectangle(0, 0, 5, 5), users: 2 },
    { polygon: rectangle(9000, 0, 9005, 5), users: 6 },
  ];
  const [few, all] = [
    run('Few', { zones, cells: [{ at: [2, 2] }] }),
    run('All', { zones, cells: [{ at: [2, 2] }, { at: [9002, 2] }] }),
  ];
  expect(few.summary.strategies.uncoordinated!.fairRateMbps).toBeGreaterThan(
    all.summary.strategies.uncoordinated!.fairRateMbps,
  );
  for (const text of [verdictOn(few, all), verdictOn(all, few)])
    expect(text).toMatch(/“All” serves more users/);
});

test('each design has its own strategy, and its own cost', () => {
  const both = run('A', {}, { strategies: ['joint'] });
  const [plain, joint] = [both, { ...both, strategy: 'joint' }];
  const comparison = {
    runs: [plain, joint],
    strategies: ['uncoordinated', 'joint'],
    differences: compareRuns([plain, joint]),
  };
  const { uncoordinated, joint: priced } = both.summary.strategies;
  expect(comparison.differences[0].chosen.meanRateMbps.value).toBeCloseTo(
    priced!.meanRateMbps - uncoordinated!.meanRateMbps,
    9,
  );
  expect(recommend(comparison).text).toMatch(
    /“A, joint pricing” gives a fair rate \d+% above “A, as configured”/,
  );
  const signalling = comparisonFigures(comparison)[0].rows.find(([{ text }]) =>
    text.startsWith('Signalling'),
  )!;
  expect(signalling.slice(1).map(({ value }) => value)).toEqual([0, priced!.signallingBytes / 1000]);
});

test('cost is charted in money where all cells have a cost, and otherwise in cells', () => {
  const priced = (name: string, count: number) => {
    const side = run(name, {
      cells: [
        [9, 9],
        [30, 9],
      ]
        .slice(0, count)
        .map((at) => ({ at, type: 'home' })),
    });
    side.scenario.cellTypes[0] = { ...side.scenario.cellTypes[0], price: 450 };
    return side;
  };
  const costs = (a, b) =>
    comparisonFigures({
      runs: [a, b],
      strategies: [a.strategy, b.strategy],
      differences: compareRuns([a, b]),
    })[2].series.map(({ points }) => points[0][0]);
  expect(costs(priced('One', 1), priced('Two', 2))).toEqual([450, 900]);
  expect(costs(priced('One', 1), run('Unpriced'))).toEqual([1, 2]);
});
