import { copyEntries, trace } from '../../../maths/linalg/matrix';
import { pooledZeros } from '../../../maths/pooled-arrays';
import { TwoAntennaSpace } from '../../closed-forms/two-antenna-space';
import type { Cell } from '../../problem/cell';
import { addOwnGain } from '../gradients';
import { projectPrecoder } from '../projections';
import { fullRateWith } from '../rates';

/**
 * Represents a cell's precoders as vectors whose dot product is Tr(A B), and gives its links' rates as functions of those vectors.
 * Each link that takes part in a precoder step has a slot, which caches what is needed to evaluate the link.
 */
export interface PrecoderSpace {
  readonly size: number;
  fromMatrix(matrices: Float64Array, at: number, out: Float64Array): void;
  /** Adds weight times the matrix form of `vector` to the matrix at `at`. */
  addToMatrix(vector: Float64Array, weight: number, matrices: Float64Array, at: number): void;
  trace(vector: Float64Array): number;
  project(precoder: Float64Array, min: number): void;
  /** Assigns a link to a slot. The cell's current precoder counts as the slot's first trial. */
  assignSlot(slot: number, link: number): void;
  /** The full rate of the slot's link under a trial precoder. */
  trialRate(slot: number, link: number, precoder: Float64Array, power: number): number;
  /** Adds the slot's term of the own gain G to `out`. The precoder q and the power p must be those of the slot's last trial. */
  addGain(slot: number, link: number, weight: number, q: Float64Array, p: number, out: Float64Array): void;
}

export function precoderSpaceOf(cell: Cell): PrecoderSpace {
  return cell.tx === 2 && cell.layers === cell.rx ? new TwoAntennaSpace(cell) : new MatrixSpace(cell);
}

/** The general space, for any number of antennas, in which the vector is the matrix itself. */
export class MatrixSpace implements PrecoderSpace {
  readonly size: number;
  /** [slot][rx][rx] The whitened signal Y of the last trial. */
  private readonly signals: Float64Array;

  constructor(private readonly cell: Cell) {
    this.size = 2 * cell.tx * cell.tx;
    this.signals = pooledZeros(2 * cell.users.length * cell.rx * cell.rx);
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

  project(precoder: Float64Array, min: number): void {
    projectPrecoder(precoder, 0, this.cell.tx, min);
  }

  assignSlot(slot: number, link: number): void {
    const signalSize = 2 * this.cell.rx * this.cell.rx;
    copyEntries(this.cell.signals, link * signalSize, this.signals, slot * signalSize, signalSize);
  }

  trialRate(slot: number, link: number, precoder: Float64Array, power: number): number {
    const { cell } = this;
    return fullRateWith(cell, link, precoder, 0, power, this.signals, 2 * slot * cell.rx * cell.rx);
  }

  addGain(slot: number, link: number, weight: number, _q: Float64Array, _p: number, out: Float64Array): void {
    const { cell } = this;
    addOwnGain(cell, link, weight, this.signals, 2 * slot * cell.rx * cell.rx, out, 0);
  }
}
