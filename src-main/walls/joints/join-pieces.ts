import { between, distance, distanceToSegment, nearestShare, type Point } from '@shared/geometry/point';
import { Neighbours, type Effort } from '../segments/segment-index';
import { along, aside, cosine, pieceBetween, pointOn, sine, type Piece } from '../segments/piece';

/** Centre lines stop short of one another by half a wall. This makes them meet, so that no signal leaks through. */

/** Gaps this small are slips of the hand. The narrowest door is several times wider. */
const SLACK_M = 0.1;
/** Of 20 degrees. At a flatter angle the crossing of two lines is too uncertain to be their joint. */
const CORNER_SINE = 0.34;
const MAX_SKEW_M = 0.025;
const FARTHEST_M = 1.2;
const TOUCH_M = 1e-7;

/** End 2i is the start of piece i, and end 2i + 1 its finish. */
function endPoint(pieces: readonly Piece[], end: number): Point {
  return end % 2 ? pieces[end >> 1].to : pieces[end >> 1].from;
}

function outward(end: number): number {
  return end % 2 ? 1 : -1;
}

function withEnds(pieces: readonly Piece[], moved: Map<number, Point>): Piece[] {
  return pieces.map((piece, i) =>
    pieceBetween(moved.get(2 * i) ?? piece.from, moved.get(2 * i + 1) ?? piece.to, piece),
  );
}

type EndPair = [number, number];

