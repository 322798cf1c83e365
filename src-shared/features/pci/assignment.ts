import type { Colouring } from './colouring';
import type { SoftRule } from './rules';

export interface PciProblem extends Colouring {
  rules: readonly SoftRule[];
  /** [cell] its interference with others, listed at both ends. */
  weights: readonly (readonly { cell: number; weight: number }[])[];
}

/** PCIs under search, with running sums that price any one change in constant time. */
export class Assignment {
  readonly values: number[];
  /** Σ over pairs and rules of weight × the rule's cost, where the two values are equal modulo its modulus. */
  cost = 0;
  /** [rule][cell][residue] what the cell would pay with that residue. */
  private readonly prices: Float64Array[];

  constructor(
    private readonly problem: PciProblem,
    values: readonly number[],
  ) {
    this.values = [...values];
    this.prices = problem.rules.map(({ modulus }) => new Float64Array(values.length * modulus));
    values.forEach((value, cell) => {
      this.cost += this.price(cell, value);
      this.charge(cell, value, 1);
    });
  }

  price(cell: number, value: number): number {
    let sum = 0;
    for (let rule = 0; rule < this.prices.length; rule++) {
      const { modulus } = this.problem.rules[rule];
      sum += this.prices[rule][cell * modulus + (value % modulus)];
    }
    return sum;
  }

  /** What the cost would rise by. */
  rise(cell: number, value: number): number {
    return this.price(cell, value) - this.price(cell, this.values[cell]);
  }

  allows(cell: number, value: number): boolean {
    return this.problem.apart[cell].every((other) => this.values[other] !== value);
  }

  set(cell: number, value: number): void {
    this.cost += this.rise(cell, value);
    this.charge(cell, this.values[cell], -1);
    this.charge(cell, value, 1);
    this.values[cell] = value;
  }

  private charge(cell: number, value: number, sign: 1 | -1): void {
    this.problem.rules.forEach(({ modulus, cost }, rule) => {
      const [prices, residue] = [this.prices[rule], value % modulus];
      for (const other of this.problem.weights[cell])
        prices[other.cell * modulus + residue] += sign * cost * other.weight;
    });
  }
}
