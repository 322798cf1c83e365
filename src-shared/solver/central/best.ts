import { NO_TASK, silent, subtask, type Task } from '../../base/task';
import { randomStream, type Random } from '../../maths/random';
import {
  copyAllocation,
  equalAllocation,
  randomAllocation,
  randomiseCell,
  type Allocation,
} from '../problem/allocation';
import { strongestInterferers } from '../paper/algorithms/exchange';
import type { Problem } from '../problem/problem';
import { solutionOf, solve, type Solution } from '../solve';
import type { SolveProgress } from '../paper/algorithms/iteration';
import { LocalSearch, withSnrCapped, type Candidate } from './local-search';

/** At low SNR there are few local optima, and the best of them mostly grows into a good one as the noise is taken away. */
const FIRST_SNR_DB = 20;
const SECOND_SNR_DB = 35;
/** Starts times cells times users: 30 starts on the paper's network, and fewer on larger ones, where they pay less. */
const START_BUDGET = 1440;
const MAX_ANNEALED_STARTS = 30;
const MAX_STARTS = 120;
const NEIGHBOURHOOD = 3;
/** Of the time, on a network large enough to be waited for. */
const SHARE_AFTER = { opening: 0.15, rounds: [0.23, 0.3, 0.9, 1], shaking: 0.72 };

export interface BestOptions {
  alpha: number;
  seed?: number | string;
  /** Multiplies the number of starts. */
  effort?: number;
  /** The joint solution, if the caller has it already. The answer is never worse. */
  joint?: Solution;
}

function ranked(candidates: Candidate[]): Candidate[] {
  return candidates
    .filter(({ fairRate }) => Number.isFinite(fairRate))
    .sort((a, b) => b.fairRate - a.fairRate);
}

/** A random allocation with about half the carriers nearly off, as the optima of small networks often are. */
function sparseAllocation(problem: Problem, random: Random): Allocation {
  const allocation = randomAllocation(problem, random);
  problem.minPower.forEach((minPower, cell) => {
    const powers = allocation.powers.subarray(cell * problem.carriers, (cell + 1) * problem.carriers);
    powers.forEach((_, m) => (powers[m] *= random.uniform() < 0.5 ? 1 : 10 ** (-3 - 6 * random.uniform())));
    const total = powers.reduce((sum, power) => sum + power, 0);
    if (total > 0 && total < minPower) powers.forEach((_, m) => (powers[m] *= minPower / total));
  });
  return allocation;
}

/** Many starts, each briefly improved. */
function openingField(
  search: LocalSearch,
  { alpha, effort = 1 }: BestOptions,
  random: Random,
  task: Task,
): Candidate[] {
  const { problem, cells, near } = search.network;
  const wanted = Math.min(
    MAX_STARTS,
    Math.max(2, START_BUDGET / (cells.length * problem.servingCell.length)),
  );
  const annealed = Math.ceil(effort * Math.min(wanted, MAX_ANNEALED_STARTS) * (alpha === 0 ? 0.4 : 1));
  const plain = Math.ceil(effort * Math.max(0, wanted - MAX_ANNEALED_STARTS));
  const first = new LocalSearch(withSnrCapped(problem, FIRST_SNR_DB), alpha, task, near);
  const second = new LocalSearch(withSnrCapped(problem, SECOND_SNR_DB), alpha, task, near);
  return ranked([
    ...Array.from({ length: annealed }, (_, i) => {
      const start = i === 0 ? equalAllocation(problem) : randomAllocation(problem, random);
      // At α = 0 a sweep gives each carrier to one user for good, so L-BFGS gets the start while its shares are still open.
      const rough =
        alpha === 0 ? start : first.from(start).sweep(2).climb(20, 1e-4).sweep(1).network.allocation();
      return search.from(second.from(rough).climb(25, 1e-4).network.allocation()).sweep(4).result();
    }),
    ...Array.from({ length: plain }, () => search.from(sparseAllocation(problem, random)).sweep(8).result()),
  ]);
}

/** Shakes each cell in turn, with its strongest interferers, and keeps what is better once those few have settled. */
function shakeNeighbourhoods(
  search: LocalSearch,
  start: Candidate,
  random: Random,
  task: Task<SolveProgress>,
): Candidate {
  const { network } = search;
  let best = start;
  for (const [done, centre] of network.cells.entries()) {
    task.report({ share: done / network.cells.length, fairRate: best.fairRate });
    const group = [centre, ...strongestInterferers(network, centre).slice(0, NEIGHBOURHOOD - 1)];
    const shaken = copyAllocation(best.allocation);
    for (const cell of group) randomiseCell(network.problem, shaken, cell.index, cell.users, random);
    const candidate = search.from(shaken).sweep(8, group).result();
    if (candidate.fairRate > best.fairRate) best = candidate;
  }
  return best;
}

/** A central solver, as a yardstick: a race of annealed starts, whose leaders get ever more steps. It knows every channel. */
export function solveBest(
  problem: Problem,
  options: BestOptions,
  task: Task<SolveProgress> = NO_TASK,
): Solution {
  const { alpha, seed = 1 } = options;
  const joint = options.joint ?? solve(problem, { alpha, pricing: 'joint' }, silent(task));
  const search = new LocalSearch(problem, alpha, silent(task), joint.linkClasses);
  let best: Candidate = joint;
  const history = [joint.fairRate];
  const improve = (field: Candidate[], step: (search: LocalSearch) => LocalSearch): Candidate[] => {
    const improved = ranked(field.map((old) => ranked([old, step(search.from(old.allocation)).result()])[0]));
    best = ranked([best, ...improved])[0];
    history.push(best.fairRate);
    task.report({ share: SHARE_AFTER.rounds[history.length - 2], fairRate: best.fairRate });
    return improved;
  };
  let converged = true;
  if (joint.fairRate > 0) {
    const random = randomStream(seed, 'best');
    const opening = openingField(search, options, random, silent(task));
    task.report({ share: SHARE_AFTER.opening, fairRate: joint.fairRate });
    const leaders = improve([joint, ...opening.slice(0, Math.max(2, opening.length / 4))], (s) =>
      s.climb(60, 1e-4),
    );
    improve(leaders.slice(0, Math.max(2, leaders.length / 3)), (s) => s.sweep(4).climb(200, 1e-4));
    if (search.network.cells.length > NEIGHBOURHOOD + 1)
      best = shakeNeighbourhoods(
        search,
        best,
        random,
        subtask(task, SHARE_AFTER.rounds[1], SHARE_AFTER.shaking),
      );
    improve([best], (s) => s.sweep(8).climb(400, 1e-6));
    improve([best], (s) => s.sweep(8).climb(300, 1e-6).sweep(2));
    converged = best.fairRate - history[history.length - 2] <= 1e-3 * best.fairRate;
  }
  const solution = solutionOf(search.from(best.allocation).network, {
    history,
    converged,
    signalling: { messages: 0, bytes: 0 },
  });
  return solution.fairRate >= joint.fairRate
    ? solution
    : {
        ...solution,
        allocation: joint.allocation,
        rates: joint.rates,
        fullRates: joint.fullRates,
        fairRate: joint.fairRate,
      };
}
