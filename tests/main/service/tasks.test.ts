import { expect, onTestFinished, test, vi } from 'vitest';
import { ProgressLine } from '@main/hosts/cli/progress-line';
import { SharedTask } from '@main/jobs/shared-task';
import { createReport } from '@main/reports/create';
import { Cancelled } from '@shared/base/errors';
import { NO_TASK } from '@shared/base/task';
import { mapGrid } from '@shared/coverage/floor-maps';
import { computeLayer } from '@shared/coverage/layers/compute-layer';
import {
  problemSettingsSchema,
  solveProblem,
  type ProblemProgress,
} from '@shared/features/lab/problem-study';
import { reportOptionsSchema } from '@shared/features/report/report-options';
import { randomProblem } from '../../support/problems';
import { finishedRun, startService } from '../../support/service';
import { tower, towerFile } from '../../support/tower';

const SMALL_FLOORS = { cellsAcross: 2, cellsDeep: 1, usersPerFloor: 3, wallShare: 0.1 };

test('a shared task carries the last report that fits one way, and a cancel the other', () => {
  const ours = new SharedTask<{ share: number; note: string }>();
  const theirs = new SharedTask<{ share: number; note: string }>(ours.memory);
  expect(ours.progress).toBeNull();
  for (const note of ['a longer first one', 'Δ', 'x'.repeat(1e5)]) theirs.report({ share: 0.5, note });
  expect(ours.progress).toEqual({ share: 0.5, note: 'Δ' });
  theirs.checkpoint();
  ours.cancel();
  expect(theirs.checkpoint).toThrow(Cancelled);
});

test.each([
  ['joint', 1],
  ['power', 3],
  ['best', 1],
] as const)(
  'solving under %s from %i starts tells a rising share, and ends at its answer',
  (strategy, starts) => {
    const problem = randomProblem(1);
    const physical = { problem, bandwidthHz: 1e6, maxPowersW: Array.from(problem.txAntennas, () => 1) };
    const settings = problemSettingsSchema.parse({ iteration: { starts } });
    const reports: ProblemProgress[] = [];
    const { fairRateBps } = solveProblem(physical, settings, strategy, {
      ...NO_TASK,
      report: (each) => reports.push(each),
    });
    const shares = reports.map(({ share }) => share);
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(shares[0]).toBeLessThan(0.3);
    expect(shares.at(-1)).toBeCloseTo(1, 9);
    expect(reports.at(-1)!.fairRateBps / fairRateBps).toBeCloseTo(1, 2);
  },
);

test.each([
  ['rsrp', [0, 0.25, 0.5, 0.75]],
  ['sinr', [0, 0.125, 0.25, 0.375, 0.5]],
] as const)('a map of %s tells of each cell', (layer, expected) => {
  const scenario = tower(2, SMALL_FLOORS);
  const shares = new Set<number>();
  computeLayer(scenario, 0, mapGrid(scenario.floors[0], 4), layer, {
    ...NO_TASK,
    report: ({ share }) => shares.add(share),
  });
  expect([...shares]).toEqual(expected);
});

test('a report tells of each floor, and can be cancelled while it is under way', async () => {
  const { call } = startService();
  const { id } = await finishedRun({ call }, towerFile(2, SMALL_FLOORS), { drops: 2, strategies: [] });
  const comparison = await call('comparisons.compute', { runIds: [id] });
  const shares: number[] = [];
  await createReport(
    {
      options: reportOptionsSchema.parse({ format: 'html' }),
      subject: { title: '', comparison, images: new Map() },
    },
    { checkpoint() {}, report: ({ share }) => void shares.push(share) },
  );
  expect(shares).toEqual([0.4, 0.8]);

  const request = { id: 'a', runIds: [id], format: 'html' as const };
  const cancelled = expect(call('reports.create', request)).rejects.toThrow(Cancelled);
  await call('reports.cancel', { id: 'a' });
  await cancelled;
  expect((await call('reports.create', request)).name).toMatch(/\.html$/);
});

test('the terminal hears nothing of short work, and then the time left and the result so far', () => {
  vi.useFakeTimers();
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  onTestFinished(() => void (vi.useRealTimers(), write.mockRestore()));
  const line = new ProgressLine();
  line.showTimed('Solving', 0.5);
  vi.advanceTimersByTime(2000);
  line.showTimed('Reading \x1b[2J.dxf');
  line.showTimed('Solving', 0.25, '3 Mbit/s');
  expect(write.mock.calls.flat()).toEqual([
    'Reading \ufffd[2J.dxf, for 2.0 s now\n',
    'Solving, about 6.0 s left · so far: 3 Mbit/s\n',
  ]);
});
