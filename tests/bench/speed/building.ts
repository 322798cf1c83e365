import { FloorRun } from '@shared/simulation/runs/floor-run';
import { runSettingsSchema } from '@shared/simulation/strategies/run-settings';
import { solve } from '@shared/solver/solve';
import { tower, towerFile, type TowerOptions } from '../../support/tower';
import { inScratchHome } from './host';
import { median, showMs, type Row } from './measure';
import { timeRun, withService } from './service';

const TARGET = { ratio: 15, peakMb: 1500, gap: 0.01 };
const ROUNDS = 7;
const RUN_DROPS = 10;
const settings = runSettingsSchema.parse({});

function timed<Result>(work: () => Result) {
  const startMs = performance.now();
  return { result: work(), ms: performance.now() - startMs };
}

/** The whole run is measured first, so that the process's peak memory is that of the run. */
async function wholeRun(): Promise<Row> {
  const { ms } = await inScratchHome((home) =>
    withService(home, 2, (service) => timeRun(service, towerFile(10), { drops: RUN_DROPS })),
  );
  const peakMb = process.resourceUsage().maxRSS / 1024;
  return {
    work: `A run of ${RUN_DROPS} drops of ten floors on two workers, cold, maps included`,
    figure: showMs(ms),
    result: `${peakMb.toFixed(0)} MB at most`,
    target: 'under 1.5 GB',
    met: peakMb < TARGET.peakMb,
    peakMb,
  };
}

/** Each round is a drop of ten floors and ten drops of one, with the default strategies and the scoring on estimates. */
function perDrop(work: string, options?: TowerOptions): Row {
  const [one, ten] = [1, 10].map((floors) => new FloorRun(tower(floors, options), settings));
  const rounds = Array.from({ length: 1 + ROUNDS }, (_, round) => ({
    oneMs: timed(() => Array.from({ length: 10 }, (_, i) => one.compute(10 * round + i))).ms / 10,
    tenMs: timed(() => ten.compute(round)).ms,
  })).slice(1);
  const [oneMs, tenMs] = [median(rounds.map((each) => each.oneMs)), median(rounds.map((each) => each.tenMs))];
  return {
    work,
    figure: showMs(tenMs),
    baseline: `${showMs(oneMs)} for one floor`,
    result: `${(tenMs / oneMs).toFixed(1)} times the time`,
    target: `at most ${TARGET.ratio} times`,
    met: tenMs / oneMs <= TARGET.ratio,
    isKnownMiss: options !== undefined,
  };
}

function againstDense(): Row {
  const { drops } = new FloorRun(tower(10), settings);
  const pairs = [0, 1, 2].map((index) => {
    const { problem } = drops.draw(index);
    return [false, true].map((allLinks) =>
      timed(() => solve(problem, { alpha: 1, pricing: 'joint', allLinks })),
    );
  });
  const gap = Math.max(
    ...pairs.map(([near, all]) => Math.abs(near.result.fairRate / all.result.fairRate - 1)),
  );
  return {
    work: 'Joint pricing of that drop on its near links',
    figure: showMs(median(pairs.map(([near]) => near.ms))),
    baseline: `${showMs(median(pairs.map(([, all]) => all.ms)))} on all links`,
    result: `fair rate within ${(100 * gap).toFixed(2)}% on ${pairs.length} drops`,
    target: 'within 1%',
    met: gap <= TARGET.gap,
  };
}

export default async function (): Promise<Row[]> {
  const run = await wholeRun();
  return [
    perDrop('A drop of ten floors, 200 cells, 2000 users, 4 carriers'),
    perDrop('The same without walls', { wallShare: 0 }),
    perDrop('The same with few walls and 12 dB slabs', { wallShare: 0.1, slabLossDb: 12 }),
    againstDense(),
    run,
  ];
}
