import { expect } from '@playwright/test';
import { jsonFile, smallFile } from '../support/scenarios';
import { test, type Planner } from './support/planner';

const savedPcis = async (planner: Planner): Promise<(number | undefined)[]> =>
  (await planner.saved()).floors.flatMap(({ cells }: { cells: { pci?: number }[] }) =>
    cells.map(({ pci }) => pci),
  );

test('manual PCIs that collide are flagged, planned anew around a lock, and undone in one step', async ({
  planner,
  page,
}) => {
  await planner.openExample(/^Example warehouse/);
  for (const x of [48, 88]) {
    await planner.click([x, 11]);
    await planner.inspector.getByRole('heading', { name: 'Advanced' }).click();
    await planner.type('PCI', '7');
  }
  await planner.click([55, -3]);
  const manual = await savedPcis(planner);
  await planner.press('Plan PCIs…');
  const dialog = page.getByRole('dialog', { name: 'PCI plan' });
  await expect.poll(() => planner.row('PCI conflicts', 'Collisions')).toEqual(['Collisions', '1', '0']);

  await planner.field('Lock the PCI of Cell 2', dialog).check();
  await planner.field('Lock the PCI of Cell 3', dialog).check();
  await expect(dialog.getByRole('alert')).toContainText('Cell 2 and Cell 3 both have PCI 7');
  await expect(planner.button('Apply the plan')).toBeDisabled();
  await planner.field('Lock the PCI of Cell 3', dialog).uncheck();
  await planner.type('First PCI', '100', dialog);
  await planner.type('Last PCI', '101', dialog);
  await expect(dialog.getByRole('alert')).toContainText('100 to 101 is too small');
  await planner.type('Last PCI', '119', dialog);
  await expect(planner.button('Apply the plan')).toBeEnabled();
  await page.screenshot({ path: test.info().outputPath('pci.png') });

  const csv = await planner.download(() => planner.press('Export neighbour lists'));
  expect(csv.bytes.toString()).toMatch(/Cell 2,Warehouse floor,7,7,Cell 3,Warehouse floor,7,1[01]\d,no/);
  await planner.press('Apply the plan');
  const planned = await savedPcis(planner);
  expect(new Set(planned).size).toBe(6);
  expect(planned.filter((pci = 0) => pci < 100 || pci > 119)).toEqual([7]);
  await planner.press('Undo');
  expect(await savedPcis(planner)).toEqual(manual);
});

test('the verdict follows edits, marks its reasons, and passes once they are mended', async ({
  planner,
  page,
}) => {
  const cells = [{ name: 'A', at: [10, 12], powerDbm: 30 }];
  await planner.drop(
    jsonFile(
      'office.cellwright',
      smallFile({ cells, outlineGuessed: true }, { radio: { eirpLimitDbm: 27 } }),
    ),
  );
  const verdict = planner.button(/^Building/);
  await expect(verdict).toHaveText('Building Fail');
  await verdict.click();
  const check = page.getByRole('region', { name: 'Design check' });
  await expect(check.getByRole('list', { name: 'Open checks' }).getByRole('listitem')).toContainText([
    'EIRP: fail',
    'Outline: incomplete',
    'PCIs: incomplete',
    'Demand: not stated',
    'Demand: not stated',
  ]);

  await planner.press(/^EIRP: fail/, check);
  const [pixelsPerM] = await planner.view();
  await expect.poll(() => planner.colourAt([10 + 30 / pixelsPerM, 12])).toBe('232,89,12,255');
  await planner.type('Power', '24');
  await expect(verdict).toHaveText('Building Incomplete');
  await planner.press('Confirm the outline', check);
  await planner.press('Plan PCIs…', check);
  await planner.press('Apply the plan');
  await expect(verdict).toHaveText('Building Pass');

  await planner.drag([10, 12], [-3, 12], () => expect(verdict).toHaveText('Building Checking…'));
  await expect(check).toContainText('A is outside the outline');
});

test('a finding leads to its floor and cell, and the check follows edits', async ({ planner, page }) => {
  await planner.openExample(/^Example atrium/);
  await expect(planner.button(/^This floor/)).toHaveText('This floor Pass Building Pass');
  await planner.press('Check design');
  const check = page.getByRole('region', { name: 'Design check' });
  await planner
    .button(/has a weak signal.*First floor$/, check)
    .first()
    .click({ timeout: 20_000 });
  await expect(planner.button('Floors')).toContainText('First floor');
  await page.screenshot({ path: test.info().outputPath('hole.png') });

  const outages = check.getByRole('group').filter({ hasText: 'If a cell fails (7)' });
  await planner.press('Show 3 more', outages);
  await planner.press(/^Without Cell 7,/, check);
  await expect(planner.button('Floors')).toContainText('Second floor');
  await expect(planner.field('Name')).toHaveValue('Cell 7');
  const [box, [x, y]] = [(await planner.canvas.boundingBox())!, await planner.screen([47.6, 20])];
  expect(Math.hypot(x - box.x - box.width / 2, y - box.y - box.height / 2)).toBeLessThan(2);
  await page.screenshot({ path: test.info().outputPath('outage.png') });

  await planner.press('Delete', planner.inspector);
  await expect(check).toContainText('If a cell fails (6)', { timeout: 20_000 });
  await planner.press('Close the design check');
  await expect(planner.button('Check design')).toBeVisible();
});
