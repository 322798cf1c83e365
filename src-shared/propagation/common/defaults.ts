import { pixelCentre, type Grid } from '../../geometry/grid';
import type { Building, Position } from '../../scene/building';
import type { Transmitter } from '../../scene/transmitters';
import type { BatchDrawer, DrawnLoss, ModelRaster, PropagationModel } from './model';

/** The generic forms of a model's optional members. */

export function drawLink(
  model: PropagationModel,
  building: Building,
  source: Transmitter,
  to: Position,
  uniform: () => number,
): DrawnLoss {
  if (model.drawLoss) return model.drawLoss(building, source, to, uniform);
  const { lossDb, lineOfSight } = model.pathLoss(building, source, to);
  return { lossDb, lineOfSight, shadowingDb: building.radio.shadowingDb };
}

export function linkByLink(
  model: PropagationModel,
  building: Building,
  receivers: readonly Position[],
): BatchDrawer {
  return (source, links, task) =>
    receivers.forEach((to, i) => {
      task.checkpoint();
      const drawn = drawLink(model, building, source, to, () => links.uniform(i));
      links.lossesDb[i] = drawn.lossDb + drawn.shadowingDb * links.lossesDb[i];
      links.lineOfSight[i] = +drawn.lineOfSight;
    });
}

export function pixelByPixel(
  model: PropagationModel,
  building: Building,
  floor: number,
  grid: Grid,
): ModelRaster {
  return {
    fill(source, lossDb) {
      for (let pixel = 0; pixel < lossDb.length; pixel++) {
        const to = building.position(floor, pixelCentre(grid, pixel));
        lossDb[pixel] = model.pathLoss(building, source, to).lossDb;
      }
    },
  };
}
