import type { LowerBounds } from '../lower-bounds';
import type { PriceInbox } from '../prices';

/** The prices that a cell takes into account in each of its steps. A step with null prices is selfish. */
export interface StepPrices {
  power: PriceInbox | null;
  precoder: PriceInbox | null;
}

/**
 * Eq. (16): a rule by which one cell improves its powers, precoders and shares, in that order. A rule gets only its own
 * `Cell` and that cell's inbox, so it cannot see the rest of the network.
 */
export interface UpdateRule {
  /** `step` is β for NLGS and δ for GSGP. */
  update(prices: StepPrices, bounds: LowerBounds, step: number): void;
}
