import { expect } from '@playwright/test';
import { Planner, test } from './support/planner';

test('scenarios are found, renamed, deleted with undo, and saved to and opened from a file', async ({
  planner,
  page,
}) => {
  await planner.openExample();
  await planner.setDrops(3);
  await planner.runAndShow();
  const [, fairRate] = await planner.strategyRow('As configured');
  await planner.press('All projects');
  const cards = page.getByRole('article');
  await expect(cards.first()).toContainText(`Fair ${fairRate}`);

  // The other designs have never been run.
  await expect(cards).toContainText(['Pass', 'Pass', 'Pass']);

  await planner.choose('Actions for “Eight cells”', 'Rename…');
  await page.keyboard.type('Dense <i>grid</i>');
  await planner.keys('Enter');
  await page.getByRole('searchbox').fill('dense');
  await expect(cards).toHaveText([/Dense <i>grid<\/i>/]);
  await page.getByRole('searchbox').fill('');

  const file = await planner.download(() => planner.choose('Actions for “Five cells”', 'Save to a file…'));
  await planner.choose('Actions for “Five cells”', 'Delete');
  await expect(cards).toHaveCount(2);
  await planner.press('Undo');
  await expect(cards.first()).toContainText(`Fair ${fairRate}`);
  await planner.choose('Actions for the project “Example office”', 'Delete the project');
  await expect(cards).toHaveCount(0);

  await planner.drop(file);
  await expect(page.getByRole('group', { name: 'Live figures' })).toContainText('5 cells · 64 users');
  expect(await planner.saved()).toEqual(JSON.parse(file.bytes.toString()));
});

test('two windows on one scenario do not overwrite each other', async ({ planner, page, context }) => {
  await planner.startBlank();
  const other = new Planner(await context.newPage(), planner.home);
  await other.page.goto(planner.url);
  await other.type('Name', 'Theirs');
  expect((await other.saved()).floors[0].name).toBe('Theirs');

  await planner.type('Name', 'Mine');
  await expect(page.getByText('This scenario was changed in another window.')).toBeVisible();
  await planner.press('Save my changes as a copy');
  await expect(planner.button('Scenario')).toContainText('(copy)');
  expect([(await planner.saved()).floors[0].name, (await other.saved()).floors[0].name]).toEqual([
    'Mine',
    'Theirs',
  ]);

  await other.choose('Settings and data', 'Feet');
  await other.choose('Scenario', 'Delete');
  await expect(other.page.getByRole('article')).toHaveCount(1);
  await page.evaluate(() => dispatchEvent(new Event('focus')));
  await expect(planner.inspector).toContainText('ft');

  await other.choose('Actions for the project “New project”', 'Delete the project');
  await expect(other.page.getByRole('article')).toHaveCount(0);
  await planner.type('Name', 'Still mine');
  await expect(page.getByText('This scenario was deleted in another window.')).toBeVisible();
  await planner.press('Save my changes as a copy');
  await expect(page.getByText('Not saved.')).toBeHidden();
  expect((await planner.saved()).floors[0].name).toBe('Still mine');
});

test('two windows keep each other’s preferences and run settings', async ({ planner, page, context }) => {
  await planner.startBlank();
  const other = new Planner(await context.newPage(), planner.home);
  await other.page.goto(planner.url);
  await expect(other.canvas).toBeVisible();
  const storing = (window: Planner, request: RegExp, change: () => Promise<void>) =>
    Promise.all([window.page.waitForResponse(request), change()]);
  await storing(other, /preferences.(set|change)/, () => other.choose('Settings and data', 'Dark theme'));
  await storing(other, /RunSettings/, () => other.setDrops(7));
  await storing(planner, /preferences.(set|change)/, () => planner.choose('Settings and data', 'Feet'));
  await planner.press('Run settings');
  await storing(planner, /RunSettings/, () => planner.type('Seed', '5', page.getByRole('dialog')));

  await page.reload();
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  await planner.press('Run settings');
  await expect(planner.field('Drops', page.getByRole('dialog'))).toHaveValue('7');
  await expect(planner.field('Seed', page.getByRole('dialog'))).toHaveValue('5');
});