/** The free ends that face one another, along a curve, at a slight bend or at a step. Each is in one pair, nearest first. */
function facingEnds(pieces: readonly Piece[], moved: Map<number, Point>, effort: Effort): EndPair[] {
  const neighbours = new Neighbours(pieces, effort);
  const pairs: { ends: EndPair; gapM: number }[] = [];
  for (let end = 0; end < 2 * pieces.length; end++) {
    if (moved.has(end)) continue;
    const [piece, at] = [pieces[end >> 1], endPoint(pieces, end)];
    for (const i of neighbours.indicesNear(at, at, SLACK_M + piece.width)) {
      const other = pieces[i];
      if (i === end >> 1 || Math.abs(sine(piece, other)) >= CORNER_SINE) continue;
      const facing = 2 * i + (outward(end) * cosine(piece, other) > 0 ? 0 : 1);
      const beyond = outward(end) * (along(piece, endPoint(pieces, facing ^ 1)) - along(piece, at)) > 0;
      const gapM = distance(at, endPoint(pieces, facing));
      const nearM = SLACK_M + (piece.width + Math.min(piece.width, other.width)) / 2;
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

/** Facing ends are drawn together, where that does not skew a straight wall. */
function joinOnward(pieces: readonly Piece[], moved: Map<number, Point>, effort: Effort): void {
  for (const ends of facingEnds(pieces, moved, effort)) {
    const [a, b] = ends.map((end) => pieces[end >> 1]);
    const [atA, atB] = ends.map((end) => endPoint(pieces, end));
    const forwardM = aside(b, atA) / sine(a, b);
    const crosses = Math.abs(forwardM) < Math.min(distance(atA, atB) + SLACK_M, a.length / 2, b.length / 2);
    // Failing a crossing, the shorter gives way.
    const joint = crosses
      ? pointOn(a, along(a, atA) + forwardM)
      : between(atA, atB, b.length ** 2 / (a.length ** 2 + b.length ** 2));
    if ([a, b].every((piece) => piece.curveLength > 0 || Math.abs(aside(piece, joint)) <= MAX_SKEW_M))
      for (const end of ends) moved.set(end, joint);
  }
}

/** Walls that run on side by side are brought level, and joined by a step. */
function joinBySteps(pieces: readonly Piece[], moved: Map<number, Point>, effort: Effort): Piece[] {
  return facingEnds(pieces, moved, effort).map((ends) => {
    const middle = between(endPoint(pieces, ends[0]), endPoint(pieces, ends[1]), 0.5);
    const [from, to] = ends.map((end) => pointOn(pieces[end >> 1], along(pieces[end >> 1], middle)));
    moved.set(ends[0], from).set(ends[1], to);
    return pieceBetween(from, to, pieces[ends[0] >> 1]);
  });
}

/** How far the centre line of `piece` can be from its crossing with `other` when their bodies touch. */
function reachM(piece: Piece, other: Piece): number {
  const bodiesM = (other.width + piece.width * Math.abs(cosine(piece, other))) / 2;
  return Math.min(FARTHEST_M, bodiesM / Math.abs(sine(piece, other)));
}

/** Each other end is run on, or cut back, to the nearest wall across its way. */
function joinAcross(pieces: readonly Piece[], neighbours: Neighbours, moved: Map<number, Point>): void {
  for (let end = 0; end < 2 * pieces.length; end++) {
    if (moved.has(end)) continue;
    const [piece, at] = [pieces[end >> 1], endPoint(pieces, end)];
    let leastM = Infinity;
    for (const other of neighbours.near(at, at, FARTHEST_M)) {
      if (Math.abs(sine(piece, other)) < CORNER_SINE) continue;
      const forwardM = aside(other, at) / sine(piece, other);
      const onwardM = outward(end) * forwardM;
      // What sticks out of the other wall is a nib, unless it is a lone line drawn a little too long.
      const overrunM = Math.min(
        piece.length / 2,
        reachM(piece, other) + (piece.paired ? MAX_SKEW_M : SLACK_M),
      );
      if (onwardM > reachM(piece, other) + SLACK_M || -onwardM > overrunM) continue;
      const crossing = pointOn(piece, along(piece, at) + forwardM);
      const missM = Math.max(0, Math.abs(along(other, crossing) - other.length / 2) - other.length / 2);
      // Cutting back may part this wall from another, so running on is preferred.
      const costM = (onwardM < 0 ? -2 * onwardM : onwardM) + missM;
      if (missM > reachM(other, piece) + SLACK_M || costM >= leastM) continue;
      leastM = costM;
      moved.set(end, crossing);
    }
  }
}

/** An end that is still loose within the body of another wall gets a short link to it. */
function links(pieces: readonly Piece[], effort: Effort): Piece[] {
  const neighbours = new Neighbours(pieces, effort);
  const linked = new Set<string>();
  const touches = (a: Piece, b: Piece): boolean =>
    [a.from, a.to].some((point) => distanceToSegment(point, b.from, b.to) < TOUCH_M);
  const crosses = (a: Piece, b: Piece): boolean => aside(a, b.from) * aside(a, b.to) < 0;
  const meet = (a: Piece, b: Piece): boolean =>
    touches(a, b) || touches(b, a) || (crosses(a, b) && crosses(b, a));
  return pieces.flatMap((piece) =>
    [piece.from, piece.to].flatMap((at) => {
      if (linked.has(String(at))) return [];
      let [nearest, leastM]: [Point | null, number] = [null, Infinity];
      for (const other of neighbours.near(at, at, FARTHEST_M / 2)) {
        if (other === piece) continue;
        const foot = between(other.from, other.to, nearestShare(at, other.from, other.to));
        const gapM = distance(at, foot);
        if (gapM < TOUCH_M) return [];
        if (gapM < leastM && gapM <= (piece.width + other.width) / 2 + SLACK_M && !meet(piece, other))
          [nearest, leastM] = [foot, gapM];
      }
      if (!nearest) return [];
      linked.add(String(nearest));
      return pieceBetween(at, nearest, piece);
    }),
  );
}

export function closeJoints(pieces: readonly Piece[], effort: Effort): Piece[] {
  const moved = new Map<number, Point>();
  joinOnward(pieces, moved, effort);
  // Crossings are found on the lines as they now lie, or a T would miss a wall that has just been bent.
  const bent = withEnds(pieces, moved);
  joinAcross(bent, new Neighbours(bent, effort), moved);
  const steps = joinBySteps(bent, moved, effort);
  const joined = [...withEnds(bent, moved), ...steps].filter(({ length }) => length > TOUCH_M);
  return [...joined, ...links(joined, effort)];
}
