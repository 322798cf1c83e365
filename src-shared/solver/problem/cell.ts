import { linkEfficiency, linkSlope, type RateModel } from '../../link/link-rate';
import { whitener } from '../../maths/linalg/cholesky';
import {
  addBackward,
  addForward,
  copyEntries,
  multiply,
  scratchMatrix,
  setIdentity,
} from '../../maths/linalg/matrix';
import type { Allocation } from './allocation';
import { logFairRate, marginalRatio } from '../paper/utility';
import { zeros } from '../../maths/pooled-arrays';
import { addOwnGainsTwo, addPriceTwo, evaluateTwo, measureTwo, senseTwo } from '../closed-forms/two-by-two';

/** Keeps u'(r) finite should rounding take a rate to zero. */
const MIN_RATE = 1e-200;

/** A link with less than this share of its cell's airtime and of its user's rate steers nothing. */
const NEGLIGIBLE = 1e-7;

export interface CellShape {
  index: number;
  /** Network-wide numbers of its users. */
  users: readonly number[];
  /** [user] false where the own channel is zero: no allocation helps that user, so the utility leaves it out. */
  reachable: readonly boolean[];
  carriers: number;
  tx: number;
  rx: number;
  minPower: number;
  rateModel: RateModel;
  alpha: number;
}

const slope = scratchMatrix();
const product = scratchMatrix();

/**
 * All that one cell knows: its own variables and its own users' measurements. It holds no reference to the
 * problem or to another cell. A link is user·carriers + carrier, with users numbered within the cell.
 */
export class Cell {
  readonly index: number;
  readonly users: readonly number[];
  readonly reachable: readonly boolean[];
  readonly carriers: number;
  readonly tx: number;
  readonly rx: number;
  readonly minPower: number;
  readonly rateModel: RateModel;
  readonly alpha: number;

  /** Powers, covariances and shares end to end, so that one copy saves or restores them. */
  readonly variables: Float64Array;
  /** [carrier] */
  readonly powers: Float64Array;
  /** [carrier][tx][tx] */
  readonly covariances: Float64Array;
  /** [link] */
  readonly shares: Float64Array;

  /** Measured. [link][rx][rx] L⁻¹, where L Lᴴ = X is noise plus interference, eq. (5). */
  readonly whiteners: Float64Array;
  /** Measured. [link][rx][tx] L⁻¹H, the own channel against that interference. */
  readonly channels: Float64Array;

  /** [link][rx][rx] Y, the whitened own signal. */
  readonly signals: Float64Array;
  /** [link] the rate that the link would add with a share of 1. */
  readonly fullRates: Float64Array;
  /** [user] */
  readonly rates: Float64Array;
  /** [user] u'(rate) / exp(logScale). The shared exponent keeps large α within range. */
  readonly weights: Float64Array;
  logScale = 0;
  /** [link] 1 unless it is negligible. Most are, since an optimal schedule gives most users a single carrier. */
  readonly active: Uint8Array;

  /** [link][rx][rx] X⁻¹ - T⁻¹, where `sensed` is 1. */
  private readonly sensitivities: Float64Array;
  private readonly sensed: Uint8Array;
  private readonly reachableRates: Float64Array;

  constructor(shape: CellShape) {
    const { users, carriers, tx, rx } = shape;
    this.index = shape.index;
    this.users = users;
    this.reachable = shape.reachable;
    this.carriers = carriers;
    this.tx = tx;
    this.rx = rx;
    this.minPower = shape.minPower;
    this.rateModel = shape.rateModel;
    this.alpha = shape.alpha;
    const links = users.length * carriers;
    const sharesAt = carriers * (1 + 2 * tx * tx);
    this.variables = zeros(sharesAt + links);
    this.powers = this.variables.subarray(0, carriers);
    this.covariances = this.variables.subarray(carriers, sharesAt);
    this.shares = this.variables.subarray(sharesAt);
    this.whiteners = zeros(2 * links * rx * rx);
    this.channels = zeros(2 * links * rx * tx);
    this.signals = zeros(2 * links * rx * rx);
    this.fullRates = zeros(links);
    this.rates = zeros(users.length);
    this.weights = zeros(users.length);
    this.active = new Uint8Array(links);
    this.sensitivities = zeros(2 * links * rx * rx);
    this.sensed = new Uint8Array(links);
    this.reachableRates = zeros(users.length);
  }

