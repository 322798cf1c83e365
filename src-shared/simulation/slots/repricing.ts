import { NO_TASK, type Task } from '../../base/task';
import { evenPowers } from '../../link/power-limits';
import type { IterationSettings, Pricing } from '../../solver/paper/algorithms/settings';
import { copyAllocation, equalAllocation, type Allocation } from '../../solver/problem/allocation';
import { channelAt, createProblem, linkSize, usersByCell, type Problem } from '../../solver/problem/problem';
import { solve } from '../../solver/solve';
import type { MovingChannels } from './moving-channels';

/** The iterations of the cells for each report. They start from the last solution, which the fading has moved only a little. */
const ITERATIONS = 3;
/** A file that starts or ends moves the solution much further. */
const ITERATIONS_AFTER_CHANGE = 10;

export interface PricedSolution {
  /** The drop's problem as the strategy solved it, which may be split into sub-bands. */
  problem: Problem;
  allocation: Allocation;
  pricing: Pricing;
}

/** Keeps a live strategy's solution up to date while the channels move and users come and go. */
export class Repricer {
  /** The latest values of every cell and user. An idle cell keeps those that it last had. */
  readonly allocation: Allocation;
  /** [cell] its users at the last repricing, as text. */
  private readonly pricedUsers: string[];

  constructor(
    private readonly channels: MovingChannels,
    private readonly solved: PricedSolution,
    private readonly settings: { alpha: number; iteration: IterationSettings },
    private readonly task: Task = NO_TASK,
  ) {
    this.allocation = copyAllocation(solved.allocation);
    this.pricedUsers = usersByCell(solved.problem).map(String);
  }

  /** Solves again for `users`, in ascending order, on their channels in this slot. Cells without any of them are left out. */
  reprice(slot: number, users: readonly number[]): void {
    if (users.length === 0) return;
    const problem = this.problemAt(slot, users);
    const start = equalAllocation(problem);
    const busyCells = [...usersByCell(problem).entries()].filter(([, own]) => own.length > 0);
    const { allocation, pricedUsers } = this;
    const { carriers } = problem;
    let maxSweeps = ITERATIONS;
    for (const [cell, own] of busyCells) {
      copyCell(allocation, start, cell, carriers);
      const names = String(own.map((k) => users[k]));
      if (names !== pricedUsers[cell]) maxSweeps = ITERATIONS_AFTER_CHANGE;
      else for (const k of own) copyRow(allocation.shares, users[k], start.shares, k, carriers);
      pricedUsers[cell] = names;
    }
    const { alpha, iteration } = this.settings;
    const limits = { starts: 1, maxSweeps, allLinks: true };
    const options = { ...iteration, ...limits, alpha, pricing: this.solved.pricing, start };
    const found = solve(problem, options, this.task).allocation;
    for (const [cell] of busyCells) copyCell(found, allocation, cell, carriers);
    users.forEach((user, k) => copyRow(found.shares, k, allocation.shares, user, carriers));
  }

  /** The moving links of some users. Their far links count as noise, as if those cells sent at full power. */
  private problemAt(slot: number, users: readonly number[]): Problem {
    const { links, problem: moving } = this.channels;
    const keptLinks = new Uint8Array(moving.txAntennas.length * users.length);
    users.forEach((user, k) => links[user].near.forEach((cell) => (keptLinks[cell * users.length + k] = 1)));
    const servingCell = users.map((user) => moving.servingCell[user]);
    const whole = createProblem({ ...moving, servingCell, keptLinks });
    const powers = moving.limits.map(({ power }) => evenPowers(power)[0]);
    const isBusy = new Set(servingCell);
    users.forEach((user, k) => {
      const { near, far, farGains } = links[user];
      const noise = far.reduce(
        (sum, cell, i) => sum + (isBusy.has(cell) ? farGains[i] * powers[cell] : 0),
        1,
      );
      for (let carrier = 0; carrier < moving.carriers; carrier++) this.channels.move(user, carrier, slot);
      for (const cell of near) {
        const [from, to] = [channelAt(moving, cell, user, 0), channelAt(whole, cell, k, 0)];
        for (let i = linkSize(moving, cell) - 1; i >= 0; i--)
          whole.channels[to + i] = moving.channels[from + i] / Math.sqrt(noise);
      }
    });
    const { carriers, subbandWidths, limits } = this.solved.problem;
    return { ...whole, carriers, subbandWidths, limits };
  }
}

function copyRow(from: Float64Array, fromRow: number, to: Float64Array, toRow: number, length: number): void {
  to.set(from.subarray(fromRow * length, (fromRow + 1) * length), toRow * length);
}

function copyCell(from: Allocation, to: Allocation, cell: number, carriers: number): void {
  const [start, end] = [from.covarianceStart[cell], from.covarianceStart[cell + 1]];
  copyRow(from.powers, cell, to.powers, cell, carriers);
  to.covariances.set(from.covariances.subarray(start, end), start);
}
