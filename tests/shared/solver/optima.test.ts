import { SingularValueDecomposition } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { layerEfficiency, PRACTICAL, SHANNON } from '@shared/link/link-rate';
import { solveBest } from '@shared/solver/central/best';
import { Network } from '@shared/solver/network/network';
import { fairRate } from '@shared/solver/paper/utility';
import { equalAllocation } from '@shared/solver/problem/allocation';
import { channelAt, type Problem } from '@shared/solver/problem/problem';
import { solve } from '@shared/solver/solve';
import { waterFill } from '@shared/link/layer-powers';
import { solveUncoordinated } from '@shared/solver/uncoordinated';
import { randomProblem } from '../../support/problems';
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

test('water-filling under the practical rate beats every split on a fine grid', () => {
  for (const gains of [
    [1000, 10],
    [3, 1],
    [0.5, 0.01],
    [1e6, 1e4],
  ]) {
    const rateAt = (first: number) =>
      layerEfficiency(PRACTICAL, gains[0] * first) + layerEfficiency(PRACTICAL, gains[1] * (1 - first));
    const [first, second] = waterFill(PRACTICAL, gains, 1);
    expect(first + second).toBeCloseTo(1, 12);
    expect(rateAt(first)).toBeGreaterThanOrEqual(
      Math.max(...Array.from({ length: 2001 }, (_, i) => rateAt(i / 2000))) - 1e-12,
    );
  }
});

test('the practical rate follows CQI table 2 and levels off at 256QAM', () => {
  const bits = (sinrDb: number) => layerEfficiency(PRACTICAL, 10 ** (sinrDb / 10)) / Math.LN2;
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
  const choices =
    carriers === 1
      ? levels.map((level) => [level])
      : levels.flatMap((a) => [...levels.filter((b) => a + b <= 1), 1 - a].map((b) => [a, b]));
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
  [2, 2],
  [3, 1],
  [4, 1],
])('%i single-antenna cells on %i carriers', (cells, carriers) => {
  test.each([0, 1, 2])('the central solver reaches the optimum of an exhaustive grid at α = %i', (alpha) => {
    const levels = [0, 0.001, 0.01, 0.03, 0.1, 0.2, 0.35, 0.5, 0.75, 1];
    for (let seed = 0; seed < 12; seed++) {
      const indexes = Array.from({ length: cells }, (_, i) => i);
      const problem = randomProblem(seed, {
        txAntennas: indexes.map(() => 1),
        servingCell: indexes,
        rxAntennas: 1,
        carriers,
        snrDb: (_, draw) => 5 + 5 * seed * draw,
      });
      expect(solveBest(problem, { alpha }).fairRate, `seed ${seed}`).toBeGreaterThanOrEqual(
        exhaustiveOptimum(problem, alpha, levels) * (1 - 1e-6),
      );
    }
  });
});
