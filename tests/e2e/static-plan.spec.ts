import { expect } from '@playwright/test';
import { jsonFile, rectangle, smallFile } from '../support/scenarios';
import { test } from './support/planner';

const cells = [
  [8, 8],
  [12, 16],
  [18, 9],
].map((at) => ({ at, powerDbm: 20 }));
const hall = jsonFile(
  'hall.json',
  smallFile({ cells, zones: [{ polygon: rectangle(0, 0, 24, 25), users: 9 }] }, { targets: { sinrDb: -10 } }),
);

test.beforeEach(async ({ planner }) => {
  await planner.drop(hall);
  await planner.canvas.waitFor();
  await planner.press('Run');
  await planner.press('See the results');
});

test('a static plan is found, shown against its baselines, and applied to a copy', async ({
  planner,
  page,
}) => {
  await planner.press('Run with a static plan');
  const gains = page.getByRole('table', { name: 'What the static plan gains' });
  await expect(gains).toContainText(/Over equal power.*Over reuse plan.*Static plan\s*\+\d/s, {
    timeout: 90_000,
  });
  await expect(page.getByRole('region', { name: 'What the static plan changes' })).toHaveAttribute(
    'aria-busy',
    'false',
  );
  await expect(page.getByRole('table', { name: 'The static plan', exact: true })).toContainText('off');
  await planner.press('Apply to a copy');
  await expect(page.getByText('You are now editing “Office, static plan”.')).toBeVisible();
  expect((await planner.saved()).floors[0].cells.flatMap((cell) => cell.carrierBackoffDb)).toContain(null);
});

test('a reason for the verdict of a run leads to its place on the plan', async ({ planner, page }) => {
  await planner.press(/^PCIs: incomplete/, page.getByRole('region', { name: 'Verdict of the run' }));
  const check = page.getByRole('region', { name: 'Design check' });
  await expect(planner.button(/^PCIs: incomplete/, check)).toHaveAttribute('aria-current', 'true');
  await expect(planner.canvas).toBeVisible();
});

test('a sweep charts the chosen values, and names a bad one', async ({ planner, page }) => {
  await planner.field('Setting to vary', page).selectOption('Antennas of each cell');
  await planner.field('Values', page).fill('1; 40');
  await planner.press('Run the sweep');
  await expect(page.getByText(/Antennas at 40/)).toBeVisible();
  await planner.field('Values', page).fill('4, 1');
  await planner.press('Run the sweep');
  await expect(page.getByRole('table', { name: 'User rates by antennas' }).getByRole('row')).toHaveCount(7, {
    timeout: 60_000,
  });
  await expect(page.getByRole('heading', { name: 'Total against cell-edge rate' })).toBeVisible();
});
