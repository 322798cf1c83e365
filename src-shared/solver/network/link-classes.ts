import { cached } from '../../base/memo';
import { linkGain, type Problem } from '../problem/problem';

/** Every user follows at least this many interferers, and more where there are few enough cells to afford it. */
export const MIN_NEAR_LINKS = 8;
const AFFORDABLE_CELL_PAIRS = 1200;
/** Of a user's noise and interference at full power, at most this share comes over links that are not near, */
export const MAX_FAR_SHARE = 0.1;
/** and at most this share over faint ones. */
export const MAX_FAINT_SHARE = 0.001;
/** Following more of all links than this saves too little to be worth any loss. */
const MAX_NEAR_SHARE = 1 / 3;

/** Followed step by step. */
export const NEAR = 1;
/** Summed and priced only now and then. */
export const FAR = 2;
/** Never priced, and summed only at the start and for the score. */
export const FAINT = 0;

/** [cell][user] NEAR, FAR or FAINT */
export type LinkClasses = Uint8Array;

/** Each user's strongest interferers. Null where all links are to be followed. The strategies of one drop share the answer. */
export const classifyLinks = cached(rankLinks);

function rankLinks(problem: Problem): LinkClasses | null {
  const [cells, users] = [problem.txAntennas.length, problem.servingCell.length];
  const senders = new Set(problem.servingCell);
  const leastCount = Math.max(MIN_NEAR_LINKS, Math.ceil(AFFORDABLE_CELL_PAIRS / senders.size));
  const mostCount = MAX_NEAR_SHARE * (senders.size - 1);
  if (leastCount > mostCount) return null;
  const kinds = new Uint8Array(cells * users);
  const { levels, totals } = interferenceLevels(problem, senders);
  const ranked = new Int32Array(cells);
  let nearCount = 0;
  for (let user = 0; user < users; user++) {
    const heard = levels.subarray(user * cells, (user + 1) * cells);
    const whole = 1 + totals[user];
    // Most links are plainly faint, and need no ranking.
    let count = rankAbove((MAX_FAINT_SHARE * whole) / senders.size, heard, ranked);
    if (count < leastCount) count = rankAbove(0, heard, ranked);
    for (let place = 0, rest = totals[user]; place < count; rest -= heard[ranked[place++]]) {
      const isNear = place < leastCount || rest > MAX_FAR_SHARE * whole;
      if (!isNear && rest <= MAX_FAINT_SHARE * whole) break;
      kinds[ranked[place] * users + user] = isNear ? NEAR : FAR;
      nearCount += +isNear;
    }
  }
  return nearCount > users * mostCount ? null : kinds;
}

/** Lists in `ranked` the places of the levels above `least`, strongest first, and returns their count. */
function rankAbove(least: number, levels: Float64Array, ranked: Int32Array): number {
  let count = 0;
  for (let cell = 0; cell < levels.length; cell++) {
    if (!(levels[cell] > least)) continue;
    let place = count++;
    for (; place > 0 && levels[ranked[place - 1]] < levels[cell]; place--) ranked[place] = ranked[place - 1];
    ranked[place] = cell;
  }
  return count;
}

/** [user][cell] and [user], against the noise, at equal power and unprecoded. */
function interferenceLevels(
  problem: Problem,
  senders: ReadonlySet<number>,
): { levels: Float64Array; totals: Float64Array } {
  const { txAntennas, servingCell, carriers, rxAntennas } = problem;
  const levels = new Float64Array(servingCell.length * txAntennas.length);
  const totals = new Float64Array(servingCell.length);
  for (const cell of senders) {
    const scale = 1 / (carriers * carriers * rxAntennas * txAntennas[cell]);
    for (let user = 0; user < servingCell.length; user++) {
      if (servingCell[user] !== cell)
        totals[user] += levels[user * txAntennas.length + cell] = scale * linkGain(problem, cell, user);
    }
  }
  return { levels, totals };
}
