import type { Building, Position } from '../scene/building';
import type { Transmitter } from '../scene/transmitters';
import { linkByLink } from './common/defaults';
import type { PathLoss } from './common/link-loss';
import type { BatchDrawer } from './common/model';
import { modelOf } from './models';

/** The mean loss of one link under the scenario's model. `LossRaster` gives the same for whole maps. */
export function pathLoss(building: Building, source: Transmitter, to: Position): PathLoss {
  return modelOf(building.radio).pathLoss(building, source, to);
}

/** Draws the losses of one drop to receivers that are all at the users' height on one floor. */
export function batchDrawer(building: Building, receivers: readonly Position[]): BatchDrawer {
  const model = modelOf(building.radio);
  return model.batch?.(building, receivers) ?? linkByLink(model, building, receivers);
}
