import { cached } from '../../base/memo';
import type { RateModel } from '../../link/link-rate';
import { boundsCarriers, type PowerLimits } from '../../link/power-limits';
import { copyEntries, dot } from '../../maths/linalg/matrix';
import { pooledZeros } from '../../maths/pooled-arrays';
import type { Allocation } from './allocation';
import { linkGain, wholeCarriers, type Problem } from './problem';

/** A user whose serving channel is 1000 dB below the noise counts as unreachable. */
const MIN_GAIN = 1e-100;
/** A link is inactive if it has less than this share both of its carrier's airtime and of its user's rate. */
const NEGLIGIBLE_SHARE = 1e-7;

/** The tables that all cells of a problem share. */
const carrierTablesOf = cached((problem: Problem) => {
  const { carriers: length, subbandWidths } = problem;
  const widths = Float64Array.from({ length }, (_, m) => subbandWidths[m % subbandWidths.length]);
  return {
    wholeCarrierOf: Int32Array.from({ length }, (_, m) => Math.floor(m / subbandWidths.length)),
    widths,
    bandDivisors: widths.map((width) => wholeCarriers(problem) / width),
  };
});

/**
 * The state of one cell: its own variables, its own users' measurements, and what the equations in paper/ derive from them.
 * It holds no reference to the problem or to another cell. A link is one user on one carrier, with the index
 * user · carriers + carrier, where users are numbered within the cell.
 */
export class Cell {
  readonly index: number;
  /** The network-wide indices of the cell's users. */
  readonly users: readonly number[];
  /** [user] False if the user's channel from this cell is zero. No allocation helps such a user, so the utility leaves it out. */
  readonly reachable: readonly boolean[];
  readonly carriers: number;
  /** The number of consecutive carriers that are sub-bands of one whole carrier, and so share a channel. */
  readonly subbands: number;
  /** [carrier] The index of the whole carrier, whose channel it has. */
  readonly wholeCarrierOf: Int32Array;
  /** [carrier] The share of a whole carrier's band, and so of its noise. */
  readonly widths: Float64Array;
  /** [carrier] The paper's M: the whole band is this many times as wide as the carrier. */
  readonly bandDivisors: Float64Array;
  readonly tx: number;
  readonly rx: number;
  readonly powerLimits: PowerLimits;
  /** Whether the carriers have upper bounds of their own, beside the bound on their total. */
  readonly boundsCarriers: boolean;
  readonly rateModel: RateModel;
  /** How many of a received signal's `rx` eigenmodes may carry data. It is `rx` unless the layer limit is below both antenna counts. */
  readonly layers: number;
  /** Whether the closed forms for 2 x 2 links apply, which count both eigenmodes. */
  readonly isFull2x2: boolean;
  readonly alpha: number;

  /** The powers, covariances and shares in one array, so that a single copy saves or restores them. */
  readonly variables: Float64Array;
  /** [carrier] The power p, as a share of the cell's budget. */
  readonly powers: Float64Array;
  /** [carrier][tx][tx] The precoder Q, a transmit covariance of trace 1. */
  readonly covariances: Float64Array;
  /** [link] The user's share a of the carrier's airtime. */
  readonly shares: Float64Array;

  /** [link][rx][rx] L⁻¹, where L Lᴴ = X is the measured noise plus interference of eq. (5). */
  readonly whiteners: Float64Array;
  /** [link][rx][tx] The whitened channel L⁻¹H from this cell. */
  readonly channels: Float64Array;

  /** [link][rx][rx] The whitened signal Y = L⁻¹ Z L⁻ᴴ. */
  readonly signals: Float64Array;
  /** [link] The rate that the link would give with a share of 1. */
  readonly fullRates: Float64Array;
  /** [user] The rate r of eq. (3). */
  readonly rates: Float64Array;
  /** [user] The marginal utility u'(r), in units of exp(logScale). The shared exponent keeps large α within range. */
  readonly weights: Float64Array;
  logScale = 0;
  /** [link] 1 for an active link. Prices and NLGS steps skip the other links, which are many: most users get a single carrier. */
  readonly active: Uint8Array;

