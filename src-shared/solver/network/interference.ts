import { addForward, MAX_ANTENNAS } from '../../maths/linalg/matrix';
import type { Cell } from '../problem/cell';
import { FoldedLinks } from './far-interference';
import { NEAR, type LinkClasses } from './link-classes';
import { channelAt, MAX_CARRIERS, type Problem } from '../problem/problem';
import { carry, findStrongLinks, reachesOf, type CellReach, type Reaches } from './link-lists';

/** [carrier][tx][tx] */
const change = new Float64Array(2 * MAX_CARRIERS * MAX_ANTENNAS ** 2);

/** The weakest kind of link to be summed. */
export type Extent = 'near' | 'far' | 'faint';

/** The radio medium. It carries what each cell sends to every user, and is the only way by which cells sense each other. */
export class Air {
  /** [cell] */
  readonly reaches: readonly CellReach[];
  /** [user][carrier][rx][rx] from all cells but the serving one. */
  private readonly interference: Float64Array;
  /** The part of that which came over far and faint links, when they were last summed. */
  private readonly folded: FoldedLinks | null;
  /** [cell][carrier][tx][tx] S = pQ as last sent. */
  private readonly sent: Float64Array[];
  private readonly shared: Reaches;

  constructor(
    private readonly problem: Problem,
    private readonly near: LinkClasses | null,
  ) {
    const { carriers, rxAntennas, txAntennas, servingCell } = problem;
    this.interference = new Float64Array(2 * servingCell.length * carriers * rxAntennas * rxAntennas);
    this.shared = reachesOf(problem, near);
    this.reaches = this.shared.cells;
    this.sent = Array.from(txAntennas, (tx) => new Float64Array(2 * carriers * tx * tx));
    this.folded = near && new FoldedLinks(problem, this.shared, this.sent, this.interference.length);
  }

  /** Puts the present powers and precoders of one cell on its near links. */
  transmit({ index, carriers, tx, powers, covariances }: Cell): void {
    const sent = this.sent[index];
    const size = 2 * tx * tx;
    for (let m = 0, i = 0; m < carriers; m++) {
      for (; i < (m + 1) * size; i++) {
        change[i] = powers[m] * covariances[i] - sent[i];
        sent[i] = powers[m] * covariances[i];
      }
    }
    const { near } = this.reaches[index];
    carry(this.problem, change, tx, near, this.interference);
    const needsFullSum = (this.shared.needsFullSum ??= findStrongLinks(this.problem, this.shared));
    for (let h = 0; h < near.users.length; h++)
      if (needsFullSum[near.users[h]]) this.sumAfresh(near.users[h]);
  }

  /** The same for all cells at once, summed afresh, which clears the drift of the differences. Links beyond `extent` keep what they carried. */
  transmitAll(cells: readonly Cell[], extent: Extent): void {
    const { interference, folded, sent } = this;
    for (const { index, tx, powers, covariances } of cells) {
      const size = 2 * tx * tx;
      for (let m = 0; m < powers.length; m++) {
        for (let i = m * size; i < (m + 1) * size; i++) sent[index][i] = powers[m] * covariances[i];
      }
    }
    if (extent === 'faint') folded?.sumAll(cells);
    if (extent === 'far') folded?.sumFar(cells);
    if (folded) interference.set(folded.sum);
    else interference.fill(0);
    for (const { index, tx } of cells)
      carry(this.problem, sent[index], tx, this.reaches[index].near, interference);
  }

  /** Brings the faint links up to what was last sent, as the far ones must be. */
  refreshFaintLinks(cells: readonly Cell[]): void {
    this.folded?.sumFaint(cells, this.interference);
  }

  /** Hands a cell what one of its users measures now on one carrier. */
  measure(cell: Cell, u: number, carrier: number): void {
    const { carriers, tx, rx } = cell;
    const { channels, starts } = this.reaches[cell.index].own;
    const from = 2 * (cell.users[u] * carriers + carrier) * rx * rx;
    cell.measure(
      u * carriers + carrier,
      this.interference,
      from,
      channels,
      starts[u] + 2 * carrier * rx * tx,
    );
  }

  private isNear(cell: number, user: number): boolean {
    const { servingCell } = this.problem;
    return this.near ? this.near[cell * servingCell.length + user] === NEAR : servingCell[user] !== cell;
  }

  private sumAfresh(user: number): void {
    const { problem, interference, folded } = this;
    const { carriers, rxAntennas: rx, txAntennas } = problem;
    const size = 2 * rx * rx;
    for (let m = 0, at = user * carriers * size; m < carriers; m++, at += size) {
      for (let i = at; i < at + size; i++) interference[i] = folded ? folded.sum[i] : 0;
      for (let cell = 0; cell < txAntennas.length; cell++) {
        if (!this.isNear(cell, user)) continue;
        const tx = txAntennas[cell];
        const channel = channelAt(problem, cell, user, m);
        addForward(problem.channels, channel, this.sent[cell], 2 * m * tx * tx, rx, tx, 1, interference, at);
      }
    }
  }
}
