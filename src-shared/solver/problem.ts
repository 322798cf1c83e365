import type { RateModel } from './link-rate';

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
  /** [cell][user] 0 for links whose channels are known to be zero, which saves reading them. */
  readonly heard?: Uint8Array;
}

export interface ProblemShape {
  carriers: number;
  rxAntennas: number;
  rateModel: RateModel;
  txAntennas: readonly number[];
  minPower: readonly number[];
  servingCell: readonly number[];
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
  const { carriers, rxAntennas, rateModel, servingCell } = shape;
  const channelStart = blockStarts(
    shape.txAntennas.map((tx) => 2 * servingCell.length * carriers * rxAntennas * tx),
  );
  return {
    carriers,
    rxAntennas,
    rateModel,
    txAntennas: Int32Array.from(shape.txAntennas),
    minPower: Float64Array.from(shape.minPower),
    servingCell: Int32Array.from(servingCell),
    channels: allocate(channelStart[shape.txAntennas.length]),
    channelStart,
  };
}

export function channelAt(problem: Problem, cell: number, user: number, carrier: number): number {
  const size = 2 * problem.rxAntennas * problem.txAntennas[cell];
  return problem.channelStart[cell] + (user * problem.carriers + carrier) * size;
}

/** Σ|h|² over the carriers and antennas of one link. */
export function linkGain(problem: Problem, cell: number, user: number): number {
  const { channels, heard, servingCell } = problem;
  if (heard?.[cell * servingCell.length + user] === 0) return 0;
  let sum = 0;
  const end = channelAt(problem, cell, user + 1, 0);
  for (let i = channelAt(problem, cell, user, 0); i < end; i++) sum += channels[i] * channels[i];
  return sum;
}

/** [cell] the users that each cell serves. */
export function usersByCell(problem: Problem): number[][] {
  const users = Array.from(problem.txAntennas, (): number[] => []);
  problem.servingCell.forEach((cell, user) => users[cell].push(user));
  return users;
}
