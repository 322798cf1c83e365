import { readFileSync } from 'node:fs';
import { readScenario } from '@shared/loading/read-scenario';
import { FloorRun } from '@shared/simulation/runs/floor-run';
import { runSettingsSchema } from '@shared/simulation/strategies/run-settings';
import type { Strategy } from '@shared/simulation/strategies/strategies';
import { median, showMs, type Row } from './measure';

/** Transmit and receive antennas. The first pair is the baseline. */
const ARRAYS = [
  [2, 2],
  [4, 4],
  [4, 2],
  [2, 4],
];
const ROUNDS = 3;

const office = readScenario(JSON.parse(readFileSync('resources/examples/office-five-cells.json', 'utf8')));

/** The processor time of a drop, which other work on the machine disturbs less than the time on the clock. */
function dropMs(run: FloorRun, drops: number): number {
  const start = process.threadCpuUsage();
  for (let drop = 0; drop < drops; drop++) run.compute(drop);
  const { user, system } = process.threadCpuUsage(start);
  return (user + system) / 1000 / drops;
}

function compare(strategy: Strategy, drops: number): Row {
  const settings = runSettingsSchema.parse({ strategies: [], channelErrorDb: null });
  const runs = ARRAYS.map(([txAntennas, rxAntennas]) => {
    const radio = { ...office.radio, rxAntennas };
    const floors = office.floors.map((floor) => ({
      ...floor,
      cells: floor.cells.map((cell) => ({ ...cell, type: 'ceiling-4', txAntennas })),
    }));
    return new FloorRun({ ...office, radio, floors }, { ...settings, strategies: [strategy] });
  });
  // The arrays take turns, so that a change in the machine's speed falls on all. The first round warms up.
  const rounds = Array.from({ length: 1 + ROUNDS }, () => runs.map((run) => dropMs(run, drops))).slice(1);
  const timeOf = (i: number): string => showMs(median(rounds.map((round) => round[i])));
  const ratioOf = (i: number): string => median(rounds.map((round) => round[i] / round[0])).toFixed(1);
  return {
    work: `An office drop under ${strategy}, 4x4`,
    figure: timeOf(1),
    baseline: `${timeOf(0)} with 2x2`,
    result: `${ratioOf(1)} times as long (4x2: ${ratioOf(2)}, 2x4: ${ratioOf(3)})`,
    target: 'state it',
    met: null,
  };
}

export default async function (): Promise<Row[]> {
  return [compare('uncoordinated', 20), compare('joint', 6), compare('best', 1)];
}
