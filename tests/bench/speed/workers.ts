import { readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import type { Service } from '@main/service/service';
import { towerFile } from '../../support/tower';
import { inScratchHome } from './host';
import { median, showMs, type Row } from './measure';
import { timeRun, withService } from './service';
import { gainOfTwoCores } from './two-cores';

const TARGET_RATIO = 1.8;
const ROUNDS = 7;
/** Each count of a placement builds on the one before, so two workers gain less than in a run. */
const PLACEMENT_TARGET_RATIO = 1.4;

interface Work {
  name: string;
  time(service: Service): Promise<{ ms: number; result: unknown }>;
  targetRatio: number;
}

function running(name: string, scenario: object, drops: number): Work {
  return {
    name: `${drops} drops of ${name}`,
    async time(service) {
      const { ms, run } = await timeRun(service, scenario, { drops });
      return { ms, result: run.summary };
    },
    targetRatio: TARGET_RATIO,
  };
}

function placing(name: string, scenario: object): Work {
  return {
    name: `Placing the cells of ${name}`,
    async time({ call }) {
      const startMs = performance.now();
      const result = await call('placements.find', { id: 'bench', scenario, settings: {} });
      return { ms: performance.now() - startMs, result };
    },
    targetRatio: PLACEMENT_TARGET_RATIO,
  };
}

async function compare(
  one: Service,
  two: Service,
  { name, time, targetRatio }: Work,
  isKnownMiss = false,
): Promise<Row> {
  const [alone, paired, machineGains]: number[][] = [[], [], []];
  for (let round = 0; round <= ROUNDS; round++) {
    const first = await time(one);
    const second = await time(two);
    if (!isDeepStrictEqual(first.result, second.result)) throw new Error('The results differ.');
    if (round === 0) continue;
    alone.push(first.ms);
    paired.push(second.ms);
    machineGains.push(await gainOfTwoCores());
  }
  // The ratio is taken round by round, since the machine's speed drifts.
  const ratio = median(alone.map((ms, round) => ms / paired[round]));
  return {
    work: `${name} on two workers`,
    figure: showMs(median(paired)),
    baseline: `${showMs(median(alone))} on one`,
    result: `${ratio.toFixed(2)} times faster (a bare loop: ${median(machineGains).toFixed(2)}), same result`,
    target: `${targetRatio} times`,
    met: ratio >= targetRatio,
    isKnownMiss,
  };
}

export default function (): Promise<Row[]> {
  const office = JSON.parse(readFileSync('resources/examples/office-eight-cells.json', 'utf8'));
  return inScratchHome((home) =>
    withService(`${home}/one`, 1, (one) =>
      withService(`${home}/two`, 2, async (two) => [
        await compare(one, two, running('the office', office, 500)),
        await compare(one, two, running('a floor of 20 cells and 200 users', towerFile(1), 50)),
        await compare(one, two, running('the office', office, 50), true),
        await compare(one, two, placing('the office', office)),
      ]),
    ),
  );
}
