import { sum } from 'd3-array';
import { silent, type Task } from '../../base/task';
import type { Scenario } from '../../model/schema';
import { placedCells } from '../../scene/transmitters';
import { cellRelations, type Relation } from './relations';
import { MAX_PCI, presentPcis, separations, SOFT_RULES, type Pcis } from './rules';

/** A PCI collision, a PCI confusion, or a PCI that the technology does not have. */
export interface Clash {
  kind: 'collision' | 'confusion' | 'invalid';
  cells: number[];
  text: string;
}

/** The cells whose PCIs are equal modulo `modulus`. */
interface SoftConflict {
  modulus: number;
  /** The number of such pairs that are neighbours and interfere. */
  pairs: number;
  /** Such pairs' share of the interference between all cells that have a PCI. */
  share: number;
}

export interface Conflicts {
  /** How many of the design's own cells have no PCI. */
  missing: number;
  clashes: Clash[];
  soft: SoftConflict[];
}

export function clashesOf(scenario: Scenario, relations: readonly Relation[], pcis: Pcis): Clash[] {
  const names = placedCells(scenario).map(({ cell }) => cell.name);
  const { technology } = scenario.radio;
  const highest = MAX_PCI[technology];
  const clashes: Clash[] = [];
  pcis.forEach((pci = 0, cell) => {
    const text = `${names[cell]} has PCI ${pci}, but the highest ${technology.toUpperCase()} PCI is ${highest}.`;
    if (pci > highest) clashes.push({ kind: 'invalid', cells: [cell], text });
  });
  for (const { a, b, via } of separations(scenario, relations)) {
    if (pcis[a] === undefined || pcis[a] !== pcis[b]) continue;
    const both = `${names[a]} and ${names[b]} both have PCI ${pcis[a]}`;
    const text =
      via === null
        ? `${both} and are neighbours, so a phone cannot tell them apart.`
        : `${both}, so ${names[via]} cannot tell which of them to hand over to.`;
    clashes.push({ kind: via === null ? 'collision' : 'confusion', cells: [a, b], text });
  }
  return clashes;
}

/** The clashes of the PCIs that the cells have now. */
export function presentClashes(scenario: Scenario, task: Task): Clash[] {
  const pcis = presentPcis(scenario);
  const given = pcis.filter((value) => value !== undefined);
  // Finding the neighbours takes as long as the maps, and only equal PCIs can clash.
  const relations = new Set(given).size < given.length ? cellRelations(scenario, silent(task)) : [];
  return clashesOf(scenario, relations, pcis);
}

export function conflictsOf(scenario: Scenario, relations: readonly Relation[], pcis: Pcis): Conflicts {
  const pairs = relations.flatMap(({ a, b, neighbours, interferenceM2 }) => {
    const [first, second] = [pcis[a], pcis[b]];
    if (first === undefined || second === undefined || interferenceM2 === 0) return [];
    return { difference: first - second, neighbours, interferenceM2 };
  });
  const totalM2 = (subset: typeof pairs): number => sum(subset, (pair) => pair.interferenceM2);
  return {
    missing: placedCells(scenario).filter(({ cell }, i) => !cell.external && pcis[i] === undefined).length,
    clashes: clashesOf(scenario, relations, pcis),
    soft: SOFT_RULES[scenario.radio.technology].map(({ modulus }) => {
      const equal = pairs.filter(({ difference }) => difference % modulus === 0);
      const share = totalM2(equal) / (totalM2(pairs) || 1);
      return { modulus, pairs: equal.filter(({ neighbours }) => neighbours).length, share };
    }),
  };
}