  load(allocation: Allocation): void {
    const { index, carriers, users } = this;
    copyEntries(allocation.powers, index * carriers, this.powers, 0, carriers);
    copyEntries(
      allocation.covariances,
      allocation.covarianceStart[index],
      this.covariances,
      0,
      this.covariances.length,
    );
    for (let u = 0; u < users.length; u++)
      copyEntries(allocation.shares, users[u] * carriers, this.shares, u * carriers, carriers);
  }

  store(allocation: Allocation): void {
    const { index, carriers, users } = this;
    allocation.powers.set(this.powers, index * carriers);
    allocation.covariances.set(this.covariances, allocation.covarianceStart[index]);
    for (let u = 0; u < users.length; u++)
      copyEntries(this.shares, u * carriers, allocation.shares, users[u] * carriers, carriers);
  }

  /** Takes one link's measurements: the interference that begins at `from`, and the own channel that begins at `at`. */
  measure(link: number, interference: Float64Array, from: number, channels: Float64Array, at: number): void {
    const { tx, rx, whiteners } = this;
    if (tx === 2 && rx === 2) return measureTwo(this, link, interference, from, channels, at);
    whitener(interference, from, rx, 1, whiteners, 2 * link * rx * rx);
    multiply(whiteners, 2 * link * rx * rx, channels, at, rx, rx, tx, this.channels, 2 * link * rx * tx);
  }

  /** Works out signals, rates and weights from the measurements and the present variables. */
  evaluate(): void {
    for (let m = 0; m < this.carriers; m++) {
      for (let link = m; link < this.shares.length; link += this.carriers) this.evaluateLink(link, m);
    }
    this.sumRates();
  }

  /** Works out the signals and `fullRates` of one carrier's active links, or of its other ones. */
  evaluateCarrier(carrier: number, active: 0 | 1): void {
    for (let link = carrier; link < this.shares.length; link += this.carriers)
      if (this.active[link] === active) this.evaluateLink(link, carrier);
  }

  evaluateLink(link: number, carrier: number): void {
    const { tx, rx } = this;
    this.sensed[link] = 0;
    if (tx === 2 && rx === 2) return evaluateTwo(this, link, carrier);
    const precoderAt = 2 * carrier * tx * tx;
    const signalAt = 2 * link * rx * rx;
    const power = this.powers[carrier];
    this.fullRates[link] = this.fullRateWith(
      link,
      this.covariances,
      precoderAt,
      power,
      this.signals,
      signalAt,
    );
  }

  findActiveLinks(): void {
    const { shares, fullRates, rates, carriers, active } = this;
    for (let u = 0, link = 0; u < rates.length; u++) {
      for (let m = 0; m < carriers; m++, link++)
        active[link] =
          shares[link] > NEGLIGIBLE || shares[link] * fullRates[link] > NEGLIGIBLE * rates[u] ? 1 : 0;
    }
  }

  /** Over the users that can be reached. */
  logFairRate(): number {
    const { rates, reachable, reachableRates } = this;
    let count = 0;
    for (let u = 0; u < rates.length; u++) if (reachable[u]) reachableRates[count++] = rates[u];
    return logFairRate(reachableRates, count, this.alpha);
  }

  /** What `link` would carry under the given precoder and power. Leaves its Y in `signal`. */
  fullRateWith(
    link: number,
    precoder: Float64Array,
    at: number,
    power: number,
    signal: Float64Array,
    signalAt: number,
  ): number {
    const { tx, rx } = this;
    setIdentity(signal, signalAt, rx, 0);
    addForward(this.channels, 2 * link * rx * tx, precoder, at, rx, tx, power, signal, signalAt);
    return linkEfficiency(this.rateModel, signal, signalAt, rx) / this.carriers;
  }

