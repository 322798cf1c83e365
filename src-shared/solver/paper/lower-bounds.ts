import type { Cell } from '../problem/cell';

/** Lemma 1's ε_a, ε_p and ε_q, which keep every rate above zero. They apply on every carrier. */
export interface Floors {
  share: number;
  power: number;
  precoder: number;
}

/** Low enough to cost nothing: at 60 dB SNR a precoder floor of 1e-4 leaks into the nulls and costs 9% of the fair rate. */
export const LOWEST_FLOORS: Readonly<Floors> = { share: 1e-9, power: 1e-12, precoder: 1e-11 };

/** α = 0 has no singularity, so its users may get nothing. A crowded cell keeps most of its airtime free to allot. */
export function shareFloor(cell: Cell, floors: Floors): number {
  return cell.alpha === 0 ? 0 : Math.min(floors.share, 0.1 / cell.users.length);
}

/** A fixed gradient step needs u'(r) bounded, so GSGP starts well clear of rate zero. */
const GRADIENT_FLOORS: Readonly<Floors> = { share: 1e-2, power: 1e-3, precoder: LOWEST_FLOORS.precoder };
const SHRINK_FACTOR = 10;
const MAX_SHRINKS = 3;

/** The floors of one solve. As the paper's appendix suggests, those that the answer rests on are lowered, and the sweeps go on. */
export class FloorSchedule {
  readonly current: Floors;
  private shrinksLeft: number;

  constructor(forGradientSteps: boolean, shrinks: boolean) {
    this.current = { ...(forGradientSteps ? GRADIENT_FLOORS : LOWEST_FLOORS) };
    this.shrinksLeft = forGradientSteps && shrinks ? MAX_SHRINKS : 0;
  }

  /** True if a floor was lowered. */
  shrinkUnder(cells: readonly Cell[]): boolean {
    if (this.shrinksLeft === 0) return false;
    const restsOn = (values: Float64Array, floor: number): boolean =>
      floor > 0 && values.some((value) => value < 1.001 * floor);
    const onShare = cells.some((cell) => restsOn(cell.shares, shareFloor(cell, this.current)));
    const onPower = cells.some((cell) => restsOn(cell.powers, this.current.power));
    if (onShare) this.current.share /= SHRINK_FACTOR;
    if (onPower) this.current.power /= SHRINK_FACTOR;
    this.shrinksLeft--;
    return onShare || onPower;
  }
}
