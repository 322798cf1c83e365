import { linkGain, type Problem } from './problem';

/** Every user follows at least this many interferers. */
export const LEAST_NEAR_LINKS = 20;
/** Of a user's noise and interference at full power, at most this share comes over far links. */
const MOST_FAR_SHARE = 0.005;

/** [cell][user] 1 for a link that is priced and followed step by step. The other, far links are folded into noise. */
export type NearLinks = Uint8Array;

/** Each user's strongest interferers. Null where all links are to be followed. */
export function nearLinks(problem: Problem): NearLinks | null {
  const { txAntennas, servingCell, carriers, rxAntennas } = problem;
  const [cells, users] = [txAntennas.length, servingCell.length];
  const sends = new Uint8Array(cells);
  for (const cell of servingCell) sends[cell] = 1;
  const senders = sends.reduce((sum, each) => sum + each, 0);
  if (senders <= 2 * LEAST_NEAR_LINKS) return null;
  // [user][cell] against the noise, at equal power and unprecoded.
  const levels = new Float64Array(users * cells);
  for (let cell = 0; cell < cells; cell++) {
    const scale = 1 / (carriers * carriers * rxAntennas * txAntennas[cell]);
    for (let user = 0; sends[cell] && user < users; user++)
      if (servingCell[user] !== cell) levels[user * cells + cell] = scale * linkGain(problem, cell, user);
  }
  const near = new Uint8Array(cells * users);
  let nearCount = 0;
  for (let user = 0; user < users; user++) {
    const row = levels.subarray(user * cells, (user + 1) * cells);
    const least = weakestNearLevel(row.toSorted());
    for (let cell = 0; cell < cells; cell++) {
      if (row[cell] < least || row[cell] === 0) continue;
      near[cell * users + user] = 1;
      nearCount++;
    }
  }
  // Following most links saves too little to be worth any loss.
  return 2 * nearCount > users * (senders - 1) ? null : near;
}

function weakestNearLevel(ascending: Float64Array): number {
  let allowance = MOST_FAR_SHARE * ascending.reduce((sum, level) => sum + level, 1);
  let i = 0;
  while (i < ascending.length - LEAST_NEAR_LINKS && ascending[i] <= allowance) allowance -= ascending[i++];
  return ascending[i];
}
