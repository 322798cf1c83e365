import { readFileSync } from 'node:fs';
import { expect, test as base, type Locator, type Page } from '@playwright/test';
import { scratchFolder, serve } from '../../support/cli';

type Point = [number, number];

/** Uses the app as a person does, with mouse and keyboard, against the real web host, pool and database. */
export class Planner {
  readonly canvas: Locator;
  readonly inspector: Locator;
  private host?: Awaited<ReturnType<typeof serve>>;

  constructor(
    readonly page: Page,
    readonly home: string,
    canvasLabel = 'Floor plan',
  ) {
    this.canvas = page.locator(`canvas[aria-label="${canvasLabel}"]`);
    this.inspector = page.getByRole('complementary', { name: 'Inspector' });
  }

  /** A planner whose pointer acts on another canvas. */
  on(canvasLabel: string) {
    return new Planner(this.page, this.home, canvasLabel);
  }

  get url() {
    return this.host!.url;
  }

  async start() {
    this.host = await serve(this.home);
    await this.page.goto(this.host.url);
  }

  async quit() {
    await this.page.goto('about:blank');
    expect(await this.host?.stop()).toBe(0);
  }

  button(name: string | RegExp, within: Page | Locator = this.page) {
    // A menu that shows its value is named "Label: value".
    const pattern = typeof name === 'string' ? new RegExp(`^${RegExp.escape(name)}(: |$)`) : name;
    return within.getByRole('button', { name: pattern });
  }

  async press(name: string | RegExp, within?: Locator) {
    await this.button(name, within).click();
  }

  async choose(menu: string, item: string | RegExp) {
    await this.press(menu);
    await this.page.getByRole('menuitem', { name: item, exact: true }).click();
  }

  field(label: string, within: Page | Locator = this.inspector) {
    return within.getByLabel(label, { exact: true });
  }

  async type(label: string, text: string, within?: Page | Locator) {
    await this.field(label, within).fill(text);
    await this.field(label, within).press('Enter');
  }

  async openExample(name = /^Example office/) {
    await this.press(name);
    await expect(this.page.getByRole('group', { name: 'Legend' })).toBeVisible();
  }

  async startBlank() {
    await this.press(/^Blank sheet/);
    await expect(this.canvas).toBeVisible();
  }

  async upload(open: () => Promise<unknown>, file: { name: string; bytes: Uint8Array }) {
    const [chooser] = await Promise.all([this.page.waitForEvent('filechooser'), open()]);
    await chooser.setFiles({
      name: file.name,
      mimeType: 'application/octet-stream',
      buffer: Buffer.from(file.bytes),
    });
  }

  async drop({ name, bytes }: { name: string; bytes: Uint8Array }) {
    const dataTransfer = await this.page.evaluateHandle(
      ([fileName, base64]) => {
        const transfer = new DataTransfer();
        transfer.items.add(
          new File([Uint8Array.from(atob(base64), (character) => character.charCodeAt(0))], fileName),
        );
        return transfer;
      },
      [name, Buffer.from(bytes).toString('base64')],
    );
    await this.page.getByRole('main').dispatchEvent('drop', { dataTransfer });
  }

  async download(start: () => Promise<unknown>) {
    const [download] = await Promise.all([this.page.waitForEvent('download', { timeout: 40_000 }), start()]);
    return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
  }

  /** The open scenario as it is stored in the database, read by exporting it to a file. */
  async saved() {
    return JSON.parse(
      (await this.download(() => this.choose('Scenario', 'Save to a file…'))).bytes.toString(),
    );
  }

  async view() {
    await this.page.evaluate(
      () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
    );
    return (await this.canvas.getAttribute('data-view'))!.split(' ').map(Number);
  }

  /** Where a point of the plan is in the window. */
  async screen([x, y]: Point): Promise<Point> {
    const [a, , , d, e, f] = await this.view();
    const box = (await this.canvas.boundingBox())!;
    return [box.x + a * x + e, box.y + d * y + f];
  }

  async hover(at: Point) {
    await this.page.mouse.move(...(await this.screen(at)), { steps: 3 });
  }

  async click(...points: Point[]) {
    for (const at of points) await this.page.mouse.click(...(await this.screen(at)));
  }

  async doubleClick(at: Point) {
    await this.page.mouse.dblclick(...(await this.screen(at)));
  }

  async drag(from: Point, to: Point, whileHeld?: () => Promise<unknown>) {
    await this.hover(from);
    await this.page.mouse.down();
    await this.hover(to);
    await whileHeld?.();
    await this.page.mouse.up();
  }

  async keys(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** The colour that the canvas shows at a point of the plan. */
  async colourAt([x, y]: Point) {
    const [a, , , d, e, f] = await this.view();
    const read = (canvas: HTMLCanvasElement, at: number[]) =>
      String(
        canvas.getContext('2d')!.getImageData(at[0] * devicePixelRatio, at[1] * devicePixelRatio, 1, 1).data,
      );
    return this.canvas.evaluate(read, [a * x + e, d * y + f]);
  }

  async setDrops(drops: number) {
    await this.press('Run settings');
    await this.type('Drops', String(drops), this.page.getByRole('dialog'));
    await this.press('Done');
  }

  async runAndShow() {
    await this.press('Run');
    await this.press('Results');
    await expect(this.page.getByRole('table', { name: 'The ladder' })).toBeVisible({
      timeout: 120_000,
    });
  }

  async unfoldDetails() {
    const details = this.page.locator('details', { hasText: /^Advanced: all strategies/ });
    if ((await details.getAttribute('open')) === null) await details.locator('summary').click();
  }

  /** A strategy's KPIs, from the table under Advanced. */
  async strategyRow(name: string) {
    await this.unfoldDetails();
    return this.row('User rates by strategy', name);
  }

  /** The texts of the row of a table that begins with `first`. */
  async row(table: string | RegExp, first: string) {
    const row = this.page
      .getByRole('table', { name: table })
      .getByRole('row')
      .filter({ has: this.page.getByRole('cell').first().filter({ hasText: first }) });
    await expect(row).toBeVisible();
    return (await row.getByRole('cell').allInnerTexts()).map((text) => text.trim());
  }
}

/** Each test has a database of its own, and fails if the page logs an error. */
export const test = base.extend<{ planner: Planner }>({
  planner: async ({ page }, use) => {
    const errors: string[] = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on(
      'console',
      (message) =>
        message.type() === 'error' && !message.text().includes('net::ERR') && errors.push(message.text()),
    );
    let remove = () => {};
    const planner = new Planner(
      page,
      scratchFolder((action) => (remove = action)),
    );
    await planner.start();
    await use(planner);
    if (test.info().status !== 'passed')
      await page.screenshot({ path: test.info().outputPath('failure.png') });
    await planner.quit();
    remove();
    expect(errors).toEqual([]);
  },
});
