import { expect, test } from 'vitest';
import { placeLabels } from '@main/reports/cell-labels';

test('labels of cells on one spot, at the edge of the sheet, stay on it and apart', () => {
  const labels = Array.from({ length: 8 }, (_, i) => ({
    at: [1, 50] as [number, number],
    text: `${100 + i}`,
  }));
  const sheet = { minX: 0, minY: 0, maxX: 200, maxY: 100 };
  const boxes = placeLabels(labels, sheet, 6).map((box) => box!);
  for (const [i, a] of boxes.entries()) {
    expect(a.minX).toBeGreaterThanOrEqual(0);
    for (const b of boxes.slice(0, i))
      expect(
        Math.max(a.minX - b.maxX, b.minX - a.maxX, a.minY - b.maxY, b.minY - a.maxY),
      ).toBeGreaterThanOrEqual(0);
  }
  expect(placeLabels(labels, sheet, 1)).toContain(null);
});
