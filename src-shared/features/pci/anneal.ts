import { randomStream, type Random } from '../../maths/random';
import { Assignment, type PciProblem } from './assignment';
import type { Pcis } from './rules';

const STEPS_PER_CELL = 3000;
const MAX_STEPS = 1_000_000;
/** A smaller problem is annealed several times within these. */
const RESTARTS = { most: 8, steps: 400_000 };
/** As shares of the largest weight. */
const TEMPERATURE = { first: 0.5, last: 1e-4 };
const ROUNDING = 1e-9;

/** The cells that must trade two values so that `cell` can take `value` (a Kempe chain). Null if one of them is fixed. */
function chainOf(
  { apart, fixed }: PciProblem,
  values: readonly number[],
  cell: number,
  value: number,
): number[] | null {
  const chain = [cell];
  for (const member of chain) {
    const wanted = values[member] === value ? values[cell] : value;
    for (const other of apart[member]) {
      if (values[other] !== wanted || chain.includes(other)) continue;
      if (fixed[other] !== undefined) return null;
      chain.push(other);
    }
  }
  return chain;
}

/** Makes the change if it raises the cost by less than `allowance`. No hard rule is ever broken. */
function tryChange(
  problem: PciProblem,
  state: Assignment,
  cell: number,
  value: number,
  allowance: number,
): void {
  const chain = chainOf(problem, state.values, cell, value);
  if (!chain) return;
  if (chain.length === 1) {
    if (state.rise(cell, value) < allowance) state.set(cell, value);
    return;
  }
  const [before, sum] = [state.cost, state.values[cell] + value];
  const trade = (): void => chain.forEach((member) => state.set(member, sum - state.values[member]));
  trade();
  if (state.cost - before >= allowance) trade();
}

class Search {
  private readonly free: number[];
  private readonly choices: number[];
  private readonly scale: number;

  constructor(private readonly problem: PciProblem) {
    const { fixed, range, weights } = problem;
    this.free = fixed.flatMap((value, cell) => (value === undefined ? cell : []));
    this.choices = Array.from({ length: range.last - range.first + 1 }, (_, i) => range.first + i);
    this.scale = weights.flat().reduce((most, { weight }) => Math.max(most, weight), 0) || 1;
  }

  best(start: readonly number[]): Assignment {
    const steps = Math.min(MAX_STEPS, STEPS_PER_CELL * this.free.length);
    const restarts = Math.min(RESTARTS.most, Math.ceil(RESTARTS.steps / steps));
    return Array.from({ length: restarts }, (_, restart) =>
      this.anneal(start, steps, randomStream('pci', restart)),
    ).reduce((best, next) => (this.beats(next, best) ? next : best));
  }

  beats(one: Assignment, other: Assignment): boolean {
    return one.cost < other.cost - ROUNDING * this.scale;
  }

  /** Of the values that cost no more, each cell takes the least used, then its present one, then the lowest. */
  tidy(state: Assignment, present: Pcis): void {
    for (const cell of this.free) {
      const uses = new Int32Array(this.problem.range.last + 1);
      state.values.forEach((value, other) => other !== cell && value < uses.length && uses[value]++);
      const rank = (value: number): number => 2 * uses[value] + (value === present[cell] ? 0 : 1);
      const equals = this.choices.filter(
        (value) => state.rise(cell, value) <= ROUNDING * this.scale && state.allows(cell, value),
      );
      state.set(
        cell,
        equals.reduce((best, value) => (rank(value) < rank(best) ? value : best)),
      );
    }
  }

  private anneal(start: readonly number[], steps: number, random: Random): Assignment {
    const pick = (list: number[]): number => list[Math.floor(random.uniform() * list.length)];
    const state = new Assignment(this.problem, start);
    const cooling = (TEMPERATURE.last / TEMPERATURE.first) ** (1 / steps);
    for (
      let step = 0, temperature = TEMPERATURE.first * this.scale;
      step < steps;
      step++, temperature *= cooling
    )
      tryChange(
        this.problem,
        state,
        pick(this.free),
        pick(this.choices),
        -temperature * Math.log(1 - random.uniform()),
      );
    this.descend(state);
    return state;
  }

  private descend(state: Assignment): void {
    for (let improved = true; improved;) {
      improved = false;
      for (const cell of this.free) {
        for (const value of this.choices) {
          if (state.rise(cell, value) >= -ROUNDING * this.scale || !state.allows(cell, value)) continue;
          state.set(cell, value);
          improved = true;
        }
      }
    }
  }
}

/** Lowers the cost of the valid plan `start` by simulated annealing. A valid `present` plan that is no worse stays. */
export function leastConflict(problem: PciProblem, start: readonly number[], present: Pcis): number[] {
  const { fixed, range } = problem;
  const search = new Search(problem);
  const best = search.best(start);
  search.tidy(best, present);
  const values = fixed.map((value, cell) => value ?? present[cell] ?? -1);
  const isFree = (cell: number): boolean => fixed[cell] === undefined;
  if (values.some((value, cell) => isFree(cell) && (value < range.first || value > range.last)))
    return best.values;
  const kept = new Assignment(problem, values);
  const valid = values.every((value, cell) => !isFree(cell) || kept.allows(cell, value));
  return valid && !search.beats(best, kept) ? values : best.values;
}
