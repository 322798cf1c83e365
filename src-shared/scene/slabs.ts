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
    const sharing = floors.filter((floor) => floor.elevationM === elevationM);
    const openings = sharing.flatMap((floor) => floor.openings.map(({ polygon }) => polygon));
    return { elevationM, lossDb: Math.max(...sharing.map(({ slabLossDb }) => slabLossDb)), openings };
  });
}

/** The fraction of its length at which a line between these heights meets the slab. */
function crossingFraction({ elevationM }: Slab, fromZ: number, toZ: number): number {
  return Math.min(1, Math.max(0, (elevationM - fromZ) / (toZ - fromZ) || 0));
}

function passesOpening(slab: Slab, from: Position, to: Position): boolean {
  const at = between([from.x, from.y], [to.x, to.y], crossingFraction(slab, from.z, to.z));
  return slab.openings.some((opening) => polygonContains(opening, at));
}

/** Counts the slabs that the line crosses, and sums their losses. A line through an opening does not cross its slab. */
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

/** Adds the slab's loss to every pixel, except where the line from the source passes through an opening. */
export function addSlabLoss(
  slab: Slab,
  source: Position,
  userZ: number,
  grid: Grid,
  lossDb: Float32Array,
): void {
  const fraction = crossingFraction(slab, source.z, userZ);
  const origin: Point = [source.x, source.y];
  if (slab.openings.length === 0) return addToAll(lossDb, slab.lossDb);
  const throughOpening = new Uint8Array(lossDb.length);
  for (const opening of slab.openings) {
    if (fraction > 0) {
      const projected = opening.map((corner) => between(origin, corner, 1 / fraction));
      fillPolygon(grid, projected, throughOpening, 1);
    } else if (polygonContains(opening, origin)) return;
  }
  for (let pixel = 0; pixel < lossDb.length; pixel++)
    if (!throughOpening[pixel]) lossDb[pixel] += slab.lossDb;
}
