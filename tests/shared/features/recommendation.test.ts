import { range } from 'd3-array';
import { expect, test } from 'vitest';
import { comparisonTable, hasNoisyDifference } from '@shared/features/compare/comparison-table';
import { asConfigured } from '@shared/features/compare/designs';
import { compareRuns } from '@shared/features/compare/differences';
import { recommend } from '@shared/features/compare/recommendation';
import { rateKpis } from '@shared/simulation/kpis/kpis';
import { ENGINE_VERSION } from '@shared/simulation/runs/run-record';
import { rateSamples } from '@shared/simulation/runs/summary';
import { smallScenario } from '../../support/scenarios';

/** A run whose users get about `rateMbps`, and twice that under joint pricing. Each of its first `lossyDrops` has one unserved user. */
function design(name: string, options = {}) {
  const { rateMbps, cells, verdict, lossyDrops, drops, users, price, engineVersion } = {
    ...{ rateMbps: 10, cells: 2, verdict: 'pass', lossyDrops: 0, drops: 8, users: 4 },
    ...{ price: undefined, engineVersion: ENGINE_VERSION, ...options },
  };
  const scenario = smallScenario(
    { cells: range(cells).map((i) => ({ at: [2 + i, 2], type: 'own' })) },
    { cellTypes: [{ id: 'own', name: 'Own', powerDbm: 20, price }] },
  );
  const settings = { seed: 1, alpha: 1, drops, strategies: ['uncoordinated', 'joint'] };
  const results = range(drops).map((drop) => {
    const served = range(users).map((user) => user > 0 || drop >= lossyDrops);
    const outcome = (gain: number) => ({
      ratesMbps: served.map((is, user) => (is ? gain * rateMbps * (1 + 0.3 * Math.sin(drop + 3 * user)) : 0)),
    });
    return {
      users: served.map((is) => ({ cell: is ? 0 : -1 })),
      strategies: { uncoordinated: outcome(1), joint: outcome(2) },
    };
  });
  const status = { pass: 'pass', fail: 'fail', incomplete: 'missing' }[verdict];
  const summary = {
    coverage: { rsrpShare: 1, sinrShare: 1, medianSinrDb: 10 },
    targets: [],
    assessment: verdict
      ? { verdict, checks: [{ kind: 'pci', status }], floors: [], capacity: null }
      : undefined,
    strategies: Object.fromEntries(
      settings.strategies.map((id) => [id, { ...rateKpis(rateSamples(results, id), 1), signallingBytes: 0 }]),
    ),
  };
  const strategy = 'uncoordinated';
  return {
    id: name,
    name,
    engineVersion,
    input: { scenario, settings },
    scenario,
    settings,
    drops: results,
    summary,
    strategy,
  };
}

const compared = (...runs) => ({
  runs,
  strategies: runs.map(({ strategy }) => strategy),
  differences: compareRuns(runs),
});

/** The recommended design's name and the text. The choice must not depend on which design is the baseline. */
function choice(...runs) {
  const [forward, backward] = [runs, runs.toReversed()].map((order) => {
    const { index, text } = recommend(compared(...order));
    return [index === null ? null : order[index].name, text];
  });
  expect(backward[0]).toBe(forward[0]);
  return forward;
}

const rowOf = (comparison, label: string) =>
  comparisonTable(comparison).rows.find(([{ text }]) => text.startsWith(label))!;

test('two unserved users in 3200 do not veto a fivefold gain', () => {
  const size = { drops: 50, users: 64 };
  const runs = [design('Slow', size), design('Fast', { ...size, rateMbps: 50, lossyDrops: 2 })];
  const comparison = compared(
    ...runs.map((run) => ({ ...run, settings: { ...run.settings, strategies: [] } })),
  );
  expect(runs[1].summary.strategies.uncoordinated.unservedShare).toBeCloseTo(2 / 3200, 12);
  expect(recommend(comparison)).toEqual({
    index: 1,
    text: expect.stringMatching(
      /^“Fast” is recommended.* fair rate 400% above “Slow”.*0\.06% of users.*within noise\.$/,
    ),
  });
  expect(rowOf(comparison, 'Fair rate')[2].noteTone).toBe('good');
});

test('a real loss of served users outweighs a higher fair rate', () => {
  const runs = [design('All'), design('Few', { rateMbps: 50, lossyDrops: 8 })];
  expect(choice(...runs)).toEqual(['All', expect.stringContaining('0.0% unserved against 25.0% for “Few”')]);
  expect(rowOf(compared(...runs), 'Fair rate')[2].noteTone).toBe('muted');
});

