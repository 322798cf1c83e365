import { randomStream, type Random } from '../../maths/random';
import { Assignment, type PciProblem } from './assignment';
import type { Pcis } from './rules';

const STEPS_PER_CELL = 3000;
const MAX_STEPS = 1_000_000;
/** A small problem is annealed several times, within these limits on the runs and on their steps in total. */
const RESTARTS = { maxRuns: 8, maxSteps: 400_000 };
/** The temperatures at the first and last step, as shares of the largest interference weight. */
const TEMPERATURE = { first: 0.5, last: 1e-4 };
/** Costs that differ by less than this share of the largest weight count as equal. */
const COST_TOLERANCE = 1e-9;

/** Returns the cells that must swap two PCIs so that `cell` can take `value` (a Kempe chain), or null if one of them is fixed. */
function kempeChain(
  { mustDiffer, fixed }: PciProblem,
  values: readonly number[],
  cell: number,
  value: number,
): number[] | null {
  const chain = [cell];
  for (const member of chain) {
    const wanted = values[member] === value ? values[cell] : value;
    for (const other of mustDiffer[member]) {
      if (values[other] !== wanted || chain.includes(other)) continue;
      if (fixed[other] !== undefined) return null;
      chain.push(other);
    }
  }
  return chain;
}

/** Makes the change if it raises the cost by less than `maxIncrease`. No hard rule is ever broken. */
function tryChange(
  problem: PciProblem,
  state: Assignment,
  cell: number,
  value: number,
  maxIncrease: number,
): void {
  const chain = kempeChain(problem, state.values, cell, value);
  if (!chain) return;
  if (chain.length === 1) {
    if (state.costIncrease(cell, value) < maxIncrease) state.set(cell, value);
    return;
  }
  const [before, sum] = [state.cost, state.values[cell] + value];
  const swap = (): void => chain.forEach((member) => state.set(member, sum - state.values[member]));
  swap();
  if (state.cost - before >= maxIncrease) swap();
}

class Annealer {
  private readonly freeCells: number[];
  private readonly choices: number[];
  private readonly maxWeight: number;

  constructor(private readonly problem: PciProblem) {
    const { fixed, range, weights } = problem;
    this.freeCells = fixed.flatMap((value, cell) => (value === undefined ? cell : []));
    this.choices = Array.from({ length: range.last - range.first + 1 }, (_, i) => range.first + i);
    this.maxWeight = weights.flat().reduce((max, { weight }) => Math.max(max, weight), 0) || 1;
  }

  best(start: readonly number[]): Assignment {
    const steps = Math.min(MAX_STEPS, STEPS_PER_CELL * this.freeCells.length);
    const restarts = Math.min(RESTARTS.maxRuns, Math.ceil(RESTARTS.maxSteps / steps));
    return Array.from({ length: restarts }, (_, restart) =>
      this.anneal(start, steps, randomStream('pci', restart)),
    ).reduce((best, next) => (this.beats(next, best) ? next : best));
  }

  beats(one: Assignment, other: Assignment): boolean {
    return one.cost < other.cost - COST_TOLERANCE * this.maxWeight;
  }

  /** Among the PCIs that cost no more, each cell takes the least used one. Ties go to its present PCI, and then to the lowest. */
  breakTies(state: Assignment, present: Pcis): void {
    for (const cell of this.freeCells) {
      const uses = new Int32Array(this.problem.range.last + 1);
      state.values.forEach((value, other) => other !== cell && value < uses.length && uses[value]++);
      const rank = (value: number): number => 2 * uses[value] + (value === present[cell] ? 0 : 1);
      const noWorse = this.choices.filter(
        (value) =>
          state.costIncrease(cell, value) <= COST_TOLERANCE * this.maxWeight && state.allows(cell, value),
      );
      state.set(
        cell,
        noWorse.reduce((best, value) => (rank(value) < rank(best) ? value : best)),
      );
    }
  }

  private anneal(start: readonly number[], steps: number, random: Random): Assignment {
    const pick = (list: number[]): number => list[Math.floor(random.uniform() * list.length)];
    const state = new Assignment(this.problem, start);
    const cooling = (TEMPERATURE.last / TEMPERATURE.first) ** (1 / steps);
    for (
      let step = 0, temperature = TEMPERATURE.first * this.maxWeight;
      step < steps;
      step++, temperature *= cooling
    )
      tryChange(
        this.problem,
        state,
        pick(this.freeCells),
        pick(this.choices),
        -temperature * Math.log(1 - random.uniform()),
      );
    this.descend(state);
    return state;
  }

  /** Changes one PCI at a time for as long as that lowers the cost. */
  private descend(state: Assignment): void {
    for (let improved = true; improved;) {
      improved = false;
      for (const cell of this.freeCells) {
        for (const value of this.choices) {
          if (
            state.costIncrease(cell, value) >= -COST_TOLERANCE * this.maxWeight ||
            !state.allows(cell, value)
          )
            continue;
          state.set(cell, value);
          improved = true;
        }
      }
    }
  }
}

/** Lowers the cost of the valid plan `start` by simulated annealing. The `present` PCIs are kept if they are valid and no worse. */
export function minimiseConflict(problem: PciProblem, start: readonly number[], present: Pcis): number[] {
  const { fixed, range } = problem;
  const annealer = new Annealer(problem);
  const best = annealer.best(start);
  annealer.breakTies(best, present);
  const values = fixed.map((value, cell) => value ?? present[cell] ?? -1);
  const isFree = (cell: number): boolean => fixed[cell] === undefined;
  if (values.some((value, cell) => isFree(cell) && (value < range.first || value > range.last)))
    return best.values;
  const kept = new Assignment(problem, values);
  const valid = values.every((value, cell) => !isFree(cell) || kept.allows(cell, value));
  return valid && !annealer.beats(best, kept) ? values : best.values;
}
