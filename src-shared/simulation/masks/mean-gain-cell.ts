import { ScheduleStep } from '../../solver/paper/algorithms/nlgs-schedule';
import { sumRates } from '../../solver/paper/rates';
import type { ScheduledCell } from '../../solver/problem/cell';
import { blockStarts } from '../../solver/problem/problem';
import type { RateCurve } from './rate-curve';

/** What one user's RSRP reports tell. Gains are relative to thermal noise, with a cell's whole power on one carrier. */
export interface UserReport {
  gain: number;
  interferers: { cell: number; gain: number }[];
  /** [column] noise, plus the interference that no mask controls. */
  background: number[];
}

/** The users of one cell in one drop, known by their mean gains alone. A link is one user on one column of the masks. */
export class MeanGainCell implements ScheduledCell {
  /** To the scheduler, the columns are the sub-bands of one carrier. */
  readonly carriers: number;
  readonly subbands: number;
  readonly reachable: boolean[];
  readonly shares: Float64Array;
  readonly fullRates: Float64Array;
  readonly rates: Float64Array;
  readonly reachableRates: Float64Array;
  readonly weights: Float64Array;
  logScale = 0;
  /** The cells whose powers the rates depend on, this one included. */
  readonly heard: number[];
  /** [link] the SINR, and the derivative of the full rate by the received signal power. */
  private readonly sinrs: Float64Array;
  private readonly slopes: Float64Array;
  private readonly background: Float64Array;
  private readonly ownGains: Float64Array;
  /** The interferers of user u are those from `starts[u]` to `starts[u + 1]`: each one's offset in the powers, and its gain. */
  private readonly starts: Int32Array;
  private readonly offsets: Int32Array;
  private readonly gains: Float64Array;
  private readonly scheduler: ScheduleStep;

  constructor(
    readonly index: number,
    users: readonly UserReport[],
    private readonly widths: readonly number[],
    private readonly curve: RateCurve,
    readonly alpha: number,
  ) {
    const links = users.length * widths.length;
    const interferers = users.flatMap((user) => user.interferers);
    this.carriers = this.subbands = widths.length;
    this.reachable = users.map(() => true);
    this.shares = new Float64Array(links).fill(1 / users.length);
    this.fullRates = new Float64Array(links);
    this.sinrs = new Float64Array(links);
    this.slopes = new Float64Array(links);
    this.rates = new Float64Array(users.length);
    this.reachableRates = new Float64Array(users.length);
    this.weights = new Float64Array(users.length);
    this.heard = [...new Set([index, ...interferers.map(({ cell }) => cell)])];
    this.background = Float64Array.from(users.flatMap((user) => user.background));
    this.ownGains = Float64Array.from(users, ({ gain }) => gain);
    this.starts = blockStarts(users.map((user) => user.interferers.length));
    this.offsets = Int32Array.from(interferers, ({ cell }) => cell * widths.length);
    this.gains = Float64Array.from(interferers, ({ gain }) => gain);
    this.scheduler = new ScheduleStep(this);
  }

  /** Updates the full rates on one column. `powers` is [cell][column], as shares of the budget that a whole carrier would take. */
  measure(powers: Float64Array, column: number): void {
    const { carriers, starts, offsets, gains, ownGains, curve } = this;
    const [power, width] = [powers[this.index * carriers + column], this.widths[column]];
    for (let u = 0, link = column; u < ownGains.length; u++, link += carriers) {
      let total = this.background[link];
      for (let i = starts[u]; i < starts[u + 1]; i++) total += gains[i] * powers[offsets[i] + column];
      const sinr = (ownGains[u] * power) / total;
      this.sinrs[link] = sinr;
      this.fullRates[link] = width * curve.efficiency(sinr);
      this.slopes[link] = (width * curve.slope) / total;
    }
  }

  /** Improves the shares by the solver's scheduling step, and updates the rates. */
  schedule(passes: number): void {
    if (passes > 0) this.scheduler.update(0, passes);
    else sumRates(this);
  }

  /** Eqs. (13) and (17) for mean gains: adds this cell's own gains and the prices that its users charge, both [cell][column]. */
  addPrices(scale: number, ownGains: Float64Array, prices: Float64Array): void {
    const { carriers, starts, offsets, gains, shares } = this;
    for (let u = 0, link = 0; u < this.rates.length; u++) {
      for (let column = 0; column < carriers; column++, link++) {
        if (shares[link] === 0) continue;
        const perSignal = scale * this.weights[u] * shares[link] * this.slopes[link];
        const perInterference = perSignal * this.sinrs[link];
        ownGains[this.index * carriers + column] += perSignal * this.ownGains[u];
        for (let i = starts[u]; i < starts[u + 1]; i++)
          prices[offsets[i] + column] += perInterference * gains[i];
      }
    }
  }

  /** What a column is worth at the present marginal utilities: the weighted full rate of its best user. */
  worth(column: number): number {
    let best = 0;
    for (let u = 0, link = column; u < this.weights.length; u++, link += this.carriers)
      best = Math.max(best, this.weights[u] * this.fullRates[link]);
    return best;
  }
}
