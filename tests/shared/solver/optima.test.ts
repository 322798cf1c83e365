import { SingularValueDecomposition } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { layerEfficiency, SHANNON } from '@shared/link/link-rate';
import { solveBest } from '@shared/solver/central/best';
import { Network } from '@shared/solver/network/network';
import { fairRate } from '@shared/solver/paper/utility';
import { equalAllocation } from '@shared/solver/problem/allocation';
import { channelAt, type Problem } from '@shared/solver/problem/problem';
import { solve } from '@shared/solver/solve';
import { waterFill } from '@shared/link/layer-powers';
import { solveUncoordinated } from '@shared/solver/uncoordinated';
import { expectFeasible, randomProblem, RATE_256QAM } from '../../support/problems';
import { channelOf } from '../../support/reference-rates';

/** The real embedding of a complex matrix has each singular value twice. */
function layerGains(problem: Problem, user: number, carrier: number) {
  const { diagonal } = new SingularValueDecomposition(channelOf(problem, 0, user, carrier), {
    autoTranspose: true,
  });
  return diagonal.filter((_, i) => i % 2 === 0).map((value) => value ** 2);
}

function capacity(gains: number[], power: number) {
  let [low, high] = [0, power + 1 / Math.max(...gains)];
  for (let i = 0; i < 200; i++) {
    const level = (low + high) / 2;
    if (gains.reduce((sum, gain) => sum + Math.max(0, level - 1 / gain), 0) > power) high = level;
    else low = level;
  }
  return gains.reduce((sum, gain) => sum + Math.log(Math.max(1, low * gain)), 0);
}

describe('one cell with one user', () => {
  const shapes = [
    [1, 1, 8],
    [2, 2, 2],
    [4, 2, 3],
    [2, 4, 1],
    [8, 8, 4],
    [8, 1, 2],
    [3, 5, 8],
  ];
  test.each(shapes.flatMap((shape) => [-20, -5, 10, 60].map((snrDb) => [...shape, snrDb])))(
    'reaches the water-filling capacity at %i x %i, %i carriers, %i dB',
    (tx, rxAntennas, carriers, snrDb) => {
      const problem = randomProblem(tx + snrDb, {
        txAntennas: [tx],
        servingCell: [0],
        rxAntennas,
        carriers,
        snrDb: () => snrDb,
      });
      const gains = Array.from({ length: carriers }, (_, m) => layerGains(problem, 0, m));
      for (const alpha of [0, 1]) {
        expect(
          solve(problem, { alpha, pricing: 'joint' }).rates[0] / (capacity(gains.flat(), 1) / carriers),
        ).toBeCloseTo(1, 5);
      }
      const atEqualPower = gains.reduce((sum, own) => sum + capacity(own, 1 / carriers), 0) / carriers;
      expect(solveUncoordinated(problem, 1).rates[0] / atEqualPower).toBeCloseTo(1, 8);
    },
  );
});

test.each([
  [2, 2, 1],
  [4, 4, 2],
  [2, 4, 1],
  [8, 3, 2],
])('a %i x %i link limited to %i layers water-fills its strongest eigenmodes', (tx, rxAntennas, layers) => {
  for (const snrDb of [-5, 15, 50]) {
    const problem = randomProblem(tx, {
      txAntennas: [tx],
      servingCell: [0],
      rxAntennas,
      carriers: 1,
      layers,
      snrDb: () => snrDb,
    });
    const expected = capacity(layerGains(problem, 0, 0).slice(0, layers), 1);
    expect(solveUncoordinated(problem, 1).rates[0] / expected).toBeCloseTo(1, 8);
    expect(solve(problem, { alpha: 1, pricing: 'none' }).rates[0] / expected).toBeCloseTo(1, 4);
  }
});

