import { max, sum } from 'd3-array';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { eirpBreaches } from '@shared/link/eirp';
import { mbpsPerNat } from '@shared/link/levels';
import { powerLimits } from '@shared/link/power-limits';
import { readScenario } from '@shared/loading/read-scenario';
import { allCells } from '@shared/model/queries';
import { FloorRun } from '@shared/simulation/runs/floor-run';
import { tracePrices } from '@shared/simulation/runs/price-trace';
import { applyPlan, fitToLimits, sharesOf } from '@shared/simulation/static-plan/power-plan';
import { runSettingsSchema } from '@shared/simulation/strategies/run-settings';
import { STRATEGIES, strategyEntries } from '@shared/simulation/strategies/strategies';
import { rectangle, smallScenario } from '../../support/scenarios';

const RUNS = Number(process.env.PROPERTY_RUNS ?? 1);
const SLACK_DB = 1e-8;
const dB = (ratio: number) => 10 * Math.log10(ratio);

/** Two isotropic cells close together. The small floor and the few users keep the planner quick. */
const pair = (radio, cell, rest = {}) =>
  smallScenario(
    {
      outline: rectangle(0, 0, 18, 4),
      walls: [],
      cells: [6, 12].map((x, i) => ({ id: `c${i}`, at: [x, 2], antenna: 'isotropic', ...cell })),
      zones: [{ polygon: rectangle(0, 0, 18, 4), users: 3 }],
    },
    { radio: { txAntennas: 1, rxAntennas: 1, ...radio }, targets: { rsrpDbm: -140, sinrDb: -20 }, ...rest },
  );

const settingsOf = (change) =>
  runSettingsSchema.parse({ strategies: STRATEGIES, channelErrorDb: null, ...change });

describe('at 30 dBm per 10 MHz on n48', () => {
  const scenario = pair({ band: 'n48', frequencyMHz: 3600, bandwidthMHz: 40, carriers: 4 }, { powerDbm: 36 });
  const per10MHz = (shares: number[]) => 36 + dB(max(shares)!);

  test('no strategy raises a carrier above the limit', () => {
    const run = new FloorRun(scenario, settingsOf({}));
    const outcomes = [0, 1, 2].flatMap((index) => strategyEntries(run.compute(index).strategies));
    for (const [strategy, { powerShares }] of outcomes)
      expect(per10MHz(powerShares), strategy).toBeLessThanOrEqual(30 + SLACK_DB);
    const joint = outcomes.flatMap(([strategy, { powerShares }]) =>
      strategy === 'joint' ? powerShares : [],
    );
    expect(per10MHz(joint)).toBeCloseTo(30, 2);
  });

  test('nor does any iteration of a price trace', () => {
    const { frames } = tracePrices(scenario, settingsOf({}), 0, 'power');
    expect(per10MHz(frames.flatMap(({ powerShares }) => powerShares))).toBeLessThanOrEqual(30 + SLACK_DB);
  });
});

