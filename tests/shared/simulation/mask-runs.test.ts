import { range } from 'd3-array';
import { describe, expect, test } from 'vitest';
import { once } from '@shared/base/memo';
import { NO_TASK } from '@shared/base/task';
import { assessDesign } from '@shared/features/verdict/assess';
import { readScenario } from '@shared/loading/read-scenario';
import { randomStream } from '@shared/maths/random';
import { DropMaker } from '@shared/simulation/drops/drop';
import { rateKpis } from '@shared/simulation/kpis/kpis';
import { SlowPricing } from '@shared/simulation/masks/slow-pricing';
import { findPlans, planning } from '@shared/simulation/planning/find-plans';
import { planSteps, runPlanStep } from '@shared/simulation/planning/plan-steps';
import { FloorRun } from '@shared/simulation/runs/floor-run';
import { rateSamples } from '@shared/simulation/runs/summary';
import { applyPlan } from '@shared/simulation/static-plan/power-plan';
import { runSettingsSchema } from '@shared/simulation/strategies/run-settings';
import { rectangle, smallFile } from '../../support/scenarios';

const LAX = { rsrpDbm: -140, sinrDb: -20 };
const corridor = rectangle(0, 0, 30, 4);

/** Three cells share one carrier in a corridor, which keeps the maps small. */
const fileWith = (targets = {}, zone = {}, radio = {}) =>
  smallFile(
    {
      outline: corridor,
      walls: [],
      cells: [5, 15, 25].map((x, pci) => ({ at: [x, 2], powerDbm: -10, pci })),
      zones: [{ polygon: corridor, users: 24, ...zone }],
    },
    {
      radio: { bandwidthMHz: 20, carriers: 1, txAntennas: 1, rxAntennas: 1, ...radio },
      targets: { ...LAX, ...targets },
    },
  );
const settingsOf = (change) =>
  runSettingsSchema.parse({ drops: 12, subbands: 4, channelErrorDb: null, ...change });

function dropsOf(scenario, settings, plans?) {
  const run = new FloorRun(scenario, settings, plans);
  return range(settings.drops).map((i) => run.compute(i));
}
const fairRate = (drops, strategy) => rateKpis(rateSamples(drops, strategy), 1).fairRateMbps;

describe('the ladder', () => {
  const scenario = readScenario(fileWith());
  const settings = settingsOf({ strategies: ['static', 'mask', 'slow', 'fast'] });
  const plans = once(() => findPlans(scenario, settings));
  const drops = once(() => dropsOf(scenario, settings, plans()));

  test('rises from each rung to the next', () => {
    const [fixed, mask, slow, fast] = ['static', 'mask', 'slow', 'fast'].map((each) =>
      fairRate(drops(), each),
    );
    expect(mask / fixed).toBeGreaterThan(1.1);
    expect(slow).toBeGreaterThan(mask);
    expect(fast).toBeGreaterThan(slow);
  });

  test('gives for a mask what the design gives once the mask is written into it', () => {
    const { plan, masks } = plans().mask;
    const saved = readScenario(JSON.parse(JSON.stringify(applyPlan(scenario, plan, masks))));
    expect(fairRate(dropsOf(saved, settingsOf({ strategies: [] })), 'uncoordinated')).toBe(
      fairRate(drops(), 'mask'),
    );
  });

  test('finds the same mask alone, and with its steps shared between two workers in reverse order', () => {
    const alone = settingsOf({ strategies: ['mask'] });
    const workers = [0, 1].map(() => planSteps(scenario, alone, NO_TASK));
    const search = planning(scenario, alone, NO_TASK);
    let next = search.next();
    while (!next.done)
      next = search.next(
        next.value
          .toReversed()
          .map((step, i) => runPlanStep(workers[i % 2], step))
          .reverse(),
      );
    expect(next.value).toEqual({ mask: plans().mask });
  });

  test.each([
    ['a rate target', 'coverage', { downlinkMbps: 35, share: 0.1 }, []],
    ['a demand', 'demand', {}, [{ polygon: rectangle(4, 1, 6, 3), users: 1, demandMbps: 62 }]],
  ])('keeps %s that the best mask for the fair rate would break', (_, kind, targets, zones) => {
    const file = fileWith(targets);
    file.floors[0].zones.push(...zones);
    const strict = readScenario(file);
    const failsUnder = ({ plan, masks }) =>
      assessDesign(applyPlan(strict, plan, masks)).checks.some(
        (check) => check.kind === kind && check.status === 'fail',
      );
    const found = findPlans(strict, settingsOf({ strategies: ['mask'] })).mask;
    expect([{ plan: [[0], [0], [0]] }, plans().mask, found].map(failsUnder)).toEqual([false, true, false]);
    expect(found.masks).toBeDefined();
  });
});

