import type { Findings } from '../../formats/building/findings';
import type { Reason } from '../../formats/drawing/reasons';
import { isSlight, isSolid, mostlySolid, withoutIslands, withoutSpurs } from './clutter';
import { joinCollinear, type Tolerance } from './collinear';
import { centreLines, endCaps, outsideBodies } from './faces';
import { closeJoints } from '../joints/join-pieces';
import { Effort } from '../segments/segment-index';
import { totalLength, type Piece } from '../segments/piece';
import { curvesAmong, doorSwings, facesInPatterns, patternLines } from './symbols';

/** Two lines up to this far apart are one wall. Any wider, and they could be the sides of a cupboard or a passage. */
export const THICKEST_M = 0.62;
/** Lines that are left over may still be paired up to this. */
const THICKEST_MASONRY_M = 1.05;
const DOOR_WIDTH_M = { least: 0.5, most: 1.4 };
/** Several times what 200,000 lines of a real plan need. */
const MAX_EFFORT = 2e7;
const SHORTEST_WALL_M = 0.02;

const SLIGHT: Reason = ['small or stray lines', 'look like furniture, lettering or dimensions, not walls'];

const SAME_LINE: Tolerance = { asideM: () => 0.006, gapM: () => 0.012, reachM: 0.012 };
/** Where a wall changes thickness, or passes a window or a pilaster, it stays one straight line. */
const SAME_WALL: Tolerance = {
  asideM: (seed, other) =>
    (seed.curveLength > 0 || other.curveLength > 0) && seed.paired === other.paired
      ? 0.006
      : Math.max(seed.width, other.width) / 2 + 0.015,
  // Wide enough to pass the foot of a T, where only one face runs through.
  gapM: (seed, other) =>
    seed.paired && other.paired ? Math.min(0.35, 0.1 + Math.min(seed.width, other.width)) : 0.1,
  reachM: THICKEST_MASONRY_M / 2,
};
const EXACT: Tolerance = { asideM: () => 1e-7, gapM: () => 1e-7, reachM: 1e-7 };

function without(pieces: readonly Piece[], unwanted: Set<Piece>): Piece[] {
  return pieces.filter((piece) => !unwanted.has(piece));
}

/** The drawn lines that could be faces of walls, each once and whole. */
function facesAmong(
  drawn: readonly Piece[],
  effort: Effort,
  findings?: Findings,
): { faces: Piece[]; patterns: Piece[] } {
  const swings = doorSwings(drawn, effort).filter(
    ({ radius }) => radius > DOOR_WIDTH_M.least && radius < DOOR_WIDTH_M.most,
  );
  findings?.skip('door swings', 'are not walls', swings.length);
  for (const curve of curvesAmong(drawn)) {
    const curveLength = totalLength(curve);
    // A few long walls at blunt angles are no curve.
    if (curve.length >= 4 || curveLength / curve.length < 1)
      for (const chord of curve) chord.curveLength = curveLength;
  }
  const fittings = drawn.filter((piece) => isSlight(piece, false));
  findings?.skip(...SLIGHT, fittings.length);
  const pieces = without(drawn, new Set([...fittings, ...swings.flatMap((swing) => swing.pieces)]));
  const lines = joinCollinear(pieces, SAME_LINE, effort);
  findings?.skip('lines', 'repeat or continue others, and were joined to them', pieces.length - lines.length);
  const patterns = patternLines(lines, effort);
  findings?.skip('evenly spaced lines', 'are tiles, stairs or hatching, not walls', patterns.size);
  return { faces: without(lines, patterns), patterns: [...patterns] };
}

/** Lines left over are the faces of thick masonry if the other walls have two faces, or if nearly all of them pair up. */
function withMasonryPaired(pieces: Piece[], effort: Effort): Piece[] {
  if (effort.ranOut) return pieces;
  const lone = pieces.filter(({ paired, kind }) => !paired && !kind.mixed);
  const masonry = centreLines(
    without(lone, endCaps(lone, THICKEST_MASONRY_M, effort)),
    THICKEST_MASONRY_M,
    effort,
  );
  const solid = masonry.filter(isSolid);
  const throughout = solid.length >= 4 && totalLength(solid) > 0.75 * totalLength(masonry);
  return mostlySolid(pieces) || throughout ? [...without(pieces, new Set(lone)), ...masonry] : pieces;
}

/** Centre lines, and the lines that have no partner, before any is moved to meet another. Lengths are in metres. */
export function wallBodies(drawn: readonly Piece[], effort: Effort, findings?: Findings): Piece[] {
  const { faces, patterns } = facesAmong(drawn, effort, findings);
  const caps = endCaps(faces, THICKEST_M, effort);
  let pieces = centreLines(without(faces, caps), THICKEST_M, effort);
  if (patterns.length > 0) {
    const lone = pieces.filter((piece) => !isSolid(piece) && piece.kind.mixed && piece.length > 1);
    const found = joinCollinear(facesInPatterns(lone, patterns, effort), SAME_LINE, effort);
    pieces = [...without(pieces, new Set(lone)), ...centreLines([...lone, ...found], THICKEST_M, effort)];
  }
  pieces = withMasonryPaired(pieces, effort);
  const bodies = outsideBodies(pieces, effort);
  findings?.skip(
    'short lines',
    'are the ends of walls, or lie inside them',
    caps.size + pieces.length - bodies.length,
  );
  return bodies;
}

/** From the lines of the wall layers, in metres and in the order drawn, to one centre line for each wall. */
export function traceWalls(drawn: readonly Piece[], findings: Findings): Piece[] {
  const effort = new Effort(MAX_EFFORT);
  const bodies = wallBodies(drawn, effort, findings);
  const solid = mostlySolid(bodies);
  const straight = joinCollinear(bodies, SAME_WALL, effort);
  const sound = straight.filter((piece) => piece.length >= SHORTEST_WALL_M && !isSlight(piece, solid));
  const joined = joinCollinear(closeJoints(sound, effort), EXACT, effort);
  const walls = withoutIslands(withoutSpurs(joined, effort), solid, effort);
  findings.skip(...SLIGHT, straight.length - sound.length + joined.length - walls.length);
  if (effort.ranOut)
    findings.warn(
      'The wall layers are too crowded to tidy in full. Choose fewer layers, crop, or check the scale.',
    );
  return walls;
}
