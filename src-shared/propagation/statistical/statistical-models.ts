import type { Building, Position } from '../../scene/building';
import type { Transmitter } from '../../scene/transmitters';
import { lossByDistance } from '../common/link-loss';
import type { PropagationModel } from '../common/model';
import { addDistanceLosses, type RowLaw } from '../common/raster-rows';
import {
  conditionLossDb,
  ENVIRONMENTS,
  meanLossDb,
  type Environment,
  type LinkGeometry,
} from './environments';

function geometryOf({ radio }: Building, { cell }: Transmitter, groundM: number): LinkGeometry {
  return { groundM, cellHeightM: cell.heightM, userHeightM: radio.userHeightM };
}

function rowLaw(environment: Environment, building: Building, source: Transmitter): RowLaw {
  const geometry = geometryOf(building, source, 0);
  return {
    fixedDb: 0,
    dbPerUnit: 1,
    fillRow(lossesDb, dxM, dyM, riseM) {
      for (let column = 0; column < dxM.length; column++) {
        const groundM2 = dxM[column] * dxM[column] + dyM * dyM;
        geometry.groundM = Math.sqrt(groundM2);
        const distanceM = Math.sqrt(groundM2 + riseM * riseM);
        lossesDb[column] = meanLossDb(environment, geometry, distanceM, building.radio.frequencyMHz);
      }
    },
  };
}

function statisticalModel(environment: Environment): PropagationModel {
  const pathLoss: PropagationModel['pathLoss'] = (building, source, to) =>
    lossByDistance(building, source, to, (distanceM, groundM) =>
      meanLossDb(environment, geometryOf(building, source, groundM), distanceM, building.radio.frequencyMHz),
    );
  const sightProbability = (building: Building, source: Transmitter, to: Position): number =>
    environment.losProbability(
      geometryOf(building, source, Math.hypot(to.x - source.position.x, to.y - source.position.y)),
    );
  return {
    id: environment.id,
    name: environment.name,
    help: 'For a site with no walls drawn yet: typical walls and clutter are built in.',
    pathLoss,
    sightProbability,

    warnings: ({ floors }) =>
      floors.some(({ walls, obstacles }) => walls.length + obstacles.length > 0)
        ? ['This propagation model has walls built in, and ignores the drawn walls and obstacles.']
        : [],

    // Each link is drawn as LOS or NLOS, and gets the loss and the shadowing of that condition.
    drawLoss(building, source, to, uniform) {
      const { lossDb, lineOfSight, distanceM, distanceDb } = pathLoss(building, source, to);
      const isLos = uniform() < sightProbability(building, source, to);
      const condition = isLos ? environment.los : environment.nlos;
      return {
        lossDb: lossDb - distanceDb + conditionLossDb(condition, distanceM, building.radio.frequencyMHz),
        lineOfSight: lineOfSight && isLos,
        shadowingDb: condition.shadowingDb,
      };
    },

    raster: (building, floor, grid) => ({
      fill(source, lossDb) {
        const law = rowLaw(environment, building, source);
        addDistanceLosses(building, floor, grid, source, law, lossDb.fill(0));
      },
    }),
  };
}

export const STATISTICAL_MODELS = ENVIRONMENTS.map(statisticalModel);
