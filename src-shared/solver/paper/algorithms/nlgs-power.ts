import { efficiencyOfTwo, keepStrongestModes, layerSlope } from '../../../link/link-rate';
import { eigenHermitian } from '../../../maths/linalg/eigen';
import { copyEntries } from '../../../maths/linalg/matrix';
import { pooledZeros } from '../../../maths/pooled-arrays';
import type { Cell } from '../../problem/cell';
import { powerPrice } from '../prices';
import { projectPowers } from '../projections';
import { evaluateCarrier, evaluateCell, sumRates } from '../rates';
import { marginalRatio, utilityChange } from '../utility';

const MAX_NEWTON_STEPS = 14;
const MAX_HALVINGS = 40;
/** Newton's method stops when a step's predicted gain is below this share of Σ p (own gain + price). */
const TOLERANCE = 1e-7;
/** Where the surplus is almost linear, a Newton step is limited to this many power budgets. */
const MAX_STEP_LENGTH = 1e3;

/** The power step of NLGS, eqs. (26) to (28). */
export class PowerStep {
  /** [link][rx] Each layer's SINR per unit of power. With Q fixed, the rates depend only on these scalars and the powers. */
  private readonly gains: Float64Array;
  /** [user] How far the rates at the powers `best`, and at `trial`, differ from the cell's current rates. */
  private readonly rateChanges: Float64Array;
  private readonly trialRateChanges: Float64Array;
  /** This array and all below it are [carrier]. */
  private readonly prices: Float64Array;
  private readonly gradient: Float64Array;
  private readonly inverseCurvatures: Float64Array;
  private readonly best: Float64Array;
  private readonly newtonPoint: Float64Array;
  private readonly trial: Float64Array;

  constructor(private readonly cell: Cell) {
    this.gains = pooledZeros(cell.shares.length * cell.rx);
    this.rateChanges = pooledZeros(cell.users.length);
    this.trialRateChanges = pooledZeros(cell.users.length);
    this.prices = pooledZeros(cell.carriers);
    this.gradient = pooledZeros(cell.carriers);
    this.inverseCurvatures = pooledZeros(cell.carriers);
    this.best = pooledZeros(cell.carriers);
    this.newtonPoint = pooledZeros(cell.carriers);
    this.trial = pooledZeros(cell.carriers);
  }

  /** Eq. (26): moves the cell's powers the fraction β of the way to the maximum of the surplus. */
  update(priceMatrices: Float64Array | null, min: number, beta: number): void {
    const { cell, best } = this;
    if (cell.carriers === 1 && cell.powerLimits.minTotal === cell.powerLimits.maxTotal) return;
    let lowestPower = 1;
    for (let m = 0; m < cell.carriers; m++) lowestPower = Math.min(lowestPower, cell.powers[m]);
    if (lowestPower < min / 2) {
      // At the lower bound, unlike at zero, a carrier's precoder has a gradient, so the carrier can come back into use.
      projectPowers(cell, cell.powers, min);
      evaluateCell(cell);
    }
    for (let m = 0; m < cell.carriers; m++)
      this.prices[m] = priceMatrices ? Math.max(0, powerPrice(cell, priceMatrices, m)) : 0;
    this.findLayerGains();
    this.maximiseSurplus(min);
    for (let m = 0; m < cell.carriers; m++) {
      if (best[m] === cell.powers[m]) continue;
      cell.powers[m] += beta * (best[m] - cell.powers[m]);
      evaluateCarrier(cell, m, 1);
    }
    sumRates(cell);
  }

  private findLayerGains(): void {
    const { active, signals, powers, carriers, rx, layers } = this.cell;
    for (let m = 0; m < carriers; m++) {
      for (let link = m; link < active.length; link += carriers) {
        if (!active[link]) continue;
        eigenHermitian(signals, 2 * link * rx * rx, rx, this.gains, link * rx, null);
        if (layers < rx) keepStrongestModes(this.gains, link * rx, rx, layers);
        for (let i = link * rx; i < (link + 1) * rx; i++)
          this.gains[i] = Math.max(0, this.gains[i]) / powers[m];
      }
    }
  }

