import { readFileSync } from 'node:fs';
import { optimiseSettings } from '@shared/features/masks/optimise';
import { readScenario } from '@shared/loading/read-scenario';
import { towerFile } from '../../support/tower';
import { inScratchHome } from './host';
import { showMs, type Row } from './measure';
import { timeRun, withService } from './service';

const MAX_PEAK_MB = 1500;

/** Optimise on two cold workers. After the training come the drops that measure the gain, and both designs' verdicts. */
async function optimise(name: string, file: object, targetS: number, isKnownMiss = false): Promise<Row> {
  const settings = optimiseSettings(readScenario(file), {}, 'levels');
  let trainingMs = NaN;
  const { ms, run } = await inScratchHome((home) =>
    withService(home, 2, (service) => {
      const startMs = performance.now();
      let hasBegun = false;
      service.subscribe((event) => {
        if (event.type !== 'run' || !event.run.live) return;
        if (event.run.live.plannedShare > 0) hasBegun = true;
        else if (hasBegun) trainingMs ||= performance.now() - startMs;
      });
      return timeRun(service, file, settings);
    }),
  );
  const peakMb = process.resourceUsage().maxRSS / 1024;
  return {
    work: `Training masks for ${name} on two workers`,
    figure: showMs(trainingMs),
    baseline: `${showMs(ms)} for all of Optimise`,
    result: `gains ${(100 * run.summary.ladder.mask.gain.share).toFixed(0)}%, ${peakMb.toFixed(0)} MB at most`,
    target: `${targetS} s and 1.5 GB`,
    met: trainingMs <= 1000 * targetS && peakMb < MAX_PEAK_MB,
    isKnownMiss,
    peakMb,
  };
}

export default async function masks(): Promise<Row[]> {
  const office = JSON.parse(readFileSync('resources/examples/office-five-cells.json', 'utf8'));
  return [await optimise('the office', office, 5, true), await optimise('ten floors', towerFile(10), 30)];
}
