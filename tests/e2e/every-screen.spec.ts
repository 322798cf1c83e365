import { readFileSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import { expect, type Page } from '@playwright/test';
import { databaseIn, spoil } from '../support/files/damage';
import { officeDxf } from '../support/files/drawings';
import { planPng } from '../support/files/pictures';
import { isPlain } from '../support/plain-labels';
import { jsonFile, smallFile } from '../support/scenarios';
import { surveyCsv } from '../support/surveys';
import { test } from './support/planner';

/** Serious and critical findings of axe in both themes, and technical labels without help. */
async function faultsOf(page: Page): Promise<string[]> {
  const faults: string[] = [];
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme });
    // Sending axe to the page takes longer than running it, so it is sent only once.
    const axeSource = (await page.evaluate(() => 'axe' in window)) ? ';' : undefined;
    // Legacy mode only avoids opening a second page, which axe needs for frames from other origins.
    const axe = new AxeBuilder({ page, axeSource }).setLegacyMode().options({ resultTypes: ['violations'] });
    // The themes differ only in their colours, so the other rules need to run only once.
    if (colorScheme === 'dark') axe.withRules(['color-contrast', 'link-in-text-block']);
    for (const { id, impact, nodes } of (await axe.analyze()).violations)
      if (impact === 'serious' || impact === 'critical')
        faults.push(...nodes.map(({ html }) => `${colorScheme}, ${id}: ${html.slice(0, 150)}`));
  }
  const unhelped = await page
    .locator('.field:not(.bare) > label:not([data-help]), [role=region] th:not(:has([data-help]))')
    .evaluateAll((labels) => labels.map((label) => (label as HTMLElement).innerText.split('\n')[0].trim()));
  // A drawing's layers are labelled with the user's own names and a count, so they need no help.
  const technical = unhelped.filter((label) => label && !isPlain(label) && !/\(\d+\)$/.test(label));
  return [...faults, ...technical.map((label) => `no help: ${label}`)];
}

