import { fillPolygon, type Grid } from '../geometry/grid';
import { between, type Point } from '../geometry/point';
import { polygonContains } from '../geometry/polygon';
import type { Obstruction, Position, SceneFloor } from './building';

export interface Slab {
  elevationM: number;
  lossDb: number;
  openings: Point[][];
}

/** Floors at one elevation, such as two wings, share a slab. */
export function slabsOf(floors: readonly SceneFloor[]): Slab[] {
  return [...new Set(floors.map(({ elevationM }) => elevationM))].map((elevationM) => {
    const level = floors.filter((floor) => floor.elevationM === elevationM);
    const openings = level.flatMap((floor) => floor.openings.map(({ polygon }) => polygon));
    return { elevationM, lossDb: Math.max(...level.map(({ slabLossDb }) => slabLossDb)), openings };
  });
}

/** How far along the line it meets the slab. */
function crossingShare({ elevationM }: Slab, fromZ: number, toZ: number): number {
  return Math.min(1, Math.max(0, (elevationM - fromZ) / (toZ - fromZ) || 0));
}

function passesOpening(slab: Slab, from: Position, to: Position): boolean {
  const at = between([from.x, from.y], [to.x, to.y], crossingShare(slab, from.z, to.z));
  return slab.openings.some((opening) => polygonContains(opening, at));
}

/** Those of `slabs` that the line does not pass through an opening of. */
export function slabsCrossed(slabs: readonly Slab[], from: Position, to: Position): Obstruction {
  let count = 0;
  let lossDb = 0;
  for (const slab of slabs) {
    if (slab.openings.length > 0 && passesOpening(slab, from, to)) continue;
    count++;
    lossDb += slab.lossDb;
  }
  return { count, lossDb };
}

function addToAll(lossDb: Float32Array, addedDb: number): void {
  for (let pixel = 0; pixel < lossDb.length; pixel++) lossDb[pixel] += addedDb;
}

/** Adds the slab's loss to every pixel, except where the source shines through an opening. */
export function addSlabLoss(
  slab: Slab,
  source: Position,
  userZ: number,
  grid: Grid,
  lossDb: Float32Array,
): void {
  const share = crossingShare(slab, source.z, userZ);
  const origin: Point = [source.x, source.y];
  if (slab.openings.length === 0) return addToAll(lossDb, slab.lossDb);
  const lit = new Uint8Array(lossDb.length);
  for (const opening of slab.openings) {
    if (share > 0)
      fillPolygon(
        grid,
        opening.map((corner) => between(origin, corner, 1 / share)),
        lit,
        1,
      );
    else if (polygonContains(opening, origin)) return;
  }
  for (let pixel = 0; pixel < lossDb.length; pixel++) if (!lit[pixel]) lossDb[pixel] += slab.lossDb;
}
