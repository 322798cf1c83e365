import { NO_TASK, type Task } from '../../base/task';
import { Lbfgs } from '../../maths/lbfgs';
import type { LinkClasses } from '../network/link-classes';
import { Network } from '../network/network';
import { PricingIteration } from '../paper/algorithms/iteration';
import { DEFAULT_ITERATION } from '../paper/algorithms/settings';
import { equalAllocation, type Allocation } from '../problem/allocation';
import { linkGain, wholeCarriers, type Problem } from '../problem/problem';
import { UnconstrainedVariables } from './unconstrained';

export interface Candidate {
  allocation: Allocation;
  fairRate: number;
}

/** The problem with its noise raised until the median user's SNR is at most `snrDb`. */
export function withSnrCapped(problem: Problem, snrDb: number): Problem {
  const { servingCell, rxAntennas, txAntennas, limits } = problem;
  const snrs = Float64Array.from(
    servingCell,
    (cell, user) =>
      (limits[cell].power.maxTotal * linkGain(problem, cell, user)) /
      (wholeCarriers(problem) * rxAntennas * txAntennas[cell]),
  );
  const scale = Math.min(1, Math.sqrt(10 ** (snrDb / 10) / snrs.sort()[snrs.length >> 1]));
  return { ...problem, channels: problem.channels.map((entry) => entry * scale) };
}

/**
 * Improves an allocation with two methods that complement each other. NLGS takes large steps, which switch carriers, layers and users
 * on and off. L-BFGS moves all cells at once, so it is faster where the cells must keep their interference aligned.
 */
export class LocalSearch {
  readonly network: Network;
  private readonly nlgs: PricingIteration;
  private readonly variables: UnconstrainedVariables;
  private readonly lbfgs: Lbfgs;

  constructor(
    problem: Problem,
    alpha: number,
    private readonly task: Task = NO_TASK,
    linkClasses: LinkClasses | null = null,
  ) {
    task.checkpoint();
    this.network = new Network(problem, alpha, equalAllocation(problem), linkClasses);
    // Full steps are safe while the neighbours' utility is close to convex in the interference, as it is up to α = 1.
    const stepRule = alpha > 1 ? 'armijo' : 'fixed';
    const settings = { ...DEFAULT_ITERATION, stepRule, stepSize: 1 } as const;
    this.nlgs = new PricingIteration(this.network, 'joint', settings, task);
    this.variables = new UnconstrainedVariables(this.network);
    this.lbfgs = new Lbfgs(this.variables.size, (x, gradient, minValue) => {
      task.checkpoint();
      return this.variables.evaluate(x, gradient, minValue);
    });
  }

  startFrom(allocation: Allocation): this {
    this.task.checkpoint();
    this.network.load(allocation);
    this.network.priceFarLinks();
    return this;
  }

  runNlgs(iterations: number, cells = this.network.cells): this {
    for (let i = 0; i < iterations; i++) this.nlgs.iterateOver(cells);
    this.network.transmitAll();
    return this;
  }

  runLbfgs(maxSteps: number, tolerance: number): this {
    const x = this.variables.read();
    this.lbfgs.maximise(x, maxSteps, tolerance);
    this.variables.write(x);
    return this;
  }

  result(): Candidate {
    if (this.network.linkClasses) this.network.transmitAll('faint');
    return { fairRate: this.network.fairRate(), allocation: this.network.allocation() };
  }
}
