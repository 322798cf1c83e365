import { expect } from '@playwright/test';
import { msiText } from '../support/radio';
import { jsonFile } from '../support/scenarios';
import { drawnFile, surveyCsv } from '../support/surveys';
import { test, type Planner } from './support/planner';

const unfold = (planner: Planner, section: string) =>
  planner.inspector.getByRole('heading', { name: section, exact: true }).click();

async function openDrawn(planner: Planner) {
  await planner.drop(jsonFile('drawn.json', drawnFile));
  await expect(planner.page.getByRole('group', { name: 'Legend' })).toBeVisible();
}

test('bands, limits and targets show live, and every map has a legend', async ({ planner, page }) => {
  await openDrawn(planner);
  await planner.field('Band').selectOption('LTE B48 (CBRS)');
  await expect(planner.field('Carrier width').locator('option:checked')).toHaveText('20 MHz, 100 blocks');
  await planner.click([10, 12]);
  await planner.type('Power', '38');
  await planner.keys('Escape');
  await planner.press(/^Building/);
  await expect(page.getByText(/West.* exceeds the CBRS category A limit.*32\.0 dBm/)).toBeVisible();
  await planner.keys('Escape', 'Escape');

  const figures = page.getByRole('group', { name: 'Live figures' });
  await planner.click([2, 23]);
  await planner.inspector.getByRole('checkbox', { name: 'Separate targets for this zone' }).check();
  await expect(figures).toContainText('Zones 2 of 2');
  await planner.field('Preset').selectOption('Premium');
  await expect(figures).toContainText(/Zones [01] of 2/);
  await planner.field('Usage').selectOption('Video');

  const legends = {
    'Pass or fail': 'Low SINR',
    'Second server': 'Süd',
    RSRQ: '−19',
    Overlap: 'Three',
    'Handover zones': 'One cell leads',
    Downlink: 'Mbit/s',
    Uplink: 'Uplink, Mbit/s',
    'SINR, carrier 2': 'carrier 2',
  };
  for (const [name, legend] of Object.entries(legends)) {
    await planner.choose('More maps', name);
    await expect(page.getByRole('group', { name: 'Legend' })).toContainText(legend);
  }
  await planner.setDrops(3);
  await planner.runAndShow();
  expect((await planner.row('Load of each cell', 'West'))[1]).toMatch(/^\d+%/);
  await expect(page.getByRole('table', { name: 'Coverage targets' })).toContainText('Fail');
});

test('a point’s link budget follows the materials, the antenna and the model', async ({ planner, page }) => {
  await openDrawn(planner);
  await unfold(planner, 'Propagation');
  await planner.press('Materials…');
  await planner.choose('Add a material', 'From a building material and its thickness');
  await planner.type('Thickness of Material 1', '300', page);
  await expect(planner.field('Loss of Material 1', page)).toHaveValue('28.4');
  await planner.type('Loss of m0', '30', page);
  await planner.press('Done');

  await planner.press('Antennas and cell types…');
  await planner.upload(() => planner.press('Import an MSI file…'), {
    name: 'skew.msi',
    bytes: Buffer.from(msiText()),
  });
  await expect(page.getByText('Peak gain 7.15 dBi, at 30° azimuth and 10° downtilt.')).toBeVisible();
  await expect(page.getByRole('img', { name: 'The horizontal pattern' })).toBeVisible();
  await planner.field('Antenna of Home cell', page).selectOption('Skew');
  await planner.type('Cost of Home cell', '450', page);
  await planner.press('Done');
  await planner.field('Model').selectOption('Dominant path');

  await planner.click([10, 12]);
  await planner.field('Type').selectOption('Home cell');
  await expect(planner.inspector).toContainText(/EIRP 27\.[12] dBm/);
  await planner.click([31, 9]);
  await unfold(planner, 'Advanced');
  await planner.inspector.getByRole('checkbox', { name: /^External cell/ }).check();
  await planner.press('Explain a point');
  await planner.click([14, 20]);
  await expect(planner.inspector).toContainText(
    /Server West.*Antenna gain\s*\+[67]\.\d dB.*Distance, 9\.0 m.*m1\s*−10\.0 dB.*External Süd/s,
  );
  await planner.click([22, 2]);
  await expect(planner.inspector).toContainText('Turns');
});

test('a survey is mapped, fitted and applied as one undo step', async ({ planner, page }) => {
  await openDrawn(planner);
  await unfold(planner, 'Propagation');
  await planner.press('Calibrate from a survey…');
  const dialog = page.getByRole('dialog');
  await planner.upload(() => planner.press('Choose a survey file…'), {
    name: 'walk.csv',
    bytes: Buffer.from(surveyCsv(80, 2, 'x,y,cell,reading')),
  });
  await expect(dialog).toContainText('No column was recognised as rsrp');
  await planner.field('RSRP', dialog).selectOption('reading');
  await expect(planner.field('Result', dialog)).toContainText(/Error \d+\.\d dB before, [12]\.\d dB after/);
  await planner.press('Apply the fit');
  await expect(planner.inspector).toContainText('Fitted to 160 readings');
  expect(Number(await planner.field('Loss exponent').inputValue())).toBeCloseTo(2.5, 0.5);
  await planner.press('Undo');
  await expect(planner.field('Loss exponent')).toHaveValue('2');
  await expect(planner.inspector).toContainText('Not calibrated');
});
