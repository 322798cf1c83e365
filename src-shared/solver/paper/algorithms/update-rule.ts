import type { PriceInbox } from '../prices';
import type { Floors } from '../lower-bounds';

/** The prices that a cell heeds in each step; null where it is selfish. */
export interface HeededPrices {
  power: PriceInbox | null;
  precoder: PriceInbox | null;
}

/**
 * How one cell improves its powers, precoders and shares, in that order. A rule is built on a single `Cell`
 * and handed only that cell's inbox, so it cannot see the rest of the network.
 */
export interface UpdateRule {
  /** `step` is β for NLGS and δ for GSGP. */
  update(prices: HeededPrices, floors: Floors, step: number): void;
}
