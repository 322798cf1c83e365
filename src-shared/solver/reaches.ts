import { copyEntries } from './linalg/matrix';
import type { NearLinks } from './links';
import { channelAt, isHeard, linkSize, usersByCell, type Problem } from './problem';

/** Some of the links from one cell to users. */
export interface Reach {
  users: Int32Array;
  /** Holds each one's [carrier][rx][tx] from its entry of `starts`. */
  channels: Float64Array;
  starts: Int32Array;
}

export interface CellReach {
  own: Reach;
  /** To other cells' users. */
  near: Reach;
  far: Reach;
}

const known = new WeakMap<Problem, Map<NearLinks | null, CellReach[]>>();

/** [cell] Without `near`, all links are near. The strategies of one drop share the answer. */
export function reachesOf(problem: Problem, near: NearLinks | null): CellReach[] {
  const variants = known.get(problem) ?? new Map<NearLinks | null, CellReach[]>();
  const reaches = variants.get(near) ?? findReaches(problem, near);
  known.set(problem, variants.set(near, reaches));
  return reaches;
}

function findReaches(problem: Problem, near: NearLinks | null): CellReach[] {
  const { servingCell, txAntennas } = problem;
  const ownUsers = usersByCell(problem);
  const [nearUsers, farUsers] = [new Int32Array(servingCell.length), new Int32Array(servingCell.length)];
  return Array.from(txAntennas, (_, cell) => {
    let nearCount = 0;
    let farCount = 0;
    for (let user = 0; user < servingCell.length; user++) {
      if (servingCell[user] === cell || !isHeard(problem, cell, user)) continue;
      if (near?.[cell * servingCell.length + user] === 0) farUsers[farCount++] = user;
      else nearUsers[nearCount++] = user;
    }
    const [own, close] = [new Int32Array(ownUsers[cell]), nearUsers.slice(0, nearCount)].map((users) => {
      const reach = inPlace(problem, cell, users);
      return near ? packed(reach, linkSize(problem, cell)) : reach;
    });
    return {
      own,
      near: close,
      far: inPlace(problem, cell, farUsers.slice(0, farCount)),
    };
  });
}

function inPlace(problem: Problem, cell: number, users: Int32Array): Reach {
  const starts = new Int32Array(users.length);
  for (let h = 0; h < users.length; h++) starts[h] = channelAt(problem, cell, users[h], 0);
  return { users, channels: problem.channels, starts };
}

/** Scattered over a large problem's channels, the near ones would each cost a trip to main memory at every step. */
function packed({ users, channels, starts }: Reach, size: number): Reach {
  const copy = new Float64Array(size * users.length);
  starts.forEach((start, h) => copyEntries(channels, start, copy, h * size, size));
  return { users, channels: copy, starts: starts.map((_, h) => h * size) };
}
