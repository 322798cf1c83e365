import { NO_TASK, silent, subtask, type Task } from '../../base/task';
import { randomStream, type Random } from '../../maths/random';
import { strongestInterferers } from '../paper/algorithms/exchange';
import type { SolveProgress } from '../paper/algorithms/iteration';
import {
  equalAllocation,
  perturbed,
  randomAllocation,
  randomised,
  underCarrierBounds,
  type Allocation,
} from '../problem/allocation';
import type { Problem } from '../problem/problem';
import { spreadAllocation } from '../problem/subbands';
import { solutionOf, solve, type Solution } from '../solve';
import { LocalSearch, withSnrCapped, type Candidate } from './local-search';

/** An annealed start is first solved at these SNRs. Low SNR has few local optima, and the best one usually stays good as the noise falls. */
const LOW_SNR_DB = 20;
const MID_SNR_DB = 35;
/** The budget for starts × cells × users. It gives 30 starts on the paper's network, and fewer on larger ones, where restarts gain less. */
const START_BUDGET = 1440;
const MAX_ANNEALED_STARTS = 30;
const MAX_STARTS = 120;
const NEIGHBOURHOOD_SIZE = 3;
/** The search has converged if its last round gained less than this share of the fair rate. */
const TOLERANCE = 1e-3;
/** Sub-bands multiply the variables, so their last round is repeated up to this many times, until it converges. */
const MAX_SUBBAND_REPEATS = 10;
/** The share of the total time that has passed after each phase, on a large network. */
const PROGRESS_AFTER = { starts: 0.15, rounds: [0.23, 0.3, 0.9, 1], perturbation: 0.72 };

interface BestOptions {
  alpha: number;
  seed?: number | string;
  /** A factor on the number of starts. */
  effort?: number;
  /** The joint solution, if the caller has it already. The result is never worse than this solution. */
  joint?: Solution;
  /** The problem before `splitIntoSubbands`. It is solved first, and the result is never worse than that solution either. */
  unsplit?: Problem;
}

function ranked(candidates: Candidate[]): Candidate[] {
  return candidates
    .filter(({ fairRate }) => Number.isFinite(fairRate))
    .sort((a, b) => b.fairRate - a.fairRate);
}

/** A random allocation with about half the carriers nearly off, as the optima of small networks often are. */
function sparseAllocation(problem: Problem, random: Random): Allocation {
  const allocation = randomAllocation(problem, random);
  problem.limits.forEach(({ power: limits }, cell) => {
    const powers = allocation.powers.subarray(cell * problem.carriers, (cell + 1) * problem.carriers);
    powers.forEach((_, m) => (powers[m] *= random.uniform() < 0.5 ? 1 : 10 ** (-3 - 6 * random.uniform())));
    const total = powers.reduce((sum, power) => sum + power, 0);
    if (total > 0 && total < limits.minTotal)
      powers.forEach((_, m) => (powers[m] *= limits.minTotal / total));
    powers.set(underCarrierBounds(powers, limits));
  });
  return allocation;
}

/** Makes many starts, improves each one briefly, and ranks them. */
function initialCandidates(
  search: LocalSearch,
  { alpha, effort = 1 }: BestOptions,
  random: Random,
  task: Task,
): Candidate[] {
  const { problem, cells, linkClasses } = search.network;
  const affordable = START_BUDGET / (cells.length * problem.servingCell.length);
  const startCount = Math.min(MAX_STARTS, Math.max(2, affordable));
  const annealedShare = alpha === 0 ? 0.4 : 1;
  const annealedCount = Math.ceil(effort * Math.min(startCount, MAX_ANNEALED_STARTS) * annealedShare);
  const plainCount = Math.ceil(effort * Math.max(0, startCount - MAX_ANNEALED_STARTS));
  const lowSnr = new LocalSearch(withSnrCapped(problem, LOW_SNR_DB), alpha, task, linkClasses);
  const midSnr = new LocalSearch(withSnrCapped(problem, MID_SNR_DB), alpha, task, linkClasses);
  return ranked([
    ...Array.from({ length: annealedCount }, (_, i) => {
      const start = i === 0 ? equalAllocation(problem) : randomAllocation(problem, random);
      // At α = 0, NLGS gives each carrier to one user, and L-BFGS cannot undo that. So NLGS is skipped here.
      const rough =
        alpha === 0
          ? start
          : lowSnr.startFrom(start).runNlgs(2).runLbfgs(20, 1e-4).runNlgs(1).network.allocation();
      const refined = midSnr.startFrom(rough).runLbfgs(25, 1e-4).network.allocation();
      return search.startFrom(refined).runNlgs(4).result();
    }),
    ...Array.from({ length: plainCount }, () =>
      search.startFrom(sparseAllocation(problem, random)).runNlgs(8).result(),
    ),
  ]);
}

