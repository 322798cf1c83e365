import { eigenHermitian } from '../../maths/linalg/eigen';
import { addForward, MAX_ANTENNAS, scratchMatrix, setIdentity } from '../../maths/linalg/matrix';

/** Water-filling over up to `capacity` vessels. Set `bottoms` and `widths`, then pour. */
export class Vessels {
  readonly bottoms: Float64Array;
  readonly widths: Float64Array;
  private readonly order: Int32Array;

  constructor(capacity: number) {
    this.bottoms = new Float64Array(capacity);
    this.widths = new Float64Array(capacity);
    this.order = new Int32Array(capacity);
  }

  /**
   * out[i] = floor + widths[i]·max(0, level - bottoms[i]), at the level where they add up to `total`.
   * The level rises from bottom to bottom, so only positive terms are added and the total is met at any scale.
   */
  pour(count: number, floor: number, total: number, out: Float64Array): void {
    const { bottoms, widths, order } = this;
    for (let i = 0; i < count; i++) {
      let j = i;
      for (; j > 0 && bottoms[order[j - 1]] > bottoms[i]; j--) order[j] = order[j - 1];
      order[j] = i;
      out[i] = floor;
    }
    let left = Math.max(0, total - count * floor);
    let surface = widths[order[0]];
    let wet = 1;
    for (; wet < count; wet++) {
      const volume = surface * (bottoms[order[wet]] - bottoms[order[wet - 1]]);
      if (!(volume < left)) break;
      left -= volume;
      surface += widths[order[wet]];
    }
    const highestBottom = bottoms[order[wet - 1]];
    for (let j = 0; j < wet; j++) {
      const i = order[j];
      out[i] += widths[i] * (highestBottom - bottoms[i]) + left * (widths[i] / surface);
    }
  }

  /** Projects `x` in place onto {x ≥ floor, least ≤ Σx ≤ most}: eqs. (20) and (22). `give` is how far each entry yields. */
  project(
    x: Float64Array,
    count: number,
    floor: number,
    least: number,
    most: number,
    give?: Float64Array,
  ): void {
    let sum = 0;
    for (let i = 0; i < count; i++) {
      this.widths[i] = give ? give[i] : 1;
      this.bottoms[i] = (floor - x[i]) / this.widths[i];
      x[i] = Math.max(floor, x[i]);
      sum += x[i];
    }
    if (sum > most || sum < least) this.pour(count, floor, sum > most ? most : least, x);
  }
}

const vessels = new Vessels(MAX_ANTENNAS);
const values = new Float64Array(MAX_ANTENNAS);
const vectors = scratchMatrix();
const diagonal = scratchMatrix();

/** Projects a Hermitian matrix in place onto {Tr Q = 1, Q ⪰ floor·I}: eq. (21) with Lemma 1's floor. */
export function projectPrecoder(q: Float64Array, at: number, n: number, floor: number): void {
  if (n === 2) {
    // The 2 x 2 matrices of trace 1 with eigenvalues above the floor form a ball around I/2.
    const gap = (q[at] - q[at + 6]) / 2;
    const radius = Math.sqrt(gap * gap + q[at + 2] * q[at + 2] + q[at + 3] * q[at + 3]);
    const shrink = radius > 0.5 - floor ? (0.5 - floor) / radius : 1;
    q[at] = 0.5 + gap * shrink;
    q[at + 6] = 0.5 - gap * shrink;
    q[at + 4] = q[at + 2] *= shrink;
    q[at + 5] = -(q[at + 3] *= shrink);
    q[at + 1] = q[at + 7] = 0;
    return;
  }
  eigenHermitian(q, at, n, values, 0, vectors);
  vessels.project(values, n, floor, 1, 1);
  setIdentity(diagonal, 0, n, 0);
  for (let i = 0; i < n; i++) diagonal[2 * i * (n + 1)] = values[i];
  setIdentity(q, at, n, 0);
  addForward(vectors, 0, diagonal, 0, n, n, 1, q, at);
}
