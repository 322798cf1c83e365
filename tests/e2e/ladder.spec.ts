import { expect } from '@playwright/test';
import { jsonFile, smallFile } from '../support/scenarios';
import { test } from './support/planner';

test('one button runs the whole ladder, and the plain run stays quick', async ({ planner, page }) => {
  await expect(planner.button(/^Blank sheet/)).toBeVisible();
  await planner.drop(jsonFile('office.cellwright', smallFile()));
  await planner.setDrops(5);
  await planner.runAndShow();
  const ladder = page.getByRole('table', { name: 'The ladder' });
  const rungs = ladder.locator('tbody tr');
  await expect(rungs).toHaveText([/As configured/, /Joint pricing/]);

  await planner.press('Run the whole ladder');
  await expect(rungs).toHaveText(
    [/As configured/, /Static plan/, /Fixed mask/, /Slow pricing/, /Joint pricing/, /Fast pricing/],
    { timeout: 60_000 },
  );
  await expect(ladder).toContainText('further cells');
  expect((await planner.row('The ladder', 'Fast pricing'))[1]).toMatch(/^[\d.]+\s+[\d.]+ to [\d.]+$/);
  await expect(planner.button('Run the whole ladder')).toHaveCount(0);

  await planner.press('Run settings');
  await expect(page.getByRole('checkbox', { name: /^Fast pricing/ })).not.toBeChecked();
});
