import { least, mean, sum } from 'd3-array';
import { pixelsOf, zoneMask } from '../../coverage/masks';
import type { FloorCoverage } from '../../coverage/targets';
import { EDGE_SHARE } from './settings';

export interface EdgeRate {
  mbps: number;
  /** The zone with the lowest mean rate. */
  worstZone: string;
}

/** From mean levels, with users spread evenly over their zones and each cell's airtime shared equally. Null without users. */
export function edgeRate(floors: readonly FloorCoverage[]): EdgeRate | null {
  const crowds = floors
    .flatMap(({ coverage, mask, zones }) =>
      zones
        .filter(({ users }) => users > 0)
        .map((zone) => ({ zone, coverage, pixels: pixelsOf(zoneMask(coverage.grid, mask, zone)) })),
    )
    .filter(({ pixels }) => pixels.length > 0);
  const loads = new Map<number, number>();
  for (const {
    zone,
    coverage: { server },
    pixels,
  } of crowds)
    for (const pixel of pixels)
      loads.set(server[pixel], (loads.get(server[pixel]) ?? 0) + zone.users / pixels.length);
  const rated = crowds.map(({ zone, coverage: { server, downlinkMbps }, pixels }) => ({
    zone,
    ratesMbps: Float64Array.from(
      pixels,
      (pixel) => downlinkMbps[pixel] / Math.max(1, loads.get(server[pixel]) ?? 1),
    ),
  }));
  const worst = least(rated, ({ ratesMbps }) => mean(ratesMbps));
  if (!worst) return null;
  const places = rated
    .flatMap(({ zone, ratesMbps }) =>
      Array.from(ratesMbps, (mbps) => ({ mbps, users: zone.users / ratesMbps.length })),
    )
    .sort((a, b) => a.mbps - b.mbps);
  let usersBelow = (1 - EDGE_SHARE) * sum(rated, ({ zone }) => zone.users);
  const edge = places.find(({ users }) => (usersBelow -= users) < 0) ?? places[0];
  return { mbps: edge.mbps, worstZone: worst.zone.name };
}
