import type { Cell, Modulation, Scenario } from '../model/schema';
import type { Direction } from './levels';

/** What the two ends of a link can do in one direction. */
export interface LinkLimits {
  txAntennas: number;
  rxAntennas: number;
  /** The maximum number of layers. It is never above the antennas at either end. */
  layers: number;
  modulation: Modulation;
}

export interface Equipment extends Record<Direction, LinkLimits> {
  /** The lowest total power that the cell can be set to, or -Infinity. */
  minPowerDbm: number;
}

/** The limits of a cell's links: the lower of the radio settings and of the cell's type. A cell receives on the antennas that it sends on. */
export function equipmentOf(
  { radio, cellTypes }: Pick<Scenario, 'radio' | 'cellTypes'>,
  cell: Pick<Cell, 'type' | 'txAntennas'>,
): Equipment {
  const type = cellTypes.find(({ id }) => id === cell.type);
  const cellAntennas = cell.txAntennas ?? radio.txAntennas;
  const limits = (direction: Direction, txAntennas: number, rxAntennas: number): LinkLimits => {
    const [layers, modulation] = [`${direction}Layers`, `${direction}Modulation`] as const;
    return {
      txAntennas,
      rxAntennas,
      layers: Math.min(txAntennas, rxAntennas, radio[layers], type?.[layers] ?? Infinity),
      modulation: type?.[modulation] === '64qam' ? '64qam' : radio[modulation],
    };
  };
  return {
    downlink: limits('downlink', cellAntennas, radio.rxAntennas),
    uplink: limits('uplink', Math.min(radio.uplinkLayers, radio.rxAntennas), cellAntennas),
    minPowerDbm: type?.minPowerDbm ?? -Infinity,
  };
}
