import type { Colouring } from './colouring';
import type { SoftRule } from './rules';

export interface PciProblem extends Colouring {
  rules: readonly SoftRule[];
  /** [cell] the cell's interference with each other cell. A pair is listed under both of its cells. */
  weights: readonly (readonly { cell: number; weight: number }[])[];
}

/** The PCIs during a search, with running sums that give the cost of changing one PCI in constant time. */
export class Assignment {
  readonly values: number[];
  /** Σ over pairs and rules of weight × the rule's cost, where the two values are equal modulo its modulus. */
  cost = 0;
  /** [rule][cell][residue] the cost that the cell would add if its PCI had that residue. */
  private readonly residueCosts: Float64Array[];

  constructor(
    readonly problem: PciProblem,
    values: readonly number[],
  ) {
    this.values = [...values];
    this.residueCosts = problem.rules.map(({ modulus }) => new Float64Array(values.length * modulus));
    values.forEach((value, cell) => {
      this.cost += this.costOf(cell, value);
      this.updateSums(cell, value, 1);
    });
  }

  costOf(cell: number, value: number): number {
    let sum = 0;
    for (let rule = 0; rule < this.residueCosts.length; rule++) {
      const { modulus } = this.problem.rules[rule];
      sum += this.residueCosts[rule][cell * modulus + (value % modulus)];
    }
    return sum;
  }

  /** How much the total cost would rise if the cell took this PCI. */
  costIncrease(cell: number, value: number): number {
    return this.costOf(cell, value) - this.costOf(cell, this.values[cell]);
  }

  allows(cell: number, value: number): boolean {
    return this.problem.mustDiffer[cell].every((other) => this.values[other] !== value);
  }

  set(cell: number, value: number): void {
    this.cost += this.costIncrease(cell, value);
    this.updateSums(cell, this.values[cell], -1);
    this.updateSums(cell, value, 1);
    this.values[cell] = value;
  }

  /** Adds the effect of a cell's PCI to the running sums of the cells that it interferes with, or removes it. */
  private updateSums(cell: number, value: number, sign: 1 | -1): void {
    this.problem.rules.forEach(({ modulus, cost }, rule) => {
      const [costs, residue] = [this.residueCosts[rule], value % modulus];
      for (const other of this.problem.weights[cell])
        costs[other.cell * modulus + residue] += sign * cost * other.weight;
    });
  }
}