  /** [link][rx][rx] The sensitivity X⁻¹ - (X + Z)⁻¹. It is computed on demand, and valid where `hasSensitivity` is 1. */
  readonly sensitivities: Float64Array;
  readonly hasSensitivity: Uint8Array;
  /** Scratch space for the rates of the reachable users. */
  readonly reachableRates: Float64Array;

  constructor(problem: Problem, index: number, users: readonly number[], alpha: number) {
    const { carriers, rxAntennas: rx } = problem;
    const tx = problem.txAntennas[index];
    this.index = index;
    this.users = users;
    // Once V8 has optimised `map`, it returns another kind of array, which would force every step to be compiled again.
    this.reachable = Array.from(users, (user) => linkGain(problem, index, user) > MIN_GAIN);
    this.carriers = carriers;
    this.subbands = problem.subbandWidths.length;
    ({
      wholeCarrierOf: this.wholeCarrierOf,
      widths: this.widths,
      bandDivisors: this.bandDivisors,
    } = carrierTablesOf(problem));
    this.tx = tx;
    this.rx = rx;
    const { power, rateModel, layers = rx } = problem.limits[index];
    this.powerLimits = power;
    this.boundsCarriers = boundsCarriers(power);
    this.rateModel = rateModel;
    this.layers = layers < Math.min(tx, rx) ? layers : rx;
    this.isFull2x2 = tx === 2 && rx === 2 && this.layers === 2;
    this.alpha = alpha;
    const links = users.length * carriers;
    const sharesAt = carriers * (1 + 2 * tx * tx);
    this.variables = pooledZeros(sharesAt + links);
    this.powers = this.variables.subarray(0, carriers);
    this.covariances = this.variables.subarray(carriers, sharesAt);
    this.shares = this.variables.subarray(sharesAt);
    this.whiteners = pooledZeros(2 * links * rx * rx);
    this.channels = pooledZeros(2 * links * rx * tx);
    this.signals = pooledZeros(2 * links * rx * rx);
    this.fullRates = pooledZeros(links);
    this.rates = pooledZeros(users.length);
    this.weights = pooledZeros(users.length);
    this.active = new Uint8Array(links);
    this.sensitivities = pooledZeros(2 * links * rx * rx);
    this.hasSensitivity = new Uint8Array(links);
    this.reachableRates = pooledZeros(users.length);
  }

  load(allocation: Allocation): void {
    const { index, carriers, users, covariances } = this;
    const start = allocation.covarianceStart[index];
    copyEntries(allocation.powers, index * carriers, this.powers, 0, carriers);
    copyEntries(allocation.covariances, start, covariances, 0, covariances.length);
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

  /** Returns Tr(A Q) on one carrier, where `matrices` holds A as [carrier][tx][tx]. */
  traceWithPrecoder(matrices: Float64Array, carrier: number): number {
    const size = 2 * this.tx * this.tx;
    return dot(matrices, carrier * size, this.covariances, carrier * size, size);
  }

  findActiveLinks(): void {
    const { shares, fullRates, rates, carriers, active } = this;
    for (let u = 0, link = 0; u < rates.length; u++) {
      for (let m = 0; m < carriers; m++, link++)
        active[link] =
          shares[link] > NEGLIGIBLE_SHARE || shares[link] * fullRates[link] > NEGLIGIBLE_SHARE * rates[u]
            ? 1
            : 0;
    }
  }
}

/** The part of a cell that scheduling reads and writes. It needs no channels, so a model of mean gains can supply it too. */
export type ScheduledCell = Pick<
  Cell,
  | 'carriers'
  | 'subbands'
  | 'alpha'
  | 'reachable'
  | 'shares'
  | 'fullRates'
  | 'rates'
  | 'reachableRates'
  | 'weights'
  | 'logScale'
>;
