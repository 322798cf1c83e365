import { InputError } from '../../../base/errors';
import type { Task } from '../../../base/task';
import type { Cell, Scenario } from '../../../model/schema';
import { placedCells } from '../../../scene/transmitters';
import { planPcis, withPcis } from '../../pci/plan';
import { cellRelations } from '../../pci/relations';
import { MAX_PCI, presentPcis, type Pcis } from '../../pci/rules';

/** Plans a PCI for each of our cells that has none. The other cells keep theirs. */
export function withMissingPcis(scenario: Scenario, task: Task): Scenario {
  const lock = (cell: Cell): Cell => ({ ...cell, pciLocked: true });
  const floors = scenario.floors.map((floor) => ({ ...floor, cells: floor.cells.map(lock) }));
  const range = { first: 0, last: MAX_PCI[scenario.radio.technology] };
  const relations = cellRelations(scenario, task);
  try {
    return withPcis(scenario, planPcis({ ...scenario, floors }, relations, range).pcis);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // The cells that stay conflict with each other. The verdict reports that, and the new cells must not add to it.
    return withPcis(scenario, unusedPcis(scenario));
  }
}

function unusedPcis(scenario: Scenario): Pcis {
  const used = new Set(presentPcis(scenario));
  let next = 0;
  return placedCells(scenario).map(({ cell }) => {
    if (cell.external || cell.pci !== undefined) return cell.pci;
    while (used.has(next)) next++;
    return next++;
  });
}
