import { expect } from '@playwright/test';
import { unzipSync } from 'fflate';
import { officeDxf } from '../support/files/drawings';
import { planPng } from '../support/files/pictures';
import { hasSample, sharedFile } from '../support/shared-data';
import { test } from './support/planner';

const drawing = { name: 'Workshop.dxf', bytes: Buffer.from(officeDxf()) };

test('from a DXF file to a finished run, without drawing a wall', async ({ planner, page }) => {
  await planner.drop(drawing);
  const dialog = page.getByRole('dialog');
  const result = planner.field('Result', dialog);
  await expect(result).toContainText('29.8 m × 17.8 m');
  await expect(result).toContainText('6 walls');
  await planner.field('Drawing unit', dialog).selectOption('Centimetres');
  await expect(result).toContainText(/(298|300)\.0 m/);
  await planner.field('Drawing unit', dialog).selectOption('Millimetres');
  await planner.field('SCREEN (1)', dialog).selectOption('Glass');
  await expect(result).toContainText('7 walls');
  await planner.press('Start a new project');

  await expect(planner.button('Scenario')).toContainText('Workshop');
  await planner.upload(() => planner.press('Import…'), {
    name: 'cells.csv',
    bytes: Buffer.from('Cell list\n\nName;X (m);Y (m);Power (dBm)\nA;5;6;21\nB;25;6,5;21\nC;?;1;21'),
  });
  await expect(result).toContainText('2 new cells, 0 updated by name, 1 row skipped');
  await expect(dialog).toContainText('Line 6');
  await planner.press('Import the cells');
  await planner.keys('z');
  await planner.drag([1, 1], [29, 16]);
  await planner.setDrops(4);
  await planner.runAndShow();
  expect(Number((await planner.strategyRow('Joint pricing'))[1])).toBeGreaterThan(0);

  const [floor] = (await planner.saved()).floors;
  expect([floor.walls.length, floor.linework.labels.map(({ text }) => text)]).toEqual([7, ['Workshop']]);
  const zip = await planner.download(() => planner.choose('Scenario', 'Export as OpenIntent…'));
  expect(Object.keys(unzipSync(zip.bytes)).filter((name) => name.endsWith('.json'))).toHaveLength(1);
});

test('a drawing is cropped and scaled in the preview, and goes onto a floor as one undo step', async ({
  planner,
  page,
}) => {
  await planner.startBlank();
  await planner.drop(drawing);
  await planner.press('Cancel');
  await expect(planner.button('Undo')).toBeDisabled();

  await planner.drop(drawing);
  const result = planner.field('Result', page.getByRole('dialog').first());
  const preview = planner.on('Preview');
  await planner.press('Scale from two points');
  await preview.click([0.1, 0.1], [29.9, 0.1]);
  await page.keyboard.type('44.7');
  await planner.keys('Enter');
  await expect(result).toContainText('44.7 m × 26.7 m');
  await planner.press('Crop');
  await preview.drag([-1, -1], [50, 50]);
  await expect(result).toContainText(/^2[23]\.\d m/);
  await planner.press('Use for this floor');
  await expect.poll(async () => (await planner.saved()).floors[0].walls.length).toBe(3);
  await planner.press('Undo');
  expect((await planner.saved()).floors[0].walls).toEqual([]);

  await planner.drop({ name: 'plan.dwg', bytes: Buffer.from('AC1032\0\0') });
  await expect(page.getByRole('dialog')).toContainText('save it as DXF');
});

test('walls are detected in a picture, erased and accepted', async ({ planner, page }) => {
  await planner.drop({ name: 'Depot.png', bytes: planPng() });
  await expect(planner.canvas).toBeVisible();
  await planner.click([0, 15], [50, 15]);
  await page.keyboard.type('40');
  await planner.keys('Enter');
  await planner.press('Detect walls');
  await expect(planner.button('Accept 5 walls')).toBeEnabled();
  await planner.click([20, 15]);
  await page.getByRole('slider').press('ArrowRight');
  await planner.press(/^Brick/);
  await planner.press('Accept 4 walls');
  expect((await planner.saved()).floors[0].walls.map(({ material }) => material)).toEqual(
    Array(4).fill('brick'),
  );
  await planner.press('Detect walls');
  await expect(planner.button('Accept 1 wall')).toBeEnabled();
});

test('an IFC model and an Ekahau project come in with their floors, pictures and cells', async ({
  planner,
  page,
}) => {
  test.skip(!hasSample('ekahau/wing.esx'), 'It needs the sample ekahau/wing.esx.');
  await planner.drop(sharedFile('plans/fzk_haus.ifc'));
  await expect(planner.field('Result', page)).toContainText('on 2 floors');
  await planner.press('Start a new project');
  await expect(planner.canvas).toBeVisible();
  await planner.drop(sharedFile('ekahau/wing.esx'));
  await expect(page.getByRole('checkbox', { name: 'Import its 3 access points as cells' })).toBeChecked();
  await planner.press('Add on top as a new floor');
  await expect(page.getByRole('group', { name: 'Live figures' })).toContainText('3 cells');
  const { floors, images, materials } = await planner.saved();
  expect([floors.length, floors[2].walls.length, Object.keys(images)]).toEqual([
    3,
    51,
    [floors[2].picture.imageId],
  ]);
  const namesOn = ({ walls }) =>
    new Set(walls.map(({ material }) => materials.find(({ id }) => id === material).name));
  expect(namesOn(floors[2]).intersection(namesOn(floors[0]))).toEqual(new Set());
});