test('two cells on opposite halves each give half of what they give alone', () => {
  const [left, , right] = fileWith().floors[0].cells;
  const ratesWith = (cells) => {
    // A carrier of 10 MHz has 24 blocks, so the halves are equal.
    const file = fileWith({}, {}, { bandwidthMHz: 10 });
    file.floors[0].cells = cells;
    return dropsOf(readScenario(file), settingsOf({ strategies: [], drops: 1 }))[0].strategies.uncoordinated
      .ratesMbps;
  };
  const onFirstHalf = { ...left, maskDb: [[0, null]] };
  const takingTurns = ratesWith([onFirstHalf, { ...right, maskDb: [[null, 0]] }]);
  const leftAlone = ratesWith([left, { ...right, maskDb: [[null]] }]);
  const rightAlone = ratesWith([{ ...left, maskDb: [[null]] }, right]);
  takingTurns.forEach((mbps, user) =>
    expect(mbps / (leftAlone[user] + rightAlone[user])).toBeCloseTo(0.5, 3),
  );
});

test('slow pricing needs no fading, only turns power down, and keeps the minimum power', () => {
  const scenario = readScenario(fileWith({}, {}, { bandwidthMHz: 20, carriers: 2 }));
  const slow = new SlowPricing(scenario, { alpha: 1, subbands: 4, minPowerShare: 0.6 }, []);
  const powers = slow.powers(new DropMaker(scenario, 1).drawLevels(0), randomStream(1));
  expect(Math.max(...powers)).toBeCloseTo(1 / 8, 12);
  expect(Math.min(...powers)).toBeLessThan(0.1 / 8);
  for (const cell of range(3))
    expect(powers.slice(8 * cell, 8 * cell + 8).reduce((a, b) => a + b)).toBeGreaterThan(0.6 - 1e-9);
});

test.each([
  ['α = 0 and one sub-band', { alpha: 0, subbands: 1, masks: 'on-off' }, {}, {}],
  [
    'α = 6 and more sub-bands than blocks',
    { alpha: 6, subbands: 16, masks: 'range' },
    { users: 2 },
    { bandwidthMHz: 5 },
  ],
  ['nobody served', {}, {}, { unservedBelowDbm: -30 }],
])('masks and slow pricing are valid and finite with %s', (_, change, zone, radio) => {
  const scenario = readScenario(fileWith({}, zone, radio));
  const [{ strategies }] = dropsOf(
    scenario,
    settingsOf({ strategies: ['mask', 'slow'], drops: 1, channelErrorDb: -15, ...change }),
  );
  for (const { ratesMbps, estimatedRatesMbps, powerShares } of [strategies.mask, strategies.slow])
    expect([...ratesMbps, ...estimatedRatesMbps, ...powerShares].every(Number.isFinite)).toBe(true);
  const planned = readScenario(applyPlan(scenario, strategies.mask.plan, strategies.mask.masks));
  expect(
    assessDesign(planned).checks.filter(({ kind, status }) => kind === 'mask' && status === 'fail'),
  ).toEqual([]);
});
