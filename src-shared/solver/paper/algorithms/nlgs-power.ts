import { efficiencyOfTwo, layerSlope } from '../../../link/link-rate';
import { eigenHermitian } from '../../../maths/linalg/eigen';
import { copyEntries } from '../../../maths/linalg/matrix';
import type { Cell } from '../../problem/cell';
import { marginalRatio, utilityChange } from '../utility';
import { alongPrecoder } from '../prices';
import { Vessels } from '../projections';
import { zeros } from '../../../maths/pooled-arrays';

const MAX_NEWTON_STEPS = 14;
const MAX_HALVINGS = 40;
/** Newton stops when a step promises less than this share of Σ p·|gradient terms|. */
const TOLERANCE = 1e-7;
/** Where the surplus is all but linear, a step may ask for this many budgets. */
const LONGEST_STEP = 1e3;

/** Maximises the power surplus of eq. (28) by projected Newton steps with a diagonal Hessian. */
export class PowerStep {
  /** [link][rx] each layer's SINR per unit of power. With Q fixed, these scalars are the whole problem. */
  private readonly gains: Float64Array;
  /** [user] the change from the cell's rates at `best`, and at `trial`. */
  private readonly changes: Float64Array;
  private readonly trialChanges: Float64Array;
  /** The rest are [carrier]. */
  private readonly prices: Float64Array;
  private readonly gradient: Float64Array;
  private readonly give: Float64Array;
  private readonly best: Float64Array;
  private readonly newton: Float64Array;
  private readonly trial: Float64Array;
  private readonly vessels: Vessels;

  constructor(private readonly cell: Cell) {
    const perCarrier = (): Float64Array => zeros(cell.carriers);
    this.gains = zeros(cell.shares.length * cell.rx);
    this.changes = zeros(cell.users.length);
    this.trialChanges = zeros(cell.users.length);
    this.prices = perCarrier();
    this.gradient = perCarrier();
    this.give = perCarrier();
    this.best = perCarrier();
    this.newton = perCarrier();
    this.trial = perCarrier();
    this.vessels = new Vessels(cell.carriers);
  }

  /** Moves the cell's powers the share `beta` of the way to the maximum: eq. (26). */
  update(priceMatrices: Float64Array | null, floor: number, beta: number): void {
    const { cell, best } = this;
    if (cell.carriers === 1 && cell.minPower === 1) return;
    let least = 1;
    for (let m = 0; m < cell.carriers; m++) least = Math.min(least, cell.powers[m]);
    if (least < floor / 2) {
      // On the floor a carrier has a gradient for its precoder, by which it can come back.
      this.vessels.project(cell.powers, cell.carriers, floor, cell.minPower, 1);
      cell.evaluate();
    }
    for (let m = 0; m < cell.carriers; m++)
      this.prices[m] = priceMatrices ? Math.max(0, alongPrecoder(cell, priceMatrices, m)) : 0;
    this.findLayerGains();
    this.maximise(floor);
    for (let m = 0; m < cell.carriers; m++) {
      if (best[m] === cell.powers[m]) continue;
      cell.powers[m] += beta * (best[m] - cell.powers[m]);
      cell.evaluateCarrier(m, 1);
    }
    cell.sumRates();
  }

  private findLayerGains(): void {
    const { active, signals, powers, carriers, rx } = this.cell;
    for (let m = 0; m < carriers; m++) {
      for (let link = m; link < active.length; link += carriers) {
        if (!active[link]) continue;
        eigenHermitian(signals, 2 * link * rx * rx, rx, this.gains, link * rx, null);
        for (let i = link * rx; i < (link + 1) * rx; i++)
          this.gains[i] = Math.max(0, this.gains[i]) / powers[m];
      }
    }
  }

  private maximise(floor: number): void {
    const { cell, best, newton, trial, gradient } = this;
    const { carriers } = cell;
    copyEntries(cell.powers, 0, best, 0, carriers);
    for (let u = 0; u < this.changes.length; u++) this.changes[u] = 0;
    let surplus = 0;
    for (let step = 0; step < MAX_NEWTON_STEPS; step++) {
      const turnover = this.differentiate();
      if (!(turnover > 0)) return;
      for (let m = 0; m < carriers; m++) newton[m] = best[m] + gradient[m] * this.give[m];
      this.vessels.project(newton, carriers, floor, cell.minPower, 1, this.give);
      let promise = 0;
      for (let m = 0; m < carriers; m++) promise += gradient[m] * (newton[m] - best[m]);
      if (!(promise > TOLERANCE * turnover)) return;
      for (let halvings = 0, length = 1; ; halvings++, length /= 2) {
        if (halvings === MAX_HALVINGS) return;
        for (let m = 0; m < carriers; m++) trial[m] = (1 - length) * best[m] + length * newton[m];
        const trialSurplus = this.surplusAtTrial();
        if (!(trialSurplus > surplus + 0.01 * length * promise)) continue;
        surplus = trialSurplus;
        copyEntries(trial, 0, best, 0, carriers);
        copyEntries(this.trialChanges, 0, this.changes, 0, this.changes.length);
        break;
      }
    }
  }

  /** Sets the gradient and the inverse curvature at `best`, and returns Σ p (own gain + price). */
  private differentiate(): number {
    const { shares, active, rates, weights, carriers, rx, alpha, rateModel } = this.cell;
    const { distortion, inverseGap } = rateModel;
    let turnover = 0;
    let steepest = 0;
    for (let m = 0; m < carriers; m++) {
      let gain = 0;
      let curvature = 0;
      for (let u = 0, link = m; u < rates.length; u++, link += carriers) {
        if (!active[link] || weights[u] === 0) continue;
        let slope = 0;
        let bend = 0;
        for (let i = link * rx; i < (link + 1) * rx; i++) {
          const sinr = this.gains[i] * this.best[m];
          const layer = this.gains[i] * layerSlope(rateModel, sinr);
          slope += layer;
          bend +=
            layer *
            this.gains[i] *
            (1 / (1 / (distortion + inverseGap) + sinr) + distortion / (1 + distortion * sinr));
        }
        const rate = rates[u] + this.changes[u];
        const share = shares[link] / carriers;
        const weight = weights[u] * marginalRatio(alpha, rate, rates[u]) * share;
        gain += weight * slope;
        curvature += weight * (alpha === 0 ? bend : bend + (alpha * share * slope * slope) / rate);
      }
      this.gradient[m] = gain - this.prices[m];
      this.give[m] = Math.max(curvature, Math.abs(this.gradient[m]) / LONGEST_STEP);
      steepest = Math.max(steepest, this.give[m]);
      turnover += this.best[m] * (gain + this.prices[m]);
    }
    // A carrier that neither helps nor harms has no curvature, yet needs a finite step.
    for (let m = 0; m < carriers; m++) this.give[m] = 1 / Math.max(this.give[m], 1e-30 * steepest);
    return turnover;
  }

  /** The surplus at `trial` less that at the cell's own powers. */
  private surplusAtTrial(): number {
    const { shares, active, rates, weights, fullRates, powers, carriers, rx, alpha, rateModel } = this.cell;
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
        change += shares[link] * (efficiency / carriers - fullRates[link]);
      }
      this.trialChanges[u] = change;
      if (weights[u] > 0) surplus += weights[u] * utilityChange(alpha, rates[u], change);
    }
    return surplus;
  }
}