test.each([
  ['nlgs', 1e-6],
  ['gsgp', 2e-3],
] as const)(
  '%s gives what a bounded carrier cannot take to the others, as a fine grid does',
  (algorithm, tolerance) => {
    for (const scale of [1, 1e-4]) {
      const [maxTotal, maxPerCarrier] = [0.8 * scale, [0.35 * scale]];
      const problem = randomProblem(1, {
        txAntennas: [1],
        servingCell: [0],
        rxAntennas: 1,
        carriers: 3,
        maxTotal,
        maxPerCarrier,
      });
      const gains = [30, 3, 1].map((gain) => gain / scale);
      problem.channels.set(gains.flatMap((gain) => [Math.sqrt(gain), 0]));
      const levels = Array.from({ length: 141 }, (_, i) => (i * scale) / 400);
      const rateAt = (powers: number[]) =>
        powers.reduce((sum, power, m) => sum + Math.log1p(power * gains[m]) / 3, 0);
      const optimum = Math.max(
        ...levels.flatMap((a) =>
          levels.map((b) => rateAt([a, b, Math.min(maxPerCarrier[0], maxTotal - a - b)])),
        ),
      );
      const { allocation, rates } = solve(problem, {
        algorithm,
        alpha: 1,
        pricing: 'joint',
        tolerance: 1e-6,
      });
      expectFeasible(problem, allocation);
      expect(Math.abs(rates[0] / optimum - 1)).toBeLessThan(tolerance);
    }
  },
);

test('water-filling under the practical rate beats every split on a fine grid', () => {
  for (const gains of [
    [1000, 10],
    [3, 1],
    [0.5, 0.01],
    [1e6, 1e4],
  ]) {
    const rateAt = (first: number) =>
      layerEfficiency(RATE_256QAM, gains[0] * first) + layerEfficiency(RATE_256QAM, gains[1] * (1 - first));
    const [first, second] = waterFill(RATE_256QAM, gains, 1);
    expect(first + second).toBeCloseTo(1, 12);
    expect(rateAt(first)).toBeGreaterThanOrEqual(
      Math.max(...Array.from({ length: 2001 }, (_, i) => rateAt(i / 2000))) - 1e-12,
    );
  }
});

test('the practical rate follows CQI table 2 and levels off at 256QAM', () => {
  const bits = (sinrDb: number) => layerEfficiency(RATE_256QAM, 10 ** (sinrDb / 10)) / Math.LN2;
  for (const [sinrDb, efficiency] of [
    [-6.7, 0.1523],
    [2.4, 0.877],
    [8.1, 1.9141],
    [14.1, 3.3223],
    [18.7, 4.5234],
    [22.7, 5.5547],
  ]) {
    expect(Math.abs(bits(sinrDb) - efficiency)).toBeLessThan(0.25);
  }
  expect(bits(100)).toBeCloseTo(7.4063, 5);
});

test.each([0.3, 1, 2, 20])('one carrier is shared by the closed form at α = %d', (alpha) => {
  const problem = randomProblem(3, {
    txAntennas: [1],
    servingCell: [0, 0, 0, 0],
    rxAntennas: 1,
    carriers: 1,
    rateModel: SHANNON,
  });
  const weights = [0, 1, 2, 3].map((user) => Math.log1p(layerGains(problem, user, 0)[0]) ** (1 / alpha - 1));
  const total = weights.reduce((a, b) => a + b);
  solve(problem, { alpha, pricing: 'none' }).allocation.shares.forEach((share, user) =>
    expect(share).toBeCloseTo(weights[user] / total, 7),
  );
});

test('the fair rate is the mean, the geometric and the harmonic mean, and tends to the minimum', () => {
  expect([0, 1, 2].map((alpha) => fairRate([1, 4], alpha))).toEqual(
    [2.5, 2, 1.6].map((mean) => expect.closeTo(mean, 12)),
  );
  expect(fairRate([1, 4], 1 + 1e-12)).toBeCloseTo(2, 9);
  expect(fairRate([1e-30, 4], 1000) / 1e-30).toBeCloseTo(1, 2);
  expect([fairRate([0, 4], 1), fairRate([0, 4], 0.5)]).toEqual([0, expect.closeTo(1, 12)]);
});

