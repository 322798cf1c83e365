import { readdirSync, readFileSync } from 'node:fs';
import { presentClashes } from '@shared/features/pci/conflicts';
import { readScenarioFile } from '@shared/loading/scenario-file';
import { FloorRun } from '@shared/simulation/runs/floor-run';
import { summariseFloorRun } from '@shared/simulation/runs/summary';
import { runSettingsSchema, withBaselines } from '@shared/simulation/strategies/run-settings';

const percent = (share: number) => `${(100 * share).toFixed(1)}%`;

console.log(
  'Gain in fair rate over equal power and over the reuse plan, with 95% intervals: 50 drops, α = 1',
);
for (const file of readdirSync('resources/examples')) {
  const { scenario } = readScenarioFile(JSON.parse(readFileSync(`resources/examples/${file}`, 'utf8')));
  const settings = withBaselines(
    scenario,
    runSettingsSchema.parse({ strategies: ['static', 'joint'], channelErrorDb: null }),
  );
  const run = new FloorRun(scenario, settings, presentClashes);
  const startMs = performance.now();
  const first = run.compute(0);
  const planS = (performance.now() - startMs) / 1000;
  const drops = Array.from({ length: settings.drops }, (_, i) => (i === 0 ? first : run.compute(i)));
  const { staticPlan, strategies } = summariseFloorRun(scenario, settings, drops);
  console.log(
    `${file}: planned in ${planS.toFixed(1)} s, backoffs ${JSON.stringify(strategies.static!.plan)}`,
  );
  for (const { strategy, over } of staticPlan!.gains)
    console.log(
      `  ${strategy}: ${over.map((gain) => `${percent(gain!.share)} (${gain!.interval!.map(percent).join(' to ')})`).join(', ')}`,
    );
}
