import { cached } from '../../base/memo';
import { addForward, copyEntries } from '../../maths/linalg/matrix';
import { addSandwiches2 } from '../../maths/linalg/unrolled';
import { KnownSums } from './sum-cache';
import { FAINT, FAR, NEAR, type LinkClasses } from './link-classes';
import { channelAt, hasLink, linkGain, linkSize, usersByCell, type Problem } from '../problem/problem';

/** Updating by difference errs by ε times the link's gain, which must stay far below the noise. */
const STRONGEST_GAIN_BY_DIFFERENCE = 1e10;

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
  faint: Reach;
  /** How many cells have a user on its far links. */
  farCellCount: number;
}

/** What all strategies on one problem share. */
export interface Reaches {
  /** [cell] */
  cells: readonly CellReach[];
  /** [user] 1 where a near link is too strong to be updated by difference. Found when it is first needed. */
  needsFullSum?: Uint8Array;
  knownSums: KnownSums;
}

const variantsOf = cached<Problem, Map<LinkClasses | null, Reaches>>(() => new Map());

/** Without `near`, all links are near. */
export function reachesOf(problem: Problem, near: LinkClasses | null): Reaches {
  const variants = variantsOf(problem);
  const reaches = variants.get(near) ?? findReaches(problem, near);
  variants.set(near, reaches);
  return reaches;
}

function findReaches(problem: Problem, near: LinkClasses | null): Reaches {
  const { servingCell } = problem;
  // [kind of link]
  const lists = [FAINT, NEAR, FAR].map(() => new Int32Array(servingCell.length));
  const counts = new Int32Array(lists.length);
  const usersOf = (kind: number): Int32Array => lists[kind].slice(0, counts[kind]);
  const cells = usersByCell(problem).map((ownUsers, cell): CellReach => {
    counts.fill(0);
    for (let user = 0; user < servingCell.length; user++) {
      if (servingCell[user] === cell || !hasLink(problem, cell, user)) continue;
      const kind = near ? near[cell * servingCell.length + user] : NEAR;
      lists[kind][counts[kind]++] = user;
    }
    const [nearUsers, farUsers] = [usersOf(NEAR), usersOf(FAR)];
    // Prices are asked of one cell after another, and so read the near links in that order.
    if (near) nearUsers.sort((a, b) => servingCell[a] - servingCell[b] || a - b);
    const [own, close] = [new Int32Array(ownUsers), nearUsers].map((users) => {
      const reach = inPlace(problem, cell, users);
      return near ? packed(reach, linkSize(problem, cell)) : reach;
    });
    return {
      own,
      near: close,
      far: inPlace(problem, cell, farUsers),
      faint: inPlace(problem, cell, usersOf(FAINT)),
      farCellCount: countCells(problem, farUsers),
    };
  });
  return { cells, knownSums: new KnownSums() };
}

export function findStrongLinks(problem: Problem, { cells }: Reaches): Uint8Array {
  const needsFullSum = new Uint8Array(problem.servingCell.length);
  cells.forEach(({ near: { users } }, cell) => {
    for (let h = 0; h < users.length; h++)
      if (linkGain(problem, cell, users[h]) > STRONGEST_GAIN_BY_DIFFERENCE) needsFullSum[users[h]] = 1;
  });
  return needsFullSum;
}

function countCells({ servingCell, txAntennas }: Problem, users: Int32Array): number {
  if (users.length === 0) return 0;
  const serves = new Uint8Array(txAntennas.length);
  for (let h = 0; h < users.length; h++) serves[servingCell[users[h]]] = 1;
  return serves.reduce((count, each) => count + each, 0);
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

/** Adds to `out` what the users receive of `covariances`. */
export function carry(
  { carriers, rxAntennas: rx }: Problem,
  covariances: Float64Array,
  tx: number,
  { users, channels, starts }: Reach,
  out: Float64Array,
): void {
  if (rx === 2 && tx === 2) return addSandwiches2(channels, starts, covariances, carriers, out, users);
  for (let h = 0; h < users.length; h++) {
    for (let m = 0; m < carriers; m++) {
      const at = 2 * (users[h] * carriers + m) * rx * rx;
      addForward(channels, starts[h] + 2 * m * rx * tx, covariances, 2 * m * tx * tx, rx, tx, 1, out, at);
    }
  }
}
