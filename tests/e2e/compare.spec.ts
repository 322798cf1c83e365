import { expect } from '@playwright/test';
import { jsonFile, rectangle, smallFile } from '../support/scenarios';
import { test } from './support/planner';

test('runs are compared by strategy, extended, saved by name and found again', async ({ planner, page }) => {
  await planner.drop(jsonFile('office.json', smallFile()));
  await planner.canvas.waitFor();
  await planner.setDrops(12);
  await planner.runAndShow();
  await planner.press('Compare');
  await planner.press('Choose runs and strategies');
  await expect(
    page.getByText(/“Office, joint pricing” gives a fair rate \d+% above “Office, as configured”/),
  ).toBeVisible();

  await planner.press('Plan');
  await planner.choose('Scenario', 'Duplicate');
  await expect(planner.button('Scenario')).toContainText('Office (copy)');
  await planner.click([10, 12]);
  await planner.type('Power', '23');
  await planner.runAndShow();
  await planner.press('Compare');
  await planner.field('Run 2', page).selectOption({ index: 0 });
  await planner.field('Strategy of run 2', page).selectOption('As configured');
  await expect(page.getByRole('table', { name: 'What changed' })).toContainText(
    'power from 24 dBm to 23 dBm',
  );
  await expect(page.getByRole('region', { name: 'Difference map' })).toHaveAttribute('aria-busy', 'false');
  await expect(page.getByRole('table', { name: 'Side by side: as configured' })).toContainText(
    'within noise',
  );
  await planner.press('Extend to 24 drops');
  await expect(planner.button('Extend to 48 drops')).toBeVisible({ timeout: 60_000 });
  await expect(page.getByText('the differences are paired')).toBeVisible();

  const request = Promise.withResolvers<void>();
  await page.route('**/*', (route) => request.promise.then(() => route.continue()), { times: 1 });
  await planner.press('Make baseline');
  await expect(page.getByText('The faded figures are those of the previous choice.')).toBeVisible();
  request.resolve();
  await expect(page.getByRole('table', { name: 'What changed' })).toContainText(
    'power from 23 dBm to 24 dBm',
  );
  await planner.choose('Saved comparisons', 'Save this comparison…');
  await planner.type('Name', '<b>One dB</b>', page.getByRole('dialog'));
  await expect(planner.button('Saved comparisons')).toContainText('<b>One dB</b>');
  await planner.quit();
  await planner.start();
  await planner.press('Compare');
  await planner.choose('Saved comparisons', '<b>One dB</b>');
  await expect(page.getByRole('table', { name: 'What changed' })).toContainText(
    'power from 23 dBm to 24 dBm',
  );
  await expect(page.getByRole('table', { name: 'Side by side: as configured' })).toBeVisible();

  await planner.press('All projects');
  await planner.drop(
    jsonFile('hall.json', smallFile({ outline: rectangle(0, 0, 120, 80) }, { name: 'Hall' })),
  );
  await planner.canvas.waitFor();
  await planner.setDrops(2);
  await planner.runAndShow();
  await planner.press('Compare');
  await planner.press('Choose runs and strategies');
  expect(await planner.row('Side by side: as configured', 'Verdict')).toHaveLength(3);
  await expect(page.getByText('These are different buildings')).toBeVisible();
  await expect(page.getByLabel(/^Map of /)).toHaveCount(0);
});
