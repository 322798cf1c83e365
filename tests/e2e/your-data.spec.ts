import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, type Page } from '@playwright/test';
import { ROOT } from '../support/cli';
import { databaseIn, spoil, spoilTable } from '../support/files/damage';
import { CAN_LIMIT_FILES, startHost } from '../support/host';
import { test } from './support/planner';

const project = {
  name: 'Depot.cwproject',
  bytes: readFileSync(join(ROOT, 'tests/fixtures/0.1.0/project.cwproject')),
};
const dialog = (page: Page, name: string) => page.getByRole('dialog', { name });

test('a project comes from a file and goes to one, is deleted and restored, and is deleted permanently', async ({
  planner,
  page,
}) => {
  await planner.drop(project);
  await expect(page.getByText('Added “Depot Süd”, with 2 scenarios and 5 runs.')).toBeVisible();
  await planner.press('All projects');
  const cards = page.getByRole('article');
  await expect(cards).toHaveText([/Incomplete.*Design A.*Fair \d/s, /Incomplete.*Design B.*Fair \d/s]);
  const figures = await cards.allInnerTexts();
  const file = await planner.download(() =>
    planner.choose('Actions for the project “Depot Süd”', 'Save the project to a file…'),
  );
  expect(file.name).toBe('Depot Süd.cwproject');

  await planner.choose('Actions for “Design B”', 'Delete');
  await planner.press('Recently deleted');
  const trash = dialog(page, 'Recently deleted');
  await expect(trash.getByRole('listitem')).toHaveText([/Design B\s*Scenario in Depot Süd · 1 run/]);
  await planner.press('Restore', trash);
  await expect(cards).toHaveCount(2);
  await planner.press('Done');

  await planner.choose('Actions for the project “Depot Süd”', 'Delete the project');
  await expect(cards).toHaveCount(0);
  await planner.choose('Settings and data', 'Recently deleted…');
  await planner.press('Delete permanently…');
  await planner.press('Cancel');
  await expect(trash.getByRole('listitem')).toHaveCount(1);
  await planner.press('Delete all permanently…');
  await planner.press('Delete permanently');
  await expect(trash).toContainText('Nothing is here.');
  await planner.press('Done');

  await planner.upload(() => planner.press(/^From a floor plan/), file);
  await expect(planner.canvas).toBeVisible();
  await planner.press('All projects');
  await expect(cards).toHaveText(figures, { useInnerText: true });
});

test('a backup is restored on purpose, after damage at the start, and after damage found later', async ({
  planner,
  page,
}) => {
  const restoreNewest = async () => {
    await planner.button('Restore…').first().click();
    await planner.press('Restore');
    await expect(page.getByText('The backup is restored.')).toBeVisible();
  };
  const floorName = planner.field('Name');
  await planner.startBlank();
  await planner.type('Name', 'Backed up');
  await planner.choose('Settings and data', 'Backups…');
  await planner.press('Back up now');
  await expect(page.getByRole('listitem').filter({ hasText: 'Made on request · 1 project' })).toBeVisible();
  await planner.press('Done');
  await planner.type('Name', 'Regretted');
  await planner.choose('Settings and data', 'Backups…');
  await planner.press('Restore…', page.getByRole('listitem').filter({ hasText: 'Made on request' }));
  await planner.press('Restore');
  await expect(floorName).toHaveValue('Backed up');
  await planner.press('Dismiss');

  await planner.quit();
  spoil(databaseIn(planner.home), (bytes) => bytes.subarray(0, 6000));
  await planner.start();
  await expect(page.getByRole('main')).toContainText('The database was damaged, and has been set aside');
  await planner.press('Restore…', page.getByRole('listitem').filter({ hasText: 'Before a restore' }));
  await planner.press('Restore');
  await expect(floorName).toHaveValue('Regretted');

  await planner.quit();
  spoilTable(databaseIn(planner.home), 'comparisons');
  await planner.start();
  await planner.type('Name', 'Newer than any backup');
  await planner.press('All projects');
  await planner.choose('Actions for the project “New project”', 'Save the project to a file…');
  await planner.press('Restore a backup…');
  await restoreNewest();
  await expect(planner.canvas).toBeVisible();
  await planner.choose('Scenario', 'Design A (copy)');
  await expect(floorName).toHaveValue('Newer than any backup');
  await expect(page.getByText('The database is damaged.', { exact: true })).toBeHidden();
});

test('on a full disk an edit is "not saved" but kept, and is saved when there is room', async ({
  planner,
  page,
}) => {
  test.skip(!CAN_LIMIT_FILES, 'It needs prlimit.');
  const host = await startHost(planner.home);
  try {
    await page.goto(host.url);
    await planner.startBlank();
    const storedName = async () => {
      const [{ scenarios }] = (await host.call('library.list', {})).projects;
      return (await host.call('scenarios.get', scenarios[0])).scenario.floors[0].name;
    };
    host.limitFileSize(1000);
    await planner.type('Name', 'Kept');
    const banner = page.getByRole('alert').filter({ hasText: 'Not saved.' });
    await expect(banner).toContainText('The disk takes no more data: it may be full');
    const { bytes } = await planner.download(() => planner.press('Save to a file…', banner));
    expect([JSON.parse(bytes.toString()).floors[0].name, await storedName()]).toEqual([
      'Kept',
      'Ground floor',
    ]);

    host.limitFileSize('unlimited');
    await expect(page.getByRole('status', { name: 'Save state' })).toHaveText('Saved');
    expect([await banner.count(), await storedName()]).toEqual([0, 'Kept']);
  } finally {
    await page.goto('about:blank');
    await host.stop();
  }
});

test('diagnostics are copied with the page’s uncaught errors, also where the Clipboard API is denied', async ({
  planner,
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const copied = async () => {
    await page.evaluate(() =>
      (document.querySelector('[aria-label=Dismiss]') as HTMLElement | null)?.click(),
    );
    await planner.choose('Help', 'Copy diagnostics');
    await expect(page.getByText('Copied the version numbers')).toBeVisible();
    return page.evaluate(() => navigator.clipboard.readText());
  };
  expect(await copied()).toMatch(/^Page: .*\nCellwright \d[^]*info Started/);

  await Promise.all([
    page.waitForResponse(/diagnostics.pageError/),
    page.evaluate(
      () => void dispatchEvent(new ErrorEvent('error', { error: new TypeError('A fault of ours') })),
    ),
  ]);
  await page.evaluate(() => void (navigator.clipboard.writeText = () => Promise.reject(new Error('Denied'))));
  expect(await copied()).toMatch(/Uncaught in the page: TypeError: A fault of ours\n\s+at /);
});
