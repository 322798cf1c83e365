import { sum } from 'd3-array';
import { describe, expect, test } from 'vitest';
import { umiDrop, umiSchema } from '@shared/features/lab/umi';
import { SHANNON } from '@shared/link/link-rate';
import { log1p } from '@shared/maths/fast-maths';
import { addBackward, addForward, multiply } from '@shared/maths/linalg/matrix';
import { randomStream } from '@shared/maths/random';
import { subbandPowers } from '@shared/link/subbands';
import { DropMaker } from '@shared/simulation/drops/drop';
import { estimateChannels } from '@shared/simulation/drops/estimation';
import {
  omitNegligibleLinks,
  MAX_NEGLIGIBLE_SHARE,
  SPARED_INTERFERERS,
} from '@shared/simulation/drops/negligible-links';
import { solveBest } from '@shared/solver/central/best';
import { TwoAntennaSpace } from '@shared/solver/closed-forms/two-antenna-space';
import {
  FAINT,
  FAR,
  MIN_NEAR_LINKS,
  MAX_FAINT_SHARE,
  MAX_FAR_SHARE,
  NEAR,
  classifyLinks,
} from '@shared/solver/network/link-classes';
import { Network } from '@shared/solver/network/network';
import { PrecoderStep } from '@shared/solver/paper/algorithms/nlgs-precoder';
import { MatrixSpace } from '@shared/solver/paper/algorithms/precoder-space';
import { fairRate, logFairRate, pooledLogFairRate } from '@shared/solver/paper/utility';
import { randomAllocation } from '@shared/solver/problem/allocation';
import { hasLink, linkGain } from '@shared/solver/problem/problem';
import { solve } from '@shared/solver/solve';
import { solveUncoordinated } from '@shared/solver/uncoordinated';
import { expectFeasible, expectNear, randomProblem, RATE_256QAM } from '../../support/problems';
import { referenceNlgs } from '../../support/reference-nlgs';
import { embed, referenceRates } from '../../support/reference-rates';
import { tower } from '../../support/tower';

test.each([
  [2, 2, 1],
  [2, 2, 0],
  [2, 1, 1],
  [4, 2, 1],
  [4, 4, 0],
] as const)(
  'joint NLGS with %i x %i antennas at α = %i matches the reference on ml-matrix in every iteration',
  (tx, rx, alpha) => {
    for (const index of [0, 1]) {
      const { problem } = umiDrop(
        umiSchema.parse({ txAntennas: tx, rxAntennas: rx, minPowerShare: index }),
        1,
        index,
      );
      const { history } = solve(problem, { alpha, pricing: 'joint', maxSweeps: 14 });
      expectNear(history, referenceNlgs(problem, alpha, 14), 1e-4);
    }
  },
);

test('the fast log1p agrees with Math.log1p', () => {
  const random = randomStream('log');
  const xs = [
    0.05,
    1,
    2 - 1e-9,
    1 - 1e-9,
    1e30,
    ...Array.from({ length: 20_000 }, () => Math.exp(85 * random.uniform() ** 3 - 5)),
  ];
  expectNear(
    xs.map((x) => log1p(x) / Math.log1p(x)),
    xs.map(() => 1),
    1e-14,
  );
  expect([0, Infinity, NaN].map(log1p)).toEqual([0, Infinity, NaN]);
});

test.each([2, 3, 4])('products of %i x %i matrices agree with ml-matrix', (n) => {
  const random = randomStream('products', n);
  const a = Float64Array.from({ length: 2 * n * n }, random.normal);
  const ours = (product: (out: Float64Array) => void) => {
    const out = new Float64Array(a.length + 2);
    product(out);
    return embed(out, 2, n, n).to1DArray();
  };
  const plainA = embed(a, 0, n, n);
  const plainS = plainA.mmul(plainA).add(plainA.mmul(plainA).transpose());
  const s = a.map((_, i) => plainS.get(Math.floor(i / (2 * n)) + (i % 2) * n, (i >> 1) % n));
  expectNear(
    ours((out) => multiply(a, 0, s, 0, n, n, n, out, 2)),
    plainA.mmul(plainS).to1DArray(),
    1e-12,
  );
  expectNear(
    ours((out) => addForward(a, 0, s, 0, n, n, 3, out, 2)),
    plainA.mmul(plainS).mmul(plainA.transpose()).mul(3).to1DArray(),
    1e-12,
  );
  expectNear(
    ours((out) => addBackward(a, 0, s, 0, n, n, 3, out, 2)),
    plainA.transpose().mmul(plainS).mmul(plainA).mul(3).to1DArray(),
    1e-12,
  );
});

