import { dot } from '../../../maths/linalg/matrix';
import { WaterFilling } from '../../../maths/water-filling';
import type { Cell } from '../../problem/cell';
import { addPrecoderGradient, ownGains, powerGradient, shareGradient } from '../gradients';
import { minPower, minShare, type LowerBounds } from '../lower-bounds';
import { scaleRatio, type PriceInbox } from '../prices';
import { projectPowers, projectPrecoder, projectShares } from '../projections';
import { evaluateCell, sumRates } from '../rates';
import type { StepPrices, UpdateRule } from './update-rule';

/** A longer step would project to the same corner of the feasible set, and lose digits on the way. */
const MAX_STEP_LENGTH = 1e8;
/** The gradient is clipped to this norm for α > 1, where a neighbour's prices can be far larger than a cell's own gain. */
const MAX_GRADIENT_NORM = 20;

/**
 * Gauss-Seidel gradient projection, section IV: one projected gradient step in each of p, Q and a. A sub-band has only its share of a
 * carrier's power and rate. Its steps are scaled by its width, so that it moves as fast as the whole carrier would.
 */
export class GsgpRule implements UpdateRule {
  /** [carrier][tx][tx] The net gain G - P. */
  private readonly netGains: Float64Array;
  /** [user] The shares of the carrier that is being updated. */
  private readonly carrierShares: Float64Array;
  private readonly waterFilling: WaterFilling;

  constructor(private readonly cell: Cell) {
    this.netGains = new Float64Array(cell.covariances.length);
    this.carrierShares = new Float64Array(cell.users.length);
    this.waterFilling = new WaterFilling(cell.users.length);
  }

  update(prices: StepPrices, bounds: LowerBounds, delta: number): void {
    this.updatePowers(prices.power, minPower(this.cell, bounds), delta);
    if (this.cell.tx > 1) this.updatePrecoders(prices.precoder, bounds.precoder, delta);
    this.updateShares(minShare(this.cell, bounds), delta);
  }

  /** Eq. (23): p ← [p + δ ∂U/∂p], where the brackets are the projection. */
  private updatePowers(inbox: PriceInbox | null, min: number, delta: number): void {
    const { cell } = this;
    // δ suits powers in units of P_max, which an EIRP limit may have lowered.
    const step = this.setNetGains(inbox, delta) * cell.powerLimits.maxTotal ** 2;
    for (let m = 0; m < cell.carriers; m++)
      cell.powers[m] += step * cell.widths[m] * powerGradient(cell, this.netGains, m);
    projectPowers(cell, cell.powers, min, cell.widths);
    evaluateCell(cell);
  }

  /** Eq. (24): Q ← [Q + δ ∂U/∂Q]. */
  private updatePrecoders(inbox: PriceInbox | null, min: number, delta: number): void {
    const { cell } = this;
    const { covariances, tx } = cell;
    const step = this.setNetGains(inbox, delta);
    addPrecoderGradient(cell, this.netGains, step, covariances);
    for (let m = 0; m < cell.carriers; m++) projectPrecoder(covariances, 2 * m * tx * tx, tx, min);
    evaluateCell(cell);
  }

  /** Eq. (25): a ← [a + δ ∂U/∂a]. */
  private updateShares(min: number, delta: number): void {
    const { cell, carrierShares } = this;
    const { shares, carriers } = cell;
    const step = this.scaledStep(delta);
    for (let m = 0; m < carriers; m++) {
      for (let u = 0; u < carrierShares.length; u++)
        carrierShares[u] =
          shares[u * carriers + m] + shareGradient(cell, u, u * carriers + m, step / cell.widths[m]);
      projectShares(carrierShares, min, this.waterFilling);
      for (let u = 0; u < carrierShares.length; u++) shares[u * carriers + m] = carrierShares[u];
    }
    sumRates(cell);
  }

  /** Sets `netGains`, and returns the step size that goes with their units. */
  private setNetGains(inbox: PriceInbox | null, delta: number): number {
    const { cell, netGains } = this;
    ownGains(cell, netGains);
    const prices = inbox?.read(cell.logScale);
    for (let i = 0; prices && i < netGains.length; i++) netGains[i] -= prices[i];
    const norm =
      cell.powerLimits.maxTotal * Math.sqrt(dot(netGains, 0, netGains, 0, netGains.length) / cell.subbands);
    const maxLength = cell.alpha > 1 ? delta * MAX_GRADIENT_NORM : MAX_STEP_LENGTH;
    return Math.min(this.scaledStep(delta), maxLength / norm);
  }

  /** The paper's δ suits α ≤ 1. For larger α, u'(r) spans too many decades, so the gradient is scaled to its size at α = 1. */
  private scaledStep(delta: number): number {
    return delta * scaleRatio(this.cell.logScale / Math.max(1, this.cell.alpha), 0);
  }
}
