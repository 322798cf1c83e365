import type { Building, Spot } from '../scene/building';
import { slabsCrossed } from '../scene/slabs';
import type { Transmitter } from '../scene/transmitters';
import { routerOf } from './dominant-path/dominant-path';
import { lossAlong, type PathLoss } from './multi-wall/route-loss';
import {
  conditionLossDb,
  meanLossDb,
  statisticalModel,
  type Ends,
  type StatisticalModel,
} from './statistical/statistical-models';

/** The one way to a link's loss, for points and calibration. Faster forms, in loss-raster.ts and straight-losses.ts, are tested against it. */

function endsOf(building: Building, { cell, spot }: Transmitter, to: Spot): Ends {
  return {
    groundM: Math.hypot(to.x - spot.x, to.y - spot.y),
    cellHeightM: cell.heightM,
    userHeightM: building.radio.userHeightM,
  };
}

function statisticalLoss(
  building: Building,
  model: StatisticalModel,
  source: Transmitter,
  to: Spot,
): PathLoss {
  const { radio } = building;
  const { cell, spot, antennaZ } = source;
  const ends = endsOf(building, source, to);
  const distanceM = Math.hypot(ends.groundM, to.z - antennaZ);
  const distanceDb = meanLossDb(model, ends, distanceM, radio.frequencyMHz);
  const offsetDb = radio.offsetDb + cell.offsetDb;
  const slabs = slabsCrossed(building.slabsBetween(spot.floor, to.floor), spot, to);
  const gainDbi = source.gainDbi(to.x - spot.x, to.y - spot.y, to.z - antennaZ);
  return {
    lossDb: distanceDb + offsetDb + slabs.lossDb - gainDbi,
    route: [cell.at, [to.x, to.y]],
    distanceM,
    distanceDb,
    offsetDb,
    walls: [],
    slabsDb: slabs.lossDb,
    obstaclesDb: 0,
    turnsDb: 0,
    gainDbi,
    lineOfSight: slabs.count === 0,
  };
}

/** The mean loss under the scenario's model. */
export function pathLoss(building: Building, source: Transmitter, to: Spot): PathLoss {
  const model = statisticalModel(building.radio);
  if (model) return statisticalLoss(building, model, source, to);
  const direct = lossAlong(building, source, [], to);
  const corners = routerOf(building, source, to.floor)?.cheaperRoute(source, to, direct);
  return corners ? lossAlong(building, source, corners, to) : direct;
}

export interface DrawnLoss {
  lossDb: number;
  lineOfSight: boolean;
  /** The spread of the shadowing still to be added. */
  shadowingDb: number;
}

/** The loss in one drop. A statistical model draws whether the path is clear, and brings its own shadowing. */
export function drawLoss(
  building: Building,
  source: Transmitter,
  to: Spot,
  uniform: () => number,
): DrawnLoss {
  const { radio } = building;
  const model = statisticalModel(radio);
  const { lossDb, lineOfSight, distanceM, distanceDb } = pathLoss(building, source, to);
  if (!model) return { lossDb, lineOfSight, shadowingDb: radio.shadowingDb };
  const clear = uniform() < model.losShare(endsOf(building, source, to));
  const condition = clear ? model.los : model.nlos;
  return {
    lossDb: lossDb - distanceDb + conditionLossDb(condition, distanceM, radio.frequencyMHz),
    lineOfSight: lineOfSight && clear,
    shadowingDb: condition.shadowingDb,
  };
}
