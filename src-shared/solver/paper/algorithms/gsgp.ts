import { dot } from '../../../maths/linalg/matrix';
import type { Cell } from '../../problem/cell';
import { alongPrecoder, scaleRatio, type PriceInbox } from '../prices';
import { projectPrecoder, Vessels } from '../projections';
import { shareFloor, type Floors } from '../lower-bounds';
import type { HeededPrices, UpdateRule } from './update-rule';

/** Any longer step projects to the same corner, with fewer digits. */
const LONGEST_STEP = 1e8;
/** For α > 1, where a neighbour's prices can dwarf a cell's own gain. */
const STEEPEST_SLOPE = 20;

/** Gauss-Seidel gradient projection, section IV: one projected gradient step in each of p, Q and a. */
export class GsgpRule implements UpdateRule {
  /** [carrier][tx][tx] G - P */
  private readonly netGains: Float64Array;
  private readonly column: Float64Array;
  private readonly vessels: Vessels;

  constructor(private readonly cell: Cell) {
    this.netGains = new Float64Array(cell.covariances.length);
    this.column = new Float64Array(cell.users.length);
    this.vessels = new Vessels(Math.max(cell.users.length, cell.carriers));
  }

  update(prices: HeededPrices, floors: Floors, delta: number): void {
    this.stepPowers(prices.power, floors.power, delta);
    if (this.cell.tx > 1) this.stepPrecoders(prices.precoder, floors.precoder, delta);
    this.stepShares(shareFloor(this.cell, floors), delta);
  }

  /** Sets `netGains`, and returns δ in their units. */
  private differentiate(inbox: PriceInbox | null, delta: number): number {
    const { cell, netGains } = this;
    cell.ownGains(netGains);
    const prices = inbox?.read(cell.logScale);
    for (let i = 0; prices && i < netGains.length; i++) netGains[i] -= prices[i];
    const size = Math.sqrt(dot(netGains, 0, netGains, 0, netGains.length));
    return Math.min(this.inOwnUnits(delta), (cell.alpha > 1 ? delta * STEEPEST_SLOPE : LONGEST_STEP) / size);
  }

  /** The paper's δ suits α ≤ 1. Beyond, u'(r) spans too many decades, so the gradient is scaled to its size at α = 1. */
  private inOwnUnits(delta: number): number {
    return delta * scaleRatio(this.cell.logScale / Math.max(1, this.cell.alpha), 0);
  }

  /** Eq. (23). */
  private stepPowers(inbox: PriceInbox | null, floor: number, delta: number): void {
    const { cell } = this;
    const step = this.differentiate(inbox, delta);
    for (let m = 0; m < cell.carriers; m++) cell.powers[m] += step * alongPrecoder(cell, this.netGains, m);
    this.vessels.project(cell.powers, cell.carriers, floor, cell.minPower, 1);
    cell.evaluate();
  }

  /** Eq. (24). */
  private stepPrecoders(inbox: PriceInbox | null, floor: number, delta: number): void {
    const { cell } = this;
    const step = this.differentiate(inbox, delta);
    const size = 2 * cell.tx * cell.tx;
    for (let m = 0; m < cell.carriers; m++) {
      for (let i = m * size; i < (m + 1) * size; i++)
        cell.covariances[i] += step * cell.powers[m] * this.netGains[i];
      projectPrecoder(cell.covariances, m * size, cell.tx, floor);
    }
    cell.evaluate();
  }

  /** Eq. (25). */
  private stepShares(floor: number, delta: number): void {
    const { cell, column } = this;
    const { shares, weights, fullRates, carriers } = cell;
    const step = this.inOwnUnits(delta);
    for (let m = 0; m < carriers; m++) {
      for (let u = 0; u < column.length; u++)
        column[u] = shares[u * carriers + m] + step * weights[u] * fullRates[u * carriers + m];
      this.vessels.project(column, column.length, floor, 1, 1);
      for (let u = 0; u < column.length; u++) shares[u * carriers + m] = column[u];
    }
    cell.sumRates();
  }
}
