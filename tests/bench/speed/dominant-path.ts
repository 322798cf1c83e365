import { setTimeout as sleep } from 'node:timers/promises';
import { computeLayer } from '@shared/coverage/layers/compute-layer';
import { mapSources } from '@shared/coverage/map-sources';
import { predict } from '@shared/coverage/predict';
import { gridOver, pixelCentre } from '@shared/geometry/grid';
import { readScenario } from '@shared/loading/read-scenario';
import { mapExtent } from '@shared/model/queries';
import type { Scenario } from '@shared/model/schema';
import { Building } from '@shared/scene/building';
import type { MapEvent } from '../../e2e/support/map-log';
import { peakPageMb, withOpenPlan } from './browser';
import { median, medianMs, showMs, type Row } from './measure';
import { planFile, STEP_M } from './plans';

const CHECKED_PIXELS = 100;
const INTERRUPTIONS = 5;
const TARGET_MS = 1000;

async function ratioRow(): Promise<Row> {
  const [straight, dominant] = ['multi-wall', 'dominant-path'].map((model) =>
    readScenario(planFile('short walls', model)),
  );
  const grid = gridOver(mapExtent(straight.floors[0]), STEP_M);
  let values: ArrayLike<number> = [];
  const map = (scenario: Scenario) => (values = computeLayer(scenario, 0, grid, 'rsrp').values);
  const straightMs = await medianMs(() => map(straight), 9);
  const dominantMs = await medianMs(() => map(dominant), 3);

  const building = new Building(dominant);
  const sources = mapSources(building, dominant);
  for (let pixel = 0; pixel < values.length; pixel += Math.floor(values.length / CHECKED_PIXELS) + 7) {
    const { rsrpDbm } = predict(building, sources, building.position(0, pixelCentre(grid, pixel)));
    if (!(Math.abs(rsrpDbm! - values[pixel]) < 1e-3))
      throw new Error(`Pixel ${pixel} has ${values[pixel]} dBm, and ${rsrpDbm} dBm as a point.`);
  }
  return {
    work: 'Dominant-path map',
    figure: showMs(dominantMs),
    baseline: `${showMs(straightMs)} (multi-wall)`,
    result: `${(dominantMs / straightMs).toFixed(0)} times as long`,
    target: 'state the ratio',
    met: null,
  };
}

/** The times from the first request to the first map, and to the last map. */
function spansMs(events: MapEvent[]): [firstMs: number, lastMs: number] {
  const asked = events.findIndex(({ kind }) => kind === 'request');
  const since = (event?: MapEvent) => event!.atMs - events[asked].atMs;
  const later = events.slice(asked);
  return [
    since(later.find(({ kind }) => kind === 'answer')),
    since(later.findLast((event) => 'final' in event)),
  ];
}

function browserRows(): Promise<Row[]> {
  const file = planFile('short walls', 'dominant-path');
  return withOpenPlan(file, async ({ browser, page, planner, maps }) => {
    await maps.settle();
    const [firstMs, lastMs] = spansMs(await maps.take());

    // Each interruption comes at a later stage of refining from nothing.
    const answersMs: number[] = [];
    for (let i = 0; i < INTERRUPTIONS; i++) {
      await page.reload();
      await maps.settle(false);
      await planner.click(file.floors[0].cells[0].at);
      await sleep((i / INTERRUPTIONS) * 0.5 * (lastMs - firstMs));
      if ((await maps.take()).some((event) => 'final' in event && event.final)) continue;
      await planner.keys(i % 2 ? 'ArrowLeft' : 'ArrowRight');
      await page.waitForFunction(() =>
        (window as { mapLog?: MapEvent[] }).mapLog!.some(({ kind }) => kind === 'answer'),
      );
      answersMs.push(spansMs(await maps.take())[0]);
    }
    if (answersMs.length === 0) throw new Error('Refining always ended before it could be interrupted.');
    const peakMb = await peakPageMb(browser);
    const slowestMs = Math.max(...answersMs);
    return [
      {
        work: 'Dominant-path map in the app',
        figure: `first map after ${showMs(firstMs)}`,
        result: `all cells refined after ${showMs(lastMs)}`,
        target: 'refines in the background',
        met: firstMs < lastMs,
        peakMb,
      },
      {
        work: 'Moving a cell while that map is refined',
        figure: `new map after ${showMs(median(answersMs))}`,
        result: `${showMs(slowestMs)} at the most`,
        target: 'within 1 s',
        met: slowestMs < TARGET_MS,
        peakMb,
      },
    ];
  });
}

export default async function (): Promise<Row[]> {
  return [await ratioRow(), ...(await browserRows())];
}
