import type { Pcis } from './rules';

/** The search gives up after this many visits to cells, which take a second or two. */
const MAX_VISITS = 5e7;

export interface PciRange {
  first: number;
  last: number;
}

/** The hard constraints of a PCI plan, as a graph colouring problem. */
export interface Colouring {
  range: PciRange;
  /** [cell] the PCI that the cell must keep, which may be outside the range, or undefined for a free cell. */
  fixed: Pcis;
  /** [cell] the cells whose PCIs must differ from this cell's. */
  mustDiffer: readonly (readonly number[])[];
}

/** A lower bound on the PCIs that a plan needs: the size of a clique of free cells, found greedily. */
export function minPciCount({ fixed, mustDiffer }: Colouring): number {
  const sets = mustDiffer.map((others) => new Set(others));
  return mustDiffer.reduce((largest, others, cell) => {
    if (fixed[cell] !== undefined || others.length < largest) return largest;
    const clique = [cell];
    for (const other of others)
      if (fixed[other] === undefined && clique.every((member) => sets[other].has(member))) clique.push(other);
    return Math.max(largest, clique.length);
  }, 0);
}

/** Finds a PCI for each cell that meets the hard constraints, by backtracking from the cell with the fewest choices left (DSATUR). */
export function colour({ range, fixed, mustDiffer }: Colouring): number[] | 'impossible' | 'undecided' {
  const values = fixed.map(() => -1);
  /** [cell] for each PCI of the range that the cell cannot take, how many other cells rule it out. */
  const forbidden = fixed.map(() => new Map<number, number>());
  const uses = new Int32Array(range.last + 1);
  let visits = 0;

  function mark(cell: number, value: number, change: 1 | -1): void {
    values[cell] = change > 0 ? value : -1;
    if (value < range.first || value > range.last) return;
    uses[value] += change;
    visits += 10 * mustDiffer[cell].length;
    for (const other of mustDiffer[cell]) {
      const count = (forbidden[other].get(value) ?? 0) + change;
      if (count > 0) forbidden[other].set(value, count);
      else forbidden[other].delete(value);
    }
  }

  function mostConstrainedCell(): number {
    const rank = (cell: number): number => forbidden[cell].size * values.length + mustDiffer[cell].length;
    visits += values.length;
    return values.reduce(
      (best, value, cell) => (value < 0 && (best < 0 || rank(cell) > rank(best)) ? cell : best),
      -1,
    );
  }

  function extend(): boolean {
    const cell = mostConstrainedCell();
    if (cell < 0) return true;
    let triedUnused = false;
    for (let value = range.first; value <= range.last && visits < MAX_VISITS; value++) {
      // All unused PCIs are interchangeable, so only one of them is tried.
      if (forbidden[cell].has(value) || (triedUnused && uses[value] === 0)) continue;
      triedUnused ||= uses[value] === 0;
      mark(cell, value, 1);
      if (extend()) return true;
      mark(cell, value, -1);
    }
    return false;
  }

  fixed.forEach((value, cell) => value !== undefined && mark(cell, value, 1));
  if (extend()) return values;
  return visits < MAX_VISITS ? 'impossible' : 'undecided';
}
