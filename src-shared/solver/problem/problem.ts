import type { RateModel } from '../../link/link-rate';
import type { PowerLimits } from '../../link/power-limits';
import { MAX_ANTENNAS } from '../../maths/linalg/matrix';

export const MAX_CARRIERS = 8;

/** What one cell's equipment and licence allow. */
export interface CellLimits {
  readonly rateModel: RateModel;
  /** The maximum number of layers to one user. By default only the antennas limit it. */
  readonly layers?: number;
  readonly power: PowerLimits;
}

/**
 * The solver's input. Channels are in scaled units, where the noise is I and each cell's power budget is 1, so H is multiplied
 * by √(maxPowerW / noiseW). Rates are in nat/s/Hz of the whole band. Throughout the solver, each matrix entry is a pair [re, im].
 */
export interface Problem {
  /** The number of resources that each have a power and a precoder. After `splitIntoSubbands`, every sub-band counts as a carrier. */
  readonly carriers: number;
  /** [sub-band] Each sub-band's share of a whole carrier's band and noise. It is [1] unless the problem is split. */
  readonly subbandWidths: readonly number[];
  readonly rxAntennas: number;
  /** [cell] The number of transmit antennas. */
  readonly txAntennas: Int32Array;
  /** [cell] */
  readonly limits: readonly CellLimits[];
  /** [user] The cell that serves the user. */
  readonly servingCell: Int32Array;
  /** [cell][user][whole carrier][rx][tx] The channels H. `channelAt` gives the offset of each matrix. */
  readonly channels: Float64Array;
  /** [cell] The offset of each cell's channels, since cells may differ in antennas. */
  readonly channelStart: Int32Array;
  /** [cell][user] The offset of each link's channels, if some links are omitted. Omitted links share a block of zeros at offset 0. */
  readonly linkStart?: Int32Array;
}

interface ProblemShape extends Pick<Problem, 'carriers' | 'rxAntennas' | 'limits'> {
  txAntennas: readonly number[] | Int32Array;
  servingCell: ArrayLike<number>;
  /** [cell][user] 1 for a link to keep, and 0 for a link to omit. By default all links are kept. */
  keptLinks?: Uint8Array;
}

/** Some of the links from one cell to users. */
export interface LinkList {
  users: Int32Array;
  /** The channels to `users[i]` begin at `starts[i]`, as [whole carrier][rx][tx]. */
  channels: Float64Array;
  starts: Int32Array;
}

/** The offset of each block when the blocks are laid end to end. A last entry gives their total size. */
export function blockStarts(sizes: ArrayLike<number>): Int32Array {
  const starts = new Int32Array(sizes.length + 1);
  for (let i = 0; i < sizes.length; i++) starts[i + 1] = starts[i] + sizes[i];
  return starts;
}

export type Allocator = (length: number) => Float64Array;

export const freshMemory: Allocator = (length) => new Float64Array(length);

/** Creates a problem whose channels the caller must fill. They start at zero only if `allocate` gives fresh memory. */
export function createProblem(shape: ProblemShape, allocate = freshMemory): Problem {
  const { carriers, rxAntennas, limits, servingCell, keptLinks } = shape;
  const users = servingCell.length;
  const linkStart = keptLinks?.includes(0) ? new Int32Array(keptLinks.length) : undefined;
  const zeroBlockSize = linkStart ? 2 * carriers * rxAntennas * MAX_ANTENNAS : 0;
  const channelStart = new Int32Array(shape.txAntennas.length + 1).fill(zeroBlockSize);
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
    subbandWidths: [1],
    rxAntennas,
    txAntennas: Int32Array.from(shape.txAntennas),
    limits,
    servingCell: Int32Array.from(servingCell),
    channels: allocate(channelStart[shape.txAntennas.length]).fill(0, 0, zeroBlockSize),
    channelStart,
    linkStart,
  };
}

/** The number of carriers before any split into sub-bands. Each has its own channel. */
export function wholeCarriers({ carriers, subbandWidths }: Problem): number {
  return carriers / subbandWidths.length;
}

/** The offset of a link's channel. The sub-bands of one carrier have the same offset. */
export function channelAt(problem: Problem, cell: number, user: number, carrier: number): number {
  const { linkStart, servingCell } = problem;
  const size = 2 * problem.rxAntennas * problem.txAntennas[cell];
  const whole = Math.floor(carrier / problem.subbandWidths.length);
  if (linkStart) return linkStart[cell * servingCell.length + user] + whole * size;
  return problem.channelStart[cell] + (user * wholeCarriers(problem) + whole) * size;
}

/** The count of numbers in the channels from this cell to one user. */
export function linkSize(problem: Problem, cell: number): number {
  return 2 * wholeCarriers(problem) * problem.rxAntennas * problem.txAntennas[cell];
}

export function hasLink({ linkStart, servingCell }: Problem, cell: number, user: number): boolean {
  return !linkStart || linkStart[cell * servingCell.length + user] !== 0;
}

/** The sum of |h|² over the whole carriers and the antennas of one link. */
export function linkGain(problem: Problem, cell: number, user: number): number {
  if (!hasLink(problem, cell, user)) return 0;
  const { channels } = problem;
  const start = channelAt(problem, cell, user, 0);
  let sum = 0;
  for (let i = start, end = start + linkSize(problem, cell); i < end; i += 2)
    sum += channels[i] * channels[i] + channels[i + 1] * channels[i + 1];
  return sum;
}

/** [cell] The users that each cell serves. */
export function usersByCell(problem: Problem): number[][] {
  const users = Array.from(problem.txAntennas, (): number[] => []);
  problem.servingCell.forEach((cell, user) => users[cell].push(user));
  return users;
}
