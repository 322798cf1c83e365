import { setTimeout as sleep } from 'node:timers/promises';
import { formatBeside } from '@shared/base/format';
import { mapAllFloors } from '@shared/coverage/floor-maps';
import { checkTargets } from '@shared/coverage/targets';
import { measureName } from '@shared/features/targets/target-figures';
import type { Point } from '@shared/geometry/point';
import type { StoredScenario } from '@shared/protocol/api';
import type { RunInfo } from '@shared/simulation/runs/run-record';
import { circleFrom, peakPageMb, sweep, withOpenPlan, type OpenPlan } from './browser';
import { median, type Row } from './measure';
import { planFile } from './plans';

const TARGET_PER_SECOND = 30;
const DRAG_MS = 2000;
const REPEATS = 3;
const RADIUS_PX = 90;

/** The frames per second that show a new map, during one drag around a circle. */
async function dragRate({ page, planner, maps }: OpenPlan, cellAt: Point): Promise<number> {
  const start = await planner.screen(cellAt);
  await page.mouse.move(...start);
  await page.mouse.down();
  await maps.take();
  await sweep(page, DRAG_MS, circleFrom(start, RADIUS_PX));
  const events = await maps.take();
  await page.mouse.up();
  await sleep(200);
  for (const event of events) {
    if (event.kind === 'request' && event.newWalls !== null)
      throw new Error('A move sent the geometry again.');
    if (event.kind === 'answer' && event.recomputedCells > 1)
      throw new Error(`A move had ${event.recomputedCells} cells recomputed.`);
  }
  const spanMs = Math.max(DRAG_MS, events[events.length - 1].atMs - events[0].atMs);
  return (1000 * events.filter(({ kind }) => kind === 'shown').length) / spanMs;
}

/** After a move, the status bar must equal that of a map computed from scratch. */
async function checkFigures({ page, planner, call, scenarioId }: OpenPlan, cellAt: Point): Promise<void> {
  await planner.drag(cellAt, [50, 30]);
  await sleep(1000);
  const { scenario } = await call<StoredScenario>('scenarios.get', { id: scenarioId });
  if (Math.abs(scenario.floors[0].cells[0].at[0] - 50) > 0.5) throw new Error('The cell did not move.');
  const shown = await page.getByRole('group', { name: 'Live figures' }).textContent();
  for (const result of checkTargets(mapAllFloors(scenario), scenario.targets)) {
    const expected = `${measureName(result.measure)} ${formatBeside(result.share, result.required)}`;
    if (!shown?.includes(expected)) throw new Error(`The status bar has "${shown}", without "${expected}".`);
  }
}

export default function (): Promise<Row[]> {
  const file = planFile('short walls');
  const cellAt = file.floors[0].cells[0].at;
  return withOpenPlan(file, async (plan) => {
    const { browser, planner, call, scenarioId } = plan;
    async function row(work: string, target: number | null): Promise<Row> {
      const rates: number[] = [];
      while (rates.length <= REPEATS) rates.push(await dragRate(plan, cellAt));
      const rate = median(rates.slice(1));
      return {
        work,
        figure: `${rate.toFixed(0)} maps a second`,
        result: 'one cell recomputed for each',
        target: target === null ? 'stays live' : `${target} a second`,
        met: target === null ? null : rate >= target,
        peakMb: await peakPageMb(browser),
      };
    }

    const rows = [await row('Dragging a cell, RSRP', TARGET_PER_SECOND)];
    await planner.page.getByRole('button', { name: 'SINR', exact: true }).click();
    rows.push(await row('Dragging a cell, SINR', TARGET_PER_SECOND));

    const { projectId } = await call<StoredScenario>('scenarios.get', { id: scenarioId });
    await call('projects.setRunSettings', { id: projectId, settings: { drops: 10_000 } });
    const { id } = await call<RunInfo>('runs.start', { scenarioId });
    rows.push(await row('Dragging a cell, SINR, while a run fills the pool', null));
    const run = (await call<RunInfo[]>('runs.list', {})).find((each) => each.id === id);
    if (run?.state !== 'running') throw new Error(`The run was ${run?.state} before the drags ended.`);
    await call('runs.cancel', { id });

    await checkFigures(plan, cellAt);
    return rows;
  });
}
