import type { RateModel } from '../../link/link-rate';
import { MAX_ANTENNAS } from '../../maths/linalg/matrix';

export const MAX_CARRIERS = 8;

/**
 * Channels in scaled units: noise is I and each cell's budget is 1, so H is multiplied by √(maxPowerW / noiseW).
 * Rates are in nat/s/Hz of the whole band.
 */
export interface Problem {
  readonly carriers: number;
  readonly rxAntennas: number;
  readonly rateModel: RateModel;
  /** [cell] */
  readonly txAntennas: Int32Array;
  /** [cell] P_min as a share of the budget. */
  readonly minPower: Float64Array;
  /** [user] */
  readonly servingCell: Int32Array;
  /** [cell][user][carrier][rx][tx][re, im]; see `channelAt`. */
  readonly channels: Float64Array;
  /** [cell] where each cell's channels begin, since cells may differ in antennas. */
  readonly channelStart: Int32Array;
  /** [cell][user] where each link's channels begin, if some links are left out. Those share the zeros at the start. */
  readonly linkStart?: Int32Array;
}

export interface ProblemShape {
  carriers: number;
  rxAntennas: number;
  rateModel: RateModel;
  txAntennas: readonly number[];
  minPower: readonly number[];
  servingCell: readonly number[];
  /** [cell][user] 0 for links that are to be left out. */
  keptLinks?: Uint8Array;
}

/** Where each block begins when they are laid end to end; one more entry gives their total size. */
export function blockStarts(sizes: ArrayLike<number>): Int32Array {
  const starts = new Int32Array(sizes.length + 1);
  for (let i = 0; i < sizes.length; i++) starts[i + 1] = starts[i] + sizes[i];
  return starts;
}

export type Allocator = (length: number) => Float64Array;

export const freshMemory: Allocator = (length) => new Float64Array(length);

/** A problem whose channels the caller is to fill. In fresh memory they are all zero. */
export function createProblem(shape: ProblemShape, allocate = freshMemory): Problem {
  const { carriers, rxAntennas, rateModel, servingCell, keptLinks } = shape;
  const users = servingCell.length;
  const linkStart = keptLinks?.includes(0) ? new Int32Array(keptLinks.length) : undefined;
  const zeros = linkStart ? 2 * carriers * rxAntennas * MAX_ANTENNAS : 0;
  const channelStart = new Int32Array(shape.txAntennas.length + 1).fill(zeros);
  shape.txAntennas.forEach((tx, cell) => {
    let at = channelStart[cell];
    for (let link = cell * users; link < (cell + 1) * users; link++) {
      if (keptLinks?.[link] === 0) continue;
      if (linkStart) linkStart[link] = at;
      at += 2 * carriers * rxAntennas * tx;
    }
    channelStart[cell + 1] = at;
  });
  return {
    carriers,
    rxAntennas,
    rateModel,
    txAntennas: Int32Array.from(shape.txAntennas),
    minPower: Float64Array.from(shape.minPower),
    servingCell: Int32Array.from(servingCell),
    channels: allocate(channelStart[shape.txAntennas.length]).fill(0, 0, zeros),
    channelStart,
    linkStart,
  };
}

export function channelAt(problem: Problem, cell: number, user: number, carrier: number): number {
  const { linkStart, servingCell } = problem;
  const size = 2 * problem.rxAntennas * problem.txAntennas[cell];
  if (linkStart) return linkStart[cell * servingCell.length + user] + carrier * size;
  return problem.channelStart[cell] + (user * problem.carriers + carrier) * size;
}

/** How many numbers each of a cell's links has. */
export function linkSize({ carriers, rxAntennas, txAntennas }: Problem, cell: number): number {
  return 2 * carriers * rxAntennas * txAntennas[cell];
}

export function hasLink({ linkStart, servingCell }: Problem, cell: number, user: number): boolean {
  return !linkStart || linkStart[cell * servingCell.length + user] !== 0;
}

/** Σ|h|² over the carriers and antennas of one link. */
export function linkGain(problem: Problem, cell: number, user: number): number {
  if (!hasLink(problem, cell, user)) return 0;
  const { channels } = problem;
  const start = channelAt(problem, cell, user, 0);
  let sum = 0;
  for (let i = start, end = start + linkSize(problem, cell); i < end; i += 2)
    sum += channels[i] * channels[i] + channels[i + 1] * channels[i + 1];
  return sum;
}

/** [cell] the users that each cell serves. */
export function usersByCell(problem: Problem): number[][] {
  const users = Array.from(problem.txAntennas, (): number[] => []);
  problem.servingCell.forEach((cell, user) => users[cell].push(user));
  return users;
}
