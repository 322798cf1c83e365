import type { FloorCoverage } from '../../coverage/targets';
import { fillPolygon, pixelAt } from '../../geometry/grid';

/** Each [pixel]. */
export interface Demand {
  users: Float64Array;
  demandMbps: Float64Array;
}

/** Spreads each zone's users evenly over the part of it that counts. */
export function demandOf({ coverage: { grid }, mask, zones }: FloorCoverage): Demand {
  const demand = { users: new Float64Array(mask.length), demandMbps: new Float64Array(mask.length) };
  for (const { polygon, users, demandMbps } of zones) {
    if (users === 0) continue;
    const inside = new Uint8Array(mask.length);
    fillPolygon(grid, polygon, inside, 1);
    // A zone may be small enough to lie between the pixels' centres.
    if (!inside.includes(1)) for (const corner of polygon) inside[pixelAt(grid, corner)] = 1;
    const count = inside.reduce((sum, flag, pixel) => sum + (flag & mask[pixel]), 0);
    for (let pixel = 0; pixel < mask.length; pixel++) {
      if (!(inside[pixel] & mask[pixel])) continue;
      demand.users[pixel] += users / count;
      demand.demandMbps[pixel] += (users * demandMbps) / count;
    }
  }
  return demand;
}

/** Adds to `loads` [cell] the share of each cell's airtime that the demand on this floor needs, or takes it away. */
export function addLoads(
  loads: Float64Array,
  { coverage }: FloorCoverage,
  { demandMbps }: Demand,
  sign: 1 | -1 = 1,
): void {
  const { server, downlinkMbps } = coverage;
  for (let pixel = 0; pixel < server.length; pixel++)
    if (downlinkMbps[pixel] > 0) loads[server[pixel]] += (sign * demandMbps[pixel]) / downlinkMbps[pixel];
}
