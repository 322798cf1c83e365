import { counted, formatPercent } from '../../base/format';
import { formatArea, type LengthUnit } from '../../base/lengths';
import { placedCells, type PlacedCell } from '../../coverage/linked-floors';
import { checkTargets } from '../../coverage/targets';
import type { Scenario } from '../../model/schema';
import { addLoads } from './demand';
import type { Finding, Place } from './finding';
import { outageOf, type CheckedFloor, type Outage } from './outages';
import { loadEstimator } from './simulated-loads';

/** Fewer round to nobody. */
const MIN_USERS = 0.5;

export function placeOf({ floors }: Scenario, { cell, floor }: PlacedCell): Place {
  return { floorId: floors[floor].id, at: cell.at, cellId: cell.id };
}

function lossText({ lostM2, lostUsers }: Outage, unit: LengthUnit): string {
  if (lostM2 === 0) return 'no area falls below target';
  const users = lostUsers >= MIN_USERS ? ` with about ${counted(Math.round(lostUsers), 'user')}` : '';
  return `${formatArea(Math.max(1, lostM2), unit)}${users} falls below target`;
}

/** Overloaded cells, those that could be removed, and what each one's failure costs. */
export function cellFindings(
  scenario: Scenario,
  floors: readonly CheckedFloor[],
  unit: LengthUnit,
): Finding[] {
  const { targets } = scenario;
  const cells = placedCells(scenario).filter(({ cell }) => !cell.external);
  const names = cells.map(({ cell }) => cell.name);
  const mapLoads = new Float64Array(cells.length);
  for (const { map, demand } of floors) addLoads(mapLoads, map, demand);
  const estimate = loadEstimator(scenario, mapLoads);
  const loads = estimate(mapLoads);
  const targetsHeld = checkTargets(
    floors.map(({ map }) => map),
    targets,
  ).every(({ passed }) => passed);

  return cells.flatMap((placed, i) => {
    const [name, place] = [names[i], placeOf(scenario, placed)];
    const outage = outageOf(floors, targets, mapLoads, i);
    const loadsAfter = estimate(outage.loads).with(i, 0);
    const busiestLoad = Math.max(...loadsAfter);
    const swamped = names.filter((_, other) => loadsAfter[other] > 1 && loads[other] <= 1);
    const dropsUsers = outage.droppedUsers >= MIN_USERS;
    const sentences = [
      `Without ${name}, ${lossText(outage, unit)}.`,
      dropsUsers && `Service ends for about ${counted(Math.round(outage.droppedUsers), 'user')}.`,
      outage.heir >= 0 && `${names[outage.heir]} takes over the most.`,
      swamped.length > 0 && `That overloads ${swamped.join(', ')}.`,
      targetsHeld && !outage.targetsHold && 'The design then misses its targets.',
    ];
    const findings: Finding[] = [
      { kind: 'outage', place, areaM2: outage.lostM2, text: sentences.filter(Boolean).join(' ') },
    ];
    if (loads[i] > 1) {
      const text = `${name} needs ${formatPercent(loads[i], 0)} of its airtime to meet its users’ demand.`;
      findings.push({ kind: 'overload', place, load: loads[i], text });
    }
    if (outage.targetsHold && busiestLoad <= 1 && !dropsUsers) {
      const busiest =
        busiestLoad >= 0.005
          ? `, and the busiest cell needs about ${formatPercent(busiestLoad, 0)} of its airtime`
          : '';
      const text = `${name} could be removed: all targets are met without it${busiest}.${outage.lostM2 > 0 ? ` A further ${formatArea(Math.max(1, outage.lostM2), unit)} would be below target.` : ''}`;
      findings.push({ kind: 'spare', place, areaM2: outage.lostM2, text });
    }
    return findings;
  });
}