test('no screen or dialog has a serious axe finding in either theme, or a technical label without help', async ({
  planner,
  page,
}) => {
  const faults: string[] = [];
  const dialog = page.getByRole('dialog').last();
  const inspect = async (name: string) => {
    for (const closed of await page.locator('details:not([open])').elementHandles())
      await closed.evaluate((details: HTMLDetailsElement) => (details.open = true));
    faults.push(...(await faultsOf(page)).map((fault) => `${name}: ${fault}`));
  };
  const inspectDialog = async (name: string, open: () => Promise<unknown>) => {
    await open();
    await expect(dialog).toBeVisible();
    await expect(dialog.locator('[aria-busy=true]')).toHaveCount(0);
    await inspect(name);
    await planner.press('Close', dialog);
  };
  const inspectButton = (name: string) => inspectDialog(name, () => planner.press(name));
  const inspectItem = (menu: string, item: string) => inspectDialog(item, () => planner.choose(menu, item));

  await planner.press('Help');
  await inspect('First launch, with a menu');
  await planner.keys('Escape');
  await inspectItem('Help', 'Glossary…');
  await inspectItem('Help', 'Keyboard shortcuts…');
  await inspectDialog('Import', async () => {
    await planner.drop({ name: 'Workshop.dxf', bytes: Buffer.from(officeDxf()) });
    await planner.field('Result', dialog).waitFor();
  });

  await planner.drop({ name: 'Depot.png', bytes: planPng() });
  await planner.click([0, 15], [50, 15]);
  await inspect('Set the scale');
  await page.keyboard.type('40');
  await planner.keys('Enter');
  await planner.press('Detect walls');
  await expect(planner.button('Accept 5 walls')).toBeEnabled();
  await inspect('Detect walls');
  await planner.press('Compare');
  await planner.press('Run');
  await expect(page.getByRole('alert')).toContainText('Cannot run');
  await inspect('An empty screen, with an error');
  await planner.choose('Scenario', 'Delete');
  await inspectDialog('Recently deleted', async () => {
    await planner.choose('Settings and data', 'Recently deleted…');
    await planner.press('Delete permanently…');
    await inspect('Confirm');
    await planner.press('Cancel');
  });

  await planner.drop(jsonFile('office.json', smallFile()));
  await page.getByRole('group', { name: 'Legend' }).waitFor();
  await expect(page.getByRole('alert')).toHaveCount(0);
  await planner.press('Layers');
  await inspect('Plan');
  await planner.keys('Escape');
  await inspectButton('Materials…');
  await inspectButton('Antennas and cell types…');
  await inspectButton('Plan PCIs…');
  await inspectDialog('Calibration', async () => {
    await planner.press('Calibrate from a survey…');
    await planner.upload(() => planner.press('Choose a survey file…'), {
      name: 'walk.csv',
      bytes: Buffer.from(surveyCsv(20, 2)),
    });
    await expect(planner.field('Result', dialog)).toContainText('after');
  });
  await inspectDialog('Cell list', async () => {
    await planner.drop({ name: 'cells.csv', bytes: Buffer.from('Name,X,Y\nA,5,6\nB,?,1') });
    await planner.field('Result', dialog).waitFor();
  });
  await inspectDialog('Placement', async () => {
    await planner.press('Place cells…');
    await inspect('Placement form');
    await planner.press('Find positions');
    await dialog.getByRole('status', { name: 'Result' }).waitFor();
  });
  await planner.press('Check design');
  await expect(page.getByRole('region', { name: 'Design check' })).toContainText('If a cell fails');
  await planner.keys('ControlOrMeta+a', 't');
  await inspect('Design check, selection and cell table');
  await planner.keys('t', 'q');
  await planner.click([14, 20]);
  await expect(planner.inspector).toContainText('At this point');
  await planner.press('Targets on this floor');
  await inspect('Link budget and targets');
  await planner.keys('Escape');

  await inspectDialog('Run settings', async () => {
    await planner.press('Run settings');
    await dialog.getByRole('checkbox', { name: /^Static plan/ }).check();
    await planner.type('Drops', '2', dialog);
  });
  await planner.runAndShow();
  await planner.unfoldDetails();
  // The prices load once they are in sight and push the next button down, which would make a click miss it.
  await page.getByRole('region', { name: 'Who pays whom' }).scrollIntoViewIfNeeded();
  await page.getByRole('slider', { name: 'Iteration' }).waitFor();
  await planner.field('Setting to vary', page).selectOption('Antennas of each cell');
  await planner.field('Values', page).fill('1, 2');
  await planner.press('Run the sweep');
  await page.getByRole('table', { name: 'User rates by antennas' }).waitFor();
  await planner.press('Measure it');
  await page.getByRole('table', { name: 'Limits on the exchange' }).waitFor();
  await inspect('Results');
  await inspectButton('Export PDF');
  await inspectItem('Actions for this run', 'Name and note…');
  await planner.press('Compare');
  await planner.press('Choose runs and strategies');
  await page.getByRole('table', { name: /^Side by side/ }).waitFor();
  await inspect('Compare');

  await planner.choose('Scenario', 'Duplicate');
  await expect(planner.button('Scenario')).toContainText('(copy)');
  await planner.press('Results');
  await inspectButton('Run several…');

  await planner.press('Lab');
  await inspect('Lab form');
  for (const [label, value] of [
    ['Drops of a full run', '1'],
    ['Cells', '2'],
    ['Users', '4'],
  ])
    await planner.type(label, value, page);
  await planner.press('Full run');
  await page.getByRole('region', { name: 'Fig. 8' }).waitFor();
  await inspect('Lab result');
  await planner.press('A problem file');
  await planner.upload(() => planner.press('Open and solve…'), {
    name: 'rays.json',
    bytes: readFileSync('tests/vectors/mimo-2x2.problem.json'),
  });
  await page.getByRole('table', { name: 'Rates by strategy' }).waitFor();
  await inspect('Problem result');

  await planner.press('All projects');
  await inspect('Projects');
  await inspectDialog('Backups', async () => {
    await planner.choose('Settings and data', 'Backups…');
    await planner.press('Back up now');
    await planner.button('Restore…').first().waitFor();
  });

  await planner.press('Results');
  await planner.press('Run settings');
  await dialog.getByRole('checkbox', { name: /^Static plan/ }).uncheck();
  await planner.type('Drops', '1000', dialog);
  await dialog.getByRole('heading', { name: 'Advanced' }).click();
  await dialog.getByRole('checkbox', { name: /^Best found/ }).check();
  await planner.press('Done');
  await planner.press('Run');
  await page.getByRole('region', { name: 'Results so far' }).waitFor();
  await inspect('A run under way');

  await planner.quit();
  spoil(databaseIn(planner.home), (bytes) => bytes.subarray(0, 6000));
  await planner.start();
  await expect(page.getByRole('main')).toContainText('The database was damaged');
  await inspect('Recovery');

  expect(faults).toEqual([]);
});
