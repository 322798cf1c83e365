import { between, distance, distanceToSegment, nearestFraction, type Point } from '@shared/geometry/point';
import { pieceBetween, type Piece } from '../segments/piece';
import { absSine, along, aside, cosine, pointOn, sine } from '../segments/segment';
import { SegmentIndex, type SearchBudget } from '../segments/segment-index';

// Centre lines stop short of one another by half a wall. This file makes them meet, so that no signal leaks through the joint.
// It serves drawings; join-bands.ts takes the same steps for pictures and 3D models, with other tolerances.

/** Gaps this small are drawing errors. The narrowest door is several times wider. */
const DRAWING_ERROR_M = 0.1;
/** Sine of 20°: walls closer to parallel than this are not joined at their crossing, which is too uncertain. */
const MIN_CORNER_SINE = 0.34;
const MAX_SKEW_M = 0.025;
const MAX_REACH_M = 1.2;
const TOUCH_M = 1e-7;

/** Ends are numbered: end 2i is the `from` of piece i, and end 2i + 1 is its `to`. */
function endPoint(pieces: readonly Piece[], end: number): Point {
  return end % 2 ? pieces[end >> 1].to : pieces[end >> 1].from;
}

function outward(end: number): number {
  return end % 2 ? 1 : -1;
}

function withMovedEnds(pieces: readonly Piece[], moved: Map<number, Point>): Piece[] {
  return pieces.map((piece, i) =>
    pieceBetween(moved.get(2 * i) ?? piece.from, moved.get(2 * i + 1) ?? piece.to, piece),
  );
}

type EndPair = [number, number];

/** Pairs the loose ends that face each other along a curve, at a slight bend or at a step, nearest first. */
function facingEnds(pieces: readonly Piece[], moved: Map<number, Point>, budget: SearchBudget): EndPair[] {
  const index = new SegmentIndex(pieces, budget);
  const pairs: { ends: EndPair; gapM: number }[] = [];
  for (let end = 0; end < 2 * pieces.length; end++) {
    if (moved.has(end)) continue;
    const [piece, at] = [pieces[end >> 1], endPoint(pieces, end)];
    for (const i of index.indicesNear(at, at, DRAWING_ERROR_M + piece.thickness)) {
      const other = pieces[i];
      if (i === end >> 1 || absSine(piece, other) >= MIN_CORNER_SINE) continue;
      const facing = 2 * i + (outward(end) * cosine(piece, other) > 0 ? 0 : 1);
      const beyond = outward(end) * (along(piece, endPoint(pieces, facing ^ 1)) - along(piece, at)) > 0;
      const gapM = distance(at, endPoint(pieces, facing));
      const nearM = DRAWING_ERROR_M + (piece.thickness + Math.min(piece.thickness, other.thickness)) / 2;
      if (beyond && gapM <= nearM) pairs.push({ ends: [end, facing], gapM });
    }
  }
  const used = new Set(moved.keys());
  return pairs
    .sort((a, b) => a.gapM - b.gapM)
    .flatMap(({ ends }) => {
      if (ends.some((end) => used.has(end))) return [];
      for (const end of ends) used.add(end);
      return [ends];
    });
}

/** Moves two facing ends to one point, unless that would skew a straight wall. */
function joinFacingEnds(pieces: readonly Piece[], moved: Map<number, Point>, budget: SearchBudget): void {
  for (const ends of facingEnds(pieces, moved, budget)) {
    const [a, b] = ends.map((end) => pieces[end >> 1]);
    const [atA, atB] = ends.map((end) => endPoint(pieces, end));
    const forwardM = aside(b, atA) / sine(a, b);
    const crosses =
      Math.abs(forwardM) < Math.min(distance(atA, atB) + DRAWING_ERROR_M, a.length / 2, b.length / 2);
    // If the lines do not cross nearby, the end of the shorter piece moves more.
    const joint = crosses
      ? pointOn(a, along(a, atA) + forwardM)
      : between(atA, atB, b.length ** 2 / (a.length ** 2 + b.length ** 2));
    if ([a, b].every((piece) => piece.curveLength > 0 || Math.abs(aside(piece, joint)) <= MAX_SKEW_M))
      for (const end of ends) moved.set(end, joint);
  }
}

