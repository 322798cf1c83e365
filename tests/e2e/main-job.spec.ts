import { expect } from '@playwright/test';
import { readPdf } from '../support/files/pdf';
import { planPng } from '../support/files/pictures';
import { hasSharedData, sharedFile } from '../support/shared-data';
import { test, type Planner } from './support/planner';

interface Plan {
  file: { name: string; bytes: Uint8Array };
  widthPx: number;
  heightPx: number;
  /** The true width of the whole picture. */
  widthM: number;
}

/** Gives a point of the plan from its shares of the picture's width and height. */
function pointOnPicture({ widthPx, heightPx }: Plan, widthM: number) {
  return (across: number, up: number): [number, number] => [
    across * widthM,
    (up * widthM * heightPx) / widthPx,
  ];
}

async function drawOnPicture(planner: Planner, plan: Plan) {
  const { page } = planner;
  await planner.upload(() => planner.press(/^From a floor plan/), plan.file);
  await expect(page.getByText('Set the scale: click one end')).toBeVisible();
  const unscaled = pointOnPicture(plan, 50);
  await planner.click(unscaled(0.1, 0.5), unscaled(0.9, 0.5));
  await page.keyboard.type(String(0.8 * plan.widthM).replace('.', ','));
  await planner.keys('Enter');

  const at = pointOnPicture(plan, plan.widthM);
  await planner.press('Outline', page.getByRole('toolbar'));
  await planner.click(at(0.02, 0.04), at(0.98, 0.04), at(0.98, 0.96), at(0.02, 0.96));
  await planner.keys('Enter', 'w');
  await planner.press(/^Concrete, 150 mm/);
  await planner.click(at(0.5, 0.96), at(0.5, 0.35), at(0.6, 0.35));
  await planner.keys('Enter');
  await planner.press(/^Glass/);
  await planner.drag(at(0.3, 0.1), at(0.3, 0.3));
  await planner.keys('z');
  await planner.drag(at(0.05, 0.15), at(0.95, 0.85));
  await planner.type('Active users', '14');
  await planner.press('Cell', page.getByRole('toolbar'));
  await planner.click(at(0.2, 0.6), at(0.8, 0.6));
  await planner.type('Name', 'East <b>hall</b>');
  await planner.type('Power', '20');
  await planner.press('Select');

  const { floors } = await planner.saved();
  expect((floors[0].picture.metresPerPixel * plan.widthPx) / plan.widthM).toBeCloseTo(1, 2);
  expect(floors[0].outline).toHaveLength(4);
  expect(floors[0].walls.map((wall) => wall.material)).toEqual(['concrete', 'concrete', 'glass']);
  expect(floors[0].zones).toMatchObject([{ users: 14 }]);
  expect(floors[0].cells).toMatchObject([
    { name: 'Cell 1', powerDbm: 24 },
    { name: 'East <b>hall</b>', powerDbm: 20 },
  ]);
  return at;
}

async function panZoomAndUndo(planner: Planner, at: ReturnType<typeof pointOnPicture>) {
  const { page } = planner;
  const [scale] = await planner.view();
  const fixed = await planner.screen(at(0.7, 0.2));
  await page.mouse.move(...fixed);
  await page.mouse.wheel(0, -200);
  await expect.poll(async () => (await planner.view())[0]).toBeGreaterThan(1.2 * scale);
  expect(Math.abs((await planner.screen(at(0.7, 0.2)))[0] - fixed[0])).toBeLessThan(1);
  await page.mouse.down({ button: 'middle' });
  await page.mouse.move(fixed[0] - 80, fixed[1]);
  await page.mouse.up({ button: 'middle' });
  expect(Math.abs((await planner.screen(at(0.7, 0.2)))[0] - (fixed[0] - 80))).toBeLessThan(1);
  await planner.press('Fit the plan');

  await planner.click(at(0.8, 0.6));
  await planner.keys('ControlOrMeta+z');
  await expect(planner.field('Power')).toHaveValue('24');
  await planner.keys('ControlOrMeta+Shift+z');
  await expect(planner.field('Power')).toHaveValue('20');
}

