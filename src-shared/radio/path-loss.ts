import type { Cell, Floor, Radio } from '../scenario/schema';
import type { Building, Spot } from './building';
import { solidLossDb } from './obstacles';
import { slabsCrossed } from './slabs';

export interface Transmitter {
  cell: Cell;
  spot: Spot;
}

/** All cells, floor by floor. */
export function transmitters(building: Building, floors: readonly Pick<Floor, 'cells'>[]): Transmitter[] {
  return floors.flatMap(({ cells }, floor) =>
    cells.map((cell) => ({ cell, spot: building.spot(floor, cell.at, cell.heightM) })),
  );
}

/** The part of the multi-wall loss that is the same everywhere: free space at 1 m, and the offsets. */
export function lossAtOneMetreDb(radio: Radio, cell: Cell): number {
  return 32.45 + 20 * Math.log10(radio.frequencyMHz / 1000) + radio.offsetDb + cell.offsetDb;
}

/** 10 n log10(max(d, 1 m)) */
export function spreadingLossDb(radio: Radio, squaredDistanceM2: number): number {
  return (5 / Math.LN10) * radio.pathLossExponent * Math.log(Math.max(1, squaredDistanceM2));
}

export interface PathLoss {
  lossDb: number;
  lineOfSight: boolean;
}

/** The multi-wall model, without shadowing or fading. */
export function pathLoss(building: Building, { cell, spot }: Transmitter, to: Spot): PathLoss {
  const walls = building.wallsCrossed(spot, to);
  const slabs = slabsCrossed(building.slabsBetween(spot.floor, to.floor), spot, to);
  const obstaclesDb = building
    .solidsBetween(spot.floor, to.floor)
    .reduce((sum, solid) => sum + solidLossDb(solid, spot, to), 0);
  const squaredM2 = (to.x - spot.x) ** 2 + (to.y - spot.y) ** 2 + (to.z - spot.z) ** 2;
  return {
    lossDb:
      lossAtOneMetreDb(building.radio, cell) +
      spreadingLossDb(building.radio, squaredM2) +
      walls.lossDb +
      slabs.lossDb +
      obstaclesDb,
    lineOfSight: walls.count + slabs.count === 0 && obstaclesDb === 0,
  };
}
