import { expect } from '@playwright/test';
import { planFile } from '../bench/speed/plans';
import { jsonFile } from '../support/scenarios';
import { logMaps } from './support/map-log';
import { test, type Planner } from './support/planner';

async function sharpPicture({ canvas, page }: Planner) {
  await page.evaluate(() => new Promise(requestAnimationFrame));
  await expect(canvas).toHaveAttribute('aria-busy', 'false');
  return canvas.evaluate((element: HTMLCanvasElement) => element.toDataURL());
}

test('a drag recomputes one cell, an edit sends one wall, and both end as a fresh page draws them', async ({
  planner,
  page,
}) => {
  const file = planFile('short walls');
  const { cells, walls } = file.floors[0];
  const maps = await logMaps(page);
  await page.reload();
  await planner.drop(jsonFile('plan.json', file));
  await maps.settle();
  expect((await maps.take()).slice(0, 2)).toMatchObject([{ newWalls: 2000 }, { recomputedCells: 20 }]);
  await planner.drag(cells[0].at, [50, 30]);
  await maps.settle();
  const drag = await maps.take();
  expect(new Set(drag.flatMap((event) => (event.kind === 'request' ? [event.newWalls] : [])))).toEqual(
    new Set([null]),
  );
  expect(Math.max(...drag.map((event) => ('recomputedCells' in event ? event.recomputedCells : 0)))).toBe(1);

  await planner.click(walls.find(({ from: [x, y] }) => Math.hypot(x - 30, y - 30) < 3)!.from);
  await Promise.all([page.waitForResponse('**/api/scenarios.save'), planner.keys('Shift+ArrowUp')]);
  await maps.settle();
  expect((await maps.take()).filter(({ kind }) => kind === 'request')).toMatchObject([{ newWalls: 1 }]);

  await planner.keys('Escape', '+', '+', 'ArrowLeft', '-', 'f');
  const [picture, figures] = [
    await sharpPicture(planner),
    await page.getByRole('group', { name: 'Live figures' }).innerText(),
  ];
  await page.reload();
  await maps.settle();
  expect((await sharpPicture(planner)) === picture).toBe(true);
  expect(await page.getByRole('group', { name: 'Live figures' }).innerText()).toBe(figures);

  // The worker's picture has each wall where it belongs.
  await planner.keys('+');
  await sharpPicture(planner);
  const heavy = walls.filter(
    ({ from: [x, y], material }) => material === 'm2' && Math.hypot(x - 50, y - 30) < 15,
  );
  const colours: string[] = [];
  for (const { from, to } of heavy.slice(0, 6))
    colours.push(await planner.colourAt([(from[0] + to[0]) / 2, (from[1] + to[1]) / 2]));
  expect(colours.filter((colour) => /^\d\d,\d\d,\d\d,255$/.test(colour)).length).toBeGreaterThanOrEqual(5);
});

test('a dominant-path map shows at once, is refined cell by cell, and again after a move', async ({
  planner,
  page,
}) => {
  const file = planFile('short walls', 'dominant-path');
  file.floors[0].cells.length = 3;
  file.floors[0].walls.length = 100;
  const maps = await logMaps(page);
  await page.reload();
  await planner.button(/^Blank sheet/).waitFor();
  // The progress indicator is looked for in every frame, since it may be gone before an assertion polls again.
  await Promise.all([
    page.waitForFunction(() => /Finding dominant paths: \d of 3 cells/.test(document.body.innerText)),
    planner.drop(jsonFile('plan.json', file)),
  ]);
  const replies = async () =>
    (await maps.take()).flatMap((event) => ('final' in event ? [[event.kind, event.final]] : []));
  await maps.settle();
  expect(await replies()).toEqual([
    ['answer', false],
    ['refined', false],
    ['refined', false],
    ['refined', true],
  ]);
  await planner.click(file.floors[0].cells[0].at);
  await planner.keys('ArrowRight');
  await maps.settle();
  expect(await replies()).toEqual([
    ['answer', false],
    ['refined', true],
  ]);
  await expect(page.getByRole('progressbar')).toBeHidden();
});
