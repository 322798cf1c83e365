import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test as base } from '@playwright/test';
import { launchObstacle } from '../../scripts/electron.js';
import { scratchFolder } from '../support/cli';
import { readPdf } from '../support/files/pdf';
import { scannedPdf } from '../support/files/scanned-pdf';
import { jsonFile, smallFile } from '../support/scenarios';
import type { Launcher } from './support/desktop';
import { launchInElectron } from './support/in-electron';
import { standInLauncher } from './support/on-stand-in';
import { Planner } from './support/planner';

const test = base.extend<{ scratch: string }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  scratch: async ({}, use) => {
    let remove = () => {};
    await use(scratchFolder((action) => (remove = action)));
    remove();
  },
});

/** These steps run both in Electron and on the stand-in, so that they are tested even where Electron is missing. */
async function workingDay(launch: Launcher, scratch: string) {
  const onDisk = ({ name, bytes }: { name: string; bytes: Uint8Array }) => {
    writeFileSync(join(scratch, name), bytes);
    return join(scratch, name);
  };
  const errors: string[] = [];
  const start = async (...paths: string[]) => {
    const desktop = await launch(scratch, ...paths);
    desktop.page.on('pageerror', (error) => errors.push(error.message));
    desktop.page.on('console', (line) => line.type() === 'error' && errors.push(line.text()));
    return { desktop, page: desktop.page, planner: new Planner(desktop.page, join(scratch, 'home')) };
  };
  const office = onDisk(jsonFile('office.cellwright', smallFile()));
  let { desktop, page, planner } = await start(office);
  const exported = async (label: string, name: string) => {
    await desktop.willChoose(join(scratch, name));
    await desktop.menu('File', 'Export', label);
    await expect.poll(() => existsSync(join(scratch, name)), { timeout: 60_000 }).toBe(true);
    return readFileSync(join(scratch, name));
  };

  await test.step('a double-clicked file opens, and a web worker draws its map', async () => {
    await expect(planner.button('Scenario')).toContainText('Office');
    await expect(page.getByRole('group', { name: 'Legend' })).toBeVisible();
    await expect(page.getByRole('group', { name: 'Live figures' })).toContainText('%');
  });

  await test.step('the Help menu shows the guide and the shortcuts', async () => {
    const guide = page.getByRole('region', { name: 'Getting started' });
    await planner.press('Hide the guide');
    await expect(guide).toBeHidden();
    await desktop.menu('Help', 'Getting started');
    await expect(guide).toBeVisible();
    await desktop.menu('Help', 'Keyboard shortcuts');
    await planner.press('Close', page.getByRole('dialog', { name: 'Shortcuts' }));
  });

  await test.step('undo fires once, by key and by menu', async () => {
    for (const name of ['One', 'Two', 'Three']) await planner.type('Name', name);
    await planner.field('Name').blur();
    await planner.keys('ControlOrMeta+z');
    await expect(planner.field('Name')).toHaveValue('Two');
    await desktop.menu('Edit', 'Undo');
    await expect(planner.field('Name')).toHaveValue('One');
    await desktop.menu('Edit', 'Redo');
    await expect(planner.field('Name')).toHaveValue('Two');
  });

  await test.step('the pool solves, and a report and the scenario are exported', async () => {
    await desktop.menu('File', 'Export', 'Report as PDF…');
    await expect(page.getByText('A report needs a finished run.')).toBeVisible();
    await planner.setDrops(3);
    await desktop.menu('File', 'Run');
    await desktop.menu('View', 'Results');
    const [, fairRate] = await planner.strategyRow('Joint pricing');
    expect(Number(fairRate)).toBeGreaterThan(0);
    expect((await readPdf(await exported('Report as PDF…', 'report.pdf'))).text).toContain(fairRate);
    const saved = await exported('Scenario file…', 'saved.cellwright');
    expect(JSON.parse(saved.toString()).floors[0].name).toBe('Two');
  });

  await test.step('quitting mid-edit loses nothing, and the project reopens', async () => {
    await desktop.menu('View', 'Plan');
    await planner.field('Name').fill('Still being typed');
    expect(await desktop.quit()).toBe(0);
    ({ desktop, page, planner } = await start());
    await expect(planner.field('Name')).toHaveValue('Still being typed');
  });

  await test.step('a recent file opens, and one from a second launch', async () => {
    await desktop.menu('File', 'Open recent', join(scratch, 'saved.cellwright'));
    await expect(planner.field('Name')).toHaveValue('Two');
    await desktop.launchAgain(onDisk(jsonFile('depot.cellwright', smallFile({}, { name: 'Depot' }))));
    await expect(planner.button('Scenario')).toContainText('Depot');
  });

  await test.step('a scanned PDF imports, and the menu waits for its dialog', async () => {
    await desktop.willChoose(onDisk({ ...scannedPdf(), name: 'Scan.pdf' }));
    await desktop.menu('File', 'Open…');
    await expect(planner.button('Start a new project')).toBeEnabled();
    await desktop.menu('File', 'New project');
    await planner.press('Start a new project');
    await expect(planner.button('Scenario')).toContainText('Scan');
    expect(
      JSON.parse((await exported('Scenario file…', 'scan.cellwright')).toString()).floors[0],
    ).toHaveProperty('picture.imageId');
    await desktop.menu('File', 'New project');
    await expect(planner.button('Scenario')).toContainText('New project');
    await desktop.menu('View', 'Projects');
    await expect(page.getByRole('article')).toHaveCount(5);
  });

  expect([await desktop.quit(), errors]).toEqual([0, []]);
}

