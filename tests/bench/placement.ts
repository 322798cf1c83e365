import { formatPercent } from '@shared/base/format';
import type { Scenario } from '@shared/model/schema';
import {
  bestRegularGrid,
  example,
  exampleNames,
  place,
  randomBuilding,
  recount,
  withTargets,
} from '../support/placement';

const STRICT = { rsrpDbm: -80, share: 0.95 };

function measure(name: string, scenario: Scenario, rsrpOnly: boolean): void {
  const startMs = performance.now();
  const result = place(scenario, { rsrpOnly });
  const seconds = (performance.now() - startMs) / 1000;
  const most = 2 * result.cells + 4;
  const counts = recount(result.scenario, rsrpOnly);
  const row = [
    name,
    rsrpOnly ? `${scenario.targets.rsrpDbm} dBm on ${formatPercent(scenario.targets.share, 0)}` : 'its own',
    result.cells,
    bestRegularGrid(result, rsrpOnly, most) ?? `over ${most}`,
    formatPercent(result.rsrpShare, 2),
    `${formatPercent(counts[0].share, 2)}, ${counts.every(({ passed }) => passed) ? 'met' : 'missed'}`,
    `${seconds.toFixed(1)} s`,
  ];
  console.log(`| ${row.join(' | ')} |`);
}

console.log('| Building | Targets | Cells | Best regular grid | RSRP met | Recounted | Time |');
console.log('| --- | --- | --- | --- | --- | --- | --- |');
for (const name of exampleNames) {
  measure(name, example(name), false);
  measure(name, withTargets(example(name), STRICT), true);
}
for (const seed of [1, 2, 3, 4]) measure(`random ${seed}`, randomBuilding(seed), true);
