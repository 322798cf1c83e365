import { expect, test } from 'vitest';
import { exportCellsDxf } from '@main/service/files/plans';
import { jsonFile, smallFile } from '../../support/scenarios';

function entities(floor: object) {
  const { content, warnings } = exportCellsDxf(jsonFile('plan.json', smallFile(floor)));
  const found: Record<string, string>[] = [];
  for (const [, code, value] of content.matchAll(/(.*)\r\n(.*)\r\n/g)) {
    if (code === '0') found.push({});
    found.at(-1)![code] = value;
  }
  return { of: (kind: string) => found.filter((entity) => entity[0] === kind), warnings };
}

test('cells land in the drawing’s own units, turn and origin', () => {
  const { of, warnings } = entities({
    source: { name: 'plan.dxf', toDrawing: [0, 1000, -1000, 0, 500_000, 7000] },
    cells: [
      { at: [5, 10], antenna: 'wall-panel', azimuthDeg: 90 },
      { at: [1, 1], external: true },
    ],
  });
  expect(of('CIRCLE').map((circle) => [10, 20, 40].map((code) => Number(circle[code])))).toEqual([
    [490_000, 12_000, 300],
  ]);
  expect([11, 21].map((code) => Number(of('LINE')[0][code]))).toEqual([490_000, 12_900]);
  expect(warnings).toEqual([]);
});

test('names stay text, and a floor without a drawing says that it is in metres', () => {
  const names = ['=1+1', '<b>x</b>', 'a";b', 'Сота %%d \\P'];
  const { of, warnings } = entities({ cells: names.map((name, i) => ({ name, at: [i, 2] })) });
  const texts = of('TEXT').map((text) => text[1]);
  expect(texts.join('')).not.toMatch(/[^ -~]|%|\\P/);
  expect(
    texts.map((text) => text.replace(/\\U\+(.{4})/g, (_, hex) => String.fromCharCode(parseInt(hex, 16)))),
  ).toEqual(names);
  expect(warnings).toEqual([expect.stringContaining('metres')]);
});
