import { range } from 'd3-array';
import { expect, test } from 'vitest';
import { cssColour } from '@shared/coverage/map-colours';
import { rateScale, UNSERVED_DOT, userColour } from '@shared/features/results/rate-colours';

const even = (fromMbps: number, toMbps: number) =>
  range(101).map((i) => fromMbps + ((toMbps - fromMbps) * i) / 100);

test('the scale spans the rates of all strategies in a few round steps', () => {
  expect(rateScale([even(2, 12), even(6, 25)]).breaks).toEqual([3, 5, 7, 10, 15, 20]);
  expect(rateScale([even(0, 0), even(0, 900)]).breaks).toEqual([0.1, 0.5, 2, 10, 50, 200]);
  expect(rateScale([even(0, 0)]).breaks).toEqual([0.1]);
});

test('a served user with no rate has another colour than an unserved user', () => {
  const scale = rateScale([even(2, 12)]);
  expect([-1, 0].map((cell) => userColour(scale, { cell, rateMbps: 0 }))).toEqual([
    cssColour(UNSERVED_DOT),
    '#440154',
  ]);
});
