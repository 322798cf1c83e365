import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { range } from 'd3-array';
import { presentClashes } from '@shared/features/pci/conflicts';
import { readScenarioFile } from '@shared/loading/scenario-file';
import { fairRateGain } from '@shared/simulation/kpis/gains';
import { findPlans } from '@shared/simulation/planning/find-plans';
import { FloorRun } from '@shared/simulation/runs/floor-run';
import { rateSamples } from '@shared/simulation/runs/summary';
import { runSettingsSchema } from '@shared/simulation/strategies/run-settings';
import { LADDER } from '@shared/simulation/strategies/strategies';

const RELEASE = '44dfa62';
const read = (text: string) => readScenarioFile(JSON.parse(text)).scenario;
const released = (file: string) =>
  read(String(execFileSync('git', ['show', `${RELEASE}:resources/examples/${file}`])));
const percent = (share: number) => (100 * share).toFixed(1);

function gains(scenario, change) {
  const settings = runSettingsSchema.parse({ channelErrorDb: null, ...change });
  const run = new FloorRun(scenario, settings, findPlans(scenario, settings, presentClashes));
  const drops = range(settings.drops).map((i) => run.compute(i));
  const baseline = rateSamples(drops, 'uncoordinated');
  return settings.strategies
    .slice(1)
    .map((strategy) => ({ strategy, ...fairRateGain(rateSamples(drops, strategy), baseline, 1)! }));
}

const describe = ({ strategy, share, interval }) =>
  `${strategy} ${percent(share)}% (${interval.map(percent).join(' to ')})`;

console.log('Gain in fair rate over the design as configured, with 95% intervals: 50 drops, α = 1, seed 1');
const openOffice = read(readFileSync('tests/bench/open-office-12.json', 'utf8'));
const examples = readdirSync('resources/examples').map((file) => [
  file,
  read(readFileSync(`resources/examples/${file}`, 'utf8')),
]);
for (const [name, scenario] of [...examples, ['open-office-12.json', openOffice]]) {
  const switched = ['on-off', 'range'].map((masks) => ({
    ...gains(scenario, { strategies: ['mask'], masks })[0],
    strategy: masks,
  }));
  console.log(
    `${name}: ${[...gains(scenario, { strategies: LADDER }), ...switched].map(describe).join(', ')}`,
  );
}

console.log(`Targets, on the scenarios of commit ${RELEASE}`);
for (const [name, scenario, targets] of [
  ['Office, five cells', released('office-five-cells.json'), [0.25, 0.35, 0.5]],
  ['Warehouse', released('warehouse.json'), [0.25, 0.35, 0.5]],
  ['Open office', openOffice, [0.4, 0.5, 0.85]],
] as const) {
  const verdicts = gains(scenario, { strategies: ['mask', 'slow', 'fast'] }).map((gain, i) => {
    if (gain.share < targets[i]) process.exitCode = 1;
    return `${describe(gain)} ${gain.share < targets[i] ? 'misses' : 'meets'} ${100 * targets[i]}%`;
  });
  console.log(`${name}: ${verdicts.join(', ')}`);
}
