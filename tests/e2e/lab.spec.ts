import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { PNG } from 'pngjs';
import { test } from './support/planner';

test('the Lab makes the paper’s figures from a run that can be cancelled, and exports them', async ({
  planner,
  page,
}) => {
  await planner.press('Lab');
  await planner.press('Full run');
  await planner.press('Cancel');
  await expect(page.getByText('This run was cancelled')).toBeVisible();

  await planner.field('Noise', page).selectOption({ label: '+38 dB, our fit' });
  await planner.type('Drops of a full run', '4', page);
  await page.getByRole('heading', { name: 'Network' }).click();
  await planner.type('Cells', '3', page);
  await planner.press('Full run');
  await expect(
    page.getByRole('heading', { name: 'The paper: 4 drops, noise 38 dB above thermal' }),
  ).toBeVisible({ timeout: 120_000 });
  for (const figure of [4, 5, 6, 7, 8])
    await expect(page.getByRole('region', { name: `Fig. ${figure}` }).locator('canvas')).toBeVisible();
  expect((await planner.row(/^Table III/, 'NLGS (PF)')).at(-1)).toBe('1.00');

  const csv = await planner.download(() => planner.choose('Save “Fig. 4: the first drop”', 'Save as CSV'));
  expect(csv.bytes.toString().match(/^Cell \d/gm)).toEqual(['Cell 1', 'Cell 2', 'Cell 3']);
  const png = await planner.download(() =>
    planner.choose('Save “Fig. 7: user rates”', 'Save as picture (PNG)'),
  );
  expect(new Set(PNG.sync.read(png.bytes).data).size).toBeGreaterThan(100);

  await page.reload();
  await planner.press('Lab');
  await expect(page.getByRole('list', { name: 'Runs' }).getByRole('listitem')).toHaveCount(2);
});

test('the Lab solves a problem file under every strategy', async ({ planner }) => {
  await planner.press('Lab');
  await planner.press('A problem file');
  const subbands = planner.page.getByRole('textbox', { name: 'Sub-bands per carrier' });
  await subbands.fill('2');
  await subbands.press('Enter');
  await planner.upload(() => planner.press('Open and solve…'), {
    name: 'rays.json',
    bytes: readFileSync('tests/vectors/mimo-2x2.problem.json'),
  });
  const rate = async (strategy: string) => Number((await planner.row('Rates by strategy', strategy))[1]);
  expect(await rate('Joint pricing')).toBeGreaterThan(await rate('Selfish'));
  expect(await rate('Best found')).toBeGreaterThanOrEqual(await rate('Joint pricing'));
  await expect(planner.page.getByRole('table', { name: 'Power per cell and sub-band' })).toBeVisible();
});

test('a floor-plan run takes the advanced settings, and shows who pays whom and what signalling buys', async ({
  planner,
  page,
}) => {
  await planner.openExample();
  await planner.press('Run settings');
  const dialog = page.getByRole('dialog');
  await planner.type('Drops', '2', dialog);
  await planner.field('Fairness', dialog).selectOption({ label: 'Near-equal rates' });
  await expect(dialog).toContainText('Approximates max-min');
  await dialog.getByRole('heading', { name: 'Advanced' }).click();
  await dialog.getByRole('checkbox', { name: /^Best found/ }).check();
  await planner.field('Order', dialog).selectOption('Jacobi');
  await dialog.getByRole('checkbox', { name: /less loaded cells/ }).check();
  await planner.press('Done');
  await planner.runAndShow();
  expect((await planner.row('Assumptions', 'Solver'))[1]).toMatch(/Jacobi order.*re-association on/);
  expect(Number((await planner.strategyRow('Best found'))[7])).toBeGreaterThan(0.95);
  await expect(page.getByRole('table', { name: 'With imperfect channel knowledge' })).toContainText(
    'Gain that survives',
  );

  const prices = page.getByRole('region', { name: 'Who pays whom' });
  await prices.scrollIntoViewIfNeeded();
  await expect(prices).toContainText(/largest payment goes from Cell \d to Cell \d/);
  const fairRate = async () =>
    Number((await prices.locator('output').innerText()).match(/rate ([\d.]+)/)![1]);
  const last = await fairRate();
  await prices.getByRole('slider').press('Home');
  expect(await fairRate()).toBeLessThan(last);

  await planner.press('Measure it');
  await expect(page.getByRole('table', { name: 'Limits on the exchange' })).toContainText('2 neighbours', {
    timeout: 120_000,
  });
});
