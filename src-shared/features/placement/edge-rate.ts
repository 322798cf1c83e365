import { least, mean, sum } from 'd3-array';
import { pixelsOf, zoneMask } from '../../coverage/masks';
import type { FloorCoverage } from '../../coverage/targets';
import { EDGE_SHARE } from './settings';

export interface EdgeRate {
  mbps: number;
  /** The zone with the lowest mean rate. */
  worstZone: string;
}

/** Computes the cell-edge rate from mean levels, with users spread evenly over their zones and airtime shared equally. It is null without users. */
export function edgeRate(floors: readonly FloorCoverage[]): EdgeRate | null {
  const occupiedZones = floors
    .flatMap(({ coverage: { grid, server, downlinkMbps }, mask, zones }) =>
      zones
        .filter(({ users }) => users > 0)
        .map((zone) => ({ zone, server, downlinkMbps, pixels: pixelsOf(zoneMask(grid, mask, zone)) })),
    )
    .filter(({ pixels }) => pixels.length > 0);
  const usersByCell = new Map<number, number>();
  for (const { zone, server, pixels } of occupiedZones)
    for (const pixel of pixels)
      usersByCell.set(server[pixel], (usersByCell.get(server[pixel]) ?? 0) + zone.users / pixels.length);
  const zoneRates = occupiedZones.map(({ zone, server, downlinkMbps, pixels }) => ({
    zone,
    ratesMbps: Float64Array.from(
      pixels,
      (pixel) => downlinkMbps[pixel] / Math.max(1, usersByCell.get(server[pixel]) ?? 1),
    ),
  }));
  const worst = least(zoneRates, ({ ratesMbps }) => mean(ratesMbps));
  if (!worst) return null;
  const places = zoneRates
    .flatMap(({ zone, ratesMbps }) =>
      Array.from(ratesMbps, (mbps) => ({ mbps, users: zone.users / ratesMbps.length })),
    )
    .sort((a, b) => a.mbps - b.mbps);
  let usersBelow = (1 - EDGE_SHARE) * sum(zoneRates, ({ zone }) => zone.users);
  const edge = places.find(({ users }) => (usersBelow -= users) < 0) ?? places[0];
  return { mbps: edge.mbps, worstZone: worst.zone.name };
}
