import { efficiencyOfTwo } from '../../link/link-rate';
import { pooledZeros } from '../../maths/pooled-arrays';
import type { Cell } from '../problem/cell';

/**
 * The `PrecoderSpace` for two transmit antennas without a layer limit, where Q is the vector (q₀₀, q₁₁, √2 Re q₀₁, √2 Im q₀₁). With the Gram matrix R = CᴴC
 * of the whitened channel C, det(I + c C Q Cᴴ) = 1 + c Tr(R Q) + c² det R det Q, so a trial needs no matrix product.
 */
export class TwoAntennaSpace {
  readonly size = 4;
  /** [slot][6] R as a vector, then det R, and then the band divisor of the link's carrier. */
  private readonly grams: Float64Array;

  constructor(private readonly cell: Cell) {
    this.grams = pooledZeros(6 * cell.users.length);
  }

  fromMatrix(matrices: Float64Array, at: number, out: Float64Array): void {
    out[0] = matrices[at];
    out[1] = matrices[at + 6];
    out[2] = Math.SQRT2 * matrices[at + 2];
    out[3] = Math.SQRT2 * matrices[at + 3];
  }

  addToMatrix(vector: Float64Array, weight: number, matrices: Float64Array, at: number): void {
    matrices[at] += weight * vector[0];
    matrices[at + 6] += weight * vector[1];
    matrices[at + 4] = matrices[at + 2] += weight * Math.SQRT1_2 * vector[2];
    matrices[at + 5] = -(matrices[at + 3] += weight * Math.SQRT1_2 * vector[3]);
  }

  trace(vector: Float64Array): number {
    return vector[0] + vector[1];
  }

  /** The feasible precoders form a ball around I/2. */
  project(q: Float64Array, min: number): void {
    const gap = (q[0] - q[1]) / 2;
    const radius = Math.sqrt(gap * gap + (q[2] * q[2] + q[3] * q[3]) / 2);
    const shrink = radius > 0.5 - min ? (0.5 - min) / radius : 1;
    q[0] = 0.5 + gap * shrink;
    q[1] = 0.5 - gap * shrink;
    q[2] *= shrink;
    q[3] *= shrink;
  }

  assignSlot(slot: number, link: number): void {
    const { channels, rx } = this.cell;
    const { grams } = this;
    const at = 6 * slot;
    grams[at] = grams[at + 1] = grams[at + 2] = grams[at + 3] = 0;
    for (let i = 4 * link * rx; i < 4 * (link + 1) * rx; i += 4) {
      const aRe = channels[i],
        aIm = channels[i + 1],
        bRe = channels[i + 2],
        bIm = channels[i + 3];
      grams[at] += aRe * aRe + aIm * aIm;
      grams[at + 1] += bRe * bRe + bIm * bIm;
      grams[at + 2] += Math.SQRT2 * (aRe * bRe + aIm * bIm);
      grams[at + 3] += Math.SQRT2 * (aRe * bIm - aIm * bRe);
    }
    grams[at + 4] = rx === 1 ? 0 : determinant(grams, at);
    grams[at + 5] = this.cell.bandDivisors[link % this.cell.carriers];
  }

  trialRate(slot: number, _link: number, q: Float64Array, p: number): number {
    const { grams } = this;
    const trace = p * this.traceWithGram(slot, q);
    return (
      efficiencyOfTwo(this.cell.rateModel, trace, p * p * grams[6 * slot + 4] * determinant(q, 0)) /
      grams[6 * slot + 5]
    );
  }

  addGain(slot: number, link: number, weight: number, q: Float64Array, p: number, out: Float64Array): void {
    const { grams } = this;
    const { rateModel, shares } = this.cell;
    const { distortion, inverseGap } = rateModel;
    const at = 6 * slot;
    const signalFactor = distortion + inverseGap;
    const trace = p * this.traceWithGram(slot, q);
    const product = p * p * grams[at + 4] * determinant(q, 0);
    const scale =
      (weight * shares[link] * inverseGap) /
      (grams[at + 5] *
        (1 + signalFactor * (trace + signalFactor * product)) *
        (1 + distortion * (trace + distortion * product)));
    // These weights are the derivatives of `efficiencyOfTwo` by the trace and the determinant. The gradient of det Q is its adjugate.
    const gramWeight = scale * (1 - signalFactor * distortion * product);
    const adjugateWeight =
      scale * (signalFactor + distortion + signalFactor * distortion * trace) * p * grams[at + 4];
    out[0] += gramWeight * grams[at] + adjugateWeight * q[1];
    out[1] += gramWeight * grams[at + 1] + adjugateWeight * q[0];
    out[2] += gramWeight * grams[at + 2] - adjugateWeight * q[2];
    out[3] += gramWeight * grams[at + 3] - adjugateWeight * q[3];
  }

  private traceWithGram(slot: number, q: Float64Array): number {
    const { grams } = this;
    const at = 6 * slot;
    return Math.max(0, grams[at] * q[0] + grams[at + 1] * q[1] + grams[at + 2] * q[2] + grams[at + 3] * q[3]);
  }
}

function determinant(vector: Float64Array, at: number): number {
  return Math.max(
    0,
    vector[at] * vector[at + 1] - (vector[at + 2] * vector[at + 2] + vector[at + 3] * vector[at + 3]) / 2,
  );
}
