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

async function compare(
  one: Service,
  two: Service,
  name: string,
  scenario: object,
  drops: number,
  isKnownMiss = false,
): Promise<Row> {
  const [alone, paired, machineGains]: number[][] = [[], [], []];
  for (let round = 0; round <= ROUNDS; round++) {
    const first = await timeRun(one, scenario, { drops });
    const second = await timeRun(two, scenario, { drops });
    if (!isDeepStrictEqual(first.run.summary, second.run.summary)) throw new Error('The results differ.');
    if (round === 0) continue;
    alone.push(first.ms);
    paired.push(second.ms);
    machineGains.push(await gainOfTwoCores());
  }
  // The ratio is taken round by round, since the machine's speed drifts.
  const ratio = median(alone.map((ms, round) => ms / paired[round]));
  return {
    work: `${drops} drops of ${name} on two workers`,
    figure: showMs(median(paired)),
    baseline: `${showMs(median(alone))} on one`,
    result: `${ratio.toFixed(2)} times faster (a bare loop: ${median(machineGains).toFixed(2)}), same result`,
    target: `${TARGET_RATIO} times`,
    met: ratio >= TARGET_RATIO,
    isKnownMiss,
  };
}

export default function (): Promise<Row[]> {
  const office = JSON.parse(readFileSync('resources/examples/office-eight-cells.json', 'utf8'));
  return inScratchHome((home) =>
    withService(`${home}/one`, 1, (one) =>
      withService(`${home}/two`, 2, async (two) => [
        await compare(one, two, 'the office', office, 500),
        await compare(one, two, 'a floor of 20 cells and 200 users', towerFile(1), 50),
        await compare(one, two, 'the office', office, 50, true),
      ]),
    ),
  );
}