test('the verdict decides before rates and cells do', () => {
  const [passing, incomplete, failing] = [
    design('Sound', { cells: 9 }),
    design('Open', { verdict: 'incomplete', rateMbps: 30 }),
    design('Fast', { verdict: 'fail', rateMbps: 90 }),
  ];
  expect(choice(failing, passing, incomplete)).toEqual([
    'Sound',
    '“Sound” is recommended: it passes, while “Fast” fails 1 check and “Open” is incomplete.',
  ]);
  expect(choice(failing, incomplete)).toEqual(['Open', expect.stringMatching(/^No design passes yet\./)]);
  expect(choice(design('Slow', { verdict: 'fail' }), failing)).toEqual([
    null,
    expect.stringMatching(/^No design passes: .* Continue from “Fast”\. “Fast” gives a fair rate 800% above/),
  ]);
});

test.each([
  ['Small', { cells: 4 }, /same fair rate, within noise\. “Small” does it with 2 cells against 4/],
  [
    'Small',
    { cells: 4, rateMbps: 13 },
    /30% above “Small”, with 4 cells against 2, so it gives less rate per cell/,
  ],
  ['Large', { cells: 3, rateMbps: 20 }, /100% above “Small”, with 3 cells against 2\.$/],
  ['Large', { cells: 4, price: 100 }, /“Large” does it at a cost of 400 against 1,000/],
])('among passing designs, rate is weighed against outlay: %s for %o', (name, large, words) => {
  expect(choice(design('Small', { price: 500 }), design('Large', large))).toEqual([
    name,
    expect.stringMatching(words),
  ]);
});

test('later designs are compared with each other, and not only with the baseline', () => {
  const runs = [
    design('A', { verdict: 'fail', lossyDrops: 4 }),
    design('B'),
    design('C', { rateMbps: 10.3 }),
  ];
  expect(choice(...runs)).toEqual(['C', expect.stringContaining('“C” gives a fair rate 3% above “B”')]);
});

test('too few drops leave the choice to the verdict and the outlay', () => {
  const runs = [design('A', { drops: 2, cells: 3, rateMbps: 90 }), design('B', { drops: 2 })];
  expect(choice(...runs)).toEqual(['B', expect.stringContaining('fewer than 5 drops')]);
});

test('a run without a verdict is never recommended, and its engine is named', () => {
  const old = design('Old', { verdict: null, engineVersion: '3', rateMbps: 90 });
  expect(choice(old, design('New'))).toEqual([
    'New',
    expect.stringMatching(
      /“Old \(engine 3\)” has no verdict\. The runs come from different engines \(3 and \d+\)/,
    ),
  ]);
  expect(choice(old, design('New', { verdict: 'fail' }))).toEqual([
    null,
    expect.stringContaining('run again'),
  ]);
  expect(rowOf(compared(old, design('New')), 'Verdict').map(({ text }) => text)).toEqual([
    'Verdict',
    'No verdict: run again',
    'Pass',
  ]);
});

test('a coordinated design says what it requires, and has a counterpart as configured', () => {
  const [a, b, c] = [design('A'), design('B', { rateMbps: 12 }), design('C', { rateMbps: 15 })];
  const mixed = compared(a, { ...a, strategy: 'joint' }, b, c);
  expect(recommend(mixed)).toEqual({ index: 1, text: expect.stringContaining('requires channel feedback') });
  expect(asConfigured(mixed)).toEqual(compared(a, b, c));
});

test.each([1 + 1e-13, 1 + 1e-6])('a difference that rounds away is no change: a factor of %f', (factor) => {
  const comparison = compared(design('A'), design('B', { rateMbps: 10 * factor }));
  for (const label of ['Fair rate', 'Mean', 'Jain'])
    expect(rowOf(comparison, label)[2]).toMatchObject({ note: 'no change', noteTone: 'muted' });
  expect(hasNoisyDifference(comparison)).toBe(false);
  expect(recommend(comparison).index).toBe(0);
});

test('a design does not win because less is asked of it', () => {
  const [strict, lax] = [design('Strict', { verdict: 'fail' }), design('Lax')];
  strict.scenario.floors[0].zones[0].demandMbps = 40;
  expect(choice(strict, lax)).toEqual([
    null,
    expect.stringMatching(/different targets, demand.*“Lax” passes/),
  ]);
});

test('with too few drops and equal outlay, the speed test decides', () => {
  const runs = [
    ['Slow', 8],
    ['Fast', 40],
  ].map(([name, medianMbps]) => {
    const run = design(name, { drops: 3 });
    run.summary.assessment.capacity = { downlink: { speedTest: { medianMbps } } };
    return run;
  });
  expect(choice(...runs)).toEqual(['Fast', expect.stringContaining('“Fast” has the higher speed test.')]);
});
