import { rollup } from 'd3-array';
import type { PropagationModel } from '../common/model';
import { multiWallBatch } from './batch-losses';
import { MultiWallRaster } from './multi-wall-raster';
import { lossAlong } from './route-loss';

/** A log-distance law, plus the loss of each wall, obstacle and slab on the straight line. */
export const multiWall = {
  id: 'multi-wall',
  name: 'Multi-wall',
  help: 'Adds up the losses of everything that the straight line crosses.',
  settings: ['pathLossExponent'],
  pathLoss: (building, source, to) => lossAlong(building, source, [], to),
  batch: multiWallBatch,
  raster: (building, floor, grid) => new MultiWallRaster(building, floor, grid),
  calibrationTerms: ({ distanceM, walls }) => ({
    exponent: 10 * Math.log10(Math.max(1, distanceM)),
    materials: rollup(
      walls,
      (crossings) => crossings.length,
      ({ material }) => material,
    ),
  }),
} satisfies PropagationModel;
