import type { Pcis } from './rules';

/** Cell visits after which the search gives up, which takes a second or two. */
const MAX_WORK = 5e7;

export interface PciRange {
  first: number;
  last: number;
}

/** The hard part of a PCI plan. */
export interface Colouring {
  range: PciRange;
  /** [cell] the value that it keeps, which may be outside the range. */
  fixed: Pcis;
  /** [cell] those that must differ from it. */
  apart: readonly (readonly number[])[];
}

/** The size of a set of free cells that must all differ, found greedily. No plan has fewer values. */
export function leastValues({ fixed, apart }: Colouring): number {
  const sets = apart.map((others) => new Set(others));
  return apart.reduce((most, others, cell) => {
    if (fixed[cell] !== undefined || others.length < most) return most;
    const clique = [cell];
    for (const other of others)
      if (fixed[other] === undefined && clique.every((member) => sets[other].has(member))) clique.push(other);
    return Math.max(most, clique.length);
  }, 0);
}

/** [cell] values that keep all cells apart, by backtracking from the cell with the fewest choices left (DSATUR). */
export function colour({ range, fixed, apart }: Colouring): number[] | 'impossible' | 'undecided' {
  const values = fixed.map(() => -1);
  /** [cell] for each value of the range that it cannot take, how many cells bar it. */
  const barred = fixed.map(() => new Map<number, number>());
  const uses = new Int32Array(range.last + 1);
  let work = 0;

  function mark(cell: number, value: number, change: 1 | -1): void {
    values[cell] = change > 0 ? value : -1;
    if (value < range.first || value > range.last) return;
    uses[value] += change;
    work += 10 * apart[cell].length;
    for (const other of apart[cell]) {
      const count = (barred[other].get(value) ?? 0) + change;
      if (count > 0) barred[other].set(value, count);
      else barred[other].delete(value);
    }
  }

  function hardest(): number {
    const rank = (cell: number): number => barred[cell].size * values.length + apart[cell].length;
    work += values.length;
    return values.reduce(
      (best, value, cell) => (value < 0 && (best < 0 || rank(cell) > rank(best)) ? cell : best),
      -1,
    );
  }

  function extend(): boolean {
    const cell = hardest();
    if (cell < 0) return true;
    let triedUnused = false;
    for (let value = range.first; value <= range.last && work < MAX_WORK; value++) {
      // Values that no cell has yet are all alike, so one stands for them.
      if (barred[cell].has(value) || (triedUnused && uses[value] === 0)) continue;
      triedUnused ||= uses[value] === 0;
      mark(cell, value, 1);
      if (extend()) return true;
      mark(cell, value, -1);
    }
    return false;
  }

  fixed.forEach((value, cell) => value !== undefined && mark(cell, value, 1));
  if (extend()) return values;
  return work < MAX_WORK ? 'impossible' : 'undecided';
}
