import { cached } from '../base/memo';
import { type Grid, pixelCentre } from '../geometry/grid';
import type { PathLoss } from '../propagation/common/link-loss';
import { LossRaster } from '../propagation/loss-raster';
import { modelOf } from '../propagation/models';
import { Building, type Position } from '../scene/building';
import type { Transmitter } from '../scene/transmitters';

/** Rasters are in single precision, so a smaller excess loss is rounding. */
const MAX_CLEAR_LOSS_DB = 0.01;

const emptied = cached(
  ({ radio, antennas, floors }: Building) =>
    new Building({
      radio,
      antennas,
      materials: [],
      floors: floors.map((floor) => ({ ...floor, walls: [], obstacles: [], slabLossDb: 0 })),
    }),
);

/** A statistical model draws line of sight by chance. Mean rates take the likelier of the two conditions. */
function isLikelyClear(building: Building, source: Transmitter, to: () => Position): boolean {
  return (modelOf(building.radio).sightProbability?.(building, source, to()) ?? 1) >= 0.5;
}

/** Whether a link fades as one in line of sight does. */
export function isInSight(building: Building, source: Transmitter, to: Position, loss: PathLoss): boolean {
  return loss.lineOfSight && isLikelyClear(building, source, () => to);
}

/** [pixel] `isInSight`, as 1 or 0. A line is clear where it loses no more than in an empty building, which is far quicker than tracing it. */
export function sightRaster(
  building: Building,
  floor: number,
  grid: Grid,
  source: Transmitter,
  lossDb: Float32Array,
): Uint8Array {
  const clearDb = new LossRaster(emptied(building), floor, grid).draft(source);
  const sight = new Uint8Array(lossDb.length);
  let pixel = 0;
  const position = (): Position => building.position(floor, pixelCentre(grid, pixel));
  for (; pixel < sight.length; pixel++)
    if (
      Math.abs(lossDb[pixel] - clearDb[pixel]) < MAX_CLEAR_LOSS_DB &&
      isLikelyClear(building, source, position)
    )
      sight[pixel] = 1;
  return sight;
}
