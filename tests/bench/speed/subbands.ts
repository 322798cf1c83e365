import { readdirSync, readFileSync } from 'node:fs';
import { range, sum } from 'd3-array';
import { umiDrop, umiSchema } from '@shared/features/lab/umi';
import { readScenarioFile } from '@shared/loading/scenario-file';
import type { Scenario } from '@shared/model/schema';
import { FloorRun } from '@shared/simulation/runs/floor-run';
import { runSettingsSchema } from '@shared/simulation/strategies/run-settings';
import { methodOf } from '@shared/simulation/strategies/strategies';
import { equalWidths, splitIntoSubbands } from '@shared/solver/problem/subbands';
import { solve } from '@shared/solver/solve';
import { tower } from '../../support/tower';
import { showMs, type Row } from './measure';

const TARGET = { gain: 1.1, timeRatio: 12 };
const PAPER_DROPS = 100;

function paperGain(): Row {
  const problems = range(PAPER_DROPS).map((index) => umiDrop(umiSchema.parse({}), 1, index).problem);
  const [one, four] = [1, 4].map((subbands) => {
    const splits = problems.map((problem) => splitIntoSubbands(problem, equalWidths(subbands)));
    return (
      sum(splits, (split) => solve(split, { alpha: 1, pricing: 'joint' }).fairRate) / PAPER_DROPS / Math.LN2
    );
  });
  return {
    work: `Joint NLGS with four sub-bands, ${PAPER_DROPS} drops of the paper`,
    figure: `${four.toFixed(2)} bit/s/Hz`,
    baseline: `${one.toFixed(2)} with one`,
    result: `${(four / one).toFixed(2)} times the fair rate`,
    target: `at least ${TARGET.gain} times`,
    met: four / one >= TARGET.gain,
  };
}

/** Only the solves are timed. The two take turns on each drop, after one drop that warms up. */
function timePerDrop(name: string, scenario: Scenario, drops: number): Row {
  const run = new FloorRun(scenario, runSettingsSchema.parse({}));
  const rounds = range(1 + drops).map((index) => {
    const { problem } = run.drops.draw(index);
    return (['joint', 'fast'] as const).map((strategy) => {
      const startMs = performance.now();
      run.solverOn(problem, index).solve(methodOf(strategy));
      return performance.now() - startMs;
    });
  });
  const [jointMs, fastMs] = [0, 1].map((which) => sum(rounds.slice(1), (round) => round[which]) / drops);
  return {
    work: `A drop of \`fast\`: ${name}`,
    figure: showMs(fastMs),
    baseline: `${showMs(jointMs)} for \`joint\``,
    result: `${(fastMs / jointMs).toFixed(1)} times the time`,
    target: `at most ${TARGET.timeRatio} times`,
    met: fastMs / jointMs <= TARGET.timeRatio,
  };
}

function example(file: string): Scenario {
  return readScenarioFile(JSON.parse(readFileSync(`resources/examples/${file}`, 'utf8'))).scenario;
}

export default async function (): Promise<Row[]> {
  const office = example('office-five-cells.json');
  const fourByFour = { ...office, radio: { ...office.radio, txAntennas: 4, rxAntennas: 4 } };
  return [
    paperGain(),
    ...readdirSync('resources/examples').map((file) => timePerDrop(file, example(file), 20)),
    timePerDrop('the office with 4x4 antennas', fourByFour, 5),
    timePerDrop('ten floors', tower(10), 2),
  ];
}
