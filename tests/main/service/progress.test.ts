import { expect, test } from 'vitest';
import { RunPace } from '@main/jobs/run-pace';
import type { Service } from '@main/service/service';
import type { RunInfo } from '@shared/simulation/runs/run-record';
import { STRATEGY_INFO, strategyEntries } from '@shared/simulation/strategies/strategies';
import { smallFile } from '../../support/scenarios';
import { finishedRun, startService } from '../../support/service';

function eventsOf(service: Service) {
  const events: RunInfo[] = [];
  service.subscribe((event) => event.type === 'run' && event.run.live && events.push(event.run));
  return events;
}

const fairRates = ({ live }: RunInfo) => live!.glimpses.map(({ label, fairRate }) => [label, fairRate]);

test.each([0, 1, 2])('the results so far at α = %i are those of a run that ends there', async (alpha) => {
  const { service, call } = startService(undefined, 1);
  const events = eventsOf(service);
  await finishedRun({ call }, smallFile(), { alpha, drops: 8 });
  const midway = events.find(({ partsDone }) => partsDone > 1 && partsDone < 8)!;
  const { summary } = await finishedRun({ call }, smallFile(), { alpha, drops: midway.partsDone });
  expect(fairRates(midway)).toEqual(
    strategyEntries(summary.strategies).map(([strategy, { fairRateMbps }]) => [
      STRATEGY_INFO[strategy].name,
      expect.closeTo(fairRateMbps, 9),
    ]),
  );
});

test('sweeps and backhaul studies show theirs too', async () => {
  const { service, call } = startService();
  const { id: parentId } = await finishedRun({ call }, smallFile(), { drops: 2, strategies: [] });
  const events = eventsOf(service);
  const finish = async ({ id }: RunInfo) => {
    await call('runs.wait', { id });
    return { ...(await call('runs.get', { id })), last: fairRates(events.at(-1)!) };
  };
  const sweep = await finish(
    await call('runs.startSweep', { parentId, sweep: { setting: 'bandwidth', values: [20, 40] } }),
  );
  expect(sweep.last.toSorted()).toEqual(
    [20, 40].map((value, i) => [
      `As configured at ${value}`,
      expect.closeTo(sweep.summary[i].uncoordinated.fairRateMbps, 9),
    ]),
  );
  const backhaul = await finish(await call('runs.startBackhaul', { parentId }));
  expect(backhaul.last[1]).toEqual(['No limit', expect.closeTo(backhaul.summary.points[0].fairRateMbps, 9)]);
});

test('the time left follows the pace of the lanes, and leaves out the search for a plan and the first round', () => {
  const pace = new RunPace(10, 2, 1000);
  expect(pace.progress(0, 1500).remainingMs).toBeNull();
  expect(pace.progress(0.25, 3000).remainingMs).toBe(6000);
  pace.progress(0.99, 9000);
  pace.add([], 12_000);
  expect(pace.progress(0, 12_000).remainingMs).toBe(12_000);
  pace.add([], 12_000);
  expect(pace.progress(0, 13_000).remainingMs).toBe(11_000);
  pace.add([], 14_000);
  expect(pace.progress(0, 14_000).remainingMs).toBe(6000);
});
