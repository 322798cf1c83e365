import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyPatch, patchBetween } from '@shared/editing/list-patch';

test('a patch turns any list into any other', () => {
  const list = fc.array(fc.nat(12));
  fc.assert(
    fc.property(list, list, (before, after) => {
      expect(applyPatch(before, patchBetween(before, after))).toEqual(after);
    }),
    { seed: 1 },
  );
});

test('a patch holds only what is new', () => {
  expect(patchBetween([1, 2, 3, 4, 5, 6], [1, 2, 9, 4, 5, 7, 8])).toEqual([
    { start: 0, end: 2 },
    { items: [9] },
    { start: 3, end: 5 },
    { items: [7, 8] },
  ]);
});
