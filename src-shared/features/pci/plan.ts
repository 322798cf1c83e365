import { InputError } from '../../base/errors';
import { counted } from '../../base/format';
import type { Cell, Scenario } from '../../model/schema';
import { placedCells } from '../../scene/transmitters';
import { minimiseConflict } from './anneal';
import type { PciProblem } from './assignment';
import { colour, minPciCount, type PciRange } from './colouring';
import { clashesOf, conflictsOf, type Conflicts } from './conflicts';
import type { Relation } from './relations';
import { MAX_PCI, presentPcis, separations, SOFT_RULES, type Pcis } from './rules';

/** Whether planning leaves the cell's PCI as it is. A lock has no effect on a cell without a PCI. */
export function keepsPci({ external, pci, pciLocked }: Cell): boolean {
  return external || (pciLocked === true && pci !== undefined);
}

function checkRange({ radio: { technology } }: Scenario, { first, last }: PciRange): void {
  const highest = MAX_PCI[technology];
  if (![first, last].every((pci) => Number.isInteger(pci) && pci >= 0 && pci <= highest))
    throw new InputError(`${technology.toUpperCase()} PCIs are whole numbers from 0 to ${highest}.`);
  if (first > last) throw new InputError(`The first PCI, ${first}, is above the last, ${last}.`);
}

/** A conflict between external cells alone does not stop the plan, since the planner cannot change their PCIs. */
function checkLocks(scenario: Scenario, relations: readonly Relation[], cells: readonly Cell[]): void {
  const kept = cells.map((cell) => (keepsPci(cell) ? cell.pci : undefined));
  const clash = clashesOf(scenario, relations, kept).find((each) =>
    each.cells.some((i) => !cells[i].external),
  );
  if (clash) throw new InputError(`A locked PCI causes a conflict. ${clash.text} Unlock it or change it.`);
}

function problemOf(scenario: Scenario, relations: readonly Relation[], range: PciRange): PciProblem {
  const cells = placedCells(scenario).map(({ cell }) => cell);
  // An external cell without a PCI constrains nothing, so any value can stand in for its PCI.
  const known = (...pair: number[]): boolean =>
    pair.every((i) => !cells[i].external || cells[i].pci !== undefined);
  const mustDiffer = cells.map((): number[] => []);
  const weights = cells.map((): { cell: number; weight: number }[] => []);
  for (const { a, b } of separations(scenario, relations)) {
    if (!known(a, b)) continue;
    mustDiffer[a].push(b);
    mustDiffer[b].push(a);
  }
  for (const { a, b, interferenceM2: weight } of relations) {
    if (!known(a, b)) continue;
    weights[a].push({ cell: b, weight });
    weights[b].push({ cell: a, weight });
  }
  const fixed = cells.map((cell) => (keepsPci(cell) ? (cell.pci ?? range.last + 1) : undefined));
  return { range, fixed, mustDiffer, weights, rules: SOFT_RULES[scenario.radio.technology] };
}

const NO_PLAN = {
  impossible: 'is too small to avoid collision and confusion. Widen it, or unlock cells.',
  undecided: 'may be too small: no plan without collision and confusion was found in it. Widen it.',
};

function validStart(problem: PciProblem): number[] {
  const { first, last } = problem.range;
  const [size, needed] = [last - first + 1, minPciCount(problem)];
  const range = `The range ${first} to ${last}`;
  if (needed > size)
    throw new InputError(
      `${range} is too small: it has ${counted(size, 'value')}, and at least ${needed} are needed to avoid collision and confusion.`,
    );
  const start = colour(problem);
  if (typeof start === 'string') throw new InputError(`${range} ${NO_PLAN[start]}`);
  return start;
}

interface PciPlan {
  pcis: Pcis;
  conflicts: Conflicts;
}

/** Plans PCIs without collision or confusion, and with little interference under the soft rules. The same input gives the same plan. */
export function planPcis(scenario: Scenario, relations: readonly Relation[], range: PciRange): PciPlan {
  const cells = placedCells(scenario).map(({ cell }) => cell);
  checkRange(scenario, range);
  checkLocks(scenario, relations, cells);
  const problem = problemOf(scenario, relations, range);
  const values = minimiseConflict(problem, validStart(problem), presentPcis(scenario));
  const pcis: Pcis = cells.map((cell, i) => (keepsPci(cell) ? cell.pci : values[i]));
  return { pcis, conflicts: conflictsOf(scenario, relations, pcis) };
}

/** Returns the same floor and scenario objects where no cell changes. */
function withCells(scenario: Scenario, change: (cell: Cell) => Cell): Scenario {
  const floors = scenario.floors.map((floor) => {
    const cells = floor.cells.map(change);
    return cells.every((cell, i) => cell === floor.cells[i]) ? floor : { ...floor, cells };
  });
  return floors.every((floor, i) => floor === scenario.floors[i]) ? scenario : { ...scenario, floors };
}

export function withPcis(scenario: Scenario, pcis: Pcis): Scenario {
  const planned = new Map(placedCells(scenario).map(({ cell }, i) => [cell, pcis[i]]));
  return withCells(scenario, (cell) =>
    planned.get(cell) === cell.pci ? cell : { ...cell, pci: planned.get(cell), pciLocked: undefined },
  );
}

export function withPciLock(scenario: Scenario, id: string, locked: boolean): Scenario {
  return withCells(scenario, (cell) => (cell.id === id ? { ...cell, pciLocked: locked || undefined } : cell));
}
