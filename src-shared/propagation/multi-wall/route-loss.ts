import { distance, subtract, type Point } from '../../geometry/point';
import type { Radio } from '../../model/schema';
import type { Building, Position, WallHit } from '../../scene/building';
import { obstacleLossDb } from '../../scene/obstacles';
import { slabsCrossed } from '../../scene/slabs';
import { startFor, type Transmitter } from '../../scene/transmitters';
import { referenceLossDb, type PathLoss } from '../common/link-loss';

/** The spreading loss in dB for each unit of ln(d²), where d is the distance in metres. */
export function dbPerLogSquare(radio: Radio): number {
  return (5 / Math.LN10) * radio.pathLossExponent;
}

/** The loss by distance beyond the first metre: 10 n log10(max(d, 1 m)). */
export function spreadingLossDb(radio: Radio, squaredDistanceM2: number): number {
  return dbPerLogSquare(radio) * Math.log(Math.max(1, squaredDistanceM2));
}

/** The loss of a turn from the direction (ux, uy) to (vx, vy). */
export function turnLossDb(radio: Radio, ux: number, uy: number, vx: number, vy: number): number {
  return (radio.turnLossDb * Math.abs(Math.atan2(ux * vy - uy * vx, ux * vx + uy * vy))) / (Math.PI / 2);
}

export function obstaclesLossDb(building: Building, from: Position, to: Position): number {
  return building
    .obstaclesBetween(from.floor, to.floor)
    .reduce((sum, obstacle) => sum + obstacleLossDb(obstacle, from, to), 0);
}

/** The loss along a route that turns at `corners`. Without corners, this is the multi-wall model. */
export function lossAlong(
  building: Building,
  source: Transmitter,
  corners: readonly Position[],
  to: Position,
): PathLoss {
  const { radio } = building;
  const positions = [startFor(building, source, to.floor), ...corners, to];
  const route = positions.map(({ x, y }): Point => [x, y]);
  const walls: WallHit[] = [];
  let [groundM, obstaclesDb, turnsDb] = [0, 0, 0];
  for (let i = 1; i < positions.length; i++) {
    const [a, b, c] = [positions[i - 1], positions[i], positions.at(i + 1)];
    groundM += distance(route[i - 1], route[i]);
    walls.push(...building.wallsCrossed(a, b).hits);
    obstaclesDb += obstaclesLossDb(building, a, b);
    if (c) turnsDb += turnLossDb(radio, b.x - a.x, b.y - a.y, c.x - b.x, c.y - b.y);
  }
  // Turning points are at the users' height, so only the first leg can cross a slab.
  const slabs = slabsCrossed(building.slabsBetween(positions[0], to.floor), positions[0], positions[1]);
  const distanceM = Math.hypot(groundM, to.z - source.antennaZ);
  const distanceDb = referenceLossDb(radio) + spreadingLossDb(radio, distanceM ** 2);
  const offsetDb = radio.offsetDb + source.cell.offsetDb;
  const gainDbi = source.gainDbi(...subtract(route[1], route[0]), to.z - source.antennaZ);
  const wallsDb = walls.reduce((sum, { lossDb }) => sum + lossDb, 0);
  return {
    lossDb: distanceDb + offsetDb + wallsDb + slabs.lossDb + obstaclesDb + turnsDb - gainDbi,
    route,
    distanceM,
    distanceDb,
    offsetDb,
    walls,
    slabsDb: slabs.lossDb,
    obstaclesDb,
    turnsDb,
    gainDbi,
    lineOfSight: corners.length + walls.length + slabs.count + obstaclesDb === 0,
  };
}