test('a working day, on the stand-in for Electron', ({ context, scratch }) =>
  workingDay(standInLauncher(context), scratch));

test.describe('in Electron', () => {
  // Where launching Electron is the purpose, as in the release workflow, a missing Electron must fail the tests.
  const obstacle = process.env.CELLWRIGHT_MUST_LAUNCH ? null : launchObstacle();
  test.skip(obstacle !== null, obstacle ?? undefined);

  test('a working day', ({ scratch }) => workingDay(launchInElectron, scratch));

  test('the page has the bridge and the clipboard, and no way out', async ({ scratch }) => {
    const { app, page, menu, quit } = await launchInElectron(scratch);
    await expect(page.getByRole('button', { name: /^Blank sheet/ })).toBeVisible();
    expect(
      await page.evaluate(() => [typeof window['cellwright'].request, typeof require, typeof process]),
    ).toEqual(['function', 'undefined', 'undefined']);
    expect(await page.evaluate(() => [window.open('about:blank'), Notification.permission])).toEqual([
      null,
      'denied',
    ]);

    // Playwright's own calls count as gestures, so the page writes only after the last gesture has expired.
    await page.evaluate(() =>
      window['cellwright'].subscribe(
        ({ command }) => command === 'lab' && navigator.clipboard.writeText('From the menu'),
      ),
    );
    await new Promise((resolve) => setTimeout(resolve, 6000));
    await menu('View', 'Lab');
    await expect.poll(() => app.evaluate(({ clipboard }) => clipboard.readText())).toBe('From the menu');

    const refused = await app.evaluate(({ BrowserWindow }) => {
      const { webContents } = BrowserWindow.getAllWindows()[0];
      return new Promise((resolve) => {
        webContents.once('will-frame-navigate', (event) => resolve(event.defaultPrevented));
        void webContents.executeJavaScript('location.href = "app://cellwright/icon.svg"');
      });
    });
    expect([refused, await quit()]).toEqual([true, 0]);
  });

  test('the window comes back at its size', async ({ scratch }) => {
    const first = await launchInElectron(scratch);
    const left = await first.app.evaluate(async ({ BrowserWindow }) => {
      const [window] = BrowserWindow.getAllWindows();
      window.setSize(...(window.getMinimumSize() as [number, number]));
      await new Promise((resolve) => setTimeout(resolve, 1000));
      return window.getSize();
    });
    await first.quit();
    const second = await launchInElectron(scratch);
    expect(
      await second.app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getSize()),
    ).toEqual(left);
    await second.quit();
  });
});