  /** Eq. (3) and u'(r), from the shares and `fullRates`. */
  sumRates(): void {
    const { carriers, shares, fullRates, rates, reachable, alpha } = this;
    let least = Infinity;
    for (let u = 0; u < rates.length; u++) {
      let rate = 0;
      for (let link = u * carriers; link < (u + 1) * carriers; link++) rate += shares[link] * fullRates[link];
      rates[u] = reachable[u] && alpha > 0 ? Math.max(rate, MIN_RATE) : rate;
      if (reachable[u]) least = Math.min(least, rates[u]);
    }
    for (let u = 0; u < rates.length; u++)
      this.weights[u] = reachable[u] ? marginalRatio(alpha, rates[u], least) : 0;
    this.logScale = alpha === 0 || least === Infinity ? 0 : -alpha * Math.log(least);
  }

  /** out += weight · (a/M) · Hᴴ T⁻¹ H for one link whose Y is `signal`: its term of the own gain G. */
  addOwnGain(
    link: number,
    weight: number,
    signal: Float64Array,
    signalAt: number,
    out: Float64Array,
    outAt: number,
  ): void {
    const { tx, rx } = this;
    linkSlope(this.rateModel, signal, signalAt, rx, slope);
    addBackward(
      this.channels,
      2 * link * rx * tx,
      slope,
      0,
      rx,
      tx,
      (weight * this.shares[link]) / this.carriers,
      out,
      outAt,
    );
  }

  /** out = G, [carrier][tx][tx], in units of exp(logScale) / `scale`. */
  ownGains(out: Float64Array, scale = 1): void {
    const { carriers, tx, rx, shares, weights } = this;
    for (let i = 0; i < this.covariances.length; i++) out[i] = 0;
    if (tx === 2 && rx === 2) return addOwnGainsTwo(this, scale, out);
    for (let u = 0, link = 0; u < weights.length; u++) {
      for (let m = 0; m < carriers; m++, link++)
        if (shares[link] !== 0)
          this.addOwnGain(link, scale * weights[u], this.signals, 2 * link * rx * rx, out, 2 * m * tx * tx);
    }
  }

  /** prices += scale · one user's term of eq. (14), on a cell with `tx` antennas whose channels to it begin at `at`. */
  addPrice(
    u: number,
    channels: Float64Array,
    at: number,
    tx: number,
    scale: number,
    prices: Float64Array,
  ): void {
    const { carriers, rx, active, shares, sensitivities } = this;
    for (let link = u * carriers; link < (u + 1) * carriers; link++)
      if (active[link] && !this.sensed[link]) this.sense(link);
    if (tx === 2 && rx === 2) return addPriceTwo(this, u, sensitivities, channels, at, scale, prices);
    const weight = (scale * this.weights[u]) / carriers;
    for (let m = 0, link = u * carriers; m < carriers; m++, link++) {
      if (!active[link]) continue;
      addBackward(
        channels,
        at + 2 * m * rx * tx,
        sensitivities,
        2 * link * rx * rx,
        rx,
        tx,
        weight * shares[link],
        prices,
        2 * m * tx * tx,
      );
    }
  }

  /** Works out the rate that a link loses per unit of interference. */
  private sense(link: number): void {
    const { rx, sensitivities } = this;
    this.sensed[link] = 1;
    if (rx === 2) return senseTwo(this, link, sensitivities);
    const at = 2 * link * rx * rx;
    linkSlope(this.rateModel, this.signals, at, rx, slope);
    multiply(this.signals, at, slope, 0, rx, rx, rx, product, 0);
    setIdentity(sensitivities, at, rx, 0);
    addBackward(this.whiteners, at, product, 0, rx, rx, 1, sensitivities, at);
  }
}