test.each([1, 2, 4])(
  'the closed forms for two antennas take the same step as the general form, with %i receive antennas',
  (rxAntennas) => {
    for (const [seed, rateModel] of [SHANNON, RATE_256QAM, SHANNON, RATE_256QAM].entries()) {
      const problem = randomProblem(seed, { rxAntennas, rateModel });
      const start = randomAllocation(problem, randomStream(seed));
      const [closed, general] = [TwoAntennaSpace, MatrixSpace].map((Space) => {
        const network = new Network(problem, seed, start);
        const [cell, other] = network.cells;
        network.measure(cell);
        new PrecoderStep(cell, new Space(cell)).update(1, network.priceBetween(other, cell).prices, 1e-11, 1);
        return cell.covariances;
      });
      expectNear(closed, general, 1e-8);
      expect(closed).not.toEqual(start.covariances.subarray(0, closed.length));
    }
  },
);

test.each([0, 0.5, 1, 2, 200])('fair rates at α = %d pool from those of the cells', (alpha) => {
  const random = randomStream('pool');
  const groups = [3, 0, 500, 1].map((count) =>
    Float64Array.from({ length: count }, () => 1e-3 * Math.exp(3 * random.normal())),
  );
  const logRates = Float64Array.from(groups, (rates) => logFairRate(rates, rates.length, alpha));
  const pooled = pooledLogFairRate(
    logRates,
    Int32Array.from(groups, ({ length }) => length),
    alpha,
  );
  expect(pooled).toBeCloseTo(
    Math.log(
      fairRate(
        groups.flatMap((rates) => [...rates]),
        alpha,
      ),
    ),
    10,
  );
});

describe('a building of 80 cells', () => {
  const drop = new DropMaker(tower(4, { usersPerFloor: 50 }), 1).draw(0);
  const { problem } = drop;
  const users = problem.servingCell.length;
  const senders = [...new Set(problem.servingCell)];

  test('has each user’s strongest interferers as near links, and little interference on the rest', () => {
    const near = classifyLinks(problem)!;
    problem.servingCell.forEach((serving, user) => {
      const [close, far, faint] = [NEAR, FAR, FAINT].map((kind) =>
        senders
          .filter((cell) => cell !== serving && near[cell * users + user] === kind)
          .map((cell) => linkGain(problem, cell, user) / 64),
      );
      const whole = 1 + sum([...close, ...far, ...faint]);
      expect(close.length).toBeGreaterThanOrEqual(MIN_NEAR_LINKS);
      expect(Math.max(...far, ...faint)).toBeLessThan(Math.min(...close));
      expect(Math.max(...faint)).toBeLessThan(Math.min(...far));
      expect(sum(far) + sum(faint)).toBeLessThan(MAX_FAR_SHARE * whole);
      expect(sum(faint)).toBeLessThan(MAX_FAINT_SHARE * whole);
    });
    expect(new Set(near)).toEqual(new Set([NEAR, FAR, FAINT]));
  });

  test('gives the same rates whether its links are classified or not, and whatever was solved before', () => {
    const allocations = [1, 2, 3].map((seed) => randomAllocation(problem, randomStream(seed)));
    for (const i of [0, 1, 1, 0, 2, 1]) {
      const [classified, plain] = [classifyLinks(problem), null].map((near) =>
        new Network(problem, 1, allocations[i], near).rates(),
      );
      expectNear(classified, plain, 1e-10);
    }
    const [classified, plain] = [true, false].map((classifiesLinks) =>
      solveUncoordinated(problem, 1, { classifiesLinks }),
    );
    expectNear(classified.rates, plain.rates, 1e-8);
  });

  test('loses a negligible rate by not estimating its faint links', () => {
    const exact = estimateChannels(drop, -300, randomStream('error'));
    expect(exact.channels.length).toBeLessThan(0.8 * problem.channels.length);
    const [known, estimated] = [problem, exact].map((each) =>
      fairRate(solveUncoordinated(each, 1, { actual: problem }).rates, 1),
    );
    expect(estimated / known).toBeCloseTo(1, 4);
    const { allocation, fairRate: believed } = solve(exact, { alpha: 1, pricing: 'joint' });
    expect(new Network(problem, 1, allocation).fairRate() / believed).toBeCloseTo(1, 2);
  });

  test.each([
    { alpha: 1, pricing: 'joint' },
    { alpha: 0, pricing: 'joint' },
    { alpha: 2, pricing: 'joint' },
    { alpha: 1, pricing: 'precoder', order: 'jacobi', maxSweeps: 13 },
  ] as const)('is solved within a hundredth of the dense solver, and scored on all links: %o', (options) => {
    const [sparse, dense] = [false, true].map((allLinks) => solve(problem, { ...options, allLinks }));
    expect(sparse.signalling.messages / sparse.iterations).toBeLessThan(
      (0.8 * dense.signalling.messages) / dense.iterations,
    );
    expect(Math.abs(sparse.fairRate / dense.fairRate - 1)).toBeLessThan(0.01);
    expect(sparse.history.at(-1)).toBe(sparse.fairRate);
    expectFeasible(problem, sparse.allocation);
    expectNear(sparse.rates, referenceRates(problem, sparse.allocation), 1e-8);
  });
});

