import { expect } from '@playwright/test';
import { test } from './support/planner';

test('equipment limits, uplink demand and their warnings are set in the app and saved', async ({
  planner,
  page,
}) => {
  await planner.openExample();
  await planner.field('Band').selectOption('LTE B48 (CBRS)');
  await planner.inspector.getByRole('heading', { name: 'Equipment', exact: true }).click();
  await expect(planner.field('Downlink overhead')).toHaveValue('25');
  await planner.field('Uplink modulation').selectOption('256QAM');
  await planner.type('Uplink layers', '2');
  await planner.field('TDD pattern').selectOption('FDD');
  await planner.press('Warnings');
  await expect(page.getByText(/B48 is a TDD band/)).toBeVisible();
  await planner.keys('Escape');

  await planner.click([8.5, 10.6]);
  await planner.press('Antennas and cell types…');
  await planner.type('Minimum power of Ceiling cell, 2 antennas', '25', page);
  await planner.type('Downlink layers of Ceiling cell, 2 antennas', '1', page);
  await planner.press('Done');
  await expect(planner.inspector).toContainText('This type cannot be set under 25.0 dBm.');
  await expect(planner.inspector).toContainText('Downlink: 64QAM, 1 layer. Uplink: 256QAM, 2 layers.');

  await planner.click([4, 17]);
  await planner.field('Usage').selectOption('Cameras, 1080p');
  await planner.inspector.getByRole('checkbox', { name: 'Separate targets for this zone' }).check();
  await planner.type('Uplink', '8');
  const { floors } = await planner.saved();
  expect(floors[0].zones[0]).toMatchObject({ uplinkDemandMbps: 4, targets: { uplinkMbps: 8, marginDb: 5 } });
});
