import { distance, type Point } from '@shared/geometry/point';
import { Neighbours, type Effort } from '../segments/segment-index';
import {
  along,
  aside,
  cosine,
  offsetAt,
  pieceBetween,
  pointOn,
  sine,
  spanOn,
  type Piece,
} from '../segments/piece';

/** Turns the faces of walls into their centre lines. */

/** Of 11 degrees, for the chords of two curves that are cut differently. */
const PARALLEL_SINE = 0.19;
/** Straight faces may close in on one another by this much over their common length. */
const MAX_TAPER_M = 0.25;
const TOUCH_M = 0.015;
const SHORTEST_M = 0.004;

/** The short lines that close a wall at its end or at a jamb: two faces leave it on the same side, and are no shorter. */
export function endCaps(faces: readonly Piece[], thickestM: number, effort: Effort): Set<Piece> {
  const neighbours = new Neighbours(faces, effort);
  // A square column keeps the two sides that run more nearly along x.
  const bulk = ({ length, heading }: Piece): number =>
    length + 0.002 * Math.abs(heading[0] + 0.01 * heading[1]);
  const sidesAt = (cap: Piece, corner: Point): number[] =>
    neighbours.near(corner, corner, TOUCH_M).flatMap((face) => {
      if (Math.abs(cosine(cap, face)) > 0.75 || Math.max(bulk(face), face.curveLength) <= bulk(cap))
        return [];
      if (distance(face.from, corner) < TOUCH_M) return Math.sign(aside(cap, face.to));
      return distance(face.to, corner) < TOUCH_M ? Math.sign(aside(cap, face.from)) : [];
    });
  return new Set(
    faces.filter((face) => {
      if (face.length > thickestM || face.curveLength > 0) return false;
      const sides = sidesAt(face, face.from);
      return sides.length > 0 && sidesAt(face, face.to).some((side) => sides.includes(side));
    }),
  );
}

/** A face as another sees it: the stretch over which it lies alongside. */
interface Beside {
  face: Piece;
  rank: number;
  start: number;
  end: number;
}

function extentOf({ length, curveLength }: Piece): number {
  return Math.max(length, curveLength);
}

function besideOf(base: Piece, face: Piece, rank: number, reachM: number): Beside | null {
  const slant = Math.abs(sine(base, face));
  if (slant > PARALLEL_SINE || face === base) return null;
  const [low, high] = spanOn(base, face);
  const [start, end] = [Math.max(0, low), Math.min(base.length, high)];
  if (end - start < SHORTEST_M || slant * (end - start) > MAX_TAPER_M) return null;
  const gapM = Math.abs(offsetAt(base, face, (start + end) / 2));
  // Two lines that are much shorter than the gap between them are not the sides of one wall.
  const shorter = Math.min(extentOf(base), extentOf(face));
  const longer = Math.max(extentOf(base), extentOf(face));
  return gapM <= Math.min(reachM, 1.05 * longer + 0.01, 3 * shorter) ? { face, rank, start, end } : null;
}

/** Splits a row of offsets at its widest gaps until the part with `own` in it is no thicker than a wall. */
function wallAround<T extends { offsetM: number }>(row: T[], own: T, thickestM: number): T[] {
  const place = row.indexOf(own);
  let [first, last] = [0, row.length - 1];
  while (row[last].offsetM - row[first].offsetM > thickestM) {
    let [cut, widestM] = [first, 0];
    for (let i = first; i < last; i++) {
      const gapM = row[i + 1].offsetM - row[i].offsetM;
      if (gapM > widestM + 1e-6) [cut, widestM] = [i, gapM];
    }
    if (place <= cut) last = cut;
    else first = cut + 1;
  }
  return row.slice(first, last + 1);
}

