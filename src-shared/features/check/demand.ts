import { pixelsOf, zoneMask } from '../../coverage/masks';
import type { FloorCoverage } from '../../coverage/targets';

/** The users and their total demand at each pixel. */
export interface Demand {
  users: Float64Array;
  demandMbps: Float64Array;
}

/** Spreads each zone's users evenly over the part of the zone that needs coverage. */
export function demandOf({ coverage: { grid }, mask, zones }: FloorCoverage): Demand {
  const demand = { users: new Float64Array(mask.length), demandMbps: new Float64Array(mask.length) };
  for (const zone of zones) {
    if (zone.users === 0) continue;
    const pixels = pixelsOf(zoneMask(grid, mask, zone, { keepTiny: true }));
    for (const pixel of pixels) {
      demand.users[pixel] += zone.users / pixels.length;
      demand.demandMbps[pixel] += (zone.users * zone.demandMbps) / pixels.length;
    }
  }
  return demand;
}

/** Adds to `loads` [cell] the share of each cell's airtime that the demand on this floor needs. A `sign` of -1 subtracts it. */
export function addLoads(loads: Float64Array, map: FloorCoverage, { demandMbps }: Demand, sign = 1): void {
  const { server, downlinkMbps } = map.coverage;
  for (let pixel = 0; pixel < server.length; pixel++)
    if (downlinkMbps[pixel] > 0) loads[server[pixel]] += (sign * demandMbps[pixel]) / downlinkMbps[pixel];
}
