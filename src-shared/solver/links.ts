import { linkGain, type Problem } from './problem';

/** Every user follows at least this many interferers, and more where there are few enough cells to afford it. */
export const LEAST_NEAR_LINKS = 8;
const AFFORDABLE_CELL_PAIRS = 1200;
/** Of a user's noise and interference at full power, at most this share comes over far links. */
export const MOST_FAR_SHARE = 0.1;
/** Following more of all links than this saves too little to be worth any loss. */
const MOST_NEAR_SHARE = 1 / 3;

/** [cell][user] 1 for a link that is followed step by step. The other, far links are summed and priced only now and then. */
export type NearLinks = Uint8Array;

/** Each user's strongest interferers. Null where all links are to be followed. */
export function nearLinks(problem: Problem): NearLinks | null {
  const { txAntennas, servingCell, carriers, rxAntennas } = problem;
  const [cells, users] = [txAntennas.length, servingCell.length];
  const senders = new Set(servingCell);
  const leastCount = Math.max(LEAST_NEAR_LINKS, Math.ceil(AFFORDABLE_CELL_PAIRS / senders.size));
  const mostCount = MOST_NEAR_SHARE * (senders.size - 1);
  if (leastCount > mostCount) return null;
  const near = new Uint8Array(cells * users);
  // [cell] against the noise, at equal power and unprecoded.
  const levels = new Float64Array(cells);
  let count = 0;
  for (let user = 0; user < users; user++) {
    let total = 0;
    for (const cell of senders) {
      const gain = cell === servingCell[user] ? 0 : linkGain(problem, cell, user);
      total += levels[cell] = gain / (carriers * carriers * rxAntennas * txAntennas[cell]);
    }
    for (let taken = 0, rest = total; taken < leastCount || rest > MOST_FAR_SHARE * (1 + total); taken++) {
      const cell = strongestOf(levels);
      if (levels[cell] === 0) break;
      rest -= levels[cell];
      levels[cell] = 0;
      near[cell * users + user] = 1;
      count++;
    }
  }
  return count > users * mostCount ? null : near;
}

function strongestOf(levels: Float64Array): number {
  let strongest = 0;
  for (let i = 1; i < levels.length; i++) if (levels[i] > levels[strongest]) strongest = i;
  return strongest;
}
