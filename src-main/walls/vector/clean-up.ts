import { joinPieces } from '../joints/join-pieces';
import type { Piece } from '../segments/piece';
import { totalLength } from '../segments/segment';
import { SearchBudget } from '../segments/segment-index';
import { isClutter, isSolid, mostlySolid, withoutIslands, withoutSpurs } from './clutter';
import { joinCollinear, type Tolerance } from './collinear';
import { endCaps, outsideBodies, pairFaces } from './pair-faces';
import { curvesAmong, doorSwings, facesInPatterns, patternLines } from './symbols';

/** Receives what the clean-up leaves out, for the planner to read. */
interface CleanUpLog {
  skip(what: string, why: string, count: number): void;
  warn(warning: string): void;
}

/** Two lines up to this far apart are one wall. Lines farther apart could be the sides of a cupboard or a passage. */
export const MAX_WALL_THICKNESS_M = 0.62;
/** Lines that are still single after the first pairing may be paired up to this far apart. */
const MAX_MASONRY_THICKNESS_M = 1.05;
const DOOR_WIDTH_M = { min: 0.5, max: 1.4 };
/** Several times the search results that 200,000 lines of a real plan need. */
const SEARCH_BUDGET = 2e7;
const MIN_WALL_LENGTH_M = 0.02;

const CLUTTER = ['small or stray lines', 'look like furniture, lettering or dimensions, not walls'] as const;

const SAME_LINE: Tolerance = { asideM: () => 0.006, gapM: () => 0.012, reachM: 0.012 };
/** Where a wall changes thickness, or passes a window or a pilaster, it stays one straight line. */
const SAME_WALL: Tolerance = {
  asideM: (seed, other) =>
    (seed.curveLength > 0 || other.curveLength > 0) && seed.paired === other.paired
      ? 0.006
      : Math.max(seed.thickness, other.thickness) / 2 + 0.015,
  // The gap must be wide enough to pass a T-junction, where only one face runs through.
  gapM: (seed, other) =>
    seed.paired && other.paired ? Math.min(0.35, 0.1 + Math.min(seed.thickness, other.thickness)) : 0.1,
  reachM: MAX_MASONRY_THICKNESS_M / 2,
};
const EXACT: Tolerance = { asideM: () => 1e-7, gapM: () => 1e-7, reachM: 1e-7 };

function without(pieces: readonly Piece[], unwanted: Set<Piece>): Piece[] {
  return pieces.filter((piece) => !unwanted.has(piece));
}

/** The drawn lines that could be faces of walls, with repeats removed and broken lines joined. */
function facesAmong(
  drawn: readonly Piece[],
  budget: SearchBudget,
  log?: CleanUpLog,
): { faces: Piece[]; patterns: Piece[] } {
  const swings = doorSwings(drawn, budget).filter(
    ({ radius }) => radius > DOOR_WIDTH_M.min && radius < DOOR_WIDTH_M.max,
  );
  log?.skip('door swings', 'are not walls', swings.length);
  for (const curve of curvesAmong(drawn)) {
    const curveLength = totalLength(curve);
    // A few long walls at obtuse angles are not a curve.
    if (curve.length >= 4 || curveLength / curve.length < 1)
      for (const chord of curve) chord.curveLength = curveLength;
  }
  const furniture = drawn.filter((piece) => isClutter(piece, false));
  log?.skip(...CLUTTER, furniture.length);
  const pieces = without(drawn, new Set([...furniture, ...swings.flatMap((swing) => swing.pieces)]));
  const lines = joinCollinear(pieces, SAME_LINE, budget);
  log?.skip('lines', 'repeat or continue others, and were joined to them', pieces.length - lines.length);
  const patterns = patternLines(lines, budget);
  log?.skip('evenly spaced lines', 'are tiles, stairs or hatching, not walls', patterns.size);
  return { faces: without(lines, patterns), patterns: [...patterns] };
}

/** Pairs the remaining single lines as thick masonry, if the other walls have two faces or most of the lines pair. */
function withMasonryPaired(pieces: Piece[], budget: SearchBudget): Piece[] {
  if (budget.exhausted) return pieces;
  const singles = pieces.filter(({ paired, kind }) => !paired && !kind.mixed);
  const caps = endCaps(singles, MAX_MASONRY_THICKNESS_M, budget);
  const masonry = pairFaces(without(singles, caps), MAX_MASONRY_THICKNESS_M, budget);
  const solid = masonry.filter(isSolid);
  const throughout = solid.length >= 4 && totalLength(solid) > 0.75 * totalLength(masonry);
  return mostlySolid(pieces) || throughout ? [...without(pieces, new Set(singles)), ...masonry] : pieces;
}

/** The centre lines and the remaining single lines, before any joint is closed. Lengths are in metres. */
export function wallBodies(drawn: readonly Piece[], budget: SearchBudget, log?: CleanUpLog): Piece[] {
  const { faces, patterns } = facesAmong(drawn, budget, log);
  const caps = endCaps(faces, MAX_WALL_THICKNESS_M, budget);
  let pieces = pairFaces(without(faces, caps), MAX_WALL_THICKNESS_M, budget);
  if (patterns.length > 0) {
    const singles = pieces.filter((piece) => !isSolid(piece) && piece.kind.mixed && piece.length > 1);
    const found = joinCollinear(facesInPatterns(singles, patterns, budget), SAME_LINE, budget);
    const paired = pairFaces([...singles, ...found], MAX_WALL_THICKNESS_M, budget);
    pieces = [...without(pieces, new Set(singles)), ...paired];
  }
  pieces = withMasonryPaired(pieces, budget);
  const bodies = outsideBodies(pieces, budget);
  const dropped = caps.size + pieces.length - bodies.length;
  log?.skip('short lines', 'are the ends of walls, or lie inside them', dropped);
  return bodies;
}

/** Turns the lines of the wall layers, in metres and in the order drawn, into one centre line for each wall. */
export function cleanUpWalls(drawn: readonly Piece[], log: CleanUpLog): Piece[] {
  const budget = new SearchBudget(SEARCH_BUDGET);
  const bodies = wallBodies(drawn, budget, log);
  const solid = mostlySolid(bodies);
  const straight = joinCollinear(bodies, SAME_WALL, budget);
  const kept = straight.filter((piece) => piece.length >= MIN_WALL_LENGTH_M && !isClutter(piece, solid));
  const joined = joinCollinear(joinPieces(kept, budget), EXACT, budget);
  const walls = withoutIslands(withoutSpurs(joined, budget), solid, budget);
  log.skip(...CLUTTER, straight.length - kept.length + joined.length - walls.length);
  if (budget.exhausted)
    log.warn(
      'The wall layers are too dense to clean up completely. Choose fewer layers, crop, or check the scale.',
    );
  return walls;
}