  /** Eq. (27): sets `best` to the powers with the highest surplus, by projected Newton steps with a diagonal Hessian. */
  private maximiseSurplus(min: number): void {
    const { cell, best, newtonPoint, trial, gradient } = this;
    const { carriers } = cell;
    copyEntries(cell.powers, 0, best, 0, carriers);
    for (let u = 0; u < this.rateChanges.length; u++) this.rateChanges[u] = 0;
    let surplus = 0;
    for (let step = 0; step < MAX_NEWTON_STEPS; step++) {
      const gradientScale = this.differentiate();
      if (!(gradientScale > 0)) return;
      for (let m = 0; m < carriers; m++) newtonPoint[m] = best[m] + gradient[m] * this.inverseCurvatures[m];
      projectPowers(cell, newtonPoint, min, this.inverseCurvatures);
      let predictedGain = 0;
      for (let m = 0; m < carriers; m++) predictedGain += gradient[m] * (newtonPoint[m] - best[m]);
      if (!(predictedGain > TOLERANCE * gradientScale)) return;
      for (let halvings = 0, length = 1; ; halvings++, length /= 2) {
        if (halvings === MAX_HALVINGS) return;
        for (let m = 0; m < carriers; m++) trial[m] = (1 - length) * best[m] + length * newtonPoint[m];
        const trialSurplus = this.powerSurplus();
        if (!(trialSurplus > surplus + 0.01 * length * predictedGain)) continue;
        surplus = trialSurplus;
        copyEntries(trial, 0, best, 0, carriers);
        copyEntries(this.trialRateChanges, 0, this.rateChanges, 0, this.rateChanges.length);
        break;
      }
    }
  }

  /** Sets the gradient and the inverse curvatures at `best`, and returns Σ p (own gain + price). */
  private differentiate(): number {
    const { shares, active, rates, weights, carriers, bandDivisors, rx, alpha, rateModel } = this.cell;
    const { distortion, inverseGap } = rateModel;
    let gradientScale = 0;
    let maxCurvature = 0;
    for (let m = 0; m < carriers; m++) {
      let gain = 0;
      let curvature = 0;
      for (let u = 0, link = m; u < rates.length; u++, link += carriers) {
        if (!active[link] || weights[u] === 0) continue;
        let slope = 0;
        let linkCurvature = 0;
        for (let i = link * rx; i < (link + 1) * rx; i++) {
          const sinr = this.gains[i] * this.best[m];
          const layer = this.gains[i] * layerSlope(rateModel, sinr);
          slope += layer;
          linkCurvature +=
            layer *
            this.gains[i] *
            (1 / (1 / (distortion + inverseGap) + sinr) + distortion / (1 + distortion * sinr));
        }
        const rate = rates[u] + this.rateChanges[u];
        const share = shares[link] / bandDivisors[m];
        const weight = weights[u] * marginalRatio(alpha, rate, rates[u]) * share;
        gain += weight * slope;
        curvature +=
          weight * (alpha === 0 ? linkCurvature : linkCurvature + (alpha * share * slope * slope) / rate);
      }
      this.gradient[m] = gain - this.prices[m];
      this.inverseCurvatures[m] = Math.max(curvature, Math.abs(this.gradient[m]) / MAX_STEP_LENGTH);
      maxCurvature = Math.max(maxCurvature, this.inverseCurvatures[m]);
      gradientScale += this.best[m] * (gain + this.prices[m]);
    }
    // A carrier that neither helps nor harms has no curvature, yet needs a finite step.
    for (let m = 0; m < carriers; m++)
      this.inverseCurvatures[m] = 1 / Math.max(this.inverseCurvatures[m], 1e-30 * maxCurvature);
    return gradientScale;
  }

  /** Eq. (28): the power surplus at `trial`, relative to the surplus at the cell's current powers. */
  private powerSurplus(): number {
    const {
      shares,
      active,
      rates,
      weights,
      fullRates,
      powers,
      carriers,
      bandDivisors,
      rx,
      alpha,
      rateModel,
    } = this.cell;
    let surplus = 0;
    for (let m = 0; m < carriers; m++) surplus -= this.prices[m] * (this.trial[m] - powers[m]);
    for (let u = 0, link = 0; u < rates.length; u++) {
      let change = 0;
      for (let m = 0; m < carriers; m++, link++) {
        if (!active[link]) continue;
        let efficiency = 0;
        for (let i = link * rx, end = i + rx; i < end; i += 2) {
          const first = this.gains[i] * this.trial[m];
          const second = i + 1 < end ? this.gains[i + 1] * this.trial[m] : 0;
          efficiency += efficiencyOfTwo(rateModel, first + second, first * second);
        }
        change += shares[link] * (efficiency / bandDivisors[m] - fullRates[link]);
      }
      this.trialRateChanges[u] = change;
      if (weights[u] > 0) surplus += weights[u] * utilityChange(alpha, rates[u], change);
    }
    return surplus;
  }
}
