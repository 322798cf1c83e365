import { range, sum } from 'd3-array';
import { describe, expect, test } from 'vitest';
import { evenPowers } from '@shared/link/power-limits';
import { readFileSync } from 'node:fs';
import { problemFigures } from '@shared/features/lab/problem-figures';
import { PROBLEM_STRATEGIES, problemSettingsSchema, solveProblem } from '@shared/features/lab/problem-study';
import { umiDrop, umiSchema } from '@shared/features/lab/umi';
import { randomStream } from '@shared/maths/random';
import { reassociate } from '@shared/solver/association';
import { solveBest } from '@shared/solver/central/best';
import { classifyLinks } from '@shared/solver/network/link-classes';
import { PRICINGS } from '@shared/solver/paper/algorithms/settings';
import { readProblem } from '@shared/solver/problem-file';
import { solve } from '@shared/solver/solve';
import { equalAllocation, randomAllocation } from '@shared/solver/problem/allocation';
import {
  equalWidths,
  splitIntoSubbands,
  spreadAllocation,
  spreadOverSubbands,
  sumOverSubbands,
} from '@shared/solver/problem/subbands';
import { solveUncoordinated } from '@shared/solver/uncoordinated';
import { expectFeasible, expectNear, randomProblem, RATE_256QAM } from '../../support/problems';
import { referenceRates } from '../../support/reference-rates';

const WIDTHS = [6 / 25, 6 / 25, 6 / 25, 7 / 25];

describe('a split problem', () => {
  const whole = randomProblem(1, { carriers: 2, maxPerCarrier: [0.2, 0.9], minPower: 0.5 });

  test('shares its parent’s channels, and is the parent if there is one sub-band', () => {
    expect(splitIntoSubbands(whole, WIDTHS).channels).toBe(whole.channels);
    expect(splitIntoSubbands(whole, [1])).toBe(whole);
  });

  test('caps each sub-band at its share of the even power, if power only goes down', () => {
    const { power } = splitIntoSubbands(whole, WIDTHS, { onlyTurnsDown: true }).limits[0];
    expectNear(power.maxPerCarrier, [0.048, 0.048, 0.048, 0.056, 0.192, 0.192, 0.192, 0.224], 1e-12);
    expectNear(sumOverSubbands(evenPowers(power), 4), [0.2, 0.8], 1e-12);
    expect(power.minTotal).toBe(0.5);
  });

  test.each([false, true])(
    'starts from an allocation with its parent’s rates (capped: %s)',
    (onlyTurnsDown) => {
      const split = splitIntoSubbands(whole, WIDTHS, { onlyTurnsDown });
      expectFeasible(split, equalAllocation(split));
      expectNear(
        referenceRates(split, equalAllocation(split)),
        referenceRates(whole, equalAllocation(whole)),
        1e-12,
      );
    },
  );

  test.each([[[]], [[0.5, 0.4]], [[1, 0]], [[NaN]]])('refuses the widths %j', (widths) => {
    expect(() => splitIntoSubbands(whole, widths)).toThrow('add up to 1');
  });
});

describe.each([
  { txAntennas: [2, 2, 2], rxAntennas: 2 },
  { txAntennas: [4, 1, 2], rxAntennas: 4, layers: 2 },
])('uncoordinated cells with $txAntennas x $rxAntennas antennas', (shape) => {
  const whole = randomProblem(2, { ...shape, rateModel: RATE_256QAM });
  const split = splitIntoSubbands(whole, WIDTHS, { onlyTurnsDown: true });

  test('get the same rates from a flat mask as from whole carriers', () => {
    const powers = [0.5, 0.1, 0, 0.5, 0.3, 0.3];
    const actual = randomProblem(3, { ...shape, rateModel: RATE_256QAM });
    const flat = { powers: spreadOverSubbands(powers, WIDTHS), actual: splitIntoSubbands(actual, WIDTHS) };
    expectNear(
      solveUncoordinated(split, 1, flat).rates,
      solveUncoordinated(whole, 1, { powers, actual }).rates,
      1e-4,
    );
  });

  test('that take turns each get their turn’s share of the rate that they would have alone', () => {
    const turns = [[0], [1, 3], [2]];
    const powers = turns.flatMap((own) => range(8).map((m) => (own.includes(m % 4) ? WIDTHS[m % 4] / 2 : 0)));
    const { rates } = solveUncoordinated(split, 1, { powers });
    const expected = Array.from(whole.servingCell, (cell, user) => {
      const alone = solveUncoordinated(whole, 1, {
        powers: range(6).map((i) => (i >> 1 === cell ? 0.5 : 0)),
      });
      return alone.rates[user] * sum(turns[cell], (subband) => WIDTHS[subband]);
    });
    expectNear(rates, expected, 1e-4);
  });
});

