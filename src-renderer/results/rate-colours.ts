import { bisectRight } from 'd3-array';
import { interpolateViridis } from 'd3-scale-chromatic';
import type { RatedUser } from '@shared/planning/breakdown';
import { bands, cssColour } from '@shared/radio/map-colours';

/** In Mbit/s. Fixed, so that any two strategies or runs compare. */
export const RATE_SCALE = bands([1, 2, 5, 10, 20, 50, 100, 200], interpolateViridis);
/** Outside the ramp, as these are the users to look for. */
export const UNSERVED_DOT = '#e03131';

export function userColour({ cell, rateMbps }: RatedUser): string {
  return cell < 0 ? UNSERVED_DOT : cssColour(RATE_SCALE.colours[bisectRight(RATE_SCALE.breaks, rateMbps)]);
}
