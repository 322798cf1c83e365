import { range } from 'd3-array';
import { expect, test } from 'vitest';
import { summariseSweep, sweepCases, sweepDrops } from '@shared/features/sweep/sweep';
import { sweepFigures } from '@shared/features/sweep/sweep-figures';
import { totalUsers } from '@shared/model/queries';
import { rateKpis } from '@shared/simulation/kpis/kpis';
import { FloorRun } from '@shared/simulation/runs/floor-run';
import { rateSamples } from '@shared/simulation/runs/summary';
import { runSettingsSchema } from '@shared/simulation/strategies/run-settings';
import { rectangle, smallScenario } from '../../support/scenarios';

const settings = runSettingsSchema.parse({ drops: 6, strategies: [] });
const inputOf = (setting, values, scenario = smallScenario()) => ({
  scenario,
  settings,
  sweep: { setting, values },
});

function sweep(setting, values, scenario = smallScenario()) {
  const input = inputOf(setting, values, scenario);
  const compute = sweepDrops(input);
  return summariseSweep(
    input,
    range(values.length * settings.drops).map((part) => compute(part)),
  ).map((point) => point.uncoordinated!);
}

test.each([
  ['fairness', [4, 1]],
  ['power', [-50, 0]],
  ['load', [300, 100]],
  ['bandwidth', [10, 40]],
])(
  'a sweep of %s equals the plain run at the scenario’s own value, and is worse at the other',
  (setting, values) => {
    const run = new FloorRun(smallScenario(), settings);
    const plain = rateKpis(
      rateSamples(
        range(settings.drops).map((drop) => run.compute(drop)),
        'uncoordinated',
      ),
      1,
    );
    const [worse, same] = sweep(setting, values);
    expect(same).toEqual(plain);
    expect(worse.meanRateMbps).toBeLessThan(plain.meanRateMbps);
  },
);

test('a lone cell with a strong signal nearly doubles its rate with a second antenna', () => {
  const [one, two] = sweep('antennas', [1, 2], smallScenario({ cells: [{ at: [15, 12], powerDbm: 24 }] }));
  expect(two.totalRateMbps / one.totalRateMbps).toBeCloseTo(2, 1);
});

test('load scales the total of many small zones', () => {
  const zones = range(8).map((i) => ({ polygon: rectangle(i, 0, i + 1, 5), users: 1 }));
  expect(
    sweepCases(inputOf('load', [25, 150], smallScenario({ zones }))).map(({ scenario }) =>
      totalUsers(scenario),
    ),
  ).toEqual([2, 12]);
});

test('another number of carriers drops the settings per carrier', () => {
  const cells = [{ at: [5, 5], carrierBackoffDb: [null, -3] }];
  const [{ scenario }] = sweepCases(inputOf('carriers', [1, 4], smallScenario({ cells })));
  expect([scenario.radio.carriers, scenario.floors[0].cells[0].carrierBackoffDb]).toEqual([1, undefined]);
});

test('a mask follows the carriers and their blocks', () => {
  const row = [...Array(8).fill(0), ...Array(8).fill(null)];
  const masked = smallScenario({ cells: [{ at: [5, 5], maskDb: [row, row] }] });
  const masksAt = (setting, values) =>
    sweepCases(inputOf(setting, values, masked)).map(({ scenario }) => scenario.floors[0].cells[0].maskDb);
  expect(masksAt('carriers', [1, 4])).toEqual([[row], [row, row, row, row]]);
  // Each carrier of 5 MHz has 11 blocks.
  const narrow = [...Array(5).fill(0), ...Array(6).fill(null)];
  expect(masksAt('bandwidth', [10, 80])).toEqual([
    [narrow, narrow],
    [row, row],
  ]);
});

test.each([
  ['carriers', [2, 9], /Carriers at 9.*carriers/],
  ['load', [0, 100], /Load at 0.*no users/],
  ['fairness', [-1, 1], /Fairness at -1: fairness must be at least 0/],
  ['power', [3], /two different values/],
])('a bad value of %s is named', (setting, values, message) => {
  expect(() => sweepCases(inputOf(setting, values))).toThrow(message);
});

test('a sweep names the values at which cells are over their limits', () => {
  const scenario = smallScenario({}, { radio: { eirpLimitDbm: 27 } });
  const captionFor = (values) =>
    sweepFigures(
      { scenario, settings: runSettingsSchema.parse({}), sweep: { setting: 'power', values } },
      [],
    )[2].caption;
  expect(captionFor([0, 3, 6])).toMatch(/ At 6, some cells are set over an EIRP limit/);
  expect(captionFor([0, 3])).not.toMatch(/EIRP/);
});
