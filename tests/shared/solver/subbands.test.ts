import { range, sum } from 'd3-array';
import { describe, expect, test } from 'vitest';
import { evenPowers } from '@shared/link/power-limits';
import { equalAllocation } from '@shared/solver/problem/allocation';
import { splitIntoSubbands, spreadOverSubbands, sumOverSubbands } from '@shared/solver/problem/subbands';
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
