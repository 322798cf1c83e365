import { bisectLeft, group, range } from 'd3-array';
import { pixelCentre, type Grid } from '../geometry/grid';
import { between, type Point } from '../geometry/point';
import { crossingsAt, polygonContains } from '../geometry/polygon';
import type { Obstruction, Position, SceneFloor } from './building';
import { TOUCH_M } from './wall-set';

/** A ceiling this near a slab is that slab's underside, since drawings round their heights and leave out floor build-ups. */
export const CEILING_TOLERANCE_M = 0.5;

/** A part of a slab's level, which is either solid or open. */
interface Patch {
  polygon: Point[];
  solid: boolean;
}

/** A slab, as the lines from one floor to another meet it. */
export interface Slab {
  elevationM: number;
  lossDb: number;
  /** The start and the end of a line are over the slab if they are higher than these heights. */
  startOverZ: number;
  endOverZ: number;
  /** The last patch that contains a point decides whether the slab is solid there. */
  patches: Patch[];
  solidElsewhere: boolean;
}

/** Whether the floor's space continues past this level, as a hall's does past a mezzanine. */
export function risesPast({ elevationM, heightM }: SceneFloor, levelM: number): boolean {
  return elevationM < levelM && elevationM + heightM > levelM + CEILING_TOLERANCE_M;
}

/** Only on a floor that rises past the slab does height decide, so a cell at ceiling height is under the slab above it. */
function overZ(floor: SceneFloor, levelM: number): number {
  if (risesPast(floor, levelM)) return levelM + TOUCH_M;
  return floor.elevationM < levelM ? Infinity : -Infinity;
}

const hasOutline = ({ outline }: SceneFloor): boolean => outline.length > 0;

function outlinePatches(floors: readonly SceneFloor[], solid: boolean): Patch[] {
  return floors.filter(hasOutline).map(({ outline }) => ({ polygon: outline, solid }));
}

/**
 * A slab is solid under the floors that it carries and over those whose ceiling it is, and open in a hall that rises past
 * it. Outside all of these it is open only to a line that `passesBeside`. Between storeys it is solid there, because a line
 * that leaves the building and comes back, as across the corner of an L, must not be free where no façade is drawn.
 */
function extentOf(
  floors: readonly SceneFloor[],
  carried: readonly SceneFloor[],
  passesBeside: boolean,
): Pick<Slab, 'patches' | 'solidElsewhere'> {
  const levelM = carried[0].elevationM;
  const openings = carried.flatMap((floor) =>
    floor.openings.map(({ polygon }) => ({ polygon, solid: false })),
  );
  const halls = floors.filter((floor) => risesPast(floor, levelM));
  if (!carried.every(hasOutline) || (halls.length === 0 && !passesBeside))
    return { patches: openings, solidElsewhere: true };
  const roofed = floors.filter(
    ({ elevationM, heightM }) =>
      elevationM < levelM && Math.abs(elevationM + heightM - levelM) <= CEILING_TOLERANCE_M,
  );
  const solidElsewhere = !passesBeside && halls.every(hasOutline);
  const voids = solidElsewhere ? outlinePatches(halls, false) : [];
  return {
    patches: [...voids, ...outlinePatches([...roofed, ...carried], true), ...openings],
    solidElsewhere,
  };
}

/** The slabs that a line from one floor to another may cross. Floors at one elevation, such as two wings, share a slab. */
export function slabsBetween(
  floors: readonly SceneFloor[],
  start: SceneFloor,
  end: SceneFloor,
  startsOutdoors: boolean,
): Slab[] {
  return [...group(floors, ({ elevationM }) => elevationM)].flatMap(([elevationM, carried]) => {
    const [startOverZ, endOverZ] = [overZ(start, elevationM), overZ(end, elevationM)];
    const isInHall = risesPast(start, elevationM) || risesPast(end, elevationM);
    if (startOverZ === endOverZ && !isInHall) return [];
    // A slab whose extent nobody has drawn is no reason to cut a floor off from its own cells.
    if (start === end && !carried.some((floor) => hasOutline(floor) || floor.openings.length > 0)) return [];
    // A mast stands on the ground, so it cannot see past the slabs of its own floor and of those below.
    const passesBeside = isInHall || (startsOutdoors && elevationM > start.elevationM);
    const lossDb = Math.max(...carried.map(({ slabLossDb }) => slabLossDb));
    return { elevationM, lossDb, startOverZ, endOverZ, ...extentOf(floors, carried, passesBeside) };
  });
}

function separates({ startOverZ, endOverZ }: Slab, fromZ: number, toZ: number): boolean {
  return fromZ > startOverZ !== toZ > endOverZ;
}

/** The point of the plan at which a line meets the slab's level. */
function crossingPoint({ elevationM }: Slab, from: Position, to: Point, toZ: number): Point {
  const fraction = Math.min(1, Math.max(0, (elevationM - from.z) / (toZ - from.z) || 0));
  return between([from.x, from.y], to, fraction);
}

function isSolidFor(slab: Slab, from: Position, to: Position): boolean {
  if (slab.patches.length === 0) return slab.solidElsewhere;
  const at = crossingPoint(slab, from, [to.x, to.y], to.z);
  return slab.patches.findLast(({ polygon }) => polygonContains(polygon, at))?.solid ?? slab.solidElsewhere;
}

/** Counts the slabs that the line crosses where they are solid, and sums their losses. */
export function slabsCrossed(slabs: readonly Slab[], from: Position, to: Position): Obstruction {
  let count = 0;
  let lossDb = 0;
  for (const slab of slabs) {
    if (!separates(slab, from.z, to.z) || !isSolidFor(slab, from, to)) continue;
    count++;
    lossDb += slab.lossDb;
  }
  return { count, lossDb };
}

function addToAll(lossDb: Float32Array, addedDb: number): void {
  for (let pixel = 0; pixel < lossDb.length; pixel++) lossDb[pixel] += addedDb;
}

/** Adds the loss of `slabsCrossed` to every pixel. Both use the same arithmetic, so they agree even on the edge of a slab. */
export function addSlabLoss(
  slab: Slab,
  source: Position,
  userZ: number,
  grid: Grid,
  lossDb: Float32Array,
): void {
  if (!separates(slab, source.z, userZ)) return;
  if (slab.patches.length === 0) return addToAll(lossDb, slab.solidElsewhere ? slab.lossDb : 0);
  const { columns, rows } = grid;
  const crossingOf = (pixel: number): Point => crossingPoint(slab, source, pixelCentre(grid, pixel), userZ);
  const xs = range(columns).map((column) => crossingOf(column)[0]);
  const solid = new Uint8Array(columns);
  for (let start = 0; start < rows * columns; start += columns) {
    const [, y] = crossingOf(start);
    solid.fill(+slab.solidElsewhere);
    for (const patch of slab.patches) {
      const sides = crossingsAt(patch.polygon, y);
      for (let i = 0; i + 1 < sides.length; i += 2)
        solid.fill(+patch.solid, bisectLeft(xs, sides[i]), bisectLeft(xs, sides[i + 1]));
    }
    for (let column = 0; column < columns; column++) lossDb[start + column] += solid[column] * slab.lossDb;
  }
}
