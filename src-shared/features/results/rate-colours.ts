import { bisectRight, range } from 'd3-array';
import { interpolateViridis } from 'd3-scale-chromatic';
import { bands, cssColour, type Rgb, type Scale } from '../../coverage/map-colours';
import type { RatedUser } from '../../simulation/runs/breakdown';

/** Round rates from 0.1 Mbit/s up, about evenly spaced in their logarithm. */
const LADDER_MBPS = range(-1, 5).flatMap((power) =>
  [1, 1.5, 2, 3, 5, 7].map((step) => Number(`${step}e${power}`)),
);
const MAX_BREAKS = 7;
/** Outside the ramp, as these are the users to look for. */
export const UNSERVED_DOT: Rgb = [224, 49, 49];

/** One scale for all strategies of a run, from their [strategy][percent] rates. A fixed one would give most users one colour. */
export function rateScale(percentilesMbps: readonly number[][]): Scale {
  const rungAt = (percent: number): number[] =>
    percentilesMbps.map((rates) => bisectRight(LADDER_MBPS, rates[percent]));
  const first = Math.min(...rungAt(2), LADDER_MBPS.length - 1);
  const rungs = LADDER_MBPS.slice(first, Math.max(first + 1, ...rungAt(98)));
  const stride = Math.ceil(rungs.length / MAX_BREAKS);
  return bands(
    rungs.filter((_, i) => i % stride === 0),
    interpolateViridis,
  );
}

export function userColour(
  { breaks, colours }: Scale,
  { cell, rateMbps }: Pick<RatedUser, 'cell' | 'rateMbps'>,
): string {
  return cell < 0 ? cssColour(UNSERVED_DOT) : cssColour(colours[bisectRight(breaks, rateMbps)]);
}
