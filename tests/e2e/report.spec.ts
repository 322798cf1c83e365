import { expect } from '@playwright/test';
import { PNG } from 'pngjs';
import { readPdf } from '../support/files/pdf';
import { drawPng } from '../support/files/pictures';
import { jsonFile, smallFile } from '../support/scenarios';
import { test } from './support/planner';

test.beforeEach(async ({ planner, page }) => {
  await planner.drop(jsonFile('office.json', smallFile({ cells: [{ name: 'Lobby', at: [8, 8] }] })));
  await page.getByRole('group', { name: 'Legend' }).waitFor();
});

test('the report is previewed, saved as chosen, and its choices outlast a restart', async ({
  planner,
  page,
}) => {
  const dialog = page.getByRole('dialog', { name: 'Report' });
  const pages = dialog.locator('canvas');
  const inkedPixels = () =>
    pages.first().evaluate((canvas: HTMLCanvasElement) => {
      const { data } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
      return data.filter((red, i) => i % 4 === 0 && red < 100 && data[i + 3] > 0).length;
    });
  await planner.press('Run');
  await planner.press('See the results');
  await planner.press('Export PDF');
  await expect.poll(inkedPixels, { timeout: 30_000 }).toBeGreaterThan(500);
  const pagesOfAll = await pages.count();

  await planner.upload(() => planner.press('Choose a logo…'), {
    name: 'notes.png',
    bytes: new Uint8Array(9),
  });
  await expect(dialog.getByRole('alert')).toContainText('notes.png: this is not a PNG');
  await planner.upload(() => planner.press('Choose a logo…'), {
    name: 'logo.png',
    bytes: drawPng(40, 10, [[0, 0, 9, 9]]),
  });
  await planner.button('Remove logo').waitFor();
  await planner.type('Author', '東京', dialog);
  await dialog.getByLabel('Coverage maps').uncheck();
  await expect(dialog.getByRole('alert')).toContainText('lacks these characters', { timeout: 30_000 });
  await expect.poll(() => pages.count(), { timeout: 30_000 }).toBeLessThan(pagesOfAll);
  await planner.press('Letter');
  // This field is still being edited when Save is pressed.
  await planner.field('Customer', dialog).fill('Hôtel Δέλτα');
  const { text, sizePt, pictures } = await readPdf(
    (await planner.download(() => planner.press('Save PDF'))).bytes,
  );
  expect([text.includes('Prepared for Hôtel Δέλτα'), sizePt, pictures]).toEqual([true, [612, 792], 1]);

  await planner.quit();
  await planner.start();
  await planner.press('Results');
  await planner.press('Export PDF');
  await expect(planner.field('Customer', dialog)).toHaveValue('Hôtel Δέλτα');
  await expect(dialog.getByLabel('Coverage maps')).not.toBeChecked();
});

test('the plan’s map is saved with its legend, and its cells as DXF', async ({ planner }) => {
  const picture = await planner.download(() => planner.press('Save as picture (PNG)'));
  const { height, data } = PNG.sync.read(picture.bytes);
  expect(picture.name).toMatch(/RSRP.*\.png$/);
  expect(height).toBeGreaterThan((await planner.canvas.boundingBox())!.height + 40);
  expect(data.filter((red, i) => i % 4 === 0 && data[i + 1] - red > 30).length).toBeGreaterThan(10_000);
  const dxf = await planner.download(() => planner.choose('Scenario', 'Export this floor’s cells as DXF…'));
  expect(dxf.bytes.toString()).toContain('1\r\nLobby\r\n');
});
