import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { crowdedFile, jsonFile } from '../support/scenarios';
import { test } from './support/planner';

test('masks are optimised, edited by mouse and keyboard, and undone step by step', async ({
  planner,
  page,
}) => {
  const panel = page.getByRole('complementary', { name: 'Masks' });
  const outcome = panel.getByRole('status');
  const square = (name: string | RegExp) => panel.getByRole('gridcell', { name }).first();
  await planner.drop(jsonFile('hall.json', crowdedFile()));
  await planner.canvas.waitFor();
  await planner.setDrops(5);
  await planner.press('Masks');
  await planner.type('Sub-bands', '3', panel);

  // The search is held back, so that the edit falls within it.
  const edited = Promise.withResolvers<void>();
  await page.route('**/api/runs.get', (route) => edited.promise.then(() => route.continue()), { times: 1 });
  await Promise.all([page.waitForResponse('**/api/runs.start'), planner.press('Optimise', panel)]);
  await planner.press('Add masks of 3 sub-bands');
  edited.resolve();
  await expect(outcome).toContainText('edited during the search, so nothing was changed');

  await square(/^A, blocks 0–16/).click();
  await expect(page.getByRole('group', { name: 'Legend' })).toContainText('sub-band 1');
  await planner.press('Off', panel);
  await planner.keys('ArrowDown', 'ArrowRight', 'Shift+ArrowRight', '6', 'Enter', '-');
  await expect(square('B, blocks 34–50: −7 dB')).toBeVisible();
  await expect(panel.getByRole('region', { name: 'Who yields to whom' })).toContainText(/B yields to .*A/);
  expect((await new AxeBuilder({ page }).include('aside').analyze()).violations).toEqual([]);
  await planner.keys('ControlOrMeta+z');
  const { cells } = (await planner.saved()).floors[0];
  expect(cells.map(({ maskDb }) => maskDb)).toEqual([[[null, 0, 0]], [[0, 6, 6]], [[0, 0, 0]]]);
  expect(cells.map(({ at }) => at)).toEqual(crowdedFile().floors[0].cells.map(({ at }) => at));

  await planner.press('Optimise', panel);
  await expect(outcome).toContainText(/fair rate by \+\d.*95% interval.*must support.*still holds/);
  expect((await planner.saved()).floors[0].cells).not.toEqual(cells);
  await planner.press('Undo');
  await expect(outcome).toBeEmpty();
  expect((await planner.saved()).floors[0].cells).toEqual(cells);
  await planner.press('Clear all');
  await expect(planner.button('Add masks of 3 sub-bands')).toBeFocused();
});
