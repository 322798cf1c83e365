import type { Building } from '../../scene/building';
import { slabsCrossed } from '../../scene/slabs';
import type { Transmitter } from '../../scene/transmitters';
import type { ReceiverBatch } from './receiver-batch';
import { obstaclesLossDb, referenceLossDb, spreadingLossDb } from './route-loss';

/** [spot] */
export interface BatchLosses {
  lossesDb: Float64Array;
  lineOfSight: Uint8Array;
}

/**
 * Of `lossAlong` without corners, only what a drop needs, for its hundreds of thousands of links. It adds each loss to
 * `lossesDb`. Where that sum is above `mostDb` even without the walls, it is set to Infinity.
 */
export function addStraightLosses(
  building: Building,
  source: Transmitter,
  crowd: ReceiverBatch,
  { lossesDb, lineOfSight }: BatchLosses,
  mostDb = Infinity,
): void {
  const { radio } = building;
  const { spot } = source;
  const { spots } = crowd;
  const slabs = building.slabsBetween(spot.floor, spots[0].floor);
  const hasSolids = building.solidsBetween(spot.floor, spots[0].floor).length > 0;
  const commonDb = referenceLossDb(radio) + radio.offsetDb + source.cell.offsetDb;
  const riseM = spots[0].z - source.antennaZ;
  const audible: number[] = [];
  for (let i = 0; i < spots.length; i++) {
    const dx = spots[i].x - spot.x;
    const dy = spots[i].y - spot.y;
    const crossed = slabsCrossed(slabs, spot, spots[i]);
    const spreadingDb = spreadingLossDb(radio, dx * dx + dy * dy + riseM * riseM);
    lossesDb[i] += commonDb + spreadingDb + crossed.lossDb - source.gainDbi(dx, dy, riseM);
    lineOfSight[i] = +(crossed.count === 0);
    if (lossesDb[i] > mostDb) lossesDb[i] = Infinity;
    else audible.push(i);
  }
  const wallsDb = crowd.trace(spot, audible);
  for (const i of audible) {
    const inTheWayDb = wallsDb[i] + (hasSolids ? obstaclesLossDb(building, spot, spots[i]) : 0);
    lossesDb[i] += inTheWayDb;
    // A wall blocks the sight even if it has no loss.
    if (lineOfSight[i])
      lineOfSight[i] = +(inTheWayDb === 0 && building.wallsCrossed(spot, spots[i]).count === 0);
  }
}
