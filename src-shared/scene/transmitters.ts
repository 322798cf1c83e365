import { aim, antennaOf, type AimedGain } from '../antennas/antennas';
import type { Cell, Floor } from '../model/schema';
import type { Building, Position } from './building';

export interface Transmitter {
  cell: Cell;
  /** The start of the traced lines. An outdoor mast is lowered to ceiling height, so that its signal enters through the façade. */
  position: Position;
  /** The antenna's true height above the datum, for distances and angles. */
  antennaZ: number;
  gainDbi: AimedGain;
}

export interface PlacedCell {
  cell: Cell;
  floor: number;
}

/** Our own cells floor by floor, and then the external cells. Cell indices in maps and drops follow this order. */
export function placedCells({ floors }: { floors: readonly Pick<Floor, 'cells'>[] }): PlacedCell[] {
  return floors
    .flatMap(({ cells }, floor) => cells.map((cell) => ({ cell, floor })))
    .sort((a, b) => Number(a.cell.external) - Number(b.cell.external));
}

export function transmitters(building: Building, floors: readonly Pick<Floor, 'cells'>[]): Transmitter[] {
  return placedCells({ floors }).map(({ cell, floor }) => ({
    cell,
    position: building.position(floor, cell.at, Math.min(cell.heightM, building.floors[floor].heightM)),
    antennaZ: building.position(floor, cell.at, cell.heightM).z,
    gainDbi: aim(antennaOf(cell.antenna, building.antennas), cell),
  }));
}

/** Equal for two cells with the same antenna in the same position and orientation. */
export function radiationKey({ position, antennaZ, cell }: Transmitter): string {
  return JSON.stringify([position, antennaZ, cell.antenna, cell.azimuthDeg, cell.tiltDeg, cell.mounting]);
}

/** Equal for two cells with the same path loss to every point of a building, whatever their power. */
export function pathLossKey(source: Transmitter): string {
  return `${radiationKey(source)} ${source.cell.offsetDb}`;
}
