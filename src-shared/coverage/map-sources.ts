import { once } from '../base/memo';
import { uplinkInterferenceOf } from '../capacity/traffic';
import type { Network } from '../capacity/user-samples';
import { type Equipment, equipmentOf } from '../link/equipment';
import type { Building } from '../scene/building';
import { type Transmitter, transmitters } from '../scene/transmitters';

/** A transmitter, with what its rates depend on. */
export interface MapSource extends Transmitter {
  equipment: Equipment;
  /** The power on one subcarrier that the cell receives from other cells' users, at their stated demand. It is slow to compute. */
  uplinkInterferenceMw(): number;
}

/** The cells of a network, in the order of `placedCells`. */
export function mapSources(building: Building, network: Network): MapSource[] {
  const interferenceMw = once(() => uplinkInterferenceOf(network, building));
  return transmitters(building, network.floors).map((source, index) => ({
    ...source,
    equipment: equipmentOf(network, source.cell),
    uplinkInterferenceMw: () => interferenceMw().at(index) ?? 0,
  }));
}
