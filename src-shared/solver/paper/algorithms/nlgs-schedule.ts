import { pooledZeros } from '../../../maths/pooled-arrays';
import { WaterFilling } from '../../../maths/water-filling';
import type { ScheduledCell } from '../../problem/cell';
import { sumRates } from '../rates';
import { cellLogFairRate } from '../utility';

/** Scheduling stops when the duality gap is under this share of Σ r u'(r). */
const TOLERANCE = 1e-6;

/** The scheduling step of NLGS, eqs. (32) and (33). */
export class ScheduleStep {
  private readonly waterFilling: WaterFilling;
  private readonly carrierShares: Float64Array;
  /** [user] The rate on the other whole carriers, and on the sub-bands that this pass has scheduled. */
  private readonly settledRates: Float64Array;
  /** [sub-band][user] The rate on the later sub-bands of the same whole carrier. */
  private readonly laterRates: Float64Array;
  /** [link] The shares before the last pass. Only sub-bands need them. */
  private readonly lastShares: Float64Array;
  private lastUtility = 0;
  /** The number of passes since the momentum was restarted. */
  private risingPasses = 0;

  constructor(private readonly cell: ScheduledCell) {
    this.waterFilling = new WaterFilling(cell.rates.length);
    this.carrierShares = pooledZeros(cell.rates.length);
    this.settledRates = pooledZeros(cell.rates.length);
    this.laterRates = pooledZeros(cell.subbands * cell.rates.length);
    this.lastShares = pooledZeros(cell.subbands > 1 ? cell.shares.length : 0);
  }

  /** Sets the cell's shares from its `fullRates`, in a limited number of passes over the carriers. */
  update(min: number, passes: number): void {
    const { cell } = this;
    for (let pass = 0; pass < passes; pass++) {
      if (cell.subbands > 1) this.extrapolate(pass, min);
      for (let m = 0; m < cell.carriers; m += cell.subbands) this.scheduleSubbands(m, min);
      sumRates(cell);
      if (this.isOptimal()) return;
    }
  }

  /**
   * Sub-bands have nearly equal rates, so users trade them in many small steps. Nesterov's momentum carries each pass's change on, and
   * restarts if the utility falls. The shares that it gives need not be feasible, since the next pass replaces them all.
   */
  private extrapolate(pass: number, min: number): void {
    const { cell, lastShares } = this;
    const { shares } = cell;
    const utility = cellLogFairRate(cell);
    this.risingPasses = pass > 1 && utility >= this.lastUtility ? this.risingPasses + 1 : 0;
    this.lastUtility = utility;
    const momentum = this.risingPasses / (this.risingPasses + 3);
    for (let link = 0; link < shares.length; link++) {
      const share = shares[link];
      shares[link] = Math.max(min, share + momentum * (share - lastShares[link]));
      lastShares[link] = share;
    }
  }

  /** Schedules the sub-bands of one whole carrier in turn. Partial sums give each user's rate elsewhere, without a subtraction that would lose digits. */
  private scheduleSubbands(first: number, min: number): void {
    const { settledRates, laterRates } = this;
    const { shares, fullRates, carriers, subbands } = this.cell;
    const users = settledRates.length;
    for (let u = 0, at = 0; u < users; u++, at += carriers) {
      let rate = 0;
      for (let link = at; link < at + first; link++) rate += shares[link] * fullRates[link];
      for (let link = at + first + subbands; link < at + carriers; link++)
        rate += shares[link] * fullRates[link];
      settledRates[u] = rate;
      for (let s = subbands - 1, link = at + first + s; s > 0; s--, link--)
        laterRates[(s - 1) * users + u] = laterRates[s * users + u] + shares[link] * fullRates[link];
    }
    for (let s = 0; s < subbands; s++) {
      this.scheduleCarrier(first + s, s, min);
      for (let u = 0, link = first + s; u < users; u++, link += carriers)
        settledRates[u] += shares[link] * fullRates[link];
    }
  }

  /** With the other carriers fixed, the best shares of one carrier follow from water-filling. */
  private scheduleCarrier(carrier: number, subband: number, min: number): void {
    const { shares, fullRates, reachable, carriers, alpha } = this.cell;
    const { thresholds, widths } = this.waterFilling;
    const users = reachable.length;
    let maxRate = 0;
    for (let link = carrier; link < shares.length; link += carriers)
      maxRate = Math.max(maxRate, fullRates[link]);
    let anyCanGain = false;
    for (let u = 0; u < users; u++) {
      const full = fullRates[u * carriers + carrier];
      const elsewhere = this.settledRates[u] + this.laterRates[subband * users + u];
      // full · u'(elsewhere + a·full) is equal for all users if a = level · width - elsewhere / full.
      const width =
        alpha === 1 ? 1 : full === maxRate ? 1 : alpha === 0 ? 0 : (full / maxRate) ** (1 / alpha - 1);
      const threshold = (min + (alpha === 0 ? 0 : elsewhere / full)) / width;
      const canGain = reachable[u] && full > 0 && Number.isFinite(width) && Number.isFinite(threshold);
      widths[u] = 1;
      thresholds[u] = Infinity;
      if (!canGain) continue;
      widths[u] = width;
      thresholds[u] = threshold;
      anyCanGain = true;
    }
    if (!anyCanGain) return;
    this.waterFilling.fill(users, min, 1, this.carrierShares);
    for (let u = 0; u < users; u++) shares[u * carriers + carrier] = this.carrierShares[u];
  }

  private isOptimal(): boolean {
    const { shares, fullRates, weights, carriers } = this.cell;
    let upperBound = 0;
    let value = 0;
    for (let m = 0; m < carriers; m++) {
      let maxGradient = 0;
      for (let u = 0, link = m; u < weights.length; u++, link += carriers) {
        maxGradient = Math.max(maxGradient, weights[u] * fullRates[link]);
        value += shares[link] * weights[u] * fullRates[link];
      }
      upperBound += maxGradient;
    }
    return upperBound - value <= TOLERANCE * value;
  }
}
