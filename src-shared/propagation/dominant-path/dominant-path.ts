import { cached } from '../../base/memo';
import type { Building } from '../../scene/building';
import type { Transmitter } from '../../scene/transmitters';
import { linkByLink } from '../common/defaults';
import { referenceLossDb } from '../common/link-loss';
import type { PropagationModel } from '../common/model';
import { multiWall } from '../multi-wall/multi-wall';
import { lossAlong } from '../multi-wall/route-loss';
import { RouteRaster } from './route-raster';
import { Router } from './router';

/** [floor] */
const routersOf = cached<Building, Router[]>(() => []);

function routerOf(building: Building, floor: number): Router {
  return (routersOf(building)[floor] ??= new Router(building, floor));
}

/** Routes are searched only on the cell's own floor. Between floors the loss is that of multi-wall. */
function isOnFloor(source: Transmitter, floor: number): boolean {
  return source.position.floor === floor;
}

/**
 * The dominant-path model of Wölfle et al. and Plets et al.: of the routes through walls and round corners, the one with the
 * least loss by length, walls and turns. The straight line is one of these routes, so the loss never exceeds that of multi-wall.
 */
export const dominantPath: PropagationModel = {
  id: 'dominant-path',
  name: 'Dominant path',
  help: 'Takes the route with the least loss, which may go round corners and through doors.',
  settings: ['pathLossExponent', 'turnLossDb'],

  pathLoss(building, source, to) {
    const direct = multiWall.pathLoss(building, source, to);
    const corners =
      isOnFloor(source, to.floor) && routerOf(building, to.floor).betterRoute(source, to, direct);
    return corners ? lossAlong(building, source, corners, to) : direct;
  },

  batch(building, receivers) {
    const routed = linkByLink(dominantPath, building, receivers);
    const straight = multiWall.batch(building, receivers);
    return (source, links, task) =>
      (isOnFloor(source, receivers[0].floor) ? routed : straight)(source, links, task);
  },

  raster(building, floor, grid) {
    const { radio } = building;
    const straight = multiWall.raster(building, floor, grid);
    const routes = new RouteRaster(radio, grid, straight);
    return {
      fill: (source, lossDb) => straight.fill(source, lossDb),
      refinement: {
        label: 'Finding dominant paths',
        appliesTo: (source) => isOnFloor(source, floor),
        *refine(source, lossDb) {
          const fixedDb = radio.offsetDb + source.cell.offsetDb + referenceLossDb(radio);
          const partialRoutes = yield* routerOf(building, floor).findRoutes(source);
          yield* routes.applyRoutes(lossDb, partialRoutes, fixedDb, building.userZ(floor) - source.antennaZ);
        },
      },
    };
  },

  // The fit holds each link's route fixed, as it was before the fit.
  calibrationTerms: multiWall.calibrationTerms,
};
