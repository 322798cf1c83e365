import { efficiencyOfTwo } from '../../../link/link-rate';
import { copyEntries, trace } from '../../../maths/linalg/matrix';
import type { Cell } from '../../problem/cell';
import { projectPrecoder } from '../projections';
import { zeros } from '../../../maths/pooled-arrays';

/**
 * One cell's precoders as vectors whose dot product is Tr(A B), and its links' rates as functions of them.
 * The links that are in play have slots, and each slot remembers the last precoder that it was tried on.
 */
export interface PrecoderSpace {
  readonly size: number;
  fromMatrix(matrices: Float64Array, at: number, out: Float64Array): void;
  /** matrices += weight · the matrix of `vector` */
  addToMatrix(vector: Float64Array, weight: number, matrices: Float64Array, at: number): void;
  trace(vector: Float64Array): number;
  project(precoder: Float64Array, floor: number): void;
  /** Puts a link in a slot, at the cell's own precoder. */
  enter(slot: number, link: number): void;
  /** What the slot's link would carry with all of its carrier. */
  tryOn(slot: number, link: number, precoder: Float64Array, power: number): number;
  /** out += the slot's term of the own gain G, at the precoder last tried. */
  addGain(
    slot: number,
    link: number,
    weight: number,
    precoder: Float64Array,
    power: number,
    out: Float64Array,
  ): void;
}

export function precoderSpaceOf(cell: Cell): PrecoderSpace {
  return cell.tx === 2 ? new TwoAntennaSpace(cell) : new MatrixSpace(cell);
}

/** For any number of antennas: the vector is the matrix. */
export class MatrixSpace implements PrecoderSpace {
  readonly size: number;
  /** [slot][rx][rx] */
  private readonly signals: Float64Array;

  constructor(private readonly cell: Cell) {
    this.size = 2 * cell.tx * cell.tx;
    this.signals = zeros(2 * cell.users.length * cell.rx * cell.rx);
  }

  fromMatrix(matrices: Float64Array, at: number, out: Float64Array): void {
    copyEntries(matrices, at, out, 0, this.size);
  }

  addToMatrix(vector: Float64Array, weight: number, matrices: Float64Array, at: number): void {
    for (let i = 0; i < this.size; i++) matrices[at + i] += weight * vector[i];
  }

  trace(vector: Float64Array): number {
    return trace(vector, 0, this.cell.tx);
  }

  project(precoder: Float64Array, floor: number): void {
    projectPrecoder(precoder, 0, this.cell.tx, floor);
  }

  enter(slot: number, link: number): void {
    const square = 2 * this.cell.rx * this.cell.rx;
    copyEntries(this.cell.signals, link * square, this.signals, slot * square, square);
  }

  tryOn(slot: number, link: number, precoder: Float64Array, power: number): number {
    const { cell } = this;
    return cell.fullRateWith(link, precoder, 0, power, this.signals, 2 * slot * cell.rx * cell.rx);
  }

  addGain(
    slot: number,
    link: number,
    weight: number,
    _precoder: Float64Array,
    _power: number,
    out: Float64Array,
  ): void {
    const { cell } = this;
    cell.addOwnGain(link, weight, this.signals, 2 * slot * cell.rx * cell.rx, out, 0);
  }
}

/**
 * For two antennas the vector is (q₀₀, q₁₁, √2 Re q₀₁, √2 Im q₀₁). With R = CᴴC of the whitened channel C,
 * det(I + c C Q Cᴴ) = 1 + c Tr(R Q) + c² det R det Q, so a trial needs no product of matrices.
 */
export class TwoAntennaSpace implements PrecoderSpace {
  readonly size = 4;
  /** [slot][R as a vector, det R] */
  private readonly grams: Float64Array;

  constructor(private readonly cell: Cell) {
    this.grams = zeros(5 * cell.users.length);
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

  /** The precoders form a ball around I/2. */
  project(q: Float64Array, floor: number): void {
    const gap = (q[0] - q[1]) / 2;
    const radius = Math.sqrt(gap * gap + (q[2] * q[2] + q[3] * q[3]) / 2);
    const shrink = radius > 0.5 - floor ? (0.5 - floor) / radius : 1;
    q[0] = 0.5 + gap * shrink;
    q[1] = 0.5 - gap * shrink;
    q[2] *= shrink;
    q[3] *= shrink;
  }

  enter(slot: number, link: number): void {
    const { channels, rx } = this.cell;
    const { grams } = this;
    const at = 5 * slot;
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
  }

  tryOn(slot: number, _link: number, q: Float64Array, power: number): number {
    const { rateModel, carriers } = this.cell;
    const trace = power * this.along(slot, q);
    return (
      efficiencyOfTwo(rateModel, trace, power * power * this.grams[5 * slot + 4] * determinant(q, 0)) /
      carriers
    );
  }

  addGain(
    slot: number,
    link: number,
    weight: number,
    q: Float64Array,
    power: number,
    out: Float64Array,
  ): void {
    const { grams } = this;
    const { rateModel, shares, carriers } = this.cell;
    const { distortion, inverseGap } = rateModel;
    const at = 5 * slot;
    const gross = distortion + inverseGap;
    const trace = power * this.along(slot, q);
    const product = power * power * grams[at + 4] * determinant(q, 0);
    const scale =
      (weight * shares[link] * inverseGap) /
      (carriers *
        (1 + gross * (trace + gross * product)) *
        (1 + distortion * (trace + distortion * product)));
    // The slopes of `efficiencyOfTwo` by the trace and by the determinant; that of det Q is the adjugate of Q.
    const byGram = scale * (1 - gross * distortion * product);
    const byAdjugate = scale * (gross + distortion + gross * distortion * trace) * power * grams[at + 4];
    out[0] += byGram * grams[at] + byAdjugate * q[1];
    out[1] += byGram * grams[at + 1] + byAdjugate * q[0];
    out[2] += byGram * grams[at + 2] - byAdjugate * q[2];
    out[3] += byGram * grams[at + 3] - byAdjugate * q[3];
  }

  /** Tr(R Q) */
  private along(slot: number, q: Float64Array): number {
    const { grams } = this;
    const at = 5 * slot;
    return Math.max(0, grams[at] * q[0] + grams[at + 1] * q[1] + grams[at + 2] * q[2] + grams[at + 3] * q[3]);
  }
}

function determinant(vector: Float64Array, at: number): number {
  return Math.max(
    0,
    vector[at] * vector[at + 1] - (vector[at + 2] * vector[at + 2] + vector[at + 3] * vector[at + 3]) / 2,
  );
}
