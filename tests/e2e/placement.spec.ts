import { expect } from '@playwright/test';
import { jsonFile, smallFile } from '../support/scenarios';
import { test } from './support/planner';

test('placement keeps a locked cell, avoids a no-mount area, can be stopped, and is one undo step', async ({
  planner,
  page,
}) => {
  await planner.drop(jsonFile('office.json', smallFile()));
  await expect(page.getByRole('group', { name: 'Legend' })).toBeVisible();
  await planner.click([10, 12]);
  await planner.inspector.getByRole('checkbox', { name: /^Locked/ }).check();
  await planner.press('No-mount area');
  await planner.drag([24, 3], [36, 22]);
  const before = await planner.saved();
  expect(before.floors[0].noMounts).toHaveLength(1);

  await planner.press('Place cells…');
  const dialog = page.getByRole('dialog', { name: 'Place cells' });
  await planner.field('Goal', dialog).selectOption('Fixed number');
  await planner.type('Cells', '200', dialog);
  await planner.press('Find positions');
  await expect(dialog.getByText(/^So far: \d+ cells, RSRP met for/)).toBeVisible({ timeout: 30_000 });
  await planner.press('Stop');

  await planner.type('Cells', '1', dialog);
  await planner.type('Signal (RSRP)', '-74', dialog);
  await planner.press('Find positions');
  const finding = dialog.getByRole('button', { name: /^Coverage: / });
  await finding.click({ timeout: 30_000 });
  await expect(finding).toHaveAttribute('aria-current', 'true');
  await planner.press('Change the settings');

  await planner.field('Goal', dialog).selectOption('Fewest cells');
  await dialog.getByRole('checkbox', { name: /^Ignore SINR, downlink/ }).check();
  await planner.press('Find positions');
  const result = dialog.getByRole('status', { name: 'Result' });
  await expect(result).toContainText(/\d cells \(1 locked\) meet the signal target/, { timeout: 60_000 });
  await expect(result).toContainText('Pass');
  await expect(dialog.getByRole('img', { name: 'Target met, % against Cells' })).toBeVisible();
  const [, count, share] = /(\d) cells.*dBm: ([\d.]+%)/s.exec(await result.innerText())!;
  await planner.press('Apply');
  await expect(page.getByRole('group', { name: 'Live figures' })).toContainText(share);

  const { cells } = (await planner.saved()).floors[0];
  expect(cells).toHaveLength(Number(count));
  expect(cells[0]).toEqual({ ...before.floors[0].cells[0], pci: expect.any(Number) });
  expect(cells.filter(({ at: [x, y] }) => x > 24.2 && x < 35.8 && y > 3.2 && y < 21.8)).toEqual([]);
  await planner.press('Undo');
  expect(await planner.saved()).toEqual(before);
});