test('only the uncoordinated cells break a limit, and only if they are configured to', () => {
  const cases = fc.record({
    carriers: fc.constantFrom(1, 2, 3),
    powerDbm: fc.constantFrom(24, 33.5, 45),
    band: fc.constantFrom('n48', 'n48', 'n78'),
    eirpLimitDbm: fc.constantFrom(undefined, 31.7, -5),
    minPowerDbm: fc.constantFrom(undefined, 23.5, 31.5),
    carrierBackoffDb: fc.constantFrom(undefined, [2.5, null, 0]),
    settings: fc.record({
      seed: fc.nat(100),
      alpha: fc.constantFrom(0, 1, 2),
      minPowerShare: fc.constantFrom(0, 0, 0.5, 1),
      reassociate: fc.boolean(),
      iteration: fc.record({
        algorithm: fc.constantFrom('nlgs', 'gsgp'),
        starts: fc.constantFrom(1, 2),
        maxSweeps: fc.constant(20),
      }),
    }),
  });
  fc.assert(
    fc.property(
      cases,
      ({ carriers, powerDbm, band, eirpLimitDbm, minPowerDbm, carrierBackoffDb, settings }) => {
        const scenario = pair(
          { band, frequencyMHz: 3600, bandwidthMHz: 10 * carriers, carriers, eirpLimitDbm },
          { powerDbm, type: 't', carrierBackoffDb: carrierBackoffDb?.slice(0, carriers) },
          { cellTypes: [{ id: 't', name: 'Type', powerDbm: 45, minPowerDbm }] },
        );
        // Each carrier is 10 MHz wide, and the antennas have no gain.
        const maxCarrierDbm = band === 'n48' ? 30 : Infinity;
        const maxTotalDbm = Math.min(powerDbm, eirpLimitDbm ?? Infinity, maxCarrierDbm + dB(carriers));
        const minTotalDbm = Math.min(minPowerDbm ?? -Infinity, maxTotalDbm);
        const { strategies } = new FloorRun(scenario, settingsOf(settings)).compute(0);
        for (const [strategy, { powerShares, plan }] of strategyEntries(strategies)) {
          allCells(scenario).forEach((cell, c) => {
            const shares = powerShares.slice(c * carriers, (c + 1) * carriers);
            if (sum(shares) === 0) return;
            if (strategy === 'uncoordinated')
              return expect(shares).toEqual(sharesOf(cell.carrierBackoffDb ?? shares.map(() => 0)));
            expect(powerDbm + dB(max(shares)!), strategy).toBeLessThanOrEqual(maxCarrierDbm + SLACK_DB);
            expect(powerDbm + dB(sum(shares)), strategy).toBeLessThanOrEqual(maxTotalDbm + SLACK_DB);
            expect(powerDbm + dB(sum(shares)), strategy).toBeGreaterThanOrEqual(minTotalDbm - SLACK_DB);
          });
          const applied = plan && readScenario(applyPlan(scenario, plan));
          if (applied) expect(allCells(applied).flatMap((cell) => eirpBreaches(applied, cell))).toEqual([]);
        }
      },
    ),
    { seed: 1, numRuns: 12 * RUNS, endOnFailure: true },
  );
});

test.each([
  ['is left alone within the limits', [-3.0103, null], {}, [-3.0103, null]],
  ['loses the boost that a carrier may not have', [-3, null], { maxPerCarrier: [0.5, 0.5] }, [0, null]],
  ['is lowered in whole dB', [0, 2], { maxTotal: 0.5 }, [3, 5]],
  ['is raised in whole dB', [20, null], { minTotal: 0.1 }, [6, null]],
  [
    'turns a carrier on to reach the minimum power',
    [-3, null],
    { minTotal: 0.6, maxPerCarrier: [0.5, 0.5] },
    [0, 6],
  ],
  ['leaves whole dB if no whole dB fits', [0], { minTotal: 0.5, maxTotal: 0.5 }, [expect.closeTo(3.0103, 4)]],
])('a cell’s plan %s', (_name, cell, limits, expected) => {
  expect(fitToLimits(cell, powerLimits(cell.length, limits))).toEqual(expected);
});

test('under every strategy, a strong link saturates at the modulation and the layers of its own cell', () => {
  const types = [
    { id: 'plain', downlinkModulation: '64qam', downlinkLayers: 1, bits: 5.5547 },
    { id: 'two', downlinkLayers: 2, bits: 2 * 7.4063 },
    { id: 'full', bits: 3 * 7.4063 },
  ];
  // Each cell is alone with one user, behind walls that stop all interference.
  const scenario = smallScenario(
    {
      walls: [13, 26].map((x) => ({ from: [x, -1], to: [x, 26], material: 'shield' })),
      cells: types.map(({ id }, i) => ({ id, type: id, at: [6 + 13 * i, 12], powerDbm: 40, txAntennas: 4 })),
      zones: types.map((_, i) => ({ polygon: rectangle(4 + 13 * i, 10, 8 + 13 * i, 14), users: 1 })),
    },
    {
      radio: { carriers: 1, rxAntennas: 3, ricianKDb: -10 },
      materials: [{ id: 'shield', lossDb: 100 }],
      cellTypes: types.map(({ bits: _, ...type }) => ({ ...type, name: type.id, powerDbm: 40 })),
    },
  );
  const settings = settingsOf({ strategies: ['equal', 'selfish', 'joint', 'best'] });
  for (const [strategy, { ratesMbps }] of strategyEntries(
    new FloorRun(scenario, settings).compute(0).strategies,
  ))
    expect(
      ratesMbps.map((rate) => rate / mbpsPerNat(scenario.radio) / Math.LN2),
      strategy,
    ).toEqual(types.map(({ bits }) => expect.closeTo(bits, 1)));
});
