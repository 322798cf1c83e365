import type { Building, Position } from '../../scene/building';
import { slabsCrossed } from '../../scene/slabs';
import { startFor, type Transmitter } from '../../scene/transmitters';
import { referenceLossDb } from '../common/link-loss';
import type { BatchDrawer, LinkBatch } from '../common/model';
import { ReceiverBatch } from './receiver-batch';
import { obstaclesLossDb, spreadingLossDb } from './route-loss';

/** The multi-wall loss without its breakdown, which would be too slow for the hundreds of thousands of links in a drop. */
export function multiWallBatch(building: Building, receivers: readonly Position[]): BatchDrawer {
  const batch = new ReceiverBatch(building, receivers);
  return (source, links) => drawLosses(building, source, batch, links);
}

function drawLosses(
  building: Building,
  source: Transmitter,
  batch: ReceiverBatch,
  { lossesDb, lineOfSight, maxLossDb }: LinkBatch,
): void {
  const { radio } = building;
  const { receivers } = batch;
  const from = startFor(building, source, receivers[0].floor);
  const slabs = building.slabsBetween(from, receivers[0].floor);
  const hasObstacles = building.obstaclesBetween(from.floor, receivers[0].floor).length > 0;
  const commonDb = referenceLossDb(radio) + radio.offsetDb + source.cell.offsetDb;
  const riseM = receivers[0].z - source.antennaZ;
  // Walls are traced only for the links that are within `maxLossDb` without them.
  const inRange: number[] = [];
  for (let i = 0; i < receivers.length; i++) {
    const dx = receivers[i].x - from.x;
    const dy = receivers[i].y - from.y;
    const crossed = slabsCrossed(slabs, from, receivers[i]);
    const spreadingDb = spreadingLossDb(radio, dx * dx + dy * dy + riseM * riseM);
    lossesDb[i] *= radio.shadowingDb;
    lossesDb[i] += commonDb + spreadingDb + crossed.lossDb - source.gainDbi(dx, dy, riseM);
    lineOfSight[i] = +(crossed.count === 0);
    if (lossesDb[i] > maxLossDb) lossesDb[i] = Infinity;
    else inRange.push(i);
  }
  const wallsDb = batch.trace(from, inRange);
  for (const i of inRange) {
    const obstructionDb = wallsDb[i] + (hasObstacles ? obstaclesLossDb(building, from, receivers[i]) : 0);
    lossesDb[i] += obstructionDb;
    // A wall blocks the line of sight even if it has no loss.
    if (lineOfSight[i])
      lineOfSight[i] = +(obstructionDb === 0 && building.wallsCrossed(from, receivers[i]).count === 0);
  }
}
