import { expect, test } from 'vitest';
import { migrate } from '@shared/model/migrate';

const STEPS = ['to 2', 'to 3'].map((step) => (json) => ({ ...json, steps: [...json.steps, step] }));

test.each([
  [undefined, ['to 2', 'to 3']],
  [1, ['to 2', 'to 3']],
  [2, ['to 3']],
  [3, []],
])('a scenario of version %s takes the steps that it lacks, in order', (version, steps) => {
  expect(migrate({ version, steps: [] }, STEPS)).toEqual({ steps });
});

test.each([
  [4, 'version 4 is newer than this Cellwright reads (3)'],
  [0, 'version must be at least 1'],
  ['1', 'version must be a number'],
])('version %j is refused', (version, message) => {
  expect(() => migrate({ version }, STEPS)).toThrow(message);
});
