import { cross, sum } from 'd3-array';
import { describe, expect, test } from 'vitest';
import { mapAllFloors } from '@shared/coverage/floor-maps';
import { paintDifference } from '@shared/coverage/layers/paint';
import { layerOf } from '@shared/coverage/layers/registry';
import { checkTargets } from '@shared/coverage/targets';
import { powerLimits } from '@shared/link/power-limits';
import { readScenario } from '@shared/loading/read-scenario';
import { randomStream } from '@shared/maths/random';
import { DropMaker } from '@shared/simulation/drops/drop';
import { fairRateGain } from '@shared/simulation/kpis/gains';
import { FloorRun } from '@shared/simulation/runs/floor-run';
import { summariseFloorRun } from '@shared/simulation/runs/summary';
import { applyPlan, roundCell, sharesOf } from '@shared/simulation/static-plan/power-plan';
import { reusePlan } from '@shared/simulation/static-plan/reuse';
import { StaticPlanner } from '@shared/simulation/static-plan/search';
import { TrainingSet } from '@shared/simulation/static-plan/training';
import { runSettingsSchema, withBaselines } from '@shared/simulation/strategies/run-settings';
import { fixedPowerPrices, solveUncoordinated } from '@shared/solver/uncoordinated';
import { rectangle, smallScenario } from '../../support/scenarios';

const LAX = { rsrpDbm: -120, sinrDb: -20 };
const cellsAt = (...places) =>
  places.map((at, i) => ({ id: `c${i}`, at, powerDbm: 20, antenna: 'isotropic' }));
/** Three cells are close together at one end of a hall. Few drops keep the tests quick. */
const crowded = (rest = {}, cells = cellsAt([8, 8], [12, 16], [18, 9]), users = 9) =>
  smallScenario(
    { walls: [], cells, zones: [{ polygon: rectangle(0, 0, 24, 25), users }] },
    { targets: LAX, ...rest },
  );

function run(scenario, change = {}) {
  const settings = withBaselines(
    scenario,
    runSettingsSchema.parse({ drops: 30, strategies: ['static'], ...change }),
  );
  const engine = new FloorRun(scenario, settings);
  return summariseFloorRun(
    scenario,
    settings,
    Array.from({ length: settings.drops }, (_, i) => engine.compute(i)),
  );
}

test.each([0, 1, 2])('gain minus price is the slope of the utility at α = %d', (alpha) => {
  const { problem } = new DropMaker(crowded(), 3).draw(0);
  const powers = [0.5, 0.1, 0.2, 0.3, 0.05, 0.7];
  const utility = (at: number[]) =>
    sum(solveUncoordinated(problem, alpha, { powers: at }).rates, (rate) =>
      alpha === 1 ? Math.log(rate) : rate ** (1 - alpha) / (1 - alpha),
    );
  const { gains, prices, logScale } = fixedPowerPrices(problem, alpha, powers);
  powers.forEach((power, i) => {
    const slope =
      (utility(powers.with(i, 1.001 * power)) - utility(powers.with(i, 0.999 * power))) / (0.002 * power);
    expect(Math.abs(slope / Math.exp(logScale) - (gains[i] - prices[i]))).toBeLessThan(
      2e-3 * (gains[i] + prices[i]),
    );
  });
});

test('the reuse plan colours a ring alternately, and leaves no carrier idle', () => {
  const ring = [0, 1, 2, 3].map((a) => [0, 1, 2, 3].map((b) => Math.abs(a - b) % 2));
  expect(reusePlan(ring, 2)).toEqual([
    [-3, null],
    [null, -3],
    [-3, null],
    [null, -3],
  ]);
  expect(
    reusePlan(
      [
        [0, 1],
        [1, 0],
      ],
      4,
    ),
  ).toEqual([
    [-3, null, -3, null],
    [null, -3, null, -3],
  ]);
  expect(reusePlan(ring, 1)).toEqual([[0], [0], [0], [0]]);
});

test('rounding never exceeds the budget', () => {
  const random = randomStream('rounding');
  for (let carriers = 1; carriers <= 8; carriers++) {
    for (let i = 0; i < 50; i++) {
      const shares = Array.from({ length: carriers }, () => random.uniform() ** 3 + 1e-3);
      const cell = roundCell(
        shares.map((share) => -10 * Math.log10((carriers * share) / sum(shares))),
        12,
        powerLimits(carriers),
      );
      expect(sum(sharesOf(cell))).toSatisfy((total) => total > 0.5 && total <= 1 + 1e-9);
      expect(cell.every((db) => db === null || Number.isInteger(db))).toBe(true);
    }
  }
});

test('rounding makes up the minimum power when it turns a faint carrier off', () => {
  expect(roundCell([17.2, 30], 12, powerLimits(2, { minTotal: 0.01 }))).toEqual([16, null]);
});

