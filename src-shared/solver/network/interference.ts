import { addForward } from '../../maths/linalg/matrix';
import { pooledZeros } from '../../maths/pooled-arrays';
import { addInterference, whitenLink } from '../paper/rates';
import type { Cell } from '../problem/cell';
import { channelAt, type Problem } from '../problem/problem';
import { FarInterference } from './far-interference';
import { NEAR, type LinkClasses } from './link-classes';
import { findStrongLinks, linksOf, type CellLinks, type NetworkLinks } from './link-lists';

/** The weakest class of link that an update covers. */
export type Extent = 'near' | 'far' | 'faint';

/** Keeps the interference sum of eq. (5) up to date for every user. Apart from prices, it is all that couples the cells. */
export class Interference {
  /** [cell] */
  readonly links: readonly CellLinks[];
  /** [user][carrier][rx][rx] The interference from all cells but the serving one. */
  private readonly sum: Float64Array;
  /** The part of `sum` that comes from far and faint links. It is null if all links are near. */
  private readonly far: FarInterference | null;
  /** [cell][carrier][tx][tx] The S = pQ that each cell last transmitted. */
  private readonly sent: Float64Array[];
  /** [carrier][tx][tx] Scratch space for the change in one cell's S = pQ. */
  private readonly change: Float64Array;
  private readonly shared: NetworkLinks;

  constructor(
    private readonly problem: Problem,
    private readonly classes: LinkClasses | null,
  ) {
    const { carriers, rxAntennas, txAntennas, servingCell } = problem;
    this.sum = new Float64Array(2 * servingCell.length * carriers * rxAntennas * rxAntennas);
    this.shared = linksOf(problem, classes);
    this.links = this.shared.cells;
    this.sent = Array.from(txAntennas, (tx) => new Float64Array(2 * carriers * tx * tx));
    this.change = pooledZeros(2 * carriers * Math.max(0, ...txAntennas) ** 2);
    this.far = classes && new FarInterference(problem, this.shared, this.sent, this.sum.length);
  }

  /** Adds the change in one cell's powers and precoders to the interference on its near links. */
  transmit({ index, carriers, tx, powers, covariances }: Cell): void {
    const { change } = this;
    const sent = this.sent[index];
    const size = 2 * tx * tx;
    for (let m = 0, i = 0; m < carriers; m++) {
      for (; i < (m + 1) * size; i++) {
        change[i] = powers[m] * covariances[i] - sent[i];
        sent[i] = powers[m] * covariances[i];
      }
    }
    const { near } = this.links[index];
    addInterference(this.problem, change, tx, near, this.sum);
    const needsFullSum = (this.shared.needsFullSum ??= findStrongLinks(this.problem, this.shared));
    for (let i = 0; i < near.users.length; i++)
      if (needsFullSum[near.users[i]]) this.recomputeUser(near.users[i]);
  }

  /** Sums all cells' interference from scratch, which clears rounding drift. Links weaker than `extent` keep their old interference. */
  transmitAll(cells: readonly Cell[], extent: Extent): void {
    const { sum, far, sent } = this;
    for (const { index, tx, powers, covariances } of cells) {
      const size = 2 * tx * tx;
      for (let m = 0; m < powers.length; m++) {
        for (let i = m * size; i < (m + 1) * size; i++) sent[index][i] = powers[m] * covariances[i];
      }
    }
    if (extent === 'faint') far?.sumAll(cells);
    if (extent === 'far') far?.sumFar(cells);
    if (far) sum.set(far.sum);
    else sum.fill(0);
    for (const { index, tx } of cells)
      addInterference(this.problem, sent[index], tx, this.links[index].near, sum);
  }

  /** Updates the faint links to what the cells last transmitted. The far links must be up to date. */
  refreshFaintLinks(cells: readonly Cell[]): void {
    this.far?.sumFaint(cells, this.sum);
  }

  /** Gives a cell the current measurements of its user `u` on one carrier. */
  measure(cell: Cell, u: number, carrier: number): void {
    const { carriers, tx, rx } = cell;
    const { channels, starts } = this.links[cell.index].own;
    const from = 2 * (cell.users[u] * carriers + carrier) * rx * rx;
    const at = starts[u] + 2 * cell.wholeCarrierOf[carrier] * rx * tx;
    whitenLink(cell, u * carriers + carrier, cell.widths[carrier], this.sum, from, channels, at);
  }

  private isNear(cell: number, user: number): boolean {
    const { servingCell } = this.problem;
    return this.classes
      ? this.classes[cell * servingCell.length + user] === NEAR
      : servingCell[user] !== cell;
  }

  private recomputeUser(user: number): void {
    const { problem, sum, far } = this;
    const { carriers, rxAntennas: rx, txAntennas } = problem;
    const size = 2 * rx * rx;
    for (let m = 0, at = user * carriers * size; m < carriers; m++, at += size) {
      for (let i = at; i < at + size; i++) sum[i] = far ? far.sum[i] : 0;
      for (let cell = 0; cell < txAntennas.length; cell++) {
        if (!this.isNear(cell, user)) continue;
        const tx = txAntennas[cell];
        const channel = channelAt(problem, cell, user, m);
        addForward(problem.channels, channel, this.sent[cell], 2 * m * tx * tx, rx, tx, 1, sum, at);
      }
    }
  }
}