test('only a user’s weakest interferers are omitted, and its strongest few do not count toward the allowance', () => {
  const random = randomStream('drowned');
  const servingCell = Array.from({ length: 150 }, (_, user) => user % 50);
  const all = Array.from({ length: 52 }, () =>
    Float64Array.from(servingCell, () => 10 ** (7 * random.uniform() - 3)),
  );
  const kept = all.map((row) => row.slice());
  omitNegligibleLinks(
    kept,
    servingCell,
    all.map(() => 1),
  );
  expect(kept.slice(50)).toEqual(all.slice(50));
  servingCell.forEach((own, user) => {
    expect(kept[own][user]).toBe(all[own][user]);
    const others = all
      .slice(0, 50)
      .flatMap((row, cell) => (cell === own ? [] : { power: row[user] ** 2, isKept: kept[cell][user] > 0 }));
    const ranked = others.sort((a, b) => b.power - a.power);
    const left = ranked.slice(ranked.findIndex(({ isKept }) => !isKept));
    expect(left.some(({ isKept }) => isKept)).toBe(false);
    const [leftPower, otherPower] = [left, ranked.slice(SPARED_INTERFERERS)].map((links) =>
      sum(links, ({ power }) => power),
    );
    expect(leftPower).toBeLessThanOrEqual(MAX_NEGLIGIBLE_SHARE * otherPower);
  });
});

test.each([
  ['far under the noise', 7, { cellsAcross: 3, cellsDeep: 2, usersPerFloor: 30 }],
  ['far under the other interference', 6, { usersPerFloor: 40, wallShare: 0.1, slabLossDb: 18 }],
])('leaving out the links %s changes no user’s rate by a thousandth', (_name, floors, options) => {
  const scenario = tower(floors, options);
  const [lean, whole] = [false, true].map((keepsAll) => new DropMaker(scenario, 1, 0, keepsAll).draw(0));
  const lastCell = Math.max(...lean.servingCell);
  expect([lean, whole].map(({ problem }) => hasLink(problem, lastCell, 0))).toEqual([false, true]);
  expect(lean.problem.channels.length).toBeLessThan(0.7 * whole.problem.channels.length);
  expect(lean.servingCell).toEqual(whole.servingCell);
  const { allocation, rates } = solve(lean.problem, { alpha: 1, pricing: 'joint' });
  const scored = new Network(whole.problem, 1, allocation).rates();
  expectNear(
    rates.map((rate, user) => rate / scored[user]),
    rates.map(() => 1),
    1e-3,
  );
  const [ours, exact] = [lean, whole].map(({ problem }) => fairRate(solveUncoordinated(problem, 1).rates, 1));
  expect(ours / exact).toBeCloseTo(1, 4);
});

test('cells that have a carrier off cause no link to be omitted', () => {
  const scenario = tower(2, { usersPerFloor: 150, wallShare: 0, slabLossDb: 45 });
  // One cell on each floor has the first carrier to itself.
  const floors = scenario.floors.map((floor) => ({
    ...floor,
    cells: floor.cells.map((cell, c) => ({
      ...cell,
      carrierBackoffDb: c === 7 ? [0, null, null, null] : [null, 0, 0, 0],
    })),
  }));
  const [lean, whole] = [false, true].map((keepsAll) => {
    const { problem } = new DropMaker({ ...scenario, floors }, 1, 0, keepsAll).draw(0);
    const { powers } = subbandPowers(
      scenario.radio,
      floors.flatMap(({ cells }) => cells),
    );
    return solveUncoordinated(problem, 1, { powers }).rates;
  });
  expectNear(
    lean.map((rate, user) => rate / whole[user]),
    lean.map(() => 1),
    1e-3,
  );
});

test('the central solver, on near links, beats joint pricing on all of them', () => {
  const { problem } = new DropMaker(tower(5, { usersPerFloor: 30, wallShare: 1 }), 1).draw(0);
  const best = solveBest(problem, { alpha: 1 });
  expect(best.linkClasses).not.toBeNull();
  expect(best.fairRate).toBeGreaterThan(
    solve(problem, { alpha: 1, pricing: 'joint', allLinks: true }).fairRate,
  );
  expectNear(best.rates, referenceRates(problem, best.allocation), 1e-8);
});

test('a small network, or a large one in which every cell interferes with every user, is solved on all its links', () => {
  const cells = Array.from({ length: 80 }, (_, cell) => cell);
  expect(classifyLinks(randomProblem(1))).toBeNull();
  expect(classifyLinks(randomProblem(1, { txAntennas: cells.map(() => 1), servingCell: cells }))).toBeNull();
});
