import { EigenvalueDecomposition } from 'ml-matrix';
import { expect } from 'vitest';
import { practicalRate, SHANNON, type RateModel } from '@shared/link/link-rate';
import { powerLimits } from '@shared/link/power-limits';
import { randomStream } from '@shared/maths/random';
import type { Allocation } from '@shared/solver/problem/allocation';
import { channelAt, createProblem, type Problem } from '@shared/solver/problem/problem';
import { splitIntoSubbands } from '@shared/solver/problem/subbands';
import { embed } from './reference-rates';

export const RATE_256QAM = practicalRate('256qam');

interface Wish {
  txAntennas?: number[];
  servingCell?: number[];
  rxAntennas?: number;
  carriers?: number;
  minPower?: number;
  maxTotal?: number;
  /** These bounds are repeated over the carriers. */
  maxPerCarrier?: number[];
  rateModel?: RateModel;
  layers?: number;
  /** The widths of each carrier's sub-bands. */
  widths?: number[];
  onlyTurnsDown?: boolean;
  /** The mean SNR of a link, by whether it is the serving one. */
  snrDb?: (serving: boolean, draw: number) => number;
}

export function randomProblem(seed: number, wish: Wish = {}): Problem {
  const {
    txAntennas = [2, 2, 2],
    servingCell = [0, 1, 2, 0, 1],
    rxAntennas = 2,
    carriers = 2,
    minPower = 0,
    maxTotal = 1,
    maxPerCarrier = [1],
    rateModel = SHANNON,
    layers,
  } = wish;
  const { snrDb = (serving, draw) => (serving ? 15 : 5) + 10 * draw } = wish;
  const random = randomStream('problem', seed);
  const problem = createProblem({
    txAntennas,
    servingCell,
    rxAntennas,
    carriers,
    limits: txAntennas.map(() => ({
      rateModel,
      layers,
      power: powerLimits(carriers, {
        minTotal: minPower,
        maxTotal,
        maxPerCarrier: Array.from({ length: carriers }, (_, m) => maxPerCarrier[m % maxPerCarrier.length]),
      }),
    })),
  });
  txAntennas.forEach((_, cell) =>
    servingCell.forEach((serving, user) => {
      const amplitude = Math.SQRT1_2 * 10 ** (snrDb(serving === cell, random.uniform()) / 20);
      for (let i = channelAt(problem, cell, user, 0); i < channelAt(problem, cell, user + 1, 0); i++)
        problem.channels[i] = amplitude * random.normal();
    }),
  );
  return splitIntoSubbands(problem, wish.widths ?? [1], wish);
}

const SLACK = 1e-9;

/** The constraints of equation (9). */
export function expectFeasible(
  problem: Problem,
  { powers, covariances, covarianceStart, shares }: Allocation,
) {
  const { carriers } = problem;
  const faults: string[] = [];
  const check = (holds: boolean, what: string) => holds || faults.push(what);
  problem.txAntennas.forEach((tx, cell) => {
    const users = [...problem.servingCell.keys()].filter((user) => problem.servingCell[user] === cell);
    const own = [...powers.subarray(cell * carriers, (cell + 1) * carriers)];
    const total = own.reduce((a, b) => a + b);
    const { minTotal, maxTotal, maxPerCarrier } = problem.limits[cell].power;
    check(
      own.every((power, m) => power >= 0 && power <= maxPerCarrier[m] * (1 + SLACK)),
      `cell ${cell}: powers ${own}`,
    );
    check(
      users.length === 0 ? total === 0 : total <= maxTotal * (1 + SLACK) && total >= minTotal * (1 - SLACK),
      `cell ${cell}: total power ${total}`,
    );
    for (let m = 0; m < carriers; m++) {
      const q = embed(covariances, covarianceStart[cell] + 2 * m * tx * tx, tx, tx);
      check(Math.abs(q.trace() / 2 - 1) < SLACK, `cell ${cell}: trace ${q.trace() / 2}`);
      if (check(q.isSymmetric(), `cell ${cell}: Q is not Hermitian`) === true) {
        check(
          Math.min(...new EigenvalueDecomposition(q).realEigenvalues) > -SLACK,
          `cell ${cell}: Q is not positive semidefinite`,
        );
      }
      const column = users.map((user) => shares[user * carriers + m]);
      check(
        users.length === 0 ||
          (column.every((share) => share >= 0) && Math.abs(column.reduce((a, b) => a + b) - 1) < SLACK),
        `cell ${cell}: shares ${column}`,
      );
    }
  });
  expect(faults).toEqual([]);
}

/** Every entry is within `share` of the expected array's largest one. */
export function expectNear(actual: ArrayLike<number>, expected: ArrayLike<number>, share: number, what = '') {
  const [ours, theirs] = [Array.from(actual), Array.from(expected)];
  expect(ours, what).toHaveLength(theirs.length);
  const largest = theirs.reduce((max, value) => Math.max(max, Math.abs(value)), 0);
  expect(
    ours.reduce((worst, value, i) => Math.max(worst, Math.abs(value - theirs[i])), 0),
    what,
  ).toBeLessThanOrEqual(share * largest);
}
