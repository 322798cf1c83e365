import { expect, test } from 'vitest';
import { Noise } from '@shared/maths/noise';
import { streamKey } from '@shared/maths/random';

/** Integrates the normal density by Simpson's rule. */
function normalShare(from: number, to: number) {
  const steps = 200;
  let sum = 0;
  for (let i = 0; i <= steps; i++)
    sum += (i % steps === 0 ? 1 : 2 + 2 * (i % 2)) * Math.exp(-((from + ((to - from) * i) / steps) ** 2) / 2);
  return (sum * (to - from)) / (3 * steps * Math.sqrt(2 * Math.PI));
}

test('noise is normal, out into the tails', () => {
  const draws = new Float64Array(4e6);
  new Noise(streamKey('a'), streamKey('b')).fill(draws, 0, draws.length, 2);
  const counts = new Array(90).fill(0);
  for (const draw of draws) counts[Math.floor(10 * (draw / 2 + 4.5))]++;
  const chiSquare = counts.slice(0, 90).reduce((sum, count, bin) => {
    const expected = draws.length * normalShare(bin / 10 - 4.5, (bin + 1) / 10 - 4.5);
    return sum + (count - expected) ** 2 / expected;
  }, 0);
  // The 99.9% point for 90 bins.
  expect(chiSquare).toBeLessThan(137);
});

test('the first numbers of streams that share a key are unrelated, in pairs and in fours', () => {
  const count = 40_000;
  const first = (a: string, b: string) => {
    const draw = new Float64Array(1);
    new Noise(streamKey(a), streamKey(b)).fill(draw, 0, 1, 1);
    return draw[0];
  };
  const sums = [0, 0, 0, 0];
  for (let i = 0; i < count; i++) {
    const [a, b, c, d] = ['00', '01', '10', '11'].map(([cell, user]) =>
      first(`cell ${i} ${cell}`, `user ${user}`),
    );
    [a * a - 1, a * b, a * c, a * b * c * d].forEach((product, k) => (sums[k] += product));
  }
  for (const sum of sums) expect(Math.abs(sum / count)).toBeLessThan(5 / Math.sqrt(count));
});
