import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { SHANNON } from '@shared/link/link-rate';
import { randomStream } from '@shared/maths/random';
import { UnconstrainedVariables } from '@shared/solver/central/unconstrained';
import { Network } from '@shared/solver/network/network';
import { PriceExchange } from '@shared/solver/paper/algorithms/exchange';
import { ownGains, shareGradient } from '@shared/solver/paper/gradients';
import {
  copyAllocation,
  equalAllocation,
  randomAllocation,
  type Allocation,
} from '@shared/solver/problem/allocation';
import { readProblem } from '@shared/solver/problem-file';
import { expectNear, randomProblem, RATE_256QAM } from '../../support/problems';
import { referenceRates, utility } from '../../support/reference-rates';

/** The terms that the cells work with, in true units and laid out like the allocation. */
function termsOf(network: Network) {
  const { carriers } = network.problem;
  const exchange = new PriceExchange(network, 'joint', null);
  const blank = () => {
    const allocation = equalAllocation(network.problem);
    for (const values of [allocation.powers, allocation.covariances, allocation.shares]) values.fill(0);
    return allocation;
  };
  const [own, price] = [blank(), blank()];
  for (const cell of network.cells) {
    network.measure(cell);
    exchange.deliver(cell);
    const gains = new Float64Array(cell.covariances.length);
    ownGains(cell, gains);
    const unit = Math.exp(cell.logScale);
    const prices = exchange.inboxes[cell.index].read(cell.logScale);
    for (const [target, matrices] of [
      [own, gains],
      [price, prices],
    ] as const) {
      for (let m = 0; m < carriers; m++)
        target.powers[cell.index * carriers + m] = unit * cell.traceWithPrecoder(matrices, m);
      target.covariances.set(
        matrices.map((entry, i) => unit * entry * cell.powers[Math.floor(i / (2 * cell.tx ** 2))]),
        target.covarianceStart[cell.index],
      );
    }
    cell.users.forEach((user, u) => {
      for (let m = 0; m < carriers; m++)
        own.shares[user * carriers + m] = shareGradient(cell, u, u * carriers + m, unit);
    });
  }
  return { own, price };
}

describe.each(['siso', 'mimo-2x2', 'mimo-4tx-2rx'])('the reference vectors for %s', (name) => {
  const TOLERANCE = 1e-7;
  const read = (kind: string) =>
    JSON.parse(readFileSync(new URL(`../../vectors/${name}.${kind}.json`, import.meta.url), 'utf8'));
  const { problem, bandwidthHz, maxPowersW } = readProblem(read('problem'));
  const expected = read('expected');
  const allocation = equalAllocation(problem);
  allocation.powers.set(
    expected.powersW.flatMap((row, cell) => row.map((watts) => watts / maxPowersW[cell])),
  );
  allocation.covariances.set(expected.covariances.flat(4));
  allocation.shares.set(expected.shares.flat());

  test.each<{ alpha: number }>(expected.byAlpha)('agree at α = $alpha', (terms: Record<string, never>) => {
    const network = new Network(problem, terms.alpha, allocation);
    const { own, price } = termsOf(network);
    const flat = (key: string) => (terms[key] as number[]).flat(4);
    expectNear(
      network.rates().map((rate) => (rate * bandwidthHz) / Math.LN2),
      expected.ratesBps,
      TOLERANCE,
      'rates',
    );
    expectNear([utility([...network.rates()], terms.alpha)], [terms.utility], TOLERANCE, 'utility');
    expectNear(own.powers, flat('ownPowerGradient'), TOLERANCE, 'own power gradient');
    expectNear(price.powers, flat('powerPrice'), TOLERANCE, 'power price');
    expectNear(own.covariances, flat('ownCovarianceGradient'), TOLERANCE, 'own covariance gradient');
    expectNear(price.covariances, flat('covariancePrice'), TOLERANCE, 'covariance price');
    expectNear(own.shares, flat('shareGradient'), TOLERANCE, 'share gradient');
  });
});

