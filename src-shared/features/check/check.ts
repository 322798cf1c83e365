import type { LengthUnit } from '../../base/lengths';
import { NO_TASK, type Task } from '../../base/task';
import { linkedFloors, placedCells } from '../../coverage/linked-floors';
import type { Scenario } from '../../model/schema';
import { clashesOf } from '../pci/conflicts';
import { RelationTally } from '../pci/relations';
import { presentPcis } from '../pci/rules';
import { areaFindings } from './area-findings';
import { cellFindings, placeOf } from './cell-findings';
import { FINDING_KINDS, type Finding } from './finding';
import { checkedFloor } from './outages';

/** The cell that is missed least is the first to remove; otherwise the worst comes first. */
function urgency({ kind, areaM2 = 0, load }: Finding): number {
  return load ?? (kind === 'spare' ? -areaM2 : areaM2);
}

/** What is wrong or fragile in a design, from mean levels on all floors. Sorted by kind, and within it by urgency. */
export function checkDesign(scenario: Scenario, unit: LengthUnit = 'm', task: Task = NO_TASK): Finding[] {
  const { radio, targets } = scenario;
  const cells = placedCells(scenario);
  const tally = new RelationTally(radio, cells.length);
  const floors = Array.from(linkedFloors(scenario), (floor, index) => {
    task.checkpoint();
    tally.add(floor);
    // The loads, which come last, take about as long as a floor.
    task.report({ share: (index + 1) / (scenario.floors.length + 1) });
    return checkedFloor(radio, targets, floor);
  });
  const clashes = clashesOf(scenario, tally.relations(), presentPcis(scenario));
  const kinds = Object.keys(FINDING_KINDS);
  return [
    ...floors.flatMap((floor, index) => areaFindings(scenario, index, floor, unit)),
    ...cellFindings(scenario, floors, unit),
    ...clashes.map(({ text, cells: [first] }): Finding => ({
      kind: 'pci',
      text,
      place: placeOf(scenario, cells[first]),
    })),
  ].sort((a, b) => kinds.indexOf(a.kind) - kinds.indexOf(b.kind) || urgency(b) - urgency(a));
}
