import { expect, type Locator } from '@playwright/test';
import { officeDxf } from '../support/files/drawings';
import { readPdf } from '../support/files/pdf';
import { jsonFile, smallFile } from '../support/scenarios';
import { test, type Planner } from './support/planner';

const MAX_TAB_STOPS = 60;

/** Presses Tab until the control has the focus, which must show. */
async function tabTo(planner: Planner, control: Locator, key = 'Tab') {
  await expect(control).toBeVisible();
  const hasFocus = () => control.evaluate((element) => element === document.activeElement);
  for (let stops = 0; stops < MAX_TAB_STOPS && !(await hasFocus()); stops++) await planner.keys(key);
  await expect(control).toBeFocused();
  await expect(control).toHaveCSS('outline-style', 'solid');
}

async function pressByKey(planner: Planner, name: string | RegExp, key?: string) {
  await tabTo(planner, planner.button(name), key);
  await planner.keys('Enter');
}

test('the guide leads from first launch to a PDF, by keyboard alone', async ({ planner, page }) => {
  const guide = page.getByRole('region', { name: 'Getting started' });
  const step = guide.locator('[aria-current=step]');
  await expect(step).toContainText('Open');
  await pressByKey(planner, /^Example office/);
  await expect(step).toContainText('Simulate');
  await expect(page.getByRole('main')).toBeFocused();

  await pressByKey(planner, 'Run settings', 'Shift+Tab');
  await tabTo(planner, planner.field('Drops', page));
  await expect(page.getByRole('tooltip')).toContainText('One random placement of the users');
  await planner.keys('Escape');
  await expect(page.getByRole('tooltip')).toBeHidden();
  await planner.keys('2', 'Enter', 'Escape');
  await expect(planner.button('Run settings')).toBeFocused();
  await pressByKey(planner, 'Run');
  await expect(step).toContainText('Read');
  await pressByKey(planner, 'Results', 'Shift+Tab');
  await expect(step).toContainText('Report');

  await pressByKey(planner, 'Export PDF');
  await tabTo(planner, planner.field('Customer', page));
  await page.keyboard.type('Keys Ltd');
  const { bytes } = await planner.download(() => pressByKey(planner, 'Save PDF'));
  expect((await readPdf(bytes)).text).toContain('Prepared for Keys Ltd');
  await expect(planner.button('Export PDF')).toBeFocused();
  await expect(guide).toContainText('You have finished the guide');
  await page.reload();
  await expect(planner.canvas).toBeVisible();
  await expect(guide).toBeHidden();
});

test('a plan is drawn, and its items are selected and moved, without a mouse', async ({ planner, page }) => {
  const holdingSpace = async (...keys: string[]) => {
    await page.keyboard.down('Space');
    await planner.keys(...keys);
    await page.keyboard.up('Space');
  };
  const position = () =>
    Promise.all(['x', 'y'].map(async (axis) => Number(await planner.field(axis).inputValue())));
  await pressByKey(planner, /^Blank sheet/);
  await tabTo(planner, planner.button('Select'));
  await planner.keys('ArrowDown', 'ArrowDown', 'ArrowDown');
  await expect(page.getByRole('tooltip')).toHaveText('Outline (O)');
  await planner.keys('Enter');
  await expect(planner.canvas).toBeFocused();
  await planner.keys('Space', ...'20x12', 'Enter');
  await planner.keys('w', 'Space', 'Shift+ArrowUp', 'Space', 'Enter');
  await planner.keys('c', 'Shift+ArrowRight', 'Space');
  const [x, y] = await position();
  await planner.keys('z', 'ArrowRight', 'ArrowRight');
  await holdingSpace('Shift+ArrowRight', 'ArrowDown', 'ArrowDown');

  await planner.keys('Escape', 'Escape', '.', 'Shift+ArrowLeft');
  expect(await position()).toEqual([x - 1, y]);
  await tabTo(planner, planner.field('Name'));
  await planner.keys('x', 'Escape', 'Escape');
  await expect(planner.field('Name')).toHaveValue('Cell 1');
  await expect(planner.canvas).toBeFocused();
  await planner.keys('k');
  await holdingSpace('ArrowUp', 'ArrowUp');
  const moved = await position();
  expect([moved[0], moved[1] > y]).toEqual([x - 1, true]);
  await planner.keys(',');
  await expect(planner.inspector.getByRole('heading', { name: 'Wall' })).toBeVisible();

  await planner.keys('Escape');
  await pressByKey(planner, 'Check design');
  await expect(planner.button('Close the design check')).toBeFocused();
  await planner.keys('Escape');
  await expect(planner.button('Check design')).toBeFocused();

  const [{ outline, walls, cells, zones }] = (await planner.saved()).floors;
  expect([outline[2][0] - outline[0][0], outline[2][1] - outline[0][1]]).toEqual([20, 12]);
  expect([walls.length, zones.length, cells.map(({ at }) => at)]).toEqual([1, 1, [moved]]);

  await planner.drop({ name: 'Workshop.dxf', bytes: Buffer.from(officeDxf()) });
  await pressByKey(planner, 'Scale from two points');
  await tabTo(planner, planner.on('Preview').canvas, 'Shift+Tab');
  await planner.keys('ArrowLeft', 'Space', 'Shift+ArrowRight', 'Space');
  await expect(page.getByRole('dialog', { name: 'Set the scale' })).toBeVisible();
});

test.describe(() => {
  test.use({ hasTouch: true });

  test('help shows on hover and on a tap, the glossary is searched, and the guide goes and comes back', async ({
    planner,
    page,
  }) => {
    const guide = page.getByRole('region', { name: 'Getting started' });
    const tip = page.getByRole('tooltip');
    await Promise.all([page.waitForResponse(/preferences.change/), planner.press('Hide the guide')]);
    await page.reload();
    await planner.choose('Help', 'Glossary…');
    await expect(guide).toBeHidden();
    await expect(page.getByRole('searchbox')).toBeFocused();
    await page.keyboard.type('eirp');
    await expect(page.getByRole('term')).toHaveText(['EIRP']);
    await planner.press('Close');
    await expect(planner.button('Help')).toBeFocused();
    await planner.keys('?');
    await expect(page.getByRole('dialog', { name: 'Shortcuts' })).toContainText('crosshair');
    await planner.keys('Escape');
    await planner.choose('Help', 'Getting started');
    await expect(guide).toBeVisible();

    await planner.drop(jsonFile('office.json', smallFile()));
    await planner.inspector.getByText('Carriers', { exact: true }).hover();
    await expect(tip).toContainText('equal parts into which the bandwidth is split');
    await expect(planner.field('Carriers')).toHaveAccessibleDescription(/equal parts/);
    await planner.click([10, 12]);
    await expect(tip).toBeHidden();
    await planner.button('EIRP').tap();
    await expect(tip).toContainText('radiated power');
    await planner.inspector.getByText('Tilt', { exact: true }).tap();
    await expect(tip).toHaveText('How far the antenna points below the horizontal. Positive is downward.');
  });
});
