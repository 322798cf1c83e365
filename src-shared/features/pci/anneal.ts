import { range } from 'd3-array';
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
function kempeChain({ problem, values }: Assignment, cell: number, value: number): number[] | null {
  const { mustDiffer, fixed } = problem;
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
function tryChange(state: Assignment, cell: number, value: number, maxIncrease: number): void {
  const chain = kempeChain(state, cell, value);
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
  private readonly tolerance: number;

  constructor(private readonly problem: PciProblem) {
    const { fixed, weights } = problem;
    this.freeCells = fixed.flatMap((value, cell) => (value === undefined ? cell : []));
    this.choices = range(problem.range.first, problem.range.last + 1);
    this.maxWeight = weights.flat().reduce((max, { weight }) => Math.max(max, weight), 0) || 1;
    this.tolerance = COST_TOLERANCE * this.maxWeight;
  }

  best(start: readonly number[]): Assignment {
    const steps = Math.min(MAX_STEPS, STEPS_PER_CELL * this.freeCells.length);
    const restarts = Math.min(RESTARTS.maxRuns, Math.ceil(RESTARTS.maxSteps / steps));
    const runs = range(restarts).map((restart) => this.anneal(start, steps, randomStream('pci', restart)));
    return runs.reduce((best, next) => (this.beats(next, best) ? next : best));
  }

  beats(one: Assignment, other: Assignment): boolean {
    return one.cost < other.cost - this.tolerance;
  }

  /** Among the PCIs that cost no more, each cell takes the least used one. Ties go to its present PCI, and then to the lowest. */
  breakTies(state: Assignment, present: Pcis): void {
    for (const cell of this.freeCells) {
      const uses = new Int32Array(this.problem.range.last + 1);
      state.values.forEach((value, other) => other !== cell && value < uses.length && uses[value]++);
      const rank = (value: number): number => 2 * uses[value] + (value === present[cell] ? 0 : 1);
      const noWorse = this.choices.filter(
        (value) => state.costIncrease(cell, value) <= this.tolerance && state.allows(cell, value),
      );
      const chosen = noWorse.reduce((best, value) => (rank(value) < rank(best) ? value : best));
      state.set(cell, chosen);
    }
  }

  private anneal(start: readonly number[], steps: number, random: Random): Assignment {
    const pick = (list: number[]): number => list[Math.floor(random.uniform() * list.length)];
    const state = new Assignment(this.problem, start);
    const cooling = (TEMPERATURE.last / TEMPERATURE.first) ** (1 / steps);
    let temperature = TEMPERATURE.first * this.maxWeight;
    for (let step = 0; step < steps; step++, temperature *= cooling) {
      const [cell, value] = [pick(this.freeCells), pick(this.choices)];
      tryChange(state, cell, value, -temperature * Math.log(1 - random.uniform()));
    }
    this.descend(state);
    return state;
  }

  /** Changes one PCI at a time for as long as that lowers the cost. */
  private descend(state: Assignment): void {
    for (let improved = true; improved;) {
      improved = false;
      for (const cell of this.freeCells) {
        for (const value of this.choices) {
          if (state.costIncrease(cell, value) >= -this.tolerance || !state.allows(cell, value)) continue;
          state.set(cell, value);
          improved = true;
        }
      }
    }
  }
}

/** Lowers the cost of the valid plan `start` by simulated annealing. The `present` PCIs are kept if they are valid and no worse. */
export function minimiseConflict(problem: PciProblem, start: readonly number[], present: Pcis): number[] {
  const { fixed } = problem;
  const { first, last } = problem.range;
  const annealer = new Annealer(problem);
  const best = annealer.best(start);
  annealer.breakTies(best, present);
  const values = fixed.map((value, cell) => value ?? present[cell] ?? -1);
  const isFree = (cell: number): boolean => fixed[cell] === undefined;
  if (values.some((value, cell) => isFree(cell) && (value < first || value > last))) return best.values;
  const kept = new Assignment(problem, values);
  const valid = values.every((value, cell) => !isFree(cell) || kept.allows(cell, value));
  return valid && !annealer.beats(best, kept) ? values : best.values;
}
