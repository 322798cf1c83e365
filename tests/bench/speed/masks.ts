import { readFileSync } from 'node:fs';
import { optimiseSettings } from '@shared/features/masks/optimise';
import { readScenario } from '@shared/loading/read-scenario';
import { towerFile } from '../../support/tower';
import { inScratchHome } from './host';
import { showMs, type Row } from './measure';
import { timeRun, withService } from './service';

const MAX_PEAK_MB = 1500;

/** The whole of Optimise on two cold workers: training, the drops that measure the gain, and both verdicts. */
async function optimise(name: string, file: object, targetS: number): Promise<Row> {
  const settings = optimiseSettings(readScenario(file), {}, 'levels');
  const { ms, run } = await inScratchHome((home) =>
    withService(home, 2, (service) => timeRun(service, file, settings)),
  );
  const peakMb = process.resourceUsage().maxRSS / 1024;
  return {
    work: `Optimising masks for ${name} on two workers`,
    figure: showMs(ms),
    result: `gains ${(100 * run.summary.ladder.mask.gain.share).toFixed(0)}%, ${peakMb.toFixed(0)} MB at most`,
    target: `${targetS} s and 1.5 GB`,
    met: ms <= 1000 * targetS && peakMb < MAX_PEAK_MB,
    peakMb,
  };
}

export default async function masks(): Promise<Row[]> {
  const office = JSON.parse(readFileSync('resources/examples/office-five-cells.json', 'utf8'));
  return [await optimise('the office', office, 5), await optimise('ten floors', towerFile(10), 30)];
}
