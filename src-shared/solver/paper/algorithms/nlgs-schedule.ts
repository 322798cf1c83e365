import type { Cell } from '../../problem/cell';
import { Vessels } from '../projections';
import { zeros } from '../../../maths/pooled-arrays';

/** Scheduling stops when the duality gap is under this share of Σ r u'(r). */
const TOLERANCE = 1e-6;

/** Solves eq. (33). With the other carriers fixed, the best shares of one carrier are a water-filling. */
export class ScheduleStep {
  private readonly vessels: Vessels;
  private readonly column: Float64Array;

  constructor(private readonly cell: Cell) {
    this.vessels = new Vessels(cell.users.length);
    this.column = zeros(cell.users.length);
  }

  /** Sets the cell's shares from its `fullRates`, in at most `passes` over the carriers. */
  update(floor: number, passes: number): void {
    const { cell } = this;
    for (let pass = 0; pass < passes; pass++) {
      for (let m = 0; m < cell.carriers; m++) this.shareCarrier(m, floor);
      cell.sumRates();
      if (this.isOptimal()) return;
    }
  }

  private shareCarrier(carrier: number, floor: number): void {
    const { shares, fullRates, reachable, carriers, alpha } = this.cell;
    const { bottoms, widths } = this.vessels;
    const users = reachable.length;
    let top = 0;
    for (let link = carrier; link < shares.length; link += carriers) top = Math.max(top, fullRates[link]);
    let anyoneGains = false;
    for (let u = 0; u < users; u++) {
      const full = fullRates[u * carriers + carrier];
      let elsewhere = 0;
      for (let m = 0; m < carriers; m++)
        if (m !== carrier) elsewhere += shares[u * carriers + m] * fullRates[u * carriers + m];
      // full · u'(elsewhere + a·full) is level across users where a = ν·width - elsewhere/full.
      const width = alpha === 1 ? 1 : full === top ? 1 : alpha === 0 ? 0 : (full / top) ** (1 / alpha - 1);
      const bottom = (floor + (alpha === 0 ? 0 : elsewhere / full)) / width;
      const gains = reachable[u] && full > 0 && Number.isFinite(width) && Number.isFinite(bottom);
      widths[u] = 1;
      bottoms[u] = Infinity;
      if (!gains) continue;
      widths[u] = width;
      bottoms[u] = bottom;
      anyoneGains = true;
    }
    if (!anyoneGains) return;
    this.vessels.pour(users, floor, 1, this.column);
    for (let u = 0; u < users; u++) shares[u * carriers + carrier] = this.column[u];
  }

  private isOptimal(): boolean {
    const { shares, fullRates, weights, carriers } = this.cell;
    let bound = 0;
    let value = 0;
    for (let m = 0; m < carriers; m++) {
      let top = 0;
      for (let u = 0, link = m; u < weights.length; u++, link += carriers) {
        top = Math.max(top, weights[u] * fullRates[link]);
        value += shares[link] * weights[u] * fullRates[link];
      }
      bound += top;
    }
    return bound - value <= TOLERANCE * value;
  }
}