test.each([0.5, 1, 3])('the scheduler is optimal on 128 sub-bands after 300 passes at α = %d', (alpha) => {
  const servingCell = range(24).map((user) => user % 3);
  const problem = randomProblem(4, {
    servingCell,
    carriers: 8,
    widths: equalWidths(16),
    rateModel: RATE_256QAM,
  });
  const random = randomStream('mask');
  const powers = range(3 * 128).map(() => Math.max(0, random.uniform() - 0.2) / 128);
  const { rates, fullRates } = solveUncoordinated(problem, alpha, { powers, schedulePasses: 300 });
  for (const cell of range(3)) {
    const users = range(cell, 24, 3);
    // By concavity, no schedule gains more than giving each sub-band to the user who values it most at these rates.
    const bound = sum(range(128), (m) => Math.max(...users.map((u) => fullRates[u][m] / rates[u] ** alpha)));
    expect(bound / sum(users, (u) => rates[u] ** (1 - alpha))).toBeCloseTo(1, 5);
  }
});

describe('a problem file on sub-bands', () => {
  const file = JSON.parse(
    readFileSync(new URL('../../vectors/mimo-2x2.problem.json', import.meta.url), 'utf8'),
  );
  const physical = readProblem(file);
  const { problem: repeated } = readProblem({
    ...file,
    carriers: 3 * file.carriers,
    users: file.users.map((user) => ({ ...user, noiseW: user.noiseW / 3 })),
    channels: file.channels.map((cell) => cell.map((user) => user.flatMap((h) => [h, h, h]))),
  });

  test('takes the same steps as the file with each carrier written out three times', () => {
    const start = randomAllocation(repeated, randomStream('start'));
    const options = { alpha: 1, pricing: 'joint', start, maxSweeps: 5, tolerance: 0 } as const;
    const split = splitIntoSubbands(physical.problem, equalWidths(3));
    expectNear(solve(split, options).history, solve(repeated, options).history, 5e-3);
  });

  test.each(['nlgs', 'gsgp'])(
    'has answers by %s that are feasible in that file, and have their rates there',
    (algorithm) => {
      const settings = problemSettingsSchema.parse({ subbands: 3, iteration: { algorithm, maxSweeps: 40 } });
      const strategies = algorithm === 'nlgs' ? PROBLEM_STRATEGIES : PROBLEM_STRATEGIES.slice(0, -1);
      const answers = strategies.map((strategy) => solveProblem(physical, settings, strategy));
      for (const { powersW, covariances, shares, ratesBps } of answers) {
        const allocation = equalAllocation(repeated);
        allocation.powers.set(
          powersW.flatMap((row, cell) => row.map((watts) => watts / physical.maxPowersW[cell])),
        );
        allocation.covariances.set(covariances.flat(4));
        allocation.shares.set(shares.flat());
        expectFeasible(repeated, allocation);
        const expected = referenceRates(repeated, allocation).map(
          (rate) => (rate * file.bandwidthHz) / Math.LN2,
        );
        expectNear(ratesBps, expected, 1e-8);
      }
      const { rows } = problemFigures(settings, answers).find(({ id }) => id === 'powers');
      expect(rows[4].slice(0, 3).map(({ text }) => text)).toEqual(['0', '1', '1']);
    },
  );
});

