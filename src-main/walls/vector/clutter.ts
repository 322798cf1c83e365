import { boundingBox, boxContains, longerSide, padBox } from '@shared/geometry/box';
import { distanceToSegment, type Point } from '@shared/geometry/point';
import { connectedSets } from '../segments/connected-sets';
import type { Piece } from '../segments/piece';
import { aside, endsOf, totalLength } from '../segments/segment';
import { SegmentIndex, type SearchBudget } from '../segments/segment-index';

// On a layer that is not named as a wall layer, lines too small to be walls are left in the backdrop.

/** A door leaf or a window pane is thinner than this. */
const MIN_WALL_THICKNESS_M = 0.055;
const MAX_DOOR_LEAF_M = 1.6;
/** The size of the largest free-standing furniture, drawn with two faces or with single lines. */
const MAX_FURNITURE_M = { solid: 1.2, outlined: 2.5 };
const MAX_FURNITURE_CURVE_M = 2;
const MAX_SPUR_M = 0.25;
const TOUCH_M = 1e-5;
const MAX_OPENING_M = 2.5;

export function hasWallThickness({ thickness }: Piece): boolean {
  return thickness >= MIN_WALL_THICKNESS_M;
}

/** Whether the piece is the centre line of faces that are a wall's thickness apart. */
export function isSolid(piece: Piece): boolean {
  return piece.paired && hasWallThickness(piece);
}

/** Whether the walls are mostly drawn with their thickness, and not as single lines. */
export function mostlySolid(pieces: readonly Piece[]): boolean {
  return totalLength(pieces.filter(isSolid)) > 0.35 * totalLength(pieces);
}

/** A small curve is a basin or a chair. Among solid walls, a short single line is a door leaf or a symbol. */
export function isClutter(piece: Piece, amongSolid: boolean): boolean {
  if (!piece.kind.mixed) return false;
  if (piece.curveLength > 0) return piece.curveLength < MAX_FURNITURE_CURVE_M;
  return amongSolid && !isSolid(piece) && piece.length < MAX_DOOR_LEAF_M;
}

/** Removes the loose stubs that mullions, frames and the corners of piers leave on a wall. */
export function withoutSpurs(walls: readonly Piece[], budget: SearchBudget): Piece[] {
  const isStub = (wall: Piece): boolean =>
    wall.length < MAX_SPUR_M && wall.curveLength === 0 && (!isSolid(wall) || wall.length < wall.thickness);
  const index = new SegmentIndex(walls, budget);
  const spurs = new Set<Piece>();
  const supports = (wall: Piece, end: Point): boolean =>
    !spurs.has(wall) && distanceToSegment(end, wall.from, wall.to) < TOUCH_M;
  const isLoose = (stub: Piece, end: Point): boolean =>
    !index.near(end, end, TOUCH_M).some((wall) => wall !== stub && supports(wall, end));
  const stubs = walls.filter(isStub);
  // Removing one stub may leave another stub loose.
  for (let pass = 0; pass < 3 && !budget.exhausted; pass++)
    for (const stub of stubs) if (isLoose(stub, stub.from) || isLoose(stub, stub.to)) spurs.add(stub);
  return walls.filter((wall) => !spurs.has(wall));
}

/** Removes free-standing furniture and lettering, and single lines outside the building, such as dimensions. */
export function withoutIslands(walls: readonly Piece[], solid: boolean, budget: SearchBudget): Piece[] {
  if (!walls.some(({ kind }) => kind.mixed)) return [...walls];
  const index = new SegmentIndex(walls, budget);
  const islands = connectedSets(walls.length, (join) =>
    walls.forEach(({ from, to }, i) => {
      for (const end of [from, to])
        for (const k of index.indicesNear(end, end, 0.01))
          if (distanceToSegment(end, walls[k].from, walls[k].to) < 0.01) join(i, k);
    }),
  ).map((indices) => indices.map((i) => walls[i]));

  const building = solid ? boundingBox(endsOf(walls.filter(isSolid))) : null;
  const isLarge = (island: Piece[]): boolean => {
    if (island.some(({ kind }) => !kind.mixed)) return true;
    const box = boundingBox(endsOf(island));
    const sizeM = box ? longerSide(box) : 0;
    if (island.some(isSolid)) return sizeM > MAX_FURNITURE_M.solid;
    const outside = building && !endsOf(island).every((end) => boxContains(padBox(building, 0.5), end));
    return sizeM > MAX_FURNITURE_M.outlined && !outside;
  };
  const large = new Set(islands.filter(isLarge).flat());
  if (large.size === 0 || budget.exhausted) return [...walls];
  // A pier between two doors is free-standing too, but it is in line with the wall on either side.
  const isInLine = (pier: Piece, wall: Piece): boolean =>
    large.has(wall) && [wall.from, wall.to].every((end) => Math.abs(aside(pier, end)) < 0.05);
  const isPier = (pier: Piece): boolean =>
    pier.length > 0.15 && index.near(pier.from, pier.to, MAX_OPENING_M).some((wall) => isInLine(pier, wall));
  return islands.filter((island) => large.has(island[0]) || island.some(isPier)).flat();
}