/** Makes two offset parallel walls end at the same place, and returns the short steps that join them. */
function joinBySteps(pieces: readonly Piece[], moved: Map<number, Point>, budget: SearchBudget): Piece[] {
  return facingEnds(pieces, moved, budget).map((ends) => {
    const middle = between(endPoint(pieces, ends[0]), endPoint(pieces, ends[1]), 0.5);
    const [from, to] = ends.map((end) => pointOn(pieces[end >> 1], along(pieces[end >> 1], middle)));
    moved.set(ends[0], from).set(ends[1], to);
    return pieceBetween(from, to, pieces[ends[0] >> 1]);
  });
}

/** How far the end of `piece` can be from its crossing with `other` while the two walls still touch. */
function reachM(piece: Piece, other: Piece): number {
  const bodiesM = (other.thickness + piece.thickness * Math.abs(cosine(piece, other))) / 2;
  return Math.min(MAX_REACH_M, bodiesM / absSine(piece, other));
}

/** Extends or trims each loose end to the nearest wall that crosses its line. */
function joinAtCrossings(pieces: readonly Piece[], moved: Map<number, Point>, budget: SearchBudget): void {
  const index = new SegmentIndex(pieces, budget);
  for (let end = 0; end < 2 * pieces.length; end++) {
    if (moved.has(end)) continue;
    const [piece, at] = [pieces[end >> 1], endPoint(pieces, end)];
    let bestM = Infinity;
    for (const other of index.near(at, at, MAX_REACH_M)) {
      if (absSine(piece, other) < MIN_CORNER_SINE) continue;
      const forwardM = aside(other, at) / sine(piece, other);
      const onwardM = outward(end) * forwardM;
      // A paired wall that sticks out of the other wall is a real stub. A single line was more likely drawn too long.
      const toleranceM = piece.paired ? MAX_SKEW_M : DRAWING_ERROR_M;
      const overrunM = Math.min(piece.length / 2, reachM(piece, other) + toleranceM);
      if (onwardM > reachM(piece, other) + DRAWING_ERROR_M || -onwardM > overrunM) continue;
      const crossing = pointOn(piece, along(piece, at) + forwardM);
      const missM = Math.max(0, Math.abs(along(other, crossing) - other.length / 2) - other.length / 2);
      // Trimming may separate this wall from another, so extending is preferred.
      const costM = (onwardM < 0 ? -2 * onwardM : onwardM) + missM;
      if (missM > reachM(other, piece) + DRAWING_ERROR_M || costM >= bestM) continue;
      bestM = costM;
      moved.set(end, crossing);
    }
  }
}

/** Short new pieces from each end that is still loose inside another wall to that wall's centre line. */
function bridges(pieces: readonly Piece[], budget: SearchBudget): Piece[] {
  const index = new SegmentIndex(pieces, budget);
  const bridged = new Set<string>();
  const touches = (a: Piece, b: Piece): boolean =>
    [a.from, a.to].some((point) => distanceToSegment(point, b.from, b.to) < TOUCH_M);
  const crosses = (a: Piece, b: Piece): boolean => aside(a, b.from) * aside(a, b.to) < 0;
  const meet = (a: Piece, b: Piece): boolean =>
    touches(a, b) || touches(b, a) || (crosses(a, b) && crosses(b, a));
  return pieces.flatMap((piece) =>
    [piece.from, piece.to].flatMap((at) => {
      if (bridged.has(String(at))) return [];
      let [nearest, bestM]: [Point | null, number] = [null, Infinity];
      for (const other of index.near(at, at, MAX_REACH_M / 2)) {
        if (other === piece) continue;
        const foot = between(other.from, other.to, nearestFraction(at, other.from, other.to));
        const gapM = distance(at, foot);
        if (gapM < TOUCH_M) return [];
        const isInside = gapM <= (piece.thickness + other.thickness) / 2 + DRAWING_ERROR_M;
        if (gapM < bestM && isInside && !meet(piece, other)) [nearest, bestM] = [foot, gapM];
      }
      if (!nearest) return [];
      bridged.add(String(nearest));
      return pieceBetween(at, nearest, piece);
    }),
  );
}

/** Closes the joints between pieces, which are in metres. */
export function joinPieces(pieces: readonly Piece[], budget: SearchBudget): Piece[] {
  const moved = new Map<number, Point>();
  joinFacingEnds(pieces, moved, budget);
  // Crossings are computed after the facing ends have moved, or a T-junction would miss a wall that has just been bent.
  const bent = withMovedEnds(pieces, moved);
  joinAtCrossings(bent, moved, budget);
  const steps = joinBySteps(bent, moved, budget);
  const joined = [...withMovedEnds(bent, moved), ...steps].filter(({ length }) => length > TOUCH_M);
  return [...joined, ...bridges(joined, budget)];
}
