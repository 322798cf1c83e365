import { cached } from '../../base/memo';
import { copyEntries } from '../../maths/linalg/matrix';
import {
  channelAt,
  hasLink,
  linkGain,
  linkSize,
  usersByCell,
  type LinkList,
  type Problem,
} from '../problem/problem';
import { FAINT, FAR, NEAR, type LinkClasses } from './link-classes';

/** Updating the interference by differences leaves a rounding error of ε times the link's gain, which must stay far below the noise. */
const MAX_GAIN_FOR_DIFFERENCES = 1e10;

/** The links from one cell to its own users, and to other cells' users by class. */
export interface CellLinks {
  own: LinkList;
  near: LinkList;
  far: LinkList;
  faint: LinkList;
  /** The number of cells that serve a user on one of the far links. */
  farCellCount: number;
}

/** The link lists of one problem, which all strategies on that problem share. */
export interface NetworkLinks {
  /** [cell] */
  cells: readonly CellLinks[];
  /** [user] 1 if one of the user's near links is too strong to be updated by differences. It is computed on first use. */
  needsFullSum?: Uint8Array;
  /** The first and the latest sum of `FarInterference`, each with the covariances that the cells sent. */
  cachedSums: { sent: Float64Array[]; sum: Float64Array }[];
}

const variantsOf = cached<Problem, Map<LinkClasses | null, NetworkLinks>>(() => new Map());

/** Without `classes`, all links are near. */
export function linksOf(problem: Problem, classes: LinkClasses | null): NetworkLinks {
  const variants = variantsOf(problem);
  const links = variants.get(classes) ?? listLinks(problem, classes);
  variants.set(classes, links);
  return links;
}

function listLinks(problem: Problem, classes: LinkClasses | null): NetworkLinks {
  const { servingCell } = problem;
  // The lists and their counts are indexed by link class.
  const lists = [FAINT, NEAR, FAR].map(() => new Int32Array(servingCell.length));
  const counts = new Int32Array(lists.length);
  const usersOf = (linkClass: number): Int32Array => lists[linkClass].slice(0, counts[linkClass]);
  const cells = usersByCell(problem).map((ownUsers, cell): CellLinks => {
    counts.fill(0);
    for (let user = 0; user < servingCell.length; user++) {
      if (servingCell[user] === cell || !hasLink(problem, cell, user)) continue;
      const linkClass = classes ? classes[cell * servingCell.length + user] : NEAR;
      lists[linkClass][counts[linkClass]++] = user;
    }
    const [nearUsers, farUsers] = [usersOf(NEAR), usersOf(FAR)];
    // Prices are collected from one cell after another, so the near links are stored in that order.
    if (classes) nearUsers.sort((a, b) => servingCell[a] - servingCell[b] || a - b);
    const compact = (users: Int32Array): LinkList => {
      const list = inPlace(problem, cell, users);
      return classes ? packed(list, linkSize(problem, cell)) : list;
    };
    return {
      own: compact(new Int32Array(ownUsers)),
      near: compact(nearUsers),
      far: inPlace(problem, cell, farUsers),
      faint: inPlace(problem, cell, usersOf(FAINT)),
      farCellCount: countCells(problem, farUsers),
    };
  });
  return { cells, cachedSums: [] };
}

export function findStrongLinks(problem: Problem, { cells }: NetworkLinks): Uint8Array {
  const needsFullSum = new Uint8Array(problem.servingCell.length);
  cells.forEach(({ near: { users } }, cell) => {
    for (let i = 0; i < users.length; i++)
      if (linkGain(problem, cell, users[i]) > MAX_GAIN_FOR_DIFFERENCES) needsFullSum[users[i]] = 1;
  });
  return needsFullSum;
}

function countCells({ servingCell, txAntennas }: Problem, users: Int32Array): number {
  if (users.length === 0) return 0;
  const serves = new Uint8Array(txAntennas.length);
  for (let i = 0; i < users.length; i++) serves[servingCell[users[i]]] = 1;
  return serves.reduce((count, each) => count + each, 0);
}

/** A list that points into the problem's own channels. */
function inPlace(problem: Problem, cell: number, users: Int32Array): LinkList {
  const starts = new Int32Array(users.length);
  for (let i = 0; i < users.length; i++) starts[i] = channelAt(problem, cell, users[i], 0);
  return { users, channels: problem.channels, starts };
}

/** Copies a list's channels into one block. Scattered over a large problem, each link would cost a cache miss at every step. */
function packed({ users, channels, starts }: LinkList, size: number): LinkList {
  const copy = new Float64Array(size * users.length);
  starts.forEach((start, i) => copyEntries(channels, start, copy, i * size, size));
  return { users, channels: copy, starts: starts.map((_, i) => i * size) };
}
