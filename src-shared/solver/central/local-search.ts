import { NO_TASK, type Task } from '../../base/task';
import { Lbfgs } from '../../maths/lbfgs';
import { equalAllocation, type Allocation } from '../problem/allocation';
import type { LinkClasses } from '../network/link-classes';
import { Network } from '../network/network';
import { linkGain, type Problem } from '../problem/problem';
import { DEFAULT_ITERATION } from '../paper/algorithms/settings';
import { Sweeper } from '../paper/algorithms/iteration';
import { Roots } from './unconstrained';

export interface Candidate {
  allocation: Allocation;
  fairRate: number;
}

/** The problem with its noise raised until the median user's SNR is at most `snrDb`. */
export function withSnrCapped(problem: Problem, snrDb: number): Problem {
  const { servingCell, carriers, rxAntennas, txAntennas } = problem;
  const snrs = Float64Array.from(
    servingCell,
    (cell, user) => linkGain(problem, cell, user) / (carriers * rxAntennas * txAntennas[cell]),
  );
  const scale = Math.min(1, Math.sqrt(10 ** (snrDb / 10) / snrs.sort()[snrs.length >> 1]));
  return { ...problem, channels: problem.channels.map((entry) => entry * scale) };
}

/**
 * Two ways uphill on one problem. NLGS jumps: it switches carriers, streams and users on and off. L-BFGS moves all cells at
 * once, so it follows the narrow ridges of aligned interference along which NLGS crawls.
 */
export class LocalSearch {
  readonly network: Network;
  private readonly sweeper: Sweeper;
  private readonly roots: Roots;
  private readonly lbfgs: Lbfgs;

  constructor(
    problem: Problem,
    alpha: number,
    private readonly task: Task = NO_TASK,
    near: LinkClasses | null = null,
  ) {
    task.checkpoint();
    this.network = new Network(problem, alpha, equalAllocation(problem), false, near);
    // Full steps are safe while the neighbours' utility is close to convex in the interference, as it is up to α = 1.
    const stepRule = alpha > 1 ? 'armijo' : 'fixed';
    this.sweeper = new Sweeper(this.network, 'joint', { ...DEFAULT_ITERATION, stepRule, stepSize: 1 }, task);
    this.roots = new Roots(this.network);
    this.lbfgs = new Lbfgs(this.roots.size, (x, gradient, least) => {
      task.checkpoint();
      return this.roots.evaluate(x, gradient, least);
    });
  }

  from(allocation: Allocation): this {
    this.task.checkpoint();
    this.network.load(allocation);
    this.network.priceFarLinks();
    return this;
  }

  sweep(count: number, cells = this.network.cells): this {
    for (let i = 0; i < count; i++) this.sweeper.sweepOver(cells);
    this.network.transmitAll();
    return this;
  }

  climb(maxSteps: number, tolerance: number): this {
    const x = this.roots.read();
    this.lbfgs.maximise(x, maxSteps, tolerance);
    this.roots.write(x);
    return this;
  }

  result(): Candidate {
    if (this.network.near) this.network.transmitOnAllLinks();
    return { fairRate: this.network.fairRate(), allocation: this.network.allocation() };
  }
}
