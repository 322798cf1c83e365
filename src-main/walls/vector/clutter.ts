import { boundingBox, boxContains, longerSide, padBox } from '@shared/geometry/box';
import { distanceToSegment, type Point } from '@shared/geometry/point';
import { aside, endsOf, totalLength, type Piece } from '../segments/piece';
import { connectedSets, Neighbours, type Effort } from '../segments/segment-index';

/** Where a layer is not named as one of walls, what is too slight to be one stays in the backdrop. */

/** A door leaf or a pane is thinner. */
const THINNEST_WALL_M = 0.055;
const LONGEST_LEAF_M = 1.6;
/** Of things that stand free, drawn with and without a body. */
const LARGEST_FITTING_M = { solid: 1.2, outlined: 2.5 };
const LONGEST_FITTING_CURVE_M = 2;
const LONGEST_SPUR_M = 0.25;
const TOUCH_M = 1e-5;
const WIDEST_OPENING_M = 2.5;

export function hasBody({ width }: Piece): boolean {
  return width >= THINNEST_WALL_M;
}

export function isSolid(piece: Piece): boolean {
  return piece.paired && hasBody(piece);
}

/** Whether the walls are mostly drawn with their thickness, and not as single lines. */
export function mostlySolid(pieces: readonly Piece[]): boolean {
  return totalLength(pieces.filter(isSolid)) > 0.35 * totalLength(pieces);
}

/** A small curve is a basin or a chair. Among solid walls, a short line without a body is a door leaf or a mark. */
export function isSlight(piece: Piece, amongSolid: boolean): boolean {
  if (!piece.kind.mixed) return false;
  if (piece.curveLength > 0) return piece.curveLength < LONGEST_FITTING_CURVE_M;
  return amongSolid && !isSolid(piece) && piece.length < LONGEST_LEAF_M;
}

/** Without the stubs that mullions, frames and the corners of piers leave on a wall. They close nothing. */
export function withoutSpurs(walls: readonly Piece[], effort: Effort): Piece[] {
  const isStub = (wall: Piece): boolean =>
    wall.length < LONGEST_SPUR_M && wall.curveLength === 0 && (!isSolid(wall) || wall.length < wall.width);
  const neighbours = new Neighbours(walls, effort);
  const spurs = new Set<Piece>();
  const isLoose = (stub: Piece, end: Point): boolean =>
    !neighbours
      .near(end, end, TOUCH_M)
      .some(
        (wall) => wall !== stub && !spurs.has(wall) && distanceToSegment(end, wall.from, wall.to) < TOUCH_M,
      );
  const stubs = walls.filter(isStub);
  // Taking one away may leave another loose.
  for (let pass = 0; pass < 3 && !effort.ranOut; pass++)
    for (const stub of stubs) if (isLoose(stub, stub.from) || isLoose(stub, stub.to)) spurs.add(stub);
  return walls.filter((wall) => !spurs.has(wall));
}

/** Without furniture and lettering that stand free, and without lone lines outside the building, such as dimensions. */
export function withoutIslands(walls: readonly Piece[], solid: boolean, effort: Effort): Piece[] {
  if (!walls.some(({ kind }) => kind.mixed)) return [...walls];
  const neighbours = new Neighbours(walls, effort);
  const islands = connectedSets(walls.length, (join) =>
    walls.forEach(({ from, to }, i) => {
      for (const end of [from, to])
        for (const k of neighbours.indicesNear(end, end, 0.01))
          if (distanceToSegment(end, walls[k].from, walls[k].to) < 0.01) join(i, k);
    }),
  ).map((indices) => indices.map((i) => walls[i]));

  const building = solid ? boundingBox(endsOf(walls.filter(isSolid))) : null;
  const isLarge = (island: Piece[]): boolean => {
    if (island.some(({ kind }) => !kind.mixed)) return true;
    const box = boundingBox(endsOf(island));
    const sizeM = box ? longerSide(box) : 0;
    if (island.some(isSolid)) return sizeM > LARGEST_FITTING_M.solid;
    const outside = building && !endsOf(island).every((end) => boxContains(padBox(building, 0.5), end));
    return sizeM > LARGEST_FITTING_M.outlined && !outside;
  };
  const large = new Set(islands.filter(isLarge).flat());
  if (large.size === 0 || effort.ranOut) return [...walls];
  // A pier between two doors stands free too, but in line with the wall on either side.
  const isPier = (pier: Piece): boolean =>
    pier.length > 0.15 &&
    neighbours
      .near(pier.from, pier.to, WIDEST_OPENING_M)
      .some(
        (wall) => large.has(wall) && [wall.from, wall.to].every((end) => Math.abs(aside(pier, end)) < 0.05),
      );
  return islands.filter((island) => large.has(island[0]) || island.some(isPier)).flat();
}