describe('pricing on sub-bands', () => {
  /** Two single-antenna cells with one user each. Each user hears both cells at 30 dB. */
  function twins(widths: number[], onlyTurnsDown: boolean) {
    const shape = { txAntennas: [1, 1], servingCell: [0, 1], rxAntennas: 1, carriers: 1 };
    const problem = randomProblem(0, { ...shape, widths, onlyTurnsDown });
    problem.channels.forEach((_, i) => (problem.channels[i] = Math.sqrt(500)));
    return problem;
  }

  test.each([
    ['nlgs', true, Math.log(1001) / 2],
    ['nlgs', false, Math.log(2001) / 2],
    ['gsgp', false, Math.log(2001) / 2],
  ] as const)('leaves the saddle point and takes turns, by %s (capped: %s)', (algorithm, capped, inTurns) => {
    for (const seed of range(5)) {
      const solution = solve(twins([0.5, 0.5], capped), { alpha: 1, pricing: 'joint', algorithm, seed });
      expect(solution.converged).toBe(true);
      expect(solution.fairRate / inTurns).toBeCloseTo(1, 2);
    }
  });

  test('gives the same answer for a seed, and begins at a given start', () => {
    const problem = twins([0.25, 0.75], true);
    const options = { alpha: 1, pricing: 'joint' } as const;
    expect(solve(problem, options).rates).toEqual(solve(problem, options).rates);
    const start = { ...equalAllocation(problem), powers: Float64Array.of(0.25, 0, 0, 0.75) };
    expect(solve(problem, { ...options, start }).history[0]).toBeCloseTo(
      Math.sqrt(0.25 * 0.75) * Math.log(1001),
      9,
    );
  });

  test.each([0, 1, 4])('keeps to the caps and the minimum power at α = %d', (alpha) => {
    const limits = { minPower: 0.6, maxPerCarrier: [0.2, 0.9], widths: WIDTHS, onlyTurnsDown: true };
    const problem = randomProblem(5, { ...limits, txAntennas: [2, 3, 1, 2], rateModel: RATE_256QAM });
    const solutions = PRICINGS.flatMap((pricing) =>
      (['nlgs', 'gsgp'] as const).map((algorithm) =>
        solve(problem, { alpha, pricing, algorithm, maxSweeps: 12 }),
      ),
    );
    const again = (moved) => solve(moved, { alpha, pricing: 'joint' });
    const moved = reassociate({ problem, solution: again(problem) }, alpha, again);
    for (const each of [...solutions.map((solution) => ({ problem, solution })), moved]) {
      expectFeasible(each.problem, each.solution.allocation);
      expectNear(each.solution.rates, referenceRates(each.problem, each.solution.allocation), 1e-8);
    }
  });

  test('has exact rates in a network with far and faint links', () => {
    const cells = range(80);
    const snrDb = (serving, draw) => (serving ? 20 : 15 - 300 * draw);
    const shape = { txAntennas: cells.map(() => 2), servingCell: cells, carriers: 1, snrDb };
    const problem = randomProblem(6, { ...shape, widths: [0.4, 0.6], onlyTurnsDown: true });
    expect(classifyLinks(problem)).not.toBeNull();
    const { allocation, rates } = solve(problem, { alpha: 1, pricing: 'joint', maxSweeps: 13 });
    expectNear(rates, referenceRates(problem, allocation), 1e-9);
  });

  test('counts a price matrix for each sub-band in every message', () => {
    const problem = randomProblem(7, { widths: WIDTHS });
    const { signalling } = solve(problem, { alpha: 1, pricing: 'joint', stepRule: 'fixed', maxSweeps: 2 });
    const messages = 2 * 3 * 2;
    expect(signalling).toEqual({ messages, bytes: messages * 4 * (2 * 4 * 2 * 2 + 1) });
  });

  test('gives at least 1.1 times the fair rate with four sub-bands on the paper’s drops', () => {
    const drops = range(8).map((index) => umiDrop(umiSchema.parse({}), 1, index).problem);
    const [one, four] = [1, 4].map((subbands) =>
      sum(
        drops,
        (drop) =>
          solve(splitIntoSubbands(drop, equalWidths(subbands)), { alpha: 1, pricing: 'joint' }).fairRate,
      ),
    );
    expect(four / one).toBeGreaterThan(1.1);
  });

  test('is never worse than whole carriers under the central solver', () => {
    const { problem: unsplit } = umiDrop(umiSchema.parse({}), 1, 0);
    const split = splitIntoSubbands(unsplit, WIDTHS);
    const whole = solveBest(unsplit, { alpha: 0 });
    expectNear(referenceRates(split, spreadAllocation(split, whole.allocation)), whole.rates, 1e-8);
    expect(solveBest(split, { alpha: 0, unsplit }).fairRate).toBeGreaterThanOrEqual(
      whole.fairRate * (1 - 1e-9),
    );
  });
});
