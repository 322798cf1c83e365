import { mean } from 'd3-array';
import { describe, expect, test } from 'vitest';
import { airtimeNeeded } from '@shared/link/load';
import { randomStream } from '@shared/maths/random';
import { DropMaker } from '@shared/simulation/drops/drop';
import { FloorRun } from '@shared/simulation/runs/floor-run';
import { summariseFloorRun } from '@shared/simulation/runs/summary';
import { runSettingsSchema } from '@shared/simulation/strategies/run-settings';
import { Network } from '@shared/solver/network/network';
import { equalAllocation } from '@shared/solver/problem/allocation';
import { expectNear } from '../../support/problems';
import { prober } from '../../support/radio';
import { referenceRates } from '../../support/reference-rates';
import { rectangle, smallScenario } from '../../support/scenarios';

function summarise(scenario, change = {}) {
  const settings = runSettingsSchema.parse({ drops: 4, channelErrorDb: null, ...change });
  const run = new FloorRun(scenario, settings);
  return summariseFloorRun(
    scenario,
    settings,
    Array.from({ length: settings.drops }, (_, i) => run.compute(i)),
  ).strategies;
}

const spot = (x: number, y: number, more = {}) => ({
  polygon: rectangle(x, y, x + 1e-3, y + 1e-3),
  users: 1,
  ...more,
});

describe('the airtime that demands need', () => {
  test('has its closed forms', () => {
    expect(airtimeNeeded([2, 3, 0], [[10], [5], [0]])).toBeCloseTo(0.8, 12);
    expect(
      airtimeNeeded(
        [2, 3],
        [
          [5, 5],
          [2.5, 2.5],
        ],
      ),
    ).toBeCloseTo(0.8, 3);
    expect(
      airtimeNeeded(
        [2, 3],
        [
          [10, 0],
          [0, 5],
        ],
      ),
    ).toBeCloseTo(0.6, 2);
    expect([airtimeNeeded([0], [[1, 1]]), airtimeNeeded([1], [[0, 0]])]).toEqual([0, Infinity]);
  });

  test('is within 1% of trying every split of three users over two carriers', () => {
    const random = randomStream('load');
    const splits = Array.from({ length: 81 }, (_, i) => i / 80);
    for (let trial = 0; trial < 15; trial++) {
      const rates = [0, 1, 2].map(() => [0, 1].map(() => 10 ** (1.5 * random.uniform())));
      let least = Infinity;
      for (const a of splits) {
        for (const b of splits) {
          // The third user's split is then the one that levels the two carriers.
          const [first, second] = [
            a / rates[0][0] + b / rates[1][0],
            (1 - a) / rates[0][1] + (1 - b) / rates[1][1],
          ];
          const c = Math.min(
            1,
            Math.max(0, (second + 1 / rates[2][1] - first) / (1 / rates[2][0] + 1 / rates[2][1])),
          );
          least = Math.min(least, Math.max(first + c / rates[2][0], second + (1 - c) / rates[2][1]));
        }
      }
      expect(Math.abs(airtimeNeeded([1, 1, 1], rates) / least - 1)).toBeLessThan(0.01);
    }
  });
});

test('a run reports load and met demand, which cross over at the cell’s peak rate', () => {
  const peakMbps = (2 * 2 * 7.4063 * 51 * 12 * 28_000 * 0.86 * 0.743) / 1e6;
  const at = (share: number) =>
    summarise(
      smallScenario({
        cells: [{ at: [5, 5], powerDbm: 50 }],
        zones: [spot(6, 5, { users: 4, demandMbps: (share * peakMbps) / 4 })],
      }),
    ).uncoordinated;
  expect(at(0.8)).toMatchObject({
    loads: [expect.closeTo(0.8, 2)],
    overloadedShares: [0],
    demandMetShare: 1,
  });
  expect(at(1.25)).toMatchObject({
    loads: [expect.closeTo(1.25, 2)],
    overloadedShares: [1],
    demandMetShare: 0,
  });
  expect(at(0)).toMatchObject({ loads: [0], demandMetShare: null });
});

test('an external cell lowers the rates as much as one of our own at full power without precoding', () => {
  const zones = [{ polygon: rectangle(8, 10, 12, 14), users: 3 }];
  const cells = [
    { id: 'own', at: [10, 12] },
    { id: 'other', at: [35, 12], txAntennas: 4 },
  ];
  const [asOurs, asExternal] = [false, true].map(
    (external) =>
      new DropMaker(smallScenario({ zones, cells: [cells[0], { ...cells[1], external }] }), 1).draw(0)
        .problem,
  );
  const bothOn = equalAllocation(asOurs);
  bothOn.powers.fill(0.5);
  expect(asExternal.txAntennas).toHaveLength(1);
  expectNear(
    new Network(asExternal, 1, equalAllocation(asExternal)).rates(),
    referenceRates(asOurs, bothOn),
    1e-9,
  );
});

test('uncoordinated cells keep to their carrier settings, and cell types with different antenna counts share a network', () => {
  const cells = [
    { at: [10, 12], type: 'ceiling-4', carrierBackoffDb: [3, null] },
    { at: [30, 12], type: 'home' },
  ];
  const { uncoordinated, joint } = summarise(smallScenario({ cells }));
  expect(uncoordinated!.powersDbm[0]).toEqual([expect.closeTo(24 - 3.01 - 3, 2), null]);
  expect(joint!.fairRateMbps).toBeGreaterThan(uncoordinated!.fairRateMbps);
});

test.each(['multi-wall', 'dominant-path', 'inh-mixed', 'p1238-office'])(
  'drops under %s scatter around the loss that predict gives',
  (model) => {
    const scenario = smallScenario(
      {
        walls: [{ from: [20, 0], to: [20, 15], material: 'm1' }],
        cells: [{ id: 'c', at: [10, 12], antenna: 'wall-panel', azimuthDeg: 70 }],
        zones: [spot(30, 12)],
      },
      { radio: { model } },
    );
    const maker = new DropMaker(scenario, 1);
    const lossesDb = Array.from(
      { length: 3000 },
      (_, i) =>
        24 - (-174 + 10 * Math.log10(51 * 12 * 30e3) + 7) - 20 * Math.log10(maker.draw(i).amplitudes[0][0]),
    );
    expect(Math.abs(mean(lossesDb)! - prober(scenario)(30, 12).lossDb.c)).toBeLessThan(0.5);
  },
);
