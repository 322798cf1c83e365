import { parseIfc } from '@main/formats/ifc/read';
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
import { rectangle, smallScenario } from '../support/scenarios';
import { hasSharedData, sharedFile } from '../support/shared-data';

const STRICT = { rsrpDbm: -80, share: 0.95, marginDb: 0 };

/** The study fails if a layout misses its targets, or a smaller regular grid meets them. */
async function measure(name: string, scenario: Scenario, rsrpOnly: boolean): Promise<void> {
  const startMs = performance.now();
  const result = await place(scenario, { rsrpOnly });
  const seconds = (performance.now() - startMs) / 1000;
  const most = 2 * result.cells + 4;
  const counts = recount(result.scenario, rsrpOnly);
  const grid = bestRegularGrid(result, rsrpOnly, most);
  const holds = counts.every(({ passed }) => passed);
  if (!result.met || !holds || (grid ?? Infinity) < result.cells) process.exitCode = 1;
  const row = [
    name,
    rsrpOnly ? `${scenario.targets.rsrpDbm} dBm on ${formatPercent(scenario.targets.share, 0)}` : 'its own',
    result.cells,
    grid ?? `over ${most}`,
    formatPercent(result.rsrpShare, 2),
    `${formatPercent(counts[0].share, 2)}, ${holds ? 'met' : 'missed'}`,
    `${seconds.toFixed(1)} s`,
  ];
  console.log(`| ${row.join(' | ')} |`);
}

console.log('| Building | Targets | Cells | Best regular grid | RSRP met | Recounted | Time |');
console.log('| --- | --- | --- | --- | --- | --- | --- |');
for (const name of exampleNames) {
  await measure(name, example(name), false);
  await measure(name, withTargets(example(name), STRICT), true);
}
for (const seed of [1, 2, 3, 4]) await measure(`random ${seed}`, randomBuilding(seed), seed < 3);
// A regular grid is hard to beat here.
const hall = withTargets(randomBuilding(2, 70), { rsrpDbm: -72, share: 0.97 });
await measure('empty hall', { ...hall, floors: [{ ...hall.floors[0], walls: [] }] }, true);
// In open space the loads first rise with the count, and fall below 100% only at about a dozen cells.
const crowd = [{ polygon: rectangle(0, 0, 40, 25), users: 48, demandMbps: 8 }];
await measure('crowded hall', smallScenario({ zones: crowd }, { targets: { sinrDb: -5 } }), false);
if (hasSharedData) {
  const { scenario } = await (await parseIfc(sharedFile('plans/office_a.ifc'))).preview({});
  await measure('imported office', withTargets(scenario, { ...STRICT, rsrpDbm: -90 }), true);
}
