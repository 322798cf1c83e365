import type { Cell } from '../problem/cell';

/** Lemma 1's ε_a, ε_p and ε_q, which keep every rate above zero. They apply on every carrier. */
export interface LowerBounds {
  share: number;
  power: number;
  precoder: number;
}

/** These bounds are too low to cost any rate. At 60 dB SNR, a precoder bound of 1e-4 would leak into the nulls and cost 9%. */
export const TINY_BOUNDS: Readonly<LowerBounds> = { share: 1e-9, power: 1e-12, precoder: 1e-11 };

/** The utility has no singularity at α = 0, so a share may then be zero. Otherwise the bounds reserve at most 10% of the airtime. */
export function minShare(cell: Cell, bounds: LowerBounds): number {
  return cell.alpha === 0 ? 0 : Math.min(bounds.share, 0.1 / cell.users.length);
}

/** The bound on the power is relative to the lowest of the carriers' upper bounds and widths, so that the bounds never conflict. */
export function minPower({ powerLimits: { maxPerCarrier }, widths }: Cell, bounds: LowerBounds): number {
  let lowest = 1;
  for (let m = 0; m < maxPerCarrier.length; m++) lowest = Math.min(lowest, maxPerCarrier[m], widths[m]);
  return bounds.power * lowest;
}

/** A fixed gradient step needs u'(r) to be bounded, so GSGP starts well clear of a rate of zero. */
const GSGP_BOUNDS: Readonly<LowerBounds> = { share: 1e-2, power: 1e-3, precoder: TINY_BOUNDS.precoder };
const RELAXATION_FACTOR = 10;
const MAX_RELAXATIONS = 3;

/** The lower bounds of one solve. If the solution sits on a bound, the solver relaxes that bound and continues (the paper's appendix). */
export class RelaxableBounds {
  readonly current: LowerBounds;
  private relaxationsLeft: number;

  constructor(isGsgp: boolean, mayRelax: boolean) {
    this.current = { ...(isGsgp ? GSGP_BOUNDS : TINY_BOUNDS) };
    this.relaxationsLeft = isGsgp && mayRelax ? MAX_RELAXATIONS : 0;
  }

  /** Lowers each bound that one of the cells has reached, and returns whether there was such a bound. */
  relax(cells: readonly Cell[]): boolean {
    if (this.relaxationsLeft === 0) return false;
    const reaches = (values: Float64Array, bound: number): boolean =>
      bound > 0 && values.some((value) => value < 1.001 * bound);
    const atMinShare = cells.some((cell) => reaches(cell.shares, minShare(cell, this.current)));
    const atMinPower = cells.some((cell) => reaches(cell.powers, minPower(cell, this.current)));
    if (atMinShare) this.current.share /= RELAXATION_FACTOR;
    if (atMinPower) this.current.power /= RELAXATION_FACTOR;
    this.relaxationsLeft--;
    return atMinShare || atMinPower;
  }
}
