import { expect, test } from 'vitest';
import { breaches, differences } from './contract';

const released = {
  state: 'done',
  verdict: 'B is better.',
  error: null,
  points: [{ rsrpDbm: -80 }, { rsrpDbm: null }],
  skipped: [{ count: 2 }],
};

test.each([
  ['nothing changes', {}],
  ['a field is added', { extra: 1 }],
  ['numbers are corrected and a list shortens', { points: [{ rsrpDbm: -82 }] }],
  ['prose is reworded', { verdict: 'Design B is faster.' }],
  ['a finding is no longer made', { skipped: [] }],
])('a reply keeps the contract if %s', (_, change) => {
  expect(breaches(released, { ...released, ...change })).toEqual([]);
});

test.each([
  [{ points: [{ levelDbm: -80 }] }, '$.points[].rsrpDbm is missing'],
  [{ points: [{ rsrpDbm: '-80' }] }, '$.points[].rsrpDbm was a number, and is string'],
  [{ points: [{ rsrpDbm: null }] }, '$.points[].rsrpDbm was a number, and is null'],
  [{ points: [] }, '$.points[] is missing'],
  [{ skipped: [{ rows: 2 }] }, '$.skipped[].count is missing'],
  [{ state: 'finished' }, '$.state was "done", and is "finished"'],
  [{ error: undefined }, '$.error is missing'],
])('a reply with %j breaks the contract', (change, breach) => {
  expect(breaches(released, JSON.parse(JSON.stringify({ ...released, ...change })))).toContain(breach);
});

test('stored data may gain fields, and nothing else may differ', () => {
  const stored = { name: 'A', at: [1, 2], note: null };
  expect(differences(stored, { ...stored, extra: 1 })).toEqual([]);
  expect(differences(stored, { name: 'B', at: [1, 2, 3] })).toEqual([
    '$.name was "A", and is "B"',
    '$.at had 2 items, and has 3',
    '$.note is missing',
  ]);
});
