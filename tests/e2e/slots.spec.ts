import { expect } from '@playwright/test';
import { jsonFile, smallFile } from '../support/scenarios';
import { test } from './support/planner';

test('a button checks a run slot by slot', async ({ planner, page }) => {
  await planner.drop(jsonFile('office.json', smallFile()));
  await planner.canvas.waitFor();
  await planner.press('Run');
  await planner.press('See the results');
  await expect(page.getByText('has not been checked slot by slot')).toBeVisible();
  await planner.press('Check slot by slot');
  await expect(page.getByRole('table', { name: 'Slot by slot: all users download at once' })).toContainText(
    /Gain that survives.*As configured.*Joint pricing/s,
    { timeout: 90_000 },
  );
  await expect(page.getByRole('table', { name: 'Slot by slot: file throughput' })).toBeVisible();
  await expect(page.getByText('Slot by slot, its fair rate is')).toBeVisible();
  await expect(planner.button('Check slot by slot')).toHaveCount(0);
});
