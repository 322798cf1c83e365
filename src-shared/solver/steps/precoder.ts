import type { Cell } from '../cell';
import { marginalRatio, utilityChange } from '../fairness';
import { copyEntries, dot, scratchMatrix, trace } from '../linalg/matrix';
import { projectPrecoder } from '../projections';

const MAX_GRADIENT_STEPS = 14;
const MAX_BACKTRACKS = 24;
/** The ascent stops after two steps running that gain less than this share of p Tr((G + P) Q). */
const TOLERANCE = 1e-5;
/** Beyond this length before projection, the projection loses its digits. */
const LONGEST_STEP = 1e8;
/** A link with less than this share of its cell's airtime and of its user's rate does not steer the precoder. */
const NEGLIGIBLE = 1e-7;

const best = scratchMatrix();
const trial = scratchMatrix();
const move = scratchMatrix();
const gradient = scratchMatrix();

/** Maximises the precoder surplus of eq. (31), a carrier at a time, by gradient projection with Barzilai-Borwein steps. */
export class PrecoderStep {
  /** [carrier] the last step size that worked, times the own gain, which makes it free of the utility's scale. */
  private readonly stepSizes: Float64Array;
  /** The users that steer the present carrier's precoder; `signals` and `changes` follow this list. */
  private readonly steering: Int32Array;
  private steeringCount = 0;
  private readonly signals: Float64Array;
  private readonly changes: Float64Array;

  constructor(private readonly cell: Cell) {
    this.stepSizes = new Float64Array(cell.carriers).fill(1);
    this.steering = new Int32Array(cell.users.length);
    this.signals = new Float64Array(2 * cell.users.length * cell.rx * cell.rx);
    this.changes = new Float64Array(cell.users.length);
  }

  /** Moves one carrier's precoder the share `beta` of the way to the maximum: eq. (29). */
  update(carrier: number, prices: Float64Array | null, floor: number, beta: number): void {
    const { cell } = this;
    if (cell.tx === 1) return;
    const size = 2 * cell.tx * cell.tx;
    const at = carrier * size;
    copyEntries(cell.covariances, at, best, 0, size);
    this.chooseSteeringUsers(carrier);
    this.maximise(carrier, prices, floor);
    for (let i = 0; i < size; i++) cell.covariances[at + i] += beta * (best[i] - cell.covariances[at + i]);
    cell.evaluateCarrier(carrier);
    cell.sumRates();
  }

  private chooseSteeringUsers(carrier: number): void {
    const { shares, fullRates, rates, weights, signals, carriers, rx } = this.cell;
    const square = 2 * rx * rx;
    this.steeringCount = 0;
    for (let u = 0, link = carrier; u < rates.length; u++, link += carriers) {
      if (weights[u] === 0) continue;
      if (shares[link] <= NEGLIGIBLE && shares[link] * fullRates[link] <= NEGLIGIBLE * rates[u]) continue;
      copyEntries(signals, link * square, this.signals, this.steeringCount * square, square);
      this.changes[this.steeringCount] = 0;
      this.steering[this.steeringCount++] = u;
    }
  }

  // The gradient is G - P, without the factor p, so a carrier that is all but off still turns to its best beam and can come back.
  private maximise(carrier: number, prices: Float64Array | null, floor: number): void {
    const { tx } = this.cell;
    const size = 2 * tx * tx;
    const power = this.cell.powers[carrier];
    const turnover = this.differentiate(carrier, prices);
    if (!(turnover > 0)) return;
    let stepSize = this.stepSizes[carrier] / turnover;
    let surplus = 0;
    for (let step = 0, smallGains = 0; step < MAX_GRADIENT_STEPS && smallGains < 2; step++) {
      stepSize = Math.min(stepSize, LONGEST_STEP / Math.sqrt(dot(gradient, 0, gradient, 0, size)));
      let promise: number;
      for (let backtracks = 0; ; backtracks++, stepSize /= 4) {
        if (backtracks === MAX_BACKTRACKS || !Number.isFinite(stepSize)) return;
        for (let i = 0; i < size; i++) trial[i] = best[i] + stepSize * gradient[i];
        projectPrecoder(trial, 0, tx, floor);
        for (let i = 0; i < size; i++) move[i] = trial[i] - best[i];
        promise = dot(gradient, 0, move, 0, size);
        if (!(promise > 1e-12 * turnover)) {
          if (step === 0) this.stepSizes[carrier] = 1;
          return;
        }
        const gain = this.surplusAtTrial(carrier, prices) - surplus;
        if (!(gain > 1e-4 * power * promise)) continue;
        surplus += gain;
        smallGains = gain < TOLERANCE * power * turnover ? smallGains + 1 : 0;
        break;
      }
      copyEntries(trial, 0, best, 0, size);
      if (step === 0) this.stepSizes[carrier] = Math.min(1e3, 4 * stepSize * turnover);
      this.differentiate(carrier, prices);
      const bend = promise - dot(gradient, 0, move, 0, size);
      stepSize = bend > 0 ? dot(move, 0, move, 0, size) / bend : 16 * stepSize;
    }
  }

  /** Sets the gradient at `best`, whose signals and changes are current, and returns Tr((G + P) Q). */
  private differentiate(carrier: number, prices: Float64Array | null): number {
    const { cell } = this;
    const size = 2 * cell.tx * cell.tx;
    for (let i = 0; i < size; i++) gradient[i] = 0;
    for (let s = 0; s < this.steeringCount; s++) {
      const u = this.steering[s];
      const weight =
        cell.weights[u] * marginalRatio(cell.alpha, cell.rates[u] + this.changes[s], cell.rates[u]);
      cell.addOwnGain(
        u * cell.carriers + carrier,
        weight,
        this.signals,
        2 * s * cell.rx * cell.rx,
        gradient,
        0,
      );
    }
    // A precoder that points into its users' null has no gain along itself, yet must turn.
    const gain = Math.max(dot(gradient, 0, best, 0, size), 1e-6 * trace(gradient, 0, cell.tx));
    if (!prices) return gain;
    for (let i = 0; i < size; i++) gradient[i] -= prices[carrier * size + i];
    return gain + Math.max(0, dot(prices, carrier * size, best, 0, size));
  }

  /** The surplus at `trial` less that at the cell's own precoder. */
  private surplusAtTrial(carrier: number, prices: Float64Array | null): number {
    const { cell } = this;
    const size = 2 * cell.tx * cell.tx;
    const power = cell.powers[carrier];
    let surplus = 0;
    for (let s = 0; s < this.steeringCount; s++) {
      const u = this.steering[s];
      const link = u * cell.carriers + carrier;
      const fullRate = cell.fullRateWith(link, trial, 0, power, this.signals, 2 * s * cell.rx * cell.rx);
      this.changes[s] = cell.shares[link] * (fullRate - cell.fullRates[link]);
      surplus += cell.weights[u] * utilityChange(cell.alpha, cell.rates[u], this.changes[s]);
    }
    for (let i = 0, at = carrier * size; prices && i < size; i++, at++)
      surplus -= power * prices[at] * (trial[i] - cell.covariances[at]);
    return surplus;
  }
}