test('a carrier that is off comes back, on its best beam', () => {
  const problem = randomProblem(5, { txAntennas: [2], servingCell: [0], rxAntennas: 1, carriers: 2 });
  // The precoder of the dead carrier points into the user's null.
  problem.channels.set([30, 0, 0, 0], channelAt(problem, 0, 0, 1));
  const start = equalAllocation(problem);
  start.powers.set([1, 0]);
  start.covariances.set([0, 0, 0, 0, 0, 0, 1, 0], 8);
  const network = new Network(problem, 0, start);
  const selfish = { ...solve(problem, { alpha: 0, pricing: 'none' }), allocation: network.allocation() };
  const { allocation, fairRate: reached } = solve(problem, { alpha: 0, pricing: 'joint', selfish });
  expect(allocation.powers[1]).toBeGreaterThan(0.4);
  expect(reached / selfish.fairRate).toBeCloseTo(1, 5);
});

/** The best fair rate of single-antenna cells with one user each, found by trying every power on a grid. */
function exhaustiveOptimum(problem: Problem, alpha: number, levels: number[]) {
  const { carriers } = problem;
  const cells = problem.txAntennas.length;
  const gain = (cell: number, user: number, m: number) => {
    const at = channelAt(problem, cell, user, m);
    return problem.channels[at] ** 2 + problem.channels[at + 1] ** 2;
  };
  const { minTotal, maxTotal, maxPerCarrier } = problem.limits[0].power;
  const [first, second] = maxPerCarrier.map((max) => levels.map((level) => level * max));
  const choices = (
    carriers === 1
      ? first.map((level) => [level])
      : first.flatMap((a) => [...second, maxTotal - a, minTotal - a].map((b) => [a, b]))
  ).filter(([a, b = 0]) => b >= 0 && b <= (maxPerCarrier[1] ?? 0) && a + b <= maxTotal && a + b >= minTotal);
  const search = (chosen: number[][]): number => {
    if (chosen.length < cells)
      return choices.reduce((best, choice) => Math.max(best, search([...chosen, choice])), 0);
    const rates = chosen.map((own, user) =>
      own.reduce(
        (rate, power, m) =>
          rate +
          Math.log1p(
            (power * gain(user, user, m)) /
              chosen.reduce(
                (sum, other, cell) => sum + (cell === user ? 0 : other[m] * gain(cell, user, m)),
                1,
              ),
          ) /
            carriers,
        0,
      ),
    );
    return fairRate(rates, alpha);
  };
  return search([]);
}

describe.each([
  [2, 2, {}, 12],
  [3, 1, {}, 12],
  [4, 1, {}, 12],
  [2, 2, { maxPerCarrier: [0.25] }, 3],
  [2, 2, { maxPerCarrier: [0.7, 0.5], minPower: 0.3 }, 3],
  [3, 1, { maxTotal: 0.01 }, 3],
])('%i single-antenna cells on %i carriers, with the limits %o', (cells, carriers, limits, seeds) => {
  test.each([0, 1, 2])('the central solver reaches the optimum of an exhaustive grid at α = %i', (alpha) => {
    const levels = [0, 0.001, 0.01, 0.03, 0.1, 0.2, 0.35, 0.5, 0.75, 1];
    for (let seed = 0; seed < seeds; seed++) {
      const indexes = Array.from({ length: cells }, (_, i) => i);
      const problem = randomProblem(seed, {
        txAntennas: indexes.map(() => 1),
        servingCell: indexes,
        rxAntennas: 1,
        carriers,
        snrDb: (_, draw) => 5 + (60 / seeds) * seed * draw,
        ...limits,
      });
      const best = solveBest(problem, { alpha });
      expectFeasible(problem, best.allocation);
      expect(best.fairRate, `seed ${seed}`).toBeGreaterThanOrEqual(
        exhaustiveOptimum(problem, alpha, levels) * (1 - 1e-6),
      );
    }
  });
});
