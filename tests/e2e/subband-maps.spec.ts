import { expect } from '@playwright/test';
import { jsonFile, smallFile } from '../support/scenarios';
import { test } from './support/planner';

test('each sub-band has a map and a readout, and the masks follow a change of carriers', async ({
  planner,
  page,
}) => {
  const cells = [
    { id: 'West', at: [10, 12], maskDb: [[0, 0, 6, null], []] },
    { id: 'East', at: [30, 12], maskDb: [[null, 6, 0, 0], []] },
  ];
  await planner.drop(jsonFile('masked.json', smallFile({ cells })));
  const [legend, readout] = [page.getByRole('group', { name: 'Legend' }), page.getByLabel('At the pointer')];
  await expect(legend).toBeVisible();
  await planner.choose('More maps', 'SINR by sub-band');
  await planner.hover([15, 12]);
  await expect(readout).toContainText(/West.*Sub-band 1 SINR [4-6]\d\.\d dB/);
  await planner.choose('Sub-band to map', 'Sub-band 4, RB 38–50');
  await expect(legend).toContainText('SINR on carrier 1, sub-band 4');
  await planner.hover([15, 12]);
  await expect(readout).toContainText('Sub-band 4 SINR off');
  await planner.choose('Sub-band to map', 'Carrier 2');
  await planner.hover([15, 12]);
  await expect(readout).toContainText(/Sub-band 4 SINR 1\d\.\d dB/);

  await planner.type('Carriers', '1');
  await expect(page.getByText('The masks were fitted to the new carriers.')).toBeVisible();
  await expect(legend).toContainText('SINR, dB');
});
