import type { Point } from '../../geometry/point';
import type { Radio } from '../../model/schema';
import type { Building, Position, WallHit } from '../../scene/building';
import { slabsCrossed } from '../../scene/slabs';
import { startFor, type Transmitter } from '../../scene/transmitters';

/** A link's mean loss, without shadowing or fading, and the terms that the link budget shows. */
export interface PathLoss {
  /** The sum of the losses below, less the antenna gain. */
  lossDb: number;
  /** The cell, any turning points, and the receiver. */
  route: Point[];
  /** The length of the route in 3D. */
  distanceM: number;
  distanceDb: number;
  /** The scenario's offset plus the cell's. */
  offsetDb: number;
  walls: WallHit[];
  slabsDb: number;
  obstaclesDb: number;
  turnsDb: number;
  gainDbi: number;
  /** Whether the route is straight and crosses nothing that the model counts. */
  lineOfSight: boolean;
}

/** The free-space loss at 1 m. */
export function referenceLossDb(radio: Radio): number {
  return 32.45 + 20 * Math.log10(radio.frequencyMHz / 1000);
}

/**
 * The loss of a model that ignores drawn walls and obstacles: its own `law`, given the 3D and the horizontal distance, plus the
 * offsets and the floor slabs, less the antenna gain.
 */
export function lossByDistance(
  building: Building,
  source: Transmitter,
  to: Position,
  law: (distanceM: number, groundM: number) => number,
): PathLoss {
  const { cell, antennaZ } = source;
  const from = startFor(building, source, to.floor);
  const groundM = Math.hypot(to.x - from.x, to.y - from.y);
  const distanceM = Math.hypot(groundM, to.z - antennaZ);
  const distanceDb = law(distanceM, groundM);
  const offsetDb = building.radio.offsetDb + cell.offsetDb;
  const slabs = slabsCrossed(building.slabsBetween(from, to.floor), from, to);
  const gainDbi = source.gainDbi(to.x - from.x, to.y - from.y, to.z - antennaZ);
  return {
    lossDb: distanceDb + offsetDb + slabs.lossDb - gainDbi,
    route: [cell.at, [to.x, to.y]],
    distanceM,
    distanceDb,
    offsetDb,
    walls: [],
    slabsDb: slabs.lossDb,
    obstaclesDb: 0,
    turnsDb: 0,
    gainDbi,
    lineOfSight: slabs.count === 0,
  };
}