describe('the static plan', () => {
  const scenario = crowded();
  const summary = run(scenario);
  const { plan, ...planned } = summary.strategies.static!;

  test('beats equal power, and does not lose to the reuse plan, on unseen drops', () => {
    const { baselines, gains } = summary.staticPlan!;
    expect(baselines).toEqual(['uncoordinated', 'reuse']);
    expect(gains[0].over[0]!.interval![0]).toBeGreaterThan(0);
    expect(gains[0].over[1]!.interval![1]).toBeGreaterThanOrEqual(0);
  });

  test('applied to the scenario, is valid and gives the same figures without coordination', () => {
    const applied = readScenario(applyPlan(scenario, plan!));
    expect(plan!.flat().every((db) => db === null || Number.isInteger(db))).toBe(true);
    const { strategies, coverage, targets } = run(applied, { strategies: [] });
    const { fairRateMbps, edgeRateMbps, estimated } = strategies.uncoordinated!;
    expect(planned.mapped).toEqual({ coverage, targets });
    expect(planned).toMatchObject({ fairRateMbps, edgeRateMbps, estimated });
    expect(withBaselines(applied, runSettingsSchema.parse({ strategies: ['static'] })).strategies).toContain(
      'equal',
    );
  });

  test('comes within 1% of an exhaustive search on other drops', () => {
    const pair = crowded({ radio: { txAntennas: 1, rxAntennas: 1 } }, cellsAt([10, 12], [16, 12]));
    const levels = [-3, 0, 6, 15, null];
    const cells = cross(levels, levels).filter((cell) => sum(sharesOf(cell)) <= 1 && sum(sharesOf(cell)) > 0);
    const unseen = new TrainingSet(pair, 9, 0, 1);
    // The carriers are alike, so plans that differ only by swapping them are tried once.
    const optimum = Math.max(
      ...cross(cells, cells)
        .filter(([[a, b]]) => (a ?? Infinity) <= (b ?? Infinity))
        .map((each) => unseen.score(each).fairRate),
    );
    expect(
      unseen.score(new StaticPlanner(pair, runSettingsSchema.parse({})).optimise()).fairRate,
    ).toBeGreaterThan(0.99 * optimum);
  });

  test('keeps a target that an unconstrained plan gives up', () => {
    // The second cell has no users near it, and only interferes.
    const build = (targets) =>
      smallScenario(
        {
          walls: [],
          cells: cellsAt([6, 12], [22, 12]),
          zones: [{ polygon: rectangle(0, 6, 9, 18), users: 4 }],
        },
        { targets, radio: { carriers: 1, shadowingDb: 8 } },
      );
    const strict = build({ ...LAX, rsrpDbm: -82, share: 0.97 });
    const passes = (from) =>
      checkTargets(
        mapAllFloors(applyPlan(strict, new StaticPlanner(from, runSettingsSchema.parse({})).optimise())),
        strict.targets,
      ).every(({ passed }) => passed);
    expect([passes(build(LAX)), passes(strict)]).toEqual([false, true]);
  });

  test.each([
    ['one cell', {}, cellsAt([8, 8]), {}],
    [
      'an external cell, three carriers and α = 20',
      { radio: { carriers: 3, bandwidthMHz: 60, rxAntennas: 1 } },
      [...cellsAt([8, 8], [14, 12]), { at: [30, 9], external: true }],
      { alpha: 20 },
    ],
    ['nobody served', { radio: { unservedBelowDbm: 0 } }, cellsAt([8, 8], [14, 12]), { alpha: 0 }],
  ])('is valid and finite with %s', (_name, rest, cells, change) => {
    const odd = crowded(rest, cells, 3);
    const result = run(odd, { drops: 2, ...change }).strategies.static!;
    expect(() => readScenario(applyPlan(odd, result.plan!))).not.toThrow();
    expect(Number.isFinite(result.fairRateMbps)).toBe(true);
  });
});

test('the interval of a gain covers a known one about 95% of the time', () => {
  const random = randomStream('gains');
  const sample = (factor: number) =>
    Array.from({ length: 30 }, () => ({
      ratesMbps: [factor * Math.exp(0.3 * random.normal())],
      served: [true],
    }));
  const covered = Array.from(
    { length: 100 },
    () => fairRateGain(sample(1.2), sample(1), 1)!.interval!,
  ).filter(([low, high]) => low <= 0.2 && high >= 0.2);
  expect(covered.length).toSatisfy((count) => count >= 88 && count <= 99);
});

test('a difference map shows what is better at the blue end', () => {
  const coverage = { grid: { minX: 0, minY: 0, stepM: 1, columns: 3, rows: 1 }, server: new Int16Array(3) };
  const { scale } = layerOf('sinr').difference!;
  const rgba = paintDifference(scale, { coverage, values: [5, 5, 5] }, { coverage, values: [25, 5, -15] });
  const { colours } = scale;
  expect([0, 4, 8].map((at) => [...rgba.slice(at, at + 3)])).toEqual([colours[8], colours[4], colours[0]]);
  expect(rgba[2]).toBeGreaterThan(rgba[0]);
});
