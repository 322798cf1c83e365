import { setTimeout as sleep } from 'node:timers/promises';
import { PNG } from 'pngjs';
import type { Point } from '@shared/geometry/point';
import type { StoredScenario } from '@shared/protocol/api';
import { circleFrom, longestTask, peakPageMb, sweep, withOpenPlan, type OpenPlan } from './browser';
import { median, showMs, type Row } from './measure';
import { planFile, SIZE_M } from './plans';

const TARGET_MS = 50;
const PICTURE_PX: Point = [10_000, 6000];
const MIDDLE: Point = [520, 360];
/** Each notch of the wheel zooms by 1.2, so that these go from the whole plan to 80 times that. */
const LEVELS = 6;
const NOTCHES_PER_LEVEL = 4;
const EDITS = 5;

/** A grey plan with a fine grid and hatched rooms. */
function picturePng(): Uint8Array {
  const [width, height] = PICTURE_PX;
  const data = Buffer.alloc(width * height, 255);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const hatched = (Math.floor(x / 500) + Math.floor(y / 500)) % 3 === 0 && (x + y) % 40 < 2;
      if (x % 500 < 6 || y % 500 < 6 || hatched) data[y * width + x] = 90;
    }
  }
  const grey = { colorType: 0, inputColorType: 0, inputHasAlpha: false, filterType: 0 } as const;
  return PNG.sync.write({ width, height, data } as PNG, grey);
}

const untilSharp = ({ page }: OpenPlan) =>
  page.locator('canvas[aria-busy="false"]').waitFor({ timeout: 60_000 });

async function addPicture(plan: OpenPlan): Promise<void> {
  const { call, page, maps, scenarioId: id } = plan;
  const image = await call<object>('images.add', { file: { name: 'plan.png', bytes: picturePng() } });
  const { scenario, revision } = await call<StoredScenario>('scenarios.get', { id });
  const picture = { ...image, metresPerPixel: SIZE_M[0] / PICTURE_PX[0] };
  await call('scenarios.save', {
    id,
    revision,
    scenario: { ...scenario, floors: [{ ...scenario.floors[0], picture }] },
  });
  await page.reload();
  await maps.settle();
  await untilSharp(plan);
}

/** Hovers, pans and zooms in, level by level, and then zooms out past the whole plan. Returns how long each pan took to sharpen. */
async function tour(plan: OpenPlan): Promise<number[]> {
  const { page, planner } = plan;
  const sharpenMs: number[] = [];
  async function turnWheel(notches: number): Promise<void> {
    for (let notch = 0; notch < Math.abs(notches); notch++) {
      await page.mouse.wheel(0, -100 * Math.sign(notches));
      await sleep(25);
    }
  }
  const [fitted] = await planner.view();
  for (let level = 0; level < LEVELS; level++) {
    await sweep(page, 300, circleFrom(MIDDLE, 100));
    await page.mouse.down({ button: 'right' });
    await sweep(page, 700, circleFrom(MIDDLE, 130));
    await page.mouse.up({ button: 'right' });
    const endMs = performance.now();
    await page.waitForFunction(() => document.querySelector('canvas[aria-busy="false"]'));
    sharpenMs.push(performance.now() - endMs);
    await turnWheel(NOTCHES_PER_LEVEL);
  }
  const [closest] = await planner.view();
  if (closest < 50 * fitted) throw new Error(`The tour zoomed in only ${closest / fitted} times.`);
  await turnWheel(-(LEVELS + 2) * NOTCHES_PER_LEVEL);
  await planner.keys('f');
  await untilSharp(plan);
  return sharpenMs;
}

/** Nudges one wall. Returns how long each took to be stored. */
async function edit({ page, planner }: OpenPlan): Promise<number[]> {
  const savedMs: number[] = [];
  while (savedMs.length < EDITS) {
    const startMs = performance.now();
    await Promise.all([page.waitForResponse('**/api/scenarios.save'), planner.keys('ArrowRight')]);
    savedMs.push(performance.now() - startMs);
    await sleep(700);
  }
  return savedMs;
}

export default function (): Promise<Row[]> {
  const file = planFile('20,000 walls');
  return withOpenPlan(file, async (plan) => {
    const { browser, page, planner } = plan;
    await addPicture(plan);
    const pixels = () => planner.canvas.evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
    async function row(
      work: string,
      after: string,
      act: (plan: OpenPlan) => Promise<number[]>,
    ): Promise<Row> {
      let timesMs: number[] = [];
      const { wallMs, processorMs } = await longestTask(plan, async () => (timesMs = await act(plan)));
      return {
        work,
        figure: `longest task ${showMs(wallMs)} (${showMs(processorMs)} on the processor)`,
        result: `${after} after ${showMs(median(timesMs))}`,
        target: act === tour ? `no task over ${TARGET_MS} ms` : 'none',
        met: act === tour ? wallMs <= TARGET_MS : null,
        peakMb: await peakPageMb(browser),
      };
    }

    const before = await pixels();
    const rows = [
      await row('Hover, pan and zoom: 20,000 walls, a 10,000 px picture and the map', 'sharp', tour),
    ];
    if ((await pixels()) !== before) throw new Error('The plan looks different after the tour.');

    await planner.keys('ControlOrMeta+a');
    await page.getByText('20,000 walls').waitFor();
    await untilSharp(plan);
    rows.push(await row('The same, with everything selected', 'sharp', tour));

    await planner.keys('Escape');
    await planner.click(
      file.floors[0].walls.find(({ from }) => Math.hypot(from[0] - 50, from[1] - 30) < 5)!.from,
    );
    rows.push(await row('Moving a wall of that plan', 'stored', edit));
    return rows;
  });
}
