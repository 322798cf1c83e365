import { sum } from 'd3-array';
import { carrierShares } from '../../model/cell-types';
import type { Radio, Scenario } from '../../model/schema';
import { placedCells } from '../../scene/transmitters';
import { neighbourLists, type Relation } from './relations';

export const MAX_PCI: Record<Radio['technology'], number> = { nr: 1007, lte: 503 };

/** Two cells whose PCIs are equal modulo `modulus` add `cost` times their interference to the cost of a plan. */
export interface SoftRule {
  modulus: number;
  cost: number;
}

/** Modulo 3 decides the primary sync sequence, 30 the uplink sequence group, and 4 the subcarriers of NR's PBCH DM-RS. */
export const SOFT_RULES: Record<Radio['technology'], SoftRule[]> = {
  nr: [
    { modulus: 3, cost: 1 },
    { modulus: 4, cost: 0.5 },
    { modulus: 30, cost: 1 },
  ],
  lte: [
    { modulus: 3, cost: 1 },
    { modulus: 30, cost: 1 },
  ],
};

/** Two cells that must not have the same PCI. */
interface Separation {
  a: number;
  b: number;
  /** The cell that has both as neighbours and would be confused. Null if they are neighbours themselves and would collide. */
  via: number | null;
}

/** [cell] the PCIs in the order of `placedCells`, undefined for a cell that has none. */
export type Pcis = readonly (number | undefined)[];

export function presentPcis(scenario: Scenario): Pcis {
  return placedCells(scenario).map(({ cell }) => cell.pci);
}

/** Lists each pair once. The rules apply between cells that share a carrier, and confusion counts only at the design's own cells. */
export function separations(scenario: Scenario, relations: readonly Relation[]): Separation[] {
  const cells = placedCells(scenario).map(({ cell }) => cell);
  const shares = cells.map((cell) => carrierShares(cell, scenario.radio.carriers));
  const carrierBits = shares.map((own) => sum(own, (share, m) => (share > 0 ? 1 << m : 0)));
  const found = new Map<number, Separation>();
  const separate = (a: number, b: number, via: number | null): void => {
    const key = a * cells.length + b;
    if (a < b && carrierBits[a] & carrierBits[b] && !found.has(key)) found.set(key, { a, b, via });
  };
  for (const { a, b, neighbours } of relations) if (neighbours) separate(a, b, null);
  neighbourLists(cells.length, relations).forEach((list, via) => {
    if (!cells[via].external) for (const x of list) for (const y of list) separate(x.cell, y.cell, via);
  });
  return [...found.values()];
}
