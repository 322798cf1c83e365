import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { ROOT } from '../support/cli';
import { jsonFile, smallFile } from '../support/scenarios';
import { test, type Planner } from './support/planner';

async function runSmallOffice(planner: Planner) {
  await expect(planner.button(/^Blank sheet/)).toBeVisible();
  await planner.drop(jsonFile('office.cellwright', smallFile()));
  await planner.setDrops(4);
  await planner.runAndShow();
}

test('a long run shows its time left and results so far, and can be cancelled', async ({ planner, page }) => {
  await planner.openExample();
  await planner.setDrops(5000);
  await planner.press('Run');
  await page.getByRole('navigation').getByText('Results', { exact: true }).click();
  const joint = page
    .getByRole('region', { name: 'Results so far' })
    .getByRole('row', { name: /Joint pricing/ });
  await expect(joint).toContainText(/\d+\.\d\s*\+\d+\.\d%/);
  await expect(page.getByRole('main')).toContainText(/\d+ of 5000 · [\d.]+ (s|min) left/);
  await planner.press('Cancel', page.getByRole('main'));
  await expect(page.getByText('This run was cancelled')).toBeVisible();
});

test('a long history shows its newest runs, and the older ones on request', async ({ planner, page }) => {
  await runSmallOffice(planner);
  const runs = page.getByRole('list', { name: 'Office', exact: true }).getByRole('listitem');
  for (let count = 2; count <= 22; count++) await planner.press('Run');
  await expect(planner.button('Show older runs (2)')).toBeVisible();
  await expect(runs).toHaveCount(20);
  await planner.press('Show older runs (2)');
  await expect(runs).toHaveCount(22);
});

test('a run is named, pinned, extended, marked as outdated, repeated and restored', async ({
  planner,
  page,
}) => {
  const act = (item: string) => planner.choose('Actions for this run', item);
  const [dialog, history] = [
    page.getByRole('dialog'),
    page.getByRole('list', { name: 'Office', exact: true }),
  ];
  const rates = () => planner.strategyRow('Joint pricing');
  await runSmallOffice(planner);
  await act('Name and note…');
  await dialog.getByRole('textbox', { name: 'Note' }).fill('For the <i>customer</i>');
  await planner.type('Name', '<b>First</b>', dialog);
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('<b>First</b>');
  await expect(history).toContainText('For the <i>customer</i>');
  await act('Pin to the top');

  const ratesOfFour = await rates();
  await act('Add drops…');
  await planner.type('Drops in all', '4', dialog);
  await expect(dialog.getByRole('alert')).toContainText('from 5');
  await planner.type('Drops in all', '9', dialog);
  await expect(page.getByText(/9 drops in/)).toBeVisible();
  const ratesOfNine = await rates();
  expect(ratesOfNine).not.toEqual(ratesOfFour);

  await planner.press('Plan');
  await planner.drag([10, 12], [14, 18]);
  await planner.press('Results');
  await expect(history).toContainText('edited since');
  await act('Repeat exactly');
  const [pinned, repeated] = [history.getByRole('listitem').first(), history.getByRole('listitem').nth(1)];
  await expect(repeated.getByRole('button').first()).toHaveAttribute('aria-current', 'true');
  await expect(pinned.getByRole('img', { name: 'Pinned' })).toBeVisible();
  expect(await rates()).toEqual(ratesOfNine);

  await act('Restore as a new scenario');
  await expect(planner.canvas).toBeVisible();
  expect(await planner.saved()).toMatchObject({
    name: 'Office (restored)',
    floors: [{ cells: [{ at: [10, 12] }, {}] }],
  });
  await planner.press('Results');
  await planner.press('Run several…');
  await planner.press('Queue 2 runs');
  await expect(history.getByRole('listitem')).toHaveCount(3);
  await expect(page.getByRole('list', { name: 'Office (restored)' })).toHaveText(
    /4 drops · joint pricing tried\s*Incomplete\s*$/,
  );
});

test('the breakdown and the dots on the plan follow the chosen strategy', async ({ planner, page }) => {
  await runSmallOffice(planner);
  const map = page.getByRole('region', { name: 'Users by rate' });
  const picture = () => map.locator('canvas').evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  await expect(map).toContainText('32 dots from 4 of 4 drops');
  await planner.on('Users coloured by rate').view();
  await expect(planner.field('Strategy of the user map', page).locator(':checked')).toHaveText(
    'As configured',
  );
  const before = await picture();
  await planner.field('Strategy of the user map', page).selectOption({ label: 'Selfish' });
  await expect(page.getByRole('region', { name: 'Breakdown by cell', exact: true })).toContainText(
    'Selfish, in the stress case.',
  );
  await expect.poll(picture).not.toBe(before);

  await planner.press('Zone');
  const [, users, total] = await planner.row('Breakdown by zone', 'All users');
  expect(users).toBe('8.0');
  expect((await planner.strategyRow('Selfish')).map((text) => text.split(/\s/)[0])).toContain(total);
});

test('a run of an older engine keeps its figures, is marked, and gets a verdict only when it is run again', async ({
  planner,
  page,
}) => {
  const bytes = readFileSync(join(ROOT, 'tests/fixtures/0.1.0/project.cwproject'));
  await expect(planner.button(/^Blank sheet/)).toBeVisible();
  await planner.drop({ name: 'Depot.cwproject', bytes });
  await planner.canvas.waitFor();
  await planner.press('Compare');
  await expect(page.getByText(/^No design is recommended, since “Design A \(engine \d\)”/)).toBeVisible();
  await expect(page.getByText(/^Today’s engine \d+ computes the maps/)).toBeVisible();

  await planner.press('Results');
  const history = page.getByRole('list', { name: 'Design A', exact: true });
  await history
    .getByRole('button', { name: /engine \d.*No verdict/ })
    .first()
    .click();
  const verdict = page.getByRole('region', { name: 'Verdict of the run' });
  await expect(verdict).toContainText(/No verdict: run again.*the figures that engine \d stored/s);
  expect(Number((await planner.row(/^Stress case/, 'As configured'))[1])).toBeGreaterThan(0);
  await planner.unfoldDetails();
  await expect(page.getByText('The prices between cells are not stored')).toBeVisible();
  await expect(page.getByRole('main')).not.toContainText('Pass');

  await planner.press('Run again');
  await expect(verdict).toContainText(/Fail|Incomplete/);
  await expect(page.getByRole('table', { name: 'Capacity at the stated demand' })).toBeVisible();
});