const CASES = [SHANNON, RATE_256QAM].flatMap((rateModel, r) =>
  [
    { txAntennas: [1, 1, 1], rxAntennas: 1, carriers: 3, alpha: 0 },
    { txAntennas: [2, 2, 2], rxAntennas: 2, carriers: 2, alpha: 1 },
    { txAntennas: [4, 1, 2], rxAntennas: 3, carriers: 2, alpha: 2 },
    { txAntennas: [8, 3, 8], rxAntennas: 8, carriers: 1, alpha: 0.5 },
    { txAntennas: [3, 3, 2], rxAntennas: 1, carriers: 8, alpha: 5 },
    { txAntennas: [2, 2, 1], rxAntennas: 2, carriers: 2, alpha: 1, layers: 1, maxPerCarrier: [0.7, 0.4] },
    { txAntennas: [4, 3, 2], rxAntennas: 4, carriers: 2, alpha: 2, layers: 2, maxTotal: 0.5 },
    { txAntennas: [4, 2, 2], rxAntennas: 2, carriers: 3, alpha: 0, layers: 1, maxPerCarrier: [0.2] },
    {
      txAntennas: [2, 2, 2],
      rxAntennas: 2,
      carriers: 2,
      alpha: 1,
      widths: [0.5, 0.2, 0.3],
      onlyTurnsDown: true,
    },
    { txAntennas: [4, 2, 1], rxAntennas: 3, carriers: 2, alpha: 2, widths: [0.35, 0.65] },
  ].map((shape, i) => ({ ...shape, rateModel, seed: 10 * r + i, rate: r === 0 ? 'Shannon' : 'practical' })),
);

describe.each(CASES)(
  '$rate rates with $txAntennas x $rxAntennas antennas, $carriers carriers and α = $alpha',
  ({ seed, alpha, ...shape }) => {
    /** Central differences are good to about the square of the step. */
    const [STEP, TOLERANCE] = [1e-6, 1e-5];
    const problem = randomProblem(seed, { ...shape, minPower: 0.3 });
    const random = randomStream('directions', seed);
    const allocation = randomAllocation(problem, random);

    test('equal the plain formula', () => {
      expectNear(new Network(problem, alpha, allocation).rates(), referenceRates(problem, allocation), 1e-10);
    });

    test.each(['powers', 'covariances', 'shares'] as const)(
      'have the gradient by %s that finite differences give',
      (block) => {
        const { own, price } = termsOf(new Network(problem, alpha, allocation));
        const directions = Array.from({ length: 4 }, () =>
          randomAllocation(problem, random)[block].map(
            (value) => value * (block === 'covariances' ? 1 : random.normal()),
          ),
        );
        const utilityAlong = (direction: Float64Array, step: number) => {
          const moved: Allocation = copyAllocation(allocation);
          direction.forEach((value, i) => (moved[block][i] += step * value));
          return utility(referenceRates(problem, moved), alpha);
        };
        expectNear(
          directions.map((direction) =>
            direction.reduce((sum, value, i) => sum + value * (own[block][i] - price[block][i]), 0),
          ),
          directions.map(
            (direction) => (utilityAlong(direction, STEP) - utilityAlong(direction, -STEP)) / (2 * STEP),
          ),
          TOLERANCE,
        );
      },
    );

    test('have the gradient by the central solver’s unconstrained variables that finite differences give', () => {
      const network = new Network(problem, alpha, allocation);
      const variables = new UnconstrainedVariables(network);
      const x = variables.read().map((value) => value + 0.1 * random.normal());
      const [gradient, spare] = [new Float64Array(x.length), new Float64Array(x.length)];
      variables.evaluate(x, gradient);
      const valueAt = (i: number, step: number) => variables.evaluate(x.with(i, x[i] + step), spare);
      expectNear(
        gradient,
        x.map((_, i) => (valueAt(i, STEP) - valueAt(i, -STEP)) / (2 * STEP)),
        TOLERANCE,
      );
      expect(gradient.some((value) => value !== 0)).toBe(true);
    });
  },
);