/** The stretches of one face that it speaks for: as the leading face of a wall, or as a line on its own. */
function centreLinesOf(base: Piece, rank: number, others: Beside[], thickestM: number): Piece[] {
  const stops = [0, base.length, ...others.flatMap(({ start, end }) => [start, end])].sort((a, b) => a - b);
  const waiting = others.toSorted((a, b) => b.start - a.start);
  // Every face must see the same row the same way up, or ties would be split differently.
  const upward = base.heading[0] + 0.37 * base.heading[1] > 0 ? 1 : -1;
  const stretches: { start: number; end: number; sides: [Piece, Piece]; widthM: number }[] = [];
  let active: Beside[] = [];
  let start = 0;
  for (const end of stops) {
    if (end - start < SHORTEST_M) continue;
    const middle = (start + end) / 2;
    while ((waiting.at(-1)?.start ?? Infinity) <= middle) active.push(...waiting.splice(-1));
    active = active.filter((other) => other.end >= middle);
    const own = { face: base, rank, offsetM: 0 };
    const row = [
      own,
      ...active.map(({ face, rank }) => ({ face, rank, offsetM: upward * offsetAt(base, face, middle) })),
    ];
    const wall = wallAround(
      row.sort((a, b) => a.offsetM - b.offsetM),
      own,
      thickestM,
    );
    if (wall.every((member) => member.rank >= rank)) {
      const [low, high] = [wall[0], wall[wall.length - 1]];
      const last = stretches.at(-1);
      if (last?.end === start && last.sides[0] === low.face && last.sides[1] === high.face) last.end = end;
      else stretches.push({ start, end, sides: [low.face, high.face], widthM: high.offsetM - low.offsetM });
    }
    start = end;
  }
  return stretches.map(({ start, end, sides: [a, b], widthM }) => {
    const centre = (atM: number): Point =>
      pointOn(base, atM, (offsetAt(base, a, atM) + offsetAt(base, b, atM)) / 2);
    const kind =
      a.kind.lossDb === b.kind.lossDb
        ? (a.kind.mixed ? b : a).kind
        : (a.kind.lossDb > b.kind.lossDb ? a : b).kind;
    const traits = { ...base, kind, width: Math.max(widthM, base.width), paired: a !== b };
    return pieceBetween(centre(start), centre(end), traits);
  });
}

/** Parallel lines no farther apart than `thickestM`, however many, become one. Lines on their own stay as they are. */
export function centreLines(input: readonly Piece[], thickestM: number, effort: Effort): Piece[] {
  // The longest leads, so that a wall or a curve is measured from one face all the way.
  const faces = input.toSorted((a, b) => extentOf(b) - extentOf(a));
  const neighbours = new Neighbours(faces, effort);
  const reachM = 2 * thickestM;
  return faces.flatMap((base, rank) => {
    const others = neighbours
      .indicesNear(base.from, base.to, Math.min(reachM, 3 * extentOf(base)))
      .map((i) => besideOf(base, faces[i], i, reachM))
      .filter((beside) => beside !== null);
    const overlapM = others.reduce((sum, { start, end }) => sum + end - start, 0);
    effort.left -= (others.length * overlapM) / base.length;
    return others.length > 0 ? centreLinesOf(base, rank, others, thickestM) : base;
  });
}

/** Without the pieces that lie inside longer walls, such as hatching, mullions and the seams between blocks. */
export function outsideBodies(pieces: readonly Piece[], effort: Effort): Piece[] {
  const bodies = pieces.filter(({ paired }) => paired);
  const neighbours = new Neighbours(bodies, effort);

  const widestM = bodies.reduce((most, { width }) => Math.max(most, width), 0);
  return pieces.filter((piece) => {
    if (piece.length > 2 * widestM || (piece.paired && piece.curveLength > 0)) return true;
    // The outline of a shallow nib or frame is part of the wall that it stands on.
    const marginM = !piece.paired && piece.length < 0.25 && piece.curveLength === 0 ? 0.12 : 0.02;
    const near = neighbours
      .near(piece.from, piece.to, widestM / 2 + marginM)
      .filter((body) => !piece.paired || body.length > piece.length);
    const covered = (point: Point): boolean =>
      near.some(
        (body) =>
          Math.abs(aside(body, point)) <= body.width / 2 + marginM &&
          Math.abs(along(body, point) - body.length / 2) <= body.length / 2 + marginM,
      );
    return ![0, 0.5, 1].every((share) => covered(pointOn(piece, share * piece.length)));
  });
}
