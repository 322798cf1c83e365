import { describe, expect, test } from 'vitest';
import { EXTRA_NOISE_DB, losProbability, umiDrop, umiLossDb, umiSchema } from '@shared/features/lab/umi';
import { distance } from '@shared/geometry/point';
import { average, standardError } from '@shared/maths/statistics';
import { solveBest } from '@shared/solver/central/best';
import { PRICINGS } from '@shared/solver/paper/algorithms/settings';
import { solve } from '@shared/solver/solve';

const problems = (count: number, change = {}) =>
  Array.from({ length: count }, (_, i) => umiDrop(umiSchema.parse(change), 1, i).problem);

describe('the UMi scenario', () => {
  const settings = umiSchema.parse({});

  test('has the losses and line-of-sight probability of Table I', () => {
    expect(umiLossDb(settings, 20, true)).toBeCloseTo(67.5, 2);
    expect(umiLossDb(settings, 20, false)).toBeCloseTo(84.59, 2);
    expect(umiLossDb(settings, 400, true)).toBeCloseTo(101.21, 2);
    expect([losProbability(settings, 10), losProbability(settings, 36)]).toEqual([
      1,
      expect.closeTo(0.6839, 4),
    ]);
  });

  test('keeps its cells and users apart and in the circle, or says that it cannot', () => {
    for (let i = 0; i < 50; i++) {
      const { cellsAt, usersAt } = umiDrop(settings, 3, i);
      for (const point of [...cellsAt, ...usersAt]) {
        expect(Math.hypot(...point)).toBeLessThanOrEqual(15);
        expect(
          Math.min(...cellsAt.filter((cell) => cell !== point).map((cell) => distance(cell, point))),
        ).toBeGreaterThanOrEqual(5);
      }
    }
    expect(() => umiDrop({ ...settings, radiusM: 2 }, 1, 0)).toThrow(/no room/);
  });
});

test.each([
  ['thermal', 0, [1.46, 2.2, 3.21, 3.82]],
  ['thermal', 1, [1.17, 1.45, 2.31, 3.35]],
  ['fitted', 0, [1.39, 1.61, 1.99, 2.08]],
  ['fitted', 1, [1.13, 1.2, 1.56, 1.65]],
] as const)(
  'at %s noise and α = %i, NLGS matches an independent one within three standard errors',
  (noise, alpha, expected) => {
    const [OUR_DROPS, THEIR_DROPS] = [100, 400];
    const drops = problems(OUR_DROPS, { extraNoiseDb: EXTRA_NOISE_DB[noise] });
    PRICINGS.forEach((pricing, i) => {
      const means = drops.map((problem) =>
        average([...solve(problem, { alpha, pricing, stepRule: 'fixed' }).rates], (rate) => rate / Math.LN2),
      );
      const errorOfDifference = standardError(means) * Math.sqrt(1 + OUR_DROPS / THEIR_DROPS);
      expect(Math.abs(average(means, (mean) => mean) - expected[i]), pricing).toBeLessThan(
        3 * errorOfDifference,
      );
    });
  },
);

test.each([0, 1])('joint NLGS with Armijo steps converges on all of 1000 drops at α = %i', (alpha) => {
  expect(
    problems(1000).filter(
      (problem) => !solve(problem, { alpha, pricing: 'joint', stepRule: 'armijo' }).converged,
    ),
  ).toHaveLength(0);
});

test.each([0, 1])(
  'over 100 drops at α = %i the central solver gives 1.15 times one NLGS start, and more than ten',
  (alpha) => {
    const drops = problems(100, { minPowerShare: 0 });
    const nlgs = (starts: number) =>
      average(
        drops,
        (problem) => solve(problem, { alpha, pricing: 'joint', stepRule: 'fixed', starts }).fairRate,
      );
    const best = average(drops, (problem) => solveBest(problem, { alpha }).fairRate);
    expect(best / nlgs(1)).toBeGreaterThanOrEqual(1.15);
    expect(best).toBeGreaterThan(nlgs(10));
  },
);
