import { copyEntries, dot, scratchMatrix } from '../../../maths/linalg/matrix';
import type { Cell } from '../../problem/cell';
import { evaluateCarrier, sumRates } from '../rates';
import { marginalRatio, utilityChange } from '../utility';
import { precoderSpaceOf, type PrecoderSpace } from './precoder-space';

const MAX_GRADIENT_STEPS = 14;
const MAX_BACKTRACKS = 24;
/** The ascent stops after two consecutive steps that each gain less than this share of p Tr((G + P) Q). */
const TOLERANCE = 1e-5;
/** The projection of a longer step would lose too many digits. */
const MAX_STEP_LENGTH = 1e8;

/** These scratch arrays hold vectors of the cell's `PrecoderSpace`. */
const current = scratchMatrix();
const price = scratchMatrix();
const best = scratchMatrix();
const trial = scratchMatrix();
const move = scratchMatrix();
const gradient = scratchMatrix();

/** The precoder step of NLGS, eqs. (29) to (31), for one carrier at a time. */
export class PrecoderStep {
  /** [carrier] The step size to try first, from the last update. It is multiplied by Tr((G + P) Q), which removes the utility's scale. */
  private readonly stepSizes: Float64Array;
  /** [slot] The users that are active on the current carrier. No other user's rate depends on its precoder. */
  private readonly slotUsers: Int32Array;
  private slotCount = 0;
  /** [slot] How far the user's rate in the last trial differs from its current rate. */
  private readonly rateChanges: Float64Array;

  constructor(
    private readonly cell: Cell,
    private readonly space: PrecoderSpace = precoderSpaceOf(cell),
  ) {
    this.stepSizes = new Float64Array(cell.carriers).fill(1);
    this.slotUsers = new Int32Array(cell.users.length);
    this.rateChanges = new Float64Array(cell.users.length);
  }

  /** Eq. (29): moves one carrier's precoder the fraction β of the way to the maximum of the surplus. */
  update(carrier: number, prices: Float64Array | null, min: number, beta: number): void {
    const { cell, space } = this;
    if (cell.tx === 1) return;
    const { size } = space;
    const at = 2 * carrier * cell.tx * cell.tx;
    space.fromMatrix(cell.covariances, at, current);
    copyEntries(current, 0, best, 0, size);
    if (prices) space.fromMatrix(prices, at, price);
    else for (let i = 0; i < size; i++) price[i] = 0;
    this.assignSlots(carrier);
    this.maximiseSurplus(carrier, min);
    for (let i = 0; i < size; i++) move[i] = best[i] - current[i];
    space.addToMatrix(move, beta, cell.covariances, at);
    evaluateCarrier(cell, carrier, 1);
    sumRates(cell);
  }

  private assignSlots(carrier: number): void {
    const { active, rates, weights, carriers } = this.cell;
    this.slotCount = 0;
    for (let u = 0, link = carrier; u < rates.length; u++, link += carriers) {
      if (weights[u] === 0 || !active[link]) continue;
      this.space.assignSlot(this.slotCount, link);
      this.rateChanges[this.slotCount] = 0;
      this.slotUsers[this.slotCount++] = u;
    }
  }

  /**
   * Eq. (30): sets `best` to the precoder with the highest surplus, by gradient projection with Barzilai-Borwein steps. The gradient
   * is G - P, without the factor p, so a carrier that is almost off still turns to its best beam and can come back into use.
   */
  private maximiseSurplus(carrier: number, min: number): void {
    const { space } = this;
    const { size } = space;
    const power = this.cell.powers[carrier];
    const gradientScale = this.differentiate(carrier);
    if (!(gradientScale > 0)) return;
    let stepSize = this.stepSizes[carrier] / gradientScale;
    let surplus = 0;
    for (let step = 0, smallGains = 0; step < MAX_GRADIENT_STEPS; step++) {
      stepSize = Math.min(stepSize, MAX_STEP_LENGTH / Math.sqrt(dot(gradient, 0, gradient, 0, size)));
      let predictedGain: number;
      for (let backtracks = 0; ; backtracks++, stepSize /= 4) {
        if (backtracks === MAX_BACKTRACKS || !Number.isFinite(stepSize)) return;
        for (let i = 0; i < size; i++) trial[i] = best[i] + stepSize * gradient[i];
        space.project(trial, min);
        for (let i = 0; i < size; i++) move[i] = trial[i] - best[i];
        predictedGain = dot(gradient, 0, move, 0, size);
        if (!(predictedGain > 1e-12 * gradientScale)) {
          if (step === 0) this.stepSizes[carrier] = 1;
          return;
        }
        const gain = this.precoderSurplus(carrier) - surplus;
        if (!(gain > 1e-4 * power * predictedGain)) continue;
        surplus += gain;
        smallGains = gain < TOLERANCE * power * gradientScale ? smallGains + 1 : 0;
        break;
      }
      copyEntries(trial, 0, best, 0, size);
      if (step === 0) this.stepSizes[carrier] = Math.min(1e3, 4 * stepSize * gradientScale);
      if (smallGains === 2) return;
      this.differentiate(carrier);
      const curvature = predictedGain - dot(gradient, 0, move, 0, size);
      stepSize = curvature > 0 ? dot(move, 0, move, 0, size) / curvature : 16 * stepSize;
    }
  }

  /** Sets the gradient at `best`, which must be the last trial, and returns Tr((G + P) Q). */
  private differentiate(carrier: number): number {
    const { cell, space } = this;
    const { size } = space;
    for (let i = 0; i < size; i++) gradient[i] = 0;
    for (let s = 0; s < this.slotCount; s++) {
      const u = this.slotUsers[s];
      const weight =
        cell.weights[u] * marginalRatio(cell.alpha, cell.rates[u] + this.rateChanges[s], cell.rates[u]);
      space.addGain(s, u * cell.carriers + carrier, weight, best, cell.powers[carrier], gradient);
    }
    // A precoder that points into its users' null has no gain along itself, yet must turn.
    const gain = Math.max(dot(gradient, 0, best, 0, size), 1e-6 * space.trace(gradient));
    for (let i = 0; i < size; i++) gradient[i] -= price[i];
    return gain + Math.max(0, dot(price, 0, best, 0, size));
  }

  /** Eq. (31): the precoder surplus at `trial`, relative to the surplus at the cell's current precoder. */
  private precoderSurplus(carrier: number): number {
    const { cell, space } = this;
    const power = cell.powers[carrier];
    let surplus = 0;
    for (let s = 0; s < this.slotCount; s++) {
      const u = this.slotUsers[s];
      const link = u * cell.carriers + carrier;
      this.rateChanges[s] =
        cell.shares[link] * (space.trialRate(s, link, trial, power) - cell.fullRates[link]);
      surplus += cell.weights[u] * utilityChange(cell.alpha, cell.rates[u], this.rateChanges[s]);
    }
    for (let i = 0; i < space.size; i++) surplus -= power * price[i] * (trial[i] - current[i]);
    return surplus;
  }
}
