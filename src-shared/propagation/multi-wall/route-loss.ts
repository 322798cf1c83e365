import { distance, type Point } from '../../geometry/point';
import type { Radio } from '../../model/schema';
import type { Building, Spot, WallHit } from '../../scene/building';
import { solidLossDb } from '../../scene/obstacles';
import { slabsCrossed } from '../../scene/slabs';
import type { Transmitter } from '../../scene/transmitters';

/** A link's mean loss, without shadowing or fading, and what it is made of. */
export interface PathLoss {
  /** The sum of all below, less the gain. */
  lossDb: number;
  /** From the cell to the point, with any turns between. */
  route: Point[];
  /** Along the route, in 3D. */
  distanceM: number;
  distanceDb: number;
  /** The scenario's and the cell's. */
  offsetDb: number;
  walls: WallHit[];
  slabsDb: number;
  obstaclesDb: number;
  turnsDb: number;
  gainDbi: number;
  /** The route is straight, and nothing that is drawn is in its way. */
  lineOfSight: boolean;
}

/** Free space at 1 m. */
export function referenceLossDb(radio: Radio): number {
  return 32.45 + 20 * Math.log10(radio.frequencyMHz / 1000);
}

/** 10 n log10(max(d, 1 m)) */
export function spreadingLossDb(radio: Radio, squaredDistanceM2: number): number {
  return (5 / Math.LN10) * radio.pathLossExponent * Math.log(Math.max(1, squaredDistanceM2));
}

/** For the change from the direction (ux, uy) to (vx, vy). */
export function turnLossDb(radio: Radio, ux: number, uy: number, vx: number, vy: number): number {
  return (radio.turnLossDb * Math.abs(Math.atan2(ux * vy - uy * vx, ux * vx + uy * vy))) / (Math.PI / 2);
}

export function obstaclesLossDb(building: Building, from: Spot, to: Spot): number {
  return building
    .solidsBetween(from.floor, to.floor)
    .reduce((sum, solid) => sum + solidLossDb(solid, from, to), 0);
}

/** The loss along a route that turns at `corners`. With none, this is the multi-wall model. */
export function lossAlong(
  building: Building,
  source: Transmitter,
  corners: readonly Spot[],
  to: Spot,
): PathLoss {
  const { radio } = building;
  const spots = [source.spot, ...corners, to];
  const route = spots.map(({ x, y }): Point => [x, y]);
  const walls: WallHit[] = [];
  let [groundM, obstaclesDb, turnsDb] = [0, 0, 0];
  for (let i = 1; i < spots.length; i++) {
    const [a, b, c] = [spots[i - 1], spots[i], spots.at(i + 1)];
    groundM += distance(route[i - 1], route[i]);
    walls.push(...building.wallsCrossed(a, b).hits);
    obstaclesDb += obstaclesLossDb(building, a, b);
    if (c) turnsDb += turnLossDb(radio, b.x - a.x, b.y - a.y, c.x - b.x, c.y - b.y);
  }
  const slabs = slabsCrossed(building.slabsBetween(source.spot.floor, to.floor), source.spot, to);
  const distanceM = Math.hypot(groundM, to.z - source.antennaZ);
  const distanceDb = referenceLossDb(radio) + spreadingLossDb(radio, distanceM ** 2);
  const offsetDb = radio.offsetDb + source.cell.offsetDb;
  const gainDbi = source.gainDbi(
    spots[1].x - source.spot.x,
    spots[1].y - source.spot.y,
    to.z - source.antennaZ,
  );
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