async function watchMaps(planner: Planner, at: ReturnType<typeof pointOnPicture>) {
  const legend = planner.page.getByRole('group', { name: 'Legend' });
  await expect(legend).toContainText('RSRP');
  await planner.press('SINR');
  await expect(legend).toContainText('SINR, dB');
  await planner.press('Best server');
  await expect(legend).toContainText('East <b>hall</b>');
  await planner.hover(at(0.9, 0.7));
  await expect(planner.field('At the pointer', planner.page)).toContainText('East <b>hall</b>');

  // The map follows while the button is still down.
  await planner.press('Signal');
  await expect(legend).toContainText('RSRP');
  const probe = at(0.42, 0.72);
  const before = await planner.colourAt(probe);
  await planner.drag(at(0.2, 0.6), at(0.4, 0.6), () =>
    expect.poll(() => planner.colourAt(probe)).not.toBe(before),
  );
  expect(Number(await planner.field('x').inputValue())).toBeCloseTo(at(0.4, 0)[0], 0);
}

async function cancelALongRun(planner: Planner) {
  const { page } = planner;
  await planner.setDrops(10_000);
  await planner.press('Run');
  await expect
    .poll(async () => Number(await page.getByRole('progressbar').getAttribute('value')))
    .toBeGreaterThan(0);
  await planner.type('Power', '23');
  await expect(planner.field('Save state', page)).toHaveText('Saved');
  await planner.press('Cancel');
  await expect(page.getByRole('progressbar')).toBeHidden();
  await expect.poll(async () => (await planner.saved()).floors[0].cells[0].powerDbm).toBe(23);
  await planner.setDrops(12);
}

async function readResults(planner: Planner) {
  const { page } = planner;
  await planner.runAndShow();
  await expect(page.getByRole('list', { name: 'Runs' })).toContainText('cancelled');
  await expect(page.getByRole('region', { name: 'Convergence' })).toHaveCount(0);
  const [, selfish] = await planner.strategyRow('Selfish');
  const [, joint] = await planner.strategyRow('Joint pricing');
  expect(Number(joint)).toBeGreaterThan(Number(selfish));
  for (const title of ['Distribution of user rates', 'Convergence']) {
    const blue = await page
      .getByRole('region', { name: title, exact: true })
      .locator('canvas')
      .evaluate((canvas: HTMLCanvasElement) => {
        const { data } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
        return data.filter((value, i) => i % 4 === 2 && value - data[i - 2] > 120).length;
      });
    expect(blue, `pixels of the joint curve in "${title}"`).toBeGreaterThan(200);
  }
  const [, , limit, ...carriers] = await planner.row(/^Power per cell and carrier/, 'East');
  expect(carriers).toHaveLength(2);
  for (const power of carriers) expect(Number(power.replace('−', '-'))).toBeLessThanOrEqual(Number(limit));
  return (await planner.row(/^Stress case/, 'As configured'))[1];
}

async function compareWithACopy(planner: Planner, at: ReturnType<typeof pointOnPicture>, fairRate: string) {
  const { page } = planner;
  await planner.choose('Scenario', 'Duplicate');
  await expect(planner.button('Scenario')).toContainText('Design A (copy)');
  await planner.keys('c');
  await planner.click(at(0.12, 0.5));
  await planner.runAndShow();
  await planner.press('Compare');
  expect(await planner.row(/^Side by side/, 'Cells')).toEqual(['Cells', '2', '3']);
  const [, first, second] = await planner.row(/^Side by side/, 'Fair rate');
  expect(first).toBe(fairRate);
  await expect(page.getByText('the differences are paired')).toBeVisible();
  await expect(page.getByLabel(/^Map of Design A/)).toHaveCount(2);
  return second.split('\n')[0].trim();
}

async function exportPdf(planner: Planner, fairRates: string[]) {
  await planner.press('Export PDF');
  const { name, bytes } = await planner.download(() => planner.press('Save PDF'));
  const { text, pictures } = await readPdf(bytes);
  expect(name).toMatch(/\.pdf$/);
  // Four maps and the installation plan, for each of two designs.
  expect(pictures).toBe(10);
  for (const words of [
    'Signal (RSRP), dBm',
    'Best server',
    'Distribution of user rates',
    'Convergence',
    'Cell schedule',
    'East <b>hall</b>',
    'Cell 2',
  ])
    expect(text).toContain(words);
  for (const rate of fairRates) expect(text).toContain(`As configured ${rate}`);
}

