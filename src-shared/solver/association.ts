import { evenPowers } from '../link/power-limits';
import { Network } from './network/network';
import { fairRate } from './paper/utility';
import { equalAllocation, type Allocation } from './problem/allocation';
import { linkGain, usersByCell, type Problem } from './problem/problem';
import type { Solution } from './solve';

/** A user may be served by any of its strongest few cells. */
const CANDIDATE_CELLS = 3;
const MAX_ROUNDS = 3;
const MAX_PASSES = 10;

interface Option {
  cell: number;
  /** The user's rate if it had the cell to itself. */
  rate: number;
}

/** [user] The rates that the user's strongest cells would give it, if all cells kept transmitting as in `allocation`. */
function optionsUnder(problem: Problem, allocation: Allocation): Option[][] {
  const cells = Array.from(problem.txAntennas, (_, cell) => cell);
  const strongest = Array.from(problem.servingCell, (serving, user) => {
    const gains = cells.map((cell) => linkGain(problem, cell, user) / problem.txAntennas[cell]);
    return [serving, ...cells.filter((cell) => cell !== serving).sort((a, b) => gains[b] - gains[a])];
  });
  const options = strongest.map((): Option[] => []);
  const withFullShares = { ...allocation, shares: allocation.shares.map(() => 1) };
  for (let rank = 0; rank < Math.min(CANDIDATE_CELLS, cells.length); rank++) {
    const servingCell = Int32Array.from(strongest, (list) => list[rank]);
    const network = new Network({ ...problem, servingCell }, 0, withFullShares, null, true);
    network.rates().forEach((rate, user) => options[user].push({ cell: servingCell[user], rate }));
  }
  return options;
}

/** The rates of users who share one cell α-fairly. Their shares are proportional to fullRate^(1/α - 1). */
function sharedRates(fullRates: number[], alpha: number): number[] {
  const exponent = 1 / Math.max(alpha, 1e-3) - 1;
  const reference = exponent > 0 ? Math.max(...fullRates) : Math.min(...fullRates);
  const weights = fullRates.map((rate) => (rate / reference) ** exponent);
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return fullRates.map((rate, i) => (rate * weights[i]) / total);
}

/** Moves users one at a time, while that raises the fair rate of the two cells concerned. */
function balance(problem: Problem, options: Option[][], alpha: number): Int32Array {
  const chosen = options.map(([current]) => current);
  const members = usersByCell(problem).map((users) => users.filter((user) => chosen[user].rate > 0));
  const rateAlone = (user: number): number => chosen[user].rate;
  const pairRate = (a: number[], b: number[]): number =>
    fairRate([...sharedRates(a.map(rateAlone), alpha), ...sharedRates(b.map(rateAlone), alpha)], alpha);
  for (let pass = 0, moved = true; moved && pass < MAX_PASSES; pass++) {
    moved = false;
    options.forEach((list, user) => {
      for (const option of list) {
        const old = chosen[user];
        if (option === old || !(option.rate > 0 && old.rate > 0)) continue;
        const before = pairRate(members[old.cell], members[option.cell]);
        const remaining = members[old.cell].filter((other) => other !== user);
        const enlarged = [...members[option.cell], user];
        chosen[user] = option;
        if (pairRate(remaining, enlarged) > before * (1 + 1e-9))
          [members[old.cell], members[option.cell], moved] = [remaining, enlarged, true];
        else chosen[user] = old;
      }
    });
  }
  return Int32Array.from(chosen, ({ cell }) => cell);
}

export interface AssociatedSolution {
  problem: Problem;
  solution: Solution;
}

/**
 * Moves users to less loaded cells and solves again, keeping a change only if the fair rate rises. The first round assumes that all cells
 * transmit without precoding, because solved precoders steer away from the very users who might move. Later rounds use the solution.
 */
export function reassociate(
  start: AssociatedSolution,
  alpha: number,
  solveAgain: (problem: Problem) => Solution,
): AssociatedSolution {
  let best = start;
  const signalling = { ...start.solution.signalling };
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const allOn = equalAllocation(best.problem);
    best.problem.limits.forEach(({ power }, cell) =>
      allOn.powers.set(evenPowers(power), cell * best.problem.carriers),
    );
    const options = optionsUnder(best.problem, round === 0 ? allOn : best.solution.allocation);
    const problem = { ...best.problem, servingCell: balance(best.problem, options, alpha) };
    const anyMoved = problem.servingCell.some((cell, user) => cell !== best.problem.servingCell[user]);
    const solution = anyMoved ? solveAgain(problem) : null;
    signalling.messages += solution?.signalling.messages ?? 0;
    signalling.bytes += solution?.signalling.bytes ?? 0;
    if (solution && solution.fairRate > best.solution.fairRate) best = { problem, solution };
    else if (round > 0) break;
  }
  return { problem: best.problem, solution: { ...best.solution, signalling } };
}
