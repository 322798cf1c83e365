import { setTimeout as sleep } from 'node:timers/promises';
import { smallFile } from '../../support/scenarios';
import { towerFile } from '../../support/tower';
import { inScratchHome } from './host';
import { showMs, type Row } from './measure';
import { startRun, timeRun, withService } from './service';

const TARGET_MS = 1000;
const DELAYS_MS = [200, 700, 1300, 2100, 3000, 4000, 5000];
const SETTINGS = [{ drops: 1 }, { strategies: ['static'] }, { strategies: ['best'] }];

/** The one worker must be free again: a tiny run is started after the cancel, and its end is timed. */
export default function (): Promise<Row[]> {
  return inScratchHome((home) =>
    withService(home, 1, async (service) => {
      const building = towerFile(10);
      const timesMs: number[] = [];
      await timeRun(service, smallFile(), { drops: 1 });
      for (const settings of SETTINGS) {
        for (const delayMs of DELAYS_MS) {
          const { id } = await startRun(service, building, settings);
          await sleep(delayMs);
          const startMs = performance.now();
          const { state } = await service.call('runs.cancel', { id });
          await timeRun(service, smallFile(), { drops: 1 });
          if (state === 'cancelled') timesMs.push(performance.now() - startMs);
        }
      }
      const longestMs = Math.max(...timesMs);
      return [
        {
          work: 'Cancelling a run of ten floors, until the worker has done other work',
          figure: showMs(longestMs),
          result: `the longest of ${timesMs.length} tries`,
          target: 'under 1 s',
          met: longestMs < TARGET_MS,
        },
      ];
    }),
  );
}
