import { copyEntries, dot, scratchMatrix } from '../../../maths/linalg/matrix';
import type { Cell } from '../../problem/cell';
import { marginalRatio, utilityChange } from '../utility';
import { precoderSpaceOf, type PrecoderSpace } from './precoder-space';

const MAX_GRADIENT_STEPS = 14;
const MAX_BACKTRACKS = 24;
/** The ascent stops after two steps running that gain less than this share of p Tr((G + P) Q). */
const TOLERANCE = 1e-5;
/** Beyond this length before projection, the projection loses its digits. */
const LONGEST_STEP = 1e8;

/** All are vectors of the cell's `PrecoderSpace`. */
const own = scratchMatrix();
const price = scratchMatrix();
const best = scratchMatrix();
const trial = scratchMatrix();
const move = scratchMatrix();
const gradient = scratchMatrix();

/** Maximises the precoder surplus of eq. (31), a carrier at a time, by gradient projection with Barzilai-Borwein steps. */
export class PrecoderStep {
  /** [carrier] the last step size that worked, times the own gain, which makes it free of the utility's scale. */
  private readonly stepSizes: Float64Array;
  /** The users that steer the present carrier's precoder; the space's slots and `changes` follow this list. */
  private readonly steering: Int32Array;
  private steeringCount = 0;
  private readonly changes: Float64Array;

  constructor(
    private readonly cell: Cell,
    private readonly space: PrecoderSpace = precoderSpaceOf(cell),
  ) {
    this.stepSizes = new Float64Array(cell.carriers).fill(1);
    this.steering = new Int32Array(cell.users.length);
    this.changes = new Float64Array(cell.users.length);
  }

  /** Moves one carrier's precoder the share `beta` of the way to the maximum: eq. (29). */
  update(carrier: number, prices: Float64Array | null, floor: number, beta: number): void {
    const { cell, space } = this;
    if (cell.tx === 1) return;
    const { size } = space;
    const at = 2 * carrier * cell.tx * cell.tx;
    space.fromMatrix(cell.covariances, at, own);
    copyEntries(own, 0, best, 0, size);
    if (prices) space.fromMatrix(prices, at, price);
    else for (let i = 0; i < size; i++) price[i] = 0;
    this.chooseSteeringUsers(carrier);
    this.maximise(carrier, floor);
    for (let i = 0; i < size; i++) move[i] = best[i] - own[i];
    space.addToMatrix(move, beta, cell.covariances, at);
    cell.evaluateCarrier(carrier, 1);
    cell.sumRates();
  }

  private chooseSteeringUsers(carrier: number): void {
    const { active, rates, weights, carriers } = this.cell;
    this.steeringCount = 0;
    for (let u = 0, link = carrier; u < rates.length; u++, link += carriers) {
      if (weights[u] === 0 || !active[link]) continue;
      this.space.enter(this.steeringCount, link);
      this.changes[this.steeringCount] = 0;
      this.steering[this.steeringCount++] = u;
    }
  }

  // The gradient is G - P, without the factor p, so a carrier that is all but off still turns to its best beam and can come back.
  private maximise(carrier: number, floor: number): void {
    const { space } = this;
    const { size } = space;
    const power = this.cell.powers[carrier];
    const turnover = this.differentiate(carrier);
    if (!(turnover > 0)) return;
    let stepSize = this.stepSizes[carrier] / turnover;
    let surplus = 0;
    for (let step = 0, smallGains = 0; step < MAX_GRADIENT_STEPS; step++) {
      stepSize = Math.min(stepSize, LONGEST_STEP / Math.sqrt(dot(gradient, 0, gradient, 0, size)));
      let promise: number;
      for (let backtracks = 0; ; backtracks++, stepSize /= 4) {
        if (backtracks === MAX_BACKTRACKS || !Number.isFinite(stepSize)) return;
        for (let i = 0; i < size; i++) trial[i] = best[i] + stepSize * gradient[i];
        space.project(trial, floor);
        for (let i = 0; i < size; i++) move[i] = trial[i] - best[i];
        promise = dot(gradient, 0, move, 0, size);
        if (!(promise > 1e-12 * turnover)) {
          if (step === 0) this.stepSizes[carrier] = 1;
          return;
        }
        const gain = this.surplusAtTrial(carrier) - surplus;
        if (!(gain > 1e-4 * power * promise)) continue;
        surplus += gain;
        smallGains = gain < TOLERANCE * power * turnover ? smallGains + 1 : 0;
        break;
      }
      copyEntries(trial, 0, best, 0, size);
      if (step === 0) this.stepSizes[carrier] = Math.min(1e3, 4 * stepSize * turnover);
      if (smallGains === 2) return;
      this.differentiate(carrier);
      const bend = promise - dot(gradient, 0, move, 0, size);
      stepSize = bend > 0 ? dot(move, 0, move, 0, size) / bend : 16 * stepSize;
    }
  }

  /** Sets the gradient at `best`, which was the last to be tried, and returns Tr((G + P) Q). */
  private differentiate(carrier: number): number {
    const { cell, space } = this;
    const { size } = space;
    for (let i = 0; i < size; i++) gradient[i] = 0;
    for (let s = 0; s < this.steeringCount; s++) {
      const u = this.steering[s];
      const weight =
        cell.weights[u] * marginalRatio(cell.alpha, cell.rates[u] + this.changes[s], cell.rates[u]);
      space.addGain(s, u * cell.carriers + carrier, weight, best, cell.powers[carrier], gradient);
    }
    // A precoder that points into its users' null has no gain along itself, yet must turn.
    const gain = Math.max(dot(gradient, 0, best, 0, size), 1e-6 * space.trace(gradient));
    for (let i = 0; i < size; i++) gradient[i] -= price[i];
    return gain + Math.max(0, dot(price, 0, best, 0, size));
  }

  /** The surplus at `trial` less that at the cell's own precoder. */
  private surplusAtTrial(carrier: number): number {
    const { cell, space } = this;
    const power = cell.powers[carrier];
    let surplus = 0;
    for (let s = 0; s < this.steeringCount; s++) {
      const u = this.steering[s];
      const link = u * cell.carriers + carrier;
      this.changes[s] = cell.shares[link] * (space.tryOn(s, link, trial, power) - cell.fullRates[link]);
      surplus += cell.weights[u] * utilityChange(cell.alpha, cell.rates[u], this.changes[s]);
    }
    for (let i = 0; i < space.size; i++) surplus -= power * price[i] * (trial[i] - own[i]);
    return surplus;
  }
}
