import { cached } from '../../base/memo';
import { linkGain, wholeCarriers, type Problem } from '../problem/problem';

/** Each user has at least this many near links. */
export const MIN_NEAR_LINKS = 8;
/** A smaller network can afford more near links: each user gets at least this number divided by the count of cells. */
const CELL_PAIR_BUDGET = 1200;
/** Far and faint links carry at most this share of a user's noise and interference at full power. */
export const MAX_FAR_SHARE = 0.1;
/** Faint links carry at most this share of a user's noise and interference at full power. */
export const MAX_FAINT_SHARE = 0.001;
/** If more than this share of the links would be near, classes save too little time, and all links are treated as near. */
const MAX_NEAR_SHARE = 1 / 3;

/** A near link is updated and priced at every step. */
export const NEAR = 1;
/** A far link is updated and priced only every few iterations. */
export const FAR = 2;
/** A faint link is never priced, and is updated only at the start and for the final rates. */
export const FAINT = 0;

/** [cell][user] NEAR, FAR or FAINT. */
export type LinkClasses = Uint8Array;

/** Classifies the interfering links by strength, or gives null if all are to be near. The strategies of one drop share the result. */
export const classifyLinks = cached((problem: Problem): LinkClasses | null => {
  const [cells, users] = [problem.txAntennas.length, problem.servingCell.length];
  const senders = new Set(problem.servingCell);
  const minNearCount = Math.max(MIN_NEAR_LINKS, Math.ceil(CELL_PAIR_BUDGET / senders.size));
  const maxNearCount = MAX_NEAR_SHARE * (senders.size - 1);
  if (minNearCount > maxNearCount) return null;
  const classes = new Uint8Array(cells * users);
  const { levels, totals } = interferenceLevels(problem, senders);
  const ranked = new Int32Array(cells);
  let nearCount = 0;
  for (let user = 0; user < users; user++) {
    const userLevels = levels.subarray(user * cells, (user + 1) * cells);
    const totalWithNoise = 1 + totals[user];
    // Most links are clearly faint, and need no ranking.
    let count = rankAbove((MAX_FAINT_SHARE * totalWithNoise) / senders.size, userLevels, ranked);
    if (count < minNearCount) count = rankAbove(0, userLevels, ranked);
    for (let rank = 0, rest = totals[user]; rank < count; rest -= userLevels[ranked[rank++]]) {
      const isNear = rank < minNearCount || rest > MAX_FAR_SHARE * totalWithNoise;
      if (!isNear && rest <= MAX_FAINT_SHARE * totalWithNoise) break;
      classes[ranked[rank] * users + user] = isNear ? NEAR : FAR;
      nearCount += +isNear;
    }
  }
  return nearCount > users * maxNearCount ? null : classes;
});

/** Lists in `ranked` the cells whose levels are above `threshold`, strongest first, and returns their count. */
function rankAbove(threshold: number, levels: Float64Array, ranked: Int32Array): number {
  let count = 0;
  for (let cell = 0; cell < levels.length; cell++) {
    if (!(levels[cell] > threshold)) continue;
    let rank = count++;
    for (; rank > 0 && levels[ranked[rank - 1]] < levels[cell]; rank--) ranked[rank] = ranked[rank - 1];
    ranked[rank] = cell;
  }
  return count;
}

/** The interference-to-noise ratios at equal power and without precoding: `levels` is [user][cell], and `totals` is [user]. */
function interferenceLevels(
  problem: Problem,
  senders: ReadonlySet<number>,
): { levels: Float64Array; totals: Float64Array } {
  const { txAntennas, servingCell, rxAntennas } = problem;
  const carriers = wholeCarriers(problem);
  const levels = new Float64Array(servingCell.length * txAntennas.length);
  const totals = new Float64Array(servingCell.length);
  for (const cell of senders) {
    const scale = problem.limits[cell].power.maxTotal / (carriers * carriers * rxAntennas * txAntennas[cell]);
    for (let user = 0; user < servingCell.length; user++) {
      if (servingCell[user] !== cell)
        totals[user] += levels[user * txAntennas.length + cell] = scale * linkGain(problem, cell, user);
    }
  }
  return { levels, totals };
}
