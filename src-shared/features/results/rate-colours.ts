import { bisectRight, range } from 'd3-array';
import { interpolateViridis } from 'd3-scale-chromatic';
import { bands, cssColour, type Rgb, type Scale } from '../../coverage/map-colours';
import type { RatedUser } from '../../simulation/runs/breakdown';

/** Round rates from 0.1 Mbit/s up, about evenly spaced in their logarithm. */
const ROUND_RATES_MBPS = range(-1, 5).flatMap((power) =>
  [1, 1.5, 2, 3, 5, 7].map((step) => Number(`${step}e${power}`)),
);
const MAX_BREAKS = 7;
/** Unserved users get a colour outside the scale, so that they stand out. */
export const UNSERVED_DOT: Rgb = [224, 49, 49];

/** Fits one scale to the [strategy][percent] rates of a run. A fixed scale would give most users the same colour. */
export function rateScale(percentilesMbps: readonly number[][]): Scale {
  const indicesAt = (percent: number): number[] =>
    percentilesMbps.map((rates) => bisectRight(ROUND_RATES_MBPS, rates[percent]));
  const first = Math.min(...indicesAt(2), ROUND_RATES_MBPS.length - 1);
  const breaks = ROUND_RATES_MBPS.slice(first, Math.max(first + 1, ...indicesAt(98)));
  const stride = Math.ceil(breaks.length / MAX_BREAKS);
  const thinned = breaks.filter((_, i) => i % stride === 0);
  return bands(thinned, interpolateViridis);
}

export function userColour({ breaks, colours }: Scale, user: Pick<RatedUser, 'cell' | 'rateMbps'>): string {
  return cssColour(user.cell < 0 ? UNSERVED_DOT : colours[bisectRight(breaks, user.rateMbps)]);
}
