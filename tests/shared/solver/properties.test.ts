import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { SHANNON } from '@shared/link/link-rate';
import { reassociate } from '@shared/solver/association';
import { solveBest } from '@shared/solver/central/best';
import { PRICINGS } from '@shared/solver/paper/algorithms/settings';
import { channelAt, type Problem } from '@shared/solver/problem/problem';
import { solve } from '@shared/solver/solve';
import { solveUncoordinated } from '@shared/solver/uncoordinated';
import { expectFeasible, expectNear, randomProblem, RATE_256QAM } from '../../support/problems';
import { referenceRates } from '../../support/reference-rates';

const RUNS = Number(process.env.PROPERTY_RUNS ?? 1);

/** Makes every third link zero, or of rank one. */
function degrade(problem: Problem, how: 'plain' | 'zero' | 'all-zero' | 'rank-one') {
  problem.txAntennas.forEach((tx, cell) =>
    problem.servingCell.forEach((_, user) => {
      for (let m = 0; m < problem.carriers; m++) {
        const at = channelAt(problem, cell, user, m);
        const link = problem.channels.subarray(at, at + 2 * tx * problem.rxAntennas);
        if (how === 'all-zero' || (how === 'zero' && (cell + user * (1 + m)) % 3 === 0)) link.fill(0);
        if (how === 'rank-one') link.forEach((_entry, i) => (link[i] = link[i % (2 * tx)]));
      }
    }),
  );
  return problem;
}

const hardProblems = fc
  .record({
    seed: fc.nat(1e6),
    txAntennas: fc.array(fc.constantFrom(1, 2, 2, 3, 4, 8), { minLength: 1, maxLength: 4 }),
    users: fc.array(fc.nat(3), { minLength: 1, maxLength: 6 }),
    rxAntennas: fc.constantFrom(1, 2, 2, 3, 8),
    carriers: fc.constantFrom(1, 2, 3, 8),
    minPower: fc.constantFrom(0, 0.4, 1),
    maxTotal: fc.constantFrom(1, 1, 0.5, 1e-5),
    maxPerCarrier: fc.constantFrom([1], [1], [0.4], [0.6, 0.05], [1e-4]),
    layers: fc.constantFrom(8, 8, 1, 2),
    rateModel: fc.constantFrom(SHANNON, RATE_256QAM),
    spreadDb: fc.constantFrom(10, 80, 300),
    how: fc.constantFrom('plain', 'zero', 'zero', 'rank-one', 'rank-one', 'all-zero'),
  })
  .map(({ seed, users, spreadDb, how, ...shape }) =>
    degrade(
      randomProblem(seed, {
        ...shape,
        servingCell: users.map((cell) => cell % shape.txAntennas.length),
        snrDb: (_, draw) => 20 + spreadDb * (draw - 0.5),
      }),
      how,
    ),
  );
const alphas = fc.constantFrom(0, 0.01, 0.5, 1, 2, 8, 20, 200);

function expectValid(problem: Problem, { allocation, rates }) {
  expectFeasible(problem, allocation);
  expect(
    [...rates].every((rate) => Number.isFinite(rate) && rate >= 0),
    `rates ${rates}`,
  ).toBe(true);
}

describe('on zero, rank-deficient and hugely unequal channels, with empty cells', () => {
  test('every variant of NLGS and GSGP gives a feasible, finite answer', () => {
    const settings = fc.record({
      alpha: alphas,
      algorithm: fc.constantFrom('nlgs', 'gsgp'),
      pricing: fc.constantFrom(...PRICINGS),
      order: fc.constantFrom('gauss-seidel', 'jacobi'),
      stepRule: fc.constantFrom('fixed', 'armijo'),
      priceNeighbours: fc.constantFrom(null, null, 1),
      priceInterval: fc.constantFrom(1, 1, 3),
      starts: fc.constantFrom(1, 2),
    });
    fc.assert(
      fc.property(hardProblems, settings, (problem, chosen) =>
        expectValid(problem, solve(problem, { ...chosen, maxSweeps: 8 })),
      ),
      { seed: 1, numRuns: 250 * RUNS, endOnFailure: true },
    );
  });

  test('uncoordinated cells give a feasible, finite answer', () => {
    fc.assert(
      fc.property(hardProblems, alphas, (problem, alpha) =>
        expectValid(problem, solveUncoordinated(problem, alpha)),
      ),
      { seed: 2, numRuns: 150 * RUNS, endOnFailure: true },
    );
  });

  test('the central solver gives a feasible, finite answer that is never worse than joint pricing', () => {
    const small = hardProblems.filter((problem) => problem.channels.length < 600);
    fc.assert(
      fc.property(small, alphas, (problem, alpha) => {
        const best = solveBest(problem, { alpha, effort: 0.1 });
        expectValid(problem, best);
        expect(best.fairRate).toBeGreaterThanOrEqual(solve(problem, { alpha, pricing: 'joint' }).fairRate);
      }),
      { seed: 3, numRuns: 60 * RUNS, endOnFailure: true },
    );
  });
});

