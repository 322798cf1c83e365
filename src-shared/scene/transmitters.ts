import { greatest, range } from 'd3-array';
import { aim, antennaOf, type AimedGain } from '../antennas/antennas';
import { add, type Point } from '../geometry/point';
import { polygonContains } from '../geometry/polygon';
import type { Cell, Floor } from '../model/schema';
import type { Building, Position } from './building';

export interface Transmitter {
  cell: Cell;
  /** The start of the lines to the cell's own floor. A mast is lowered to ceiling height, so that its signal enters through the façade. */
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

/** A cell within half a metre of the outline is mounted on the outer wall, so each of these offsets must lead outside. */
const OUTDOOR_OFFSETS_M = [0, -0.5, 0.5].flatMap((dx) => [0, -0.5, 0.5].map((dy): Point => [dx, dy]));

function isOutdoors(outline: readonly Point[], at: Point): boolean {
  return outline.length > 0 && !OUTDOOR_OFFSETS_M.some((offset) => polygonContains(outline, add(at, offset)));
}

export function transmitters(building: Building, floors: readonly Pick<Floor, 'cells'>[]): Transmitter[] {
  return placedCells({ floors }).map(({ cell, floor }) => ({
    cell,
    position: {
      ...building.position(floor, cell.at, Math.min(cell.heightM, building.floors[floor].heightM)),
      ...(isOutdoors(building.floors[floor].outline, cell.at) && { outdoors: true }),
    },
    antennaZ: building.position(floor, cell.at, cell.heightM).z,
    gainDbi: aim(antennaOf(cell.antenna, building.antennas), cell),
  }));
}

/** The start of the lines to a floor. For a higher floor, an outdoor mast is lowered only as far as that floor's ceiling. */
export function startFor(
  { floors }: Building,
  { position, antennaZ }: Transmitter,
  toFloor: number,
): Position {
  if (!position.outdoors) return position;
  const { elevationM, heightM } = floors[toFloor];
  const z = Math.min(antennaZ, elevationM + heightM);
  if (z <= position.z) return position;
  const under = range(floors.length).filter((floor) => floors[floor].elevationM < z);
  const floor = z > elevationM ? toFloor : greatest(under, (each) => floors[each].elevationM);
  return { ...position, floor: floor ?? position.floor, z };
}

/** Equal for two cells with the same antenna in the same position and orientation. */
export function radiationKey({ position, antennaZ, cell }: Transmitter): string {
  return JSON.stringify([position, antennaZ, cell.antenna, cell.azimuthDeg, cell.tiltDeg, cell.mounting]);
}

/** Equal for two cells with the same path loss to every point of a building, whatever their power. */
export function pathLossKey(source: Transmitter): string {
  return `${radiationKey(source)} ${source.cell.offsetDb}`;
}