/** Randomises each cell in turn together with its strongest interferers, runs NLGS on that group, and keeps any improvement. */
function perturbNeighbourhoods(
  search: LocalSearch,
  start: Candidate,
  random: Random,
  task: Task<SolveProgress>,
): Candidate {
  const { network } = search;
  let best = start;
  for (const [done, centre] of network.cells.entries()) {
    task.report({ share: done / network.cells.length, fairRate: best.fairRate });
    const group = [centre, ...strongestInterferers(network, centre).slice(0, NEIGHBOURHOOD_SIZE - 1)];
    const indices = group.map(({ index }) => index);
    const shaken = randomised(network.problem, best.allocation, indices, random);
    const candidate = search.startFrom(shaken).runNlgs(8, group).result();
    if (candidate.fairRate > best.fairRate) best = candidate;
  }
  return best;
}

/** A central solver that knows every channel, as a benchmark for the paper's algorithms. Each round gives more steps to fewer candidates. */
export function solveBest(
  problem: Problem,
  options: BestOptions,
  task: Task<SolveProgress> = NO_TASK,
): Solution {
  const { alpha, seed = 1, effort, unsplit = problem } = options;
  const joint = options.joint ?? solve(problem, { alpha, seed, pricing: 'joint' }, silent(task));
  const search = new LocalSearch(problem, alpha, silent(task), joint.linkClasses);
  let best: Candidate = joint;
  const history = [joint.fairRate];
  const improve = (candidates: Candidate[], step: (search: LocalSearch) => LocalSearch): Candidate[] => {
    const improved = ranked(
      candidates.map((old) => ranked([old, step(search.startFrom(old.allocation)).result()])[0]),
    );
    best = ranked([best, ...improved])[0];
    history.push(best.fairRate);
    task.report({ share: PROGRESS_AFTER.rounds[history.length - 2] ?? 1, fairRate: best.fairRate });
    return improved;
  };
  let converged = true;
  if (joint.fairRate > 0) {
    const random = randomStream(seed, 'best');
    const starts = initialCandidates(search, options, random, silent(task));
    task.report({ share: PROGRESS_AFTER.starts, fairRate: joint.fairRate });
    const bestStarts = starts.slice(0, Math.max(2, starts.length / 4));
    if (unsplit !== problem) {
      const whole = solveBest(unsplit, { alpha, seed, effort }, silent(task));
      const spread = spreadAllocation(problem, whole.allocation);
      best = ranked([best, search.startFrom(spread).result()])[0];
      bestStarts.push(
        search
          .startFrom(perturbed(problem, spread, random))
          .runNlgs(8)
          .result(),
      );
    }
    const leaders = improve([joint, ...bestStarts], (local) => local.runLbfgs(60, 1e-4));
    const finalists = leaders.slice(0, Math.max(2, leaders.length / 3));
    improve(finalists, (local) => local.runNlgs(4).runLbfgs(200, 1e-4));
    const perturbing = subtask(task, PROGRESS_AFTER.rounds[1], PROGRESS_AFTER.perturbation);
    if (search.network.cells.length > NEIGHBOURHOOD_SIZE + 1)
      best = perturbNeighbourhoods(search, best, random, perturbing);
    improve([best], (local) => local.runNlgs(8).runLbfgs(400, 1e-6));
    let repeats = problem.subbandWidths.length > 1 ? MAX_SUBBAND_REPEATS : 0;
    do {
      improve([best], (local) => local.runNlgs(8).runLbfgs(300, 1e-6).runNlgs(2));
      converged = best.fairRate - history[history.length - 2] <= TOLERANCE * best.fairRate;
    } while (!converged && repeats-- > 0);
  }
  const convergence = { history, converged, signalling: { messages: 0, bytes: 0 } };
  const solution = solutionOf(search.startFrom(best.allocation).network, convergence);
  if (solution.fairRate >= joint.fairRate) return solution;
  const { allocation, rates, fullRates, fairRate } = joint;
  return { ...solution, allocation, rates, fullRates, fairRate };
}
