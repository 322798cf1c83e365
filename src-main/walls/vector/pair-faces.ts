import { distance, type Point } from '@shared/geometry/point';
import { pieceBetween, type Piece } from '../segments/piece';
import { absSine, along, aside, cosine, offsetAt, pointOn, spanOn } from '../segments/segment';
import { SegmentIndex, type SearchBudget } from '../segments/segment-index';

// A wall is usually drawn as two parallel lines, its faces. This file turns faces into centre lines.

/** Sine of 11°: this allows for two concentric curves whose chords begin at different angles. */
const PARALLEL_SINE = 0.19;
/** Two straight faces may converge by this much over their common length. */
const MAX_TAPER_M = 0.25;
const TOUCH_M = 0.015;
const MIN_OVERLAP_M = 0.004;

/** The short lines that close a wall at its end or at a jamb: two longer faces leave them on the same side. */
export function endCaps(faces: readonly Piece[], maxThicknessM: number, budget: SearchBudget): Set<Piece> {
  const index = new SegmentIndex(faces, budget);
  // The bias breaks ties, so that a square column keeps the two sides that are closer to the x axis.
  const rankedLength = ({ length, direction }: Piece): number =>
    length + 0.002 * Math.abs(direction[0] + 0.01 * direction[1]);
  const sidesAt = (cap: Piece, corner: Point): number[] =>
    index.near(corner, corner, TOUCH_M).flatMap((face) => {
      if (Math.abs(cosine(cap, face)) > 0.75) return [];
      if (Math.max(rankedLength(face), face.curveLength) <= rankedLength(cap)) return [];
      if (distance(face.from, corner) < TOUCH_M) return Math.sign(aside(cap, face.to));
      return distance(face.to, corner) < TOUCH_M ? Math.sign(aside(cap, face.from)) : [];
    });
  return new Set(
    faces.filter((face) => {
      if (face.length > maxThicknessM || face.curveLength > 0) return false;
      const sides = sidesAt(face, face.from);
      return sides.length > 0 && sidesAt(face, face.to).some((side) => sides.includes(side));
    }),
  );
}

/** A face that runs beside the base face, from `start` to `end` along the base. `rank` is its index by length. */
interface ParallelFace {
  face: Piece;
  rank: number;
  start: number;
  end: number;
}

function extentOf({ length, curveLength }: Piece): number {
  return Math.max(length, curveLength);
}

function asParallelFace(base: Piece, face: Piece, rank: number, reachM: number): ParallelFace | null {
  const angleSine = absSine(base, face);
  if (angleSine > PARALLEL_SINE || face === base) return null;
  const [low, high] = spanOn(base, face);
  const [start, end] = [Math.max(0, low), Math.min(base.length, high)];
  if (end - start < MIN_OVERLAP_M || angleSine * (end - start) > MAX_TAPER_M) return null;
  const gapM = Math.abs(offsetAt(base, face, (start + end) / 2));
  // Two lines that are much shorter than the gap between them are not the sides of one wall.
  const shorter = Math.min(extentOf(base), extentOf(face));
  const longer = Math.max(extentOf(base), extentOf(face));
  return gapM <= Math.min(reachM, 1.05 * longer + 0.01, 3 * shorter) ? { face, rank, start, end } : null;
}

/** Splits a sorted row of parallel faces at its widest gaps, until the group around `own` is no thicker than a wall. */
function wallAround<T extends { offsetM: number }>(row: T[], own: T, maxThicknessM: number): T[] {
  const place = row.indexOf(own);
  let [first, last] = [0, row.length - 1];
  while (row[last].offsetM - row[first].offsetM > maxThicknessM) {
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

/** The centre lines of those stretches of `base` where it is the longest face of its wall, or the only one. */
function centreLinesOf(base: Piece, rank: number, others: ParallelFace[], maxThicknessM: number): Piece[] {
  const stops = [0, base.length, ...others.flatMap(({ start, end }) => [start, end])].sort((a, b) => a - b);
  const waiting = others.toSorted((a, b) => b.start - a.start);
  // Every face must sort the row in the same direction, or ties would be split differently.
  const upward = base.direction[0] + 0.37 * base.direction[1] > 0 ? 1 : -1;
  const stretches: { start: number; end: number; sides: [Piece, Piece]; widthM: number }[] = [];
  let active: ParallelFace[] = [];
  let start = 0;
  for (const end of stops) {
    if (end - start < MIN_OVERLAP_M) continue;
    const middle = (start + end) / 2;
    while ((waiting.at(-1)?.start ?? Infinity) <= middle) active.push(...waiting.splice(-1));
    active = active.filter((other) => other.end >= middle);
    const own = { face: base, rank, offsetM: 0 };
    const beside = active.map(({ face, rank }) => ({
      face,
      rank,
      offsetM: upward * offsetAt(base, face, middle),
    }));
    const row = [own, ...beside].sort((a, b) => a.offsetM - b.offsetM);
    const wall = wallAround(row, own, maxThicknessM);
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
    const usesFirst = a.kind.lossDb === b.kind.lossDb ? !a.kind.mixed : a.kind.lossDb > b.kind.lossDb;
    const { kind } = usesFirst ? a : b;
    const traits = { ...base, kind, thickness: Math.max(widthM, base.thickness), paired: a !== b };
    return pieceBetween(centre(start), centre(end), traits);
  });
}

/** Replaces any number of parallel lines within `maxThicknessM` by their centre line. Single lines stay as they are. */
export function pairFaces(input: readonly Piece[], maxThicknessM: number, budget: SearchBudget): Piece[] {
  // The longest face comes first, so that a wall or a curve is measured from one face all along.
  const faces = input.toSorted((a, b) => extentOf(b) - extentOf(a));
  const index = new SegmentIndex(faces, budget);
  const reachM = 2 * maxThicknessM;
  return faces.flatMap((base, rank) => {
    const others = index
      .indicesNear(base.from, base.to, Math.min(reachM, 3 * extentOf(base)))
      .map((i) => asParallelFace(base, faces[i], i, reachM))
      .filter((beside) => beside !== null);
    const overlapM = others.reduce((sum, { start, end }) => sum + end - start, 0);
    budget.remaining -= (others.length * overlapM) / base.length;
    return others.length > 0 ? centreLinesOf(base, rank, others, maxThicknessM) : base;
  });
}

/** Removes the pieces that lie inside longer walls, such as hatching, mullions and the seams between blocks. */
export function outsideBodies(pieces: readonly Piece[], budget: SearchBudget): Piece[] {
  const bodies = pieces.filter(({ paired }) => paired);
  const index = new SegmentIndex(bodies, budget);
  const widestM = bodies.reduce((max, { thickness }) => Math.max(max, thickness), 0);
  return pieces.filter((piece) => {
    if (piece.length > 2 * widestM || (piece.paired && piece.curveLength > 0)) return true;
    // The outline of a shallow pilaster or frame is part of the wall that it stands against.
    const marginM = !piece.paired && piece.length < 0.25 && piece.curveLength === 0 ? 0.12 : 0.02;
    const near = index
      .near(piece.from, piece.to, widestM / 2 + marginM)
      .filter((body) => !piece.paired || body.length > piece.length);
    const covered = (point: Point): boolean =>
      near.some(
        (body) =>
          Math.abs(aside(body, point)) <= body.thickness / 2 + marginM &&
          Math.abs(along(body, point) - body.length / 2) <= body.length / 2 + marginM,
      );
    return ![0, 0.5, 1].every((share) => covered(pointOn(piece, share * piece.length)));
  });
}