describe.each(['nlgs', 'gsgp'] as const)('%s', (algorithm) => {
  test.each([0, 1, 3, 20])(
    'never lowers the utility under Armijo steps at α = %i, in either order',
    (alpha) => {
      for (let seed = 0; seed < 8; seed++) {
        const problem = randomProblem(seed, {
          snrDb: (_, draw) => 50 * draw,
          rateModel: seed % 2 ? RATE_256QAM : SHANNON,
        });
        const order = seed < 4 ? 'jacobi' : 'gauss-seidel';
        const { history, rates, allocation } = solve(problem, {
          algorithm,
          alpha,
          order,
          pricing: 'joint',
          stepSize: 1,
          maxSweeps: 60,
        });
        history.slice(1).forEach((rate, i) => expect(rate).toBeGreaterThanOrEqual(history[i] * (1 - 1e-10)));
        expect(history.at(-1)).toBeGreaterThan(history[0]);
        expectNear(rates, referenceRates(problem, allocation), 1e-8);
      }
    },
  );
});

test('fixed steps can lower the utility, which is what Armijo steps are for', () => {
  const falls = [0, 1, 2, 3].some((seed) => {
    const { history } = solve(randomProblem(seed), {
      alpha: 20,
      pricing: 'joint',
      stepRule: 'fixed',
      order: 'jacobi',
      stepSize: 1,
    });
    return history.some((rate, i) => rate < 0.99 * history[i - 1]);
  });
  expect(falls).toBe(true);
});

test('a larger α evens the rates out', () => {
  const problem = randomProblem(7);
  const spreads = [0.5, 2, 20].map((alpha) => {
    const { rates } = solve(problem, { alpha, pricing: 'joint' });
    return Math.max(...rates) / Math.min(...rates);
  });
  expect(spreads).toEqual(spreads.toSorted((a, b) => b - a));
  expect(spreads[2]).toBeLessThan(1.15);
});

test('relaxing the lower bounds frees the airtime that fixed bounds reserve', () => {
  const [held, freed] = [false, true].map((shrinkFloors) =>
    solve(randomProblem(2), {
      algorithm: 'gsgp',
      alpha: 1,
      pricing: 'joint',
      maxSweeps: 10_000,
      shrinkFloors,
    }),
  );
  expect(Math.min(...held.allocation.shares)).toBeCloseTo(0.01, 9);
  expect(Math.min(...freed.allocation.shares)).toBeLessThan(1e-4);
  expect(freed.fairRate).toBeGreaterThan(held.fairRate);
});

describe('signalling', () => {
  const problem = randomProblem(1);
  const options = { alpha: 1, stepRule: 'fixed', maxSweeps: 6, tolerance: 0 } as const;

  test.each([
    // Three cells, two carriers and two antennas; four bytes a number, and one number for the exponent.
    [{ pricing: 'none' }, 0, 0],
    [{ pricing: 'power' }, 6 * 6, 4 * (2 + 1)],
    [{ pricing: 'joint' }, 6 * 6, 4 * (2 * 4 + 1)],
    [{ pricing: 'joint', priceNeighbours: 1 }, 6 * 3, 4 * (2 * 4 + 1)],
    [{ pricing: 'joint', priceInterval: 3 }, 2 * 6, 4 * (2 * 4 + 1)],
  ] as const)('under %o is %i messages of %i bytes', (variant, messages, bytesEach) => {
    expect(solve(problem, { ...options, ...variant }).signalling).toEqual({
      messages,
      bytes: messages * bytesEach,
    });
  });

  test('is the only way by which a cell learns of the harm that it does', () => {
    const silent = solve(problem, { ...options, pricing: 'joint', priceNeighbours: 0, selfishStart: false });
    expect(silent.allocation).toEqual(solve(problem, { ...options, pricing: 'none' }).allocation);
  });
});

test('re-association hands users of a crowded cell to an idle one', () => {
  const problem = randomProblem(4, {
    txAntennas: [2, 2],
    servingCell: [0, 0, 0, 0, 0, 0],
    snrDb: (serving) => (serving ? 5 : 4),
  });
  const solveOn = (changed: Problem) => solve(changed, { alpha: 1, pricing: 'joint' });
  const solution = solveOn(problem);
  const balanced = reassociate({ problem, solution }, 1, solveOn);
  expect(balanced.problem.servingCell).toContain(1);
  expect(balanced.solution.fairRate).toBeGreaterThan(1.1 * solution.fairRate);
  expectFeasible(balanced.problem, balanced.solution.allocation);
  expectNear(balanced.solution.rates, referenceRates(balanced.problem, balanced.solution.allocation), 1e-9);
});