async function fromPictureToPdf(planner: Planner, plan: Plan) {
  const at = await test.step('start from a picture and draw', () => drawOnPicture(planner, plan));
  await test.step('pan, zoom, undo and redo', () => panZoomAndUndo(planner, at));
  await test.step('see the maps follow a cell', () => watchMaps(planner, at));
  await test.step('edit during a run, and cancel it', () => cancelALongRun(planner));
  const first = await test.step('read the result', () => readResults(planner));
  const second = await test.step('compare with a changed copy', () => compareWithACopy(planner, at, first));
  await test.step('export the PDF', () => exportPdf(planner, [first, second]));
  return second;
}

test('from first launch to a PDF, and all still there after a restart', async ({ planner, page }) => {
  await test.step('open the example', async () => {
    await planner.openExample();
    await expect(page.getByRole('group', { name: 'Live figures' })).toContainText('5 cells');
    await planner.choose('Scenario', 'Eight cells');
    await expect(page.getByRole('group', { name: 'Live figures' })).toContainText('8 cells');
    await planner.press('All projects');
  });

  const fairRate = await fromPictureToPdf(planner, {
    file: { name: 'Depot.png', bytes: planPng() },
    widthPx: 1000,
    heightPx: 600,
    widthM: 42,
  });

  await test.step('quit and start again', async () => {
    const before = await planner.saved();
    await planner.quit();
    await planner.start();
    await expect(planner.button('Scenario')).toContainText('Design A (copy)');
    expect(await planner.saved()).toEqual(before);
    await expect.poll(() => planner.colourAt([21, 0.84])).toMatch(/^\d\d?,\d\d?,\d\d?,255$/);
    await planner.press('Results');
    expect((await planner.strategyRow('As configured'))[1]).toBe(fairRate);
    await planner.press('All projects');
    await expect(page.getByRole('article')).toHaveCount(5);
  });
});

test('the same job on a real JPEG plan', async ({ planner }) => {
  test.skip(!hasSharedData, 'The public sample files are absent.');
  await fromPictureToPdf(planner, {
    file: sharedFile('plans/office_hall.jpg'),
    widthPx: 2341,
    heightPx: 650,
    widthM: 72,
  });
});

test('bad input gets a message that names the cause, and changes nothing', async ({ planner, page }) => {
  const open = (name: string, text: string) =>
    planner.upload(() => planner.press(/^From a floor plan/), { name, bytes: Buffer.from(text) });
  const header = { format: 'cellwright-scenario', version: 1 };
  await open('plan.png', 'just words');
  await expect(page.getByText('plan.png: this is not a PNG or JPEG picture.')).toBeVisible();
  await open('broken.json', '{ "format": ');
  await expect(page.getByText(/broken\.json: not valid JSON/)).toBeVisible();
  await open(
    'odd.json',
    JSON.stringify({ ...header, floors: [{ walls: [{ from: [0, 0], to: [1, 0], material: 'cheese' }] }] }),
  );
  await expect(page.getByText(/odd\.json: .*unknown material "cheese"/)).toBeVisible();
  await page.reload();
  await expect(page.getByText('Welcome to Cellwright')).toBeVisible();

  await planner.startBlank();
  await planner.press('Run');
  await expect(page.getByText(/it has no cells/)).toBeVisible();
  await planner.keys('c');
  await planner.click([10, 15]);
  await planner.press('Run');
  await expect(page.getByText(/it has no users/)).toBeVisible();
  await planner.type('Power', '500');
  await expect(page.getByText('The value must be at most 70 dBm.')).toBeVisible();
  await planner.type('Height', '9');
  await expect(page.getByText(/at 9 m is above the 3 m ceiling/)).toBeVisible();
  await expect(planner.field('Height')).toHaveValue('2.7');
  expect((await planner.saved()).floors[0].cells).toMatchObject([{ powerDbm: 24, heightM: 2.7 }]);
  await planner.press('Results');
  await expect(page.getByText('has not been run yet')).toBeVisible();
});
