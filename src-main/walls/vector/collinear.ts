import { pieceBetween, type Piece, type PieceTraits } from '../segments/piece';
import { absSine, aside, longestFirst, pointOn, spanOn } from '../segments/segment';
import { SegmentIndex, type SearchBudget } from '../segments/segment-index';

export interface Tolerance {
  /** How far to the side of `seed` another piece may lie and still be on the same line. */
  asideM(seed: Piece, other: Piece): number;
  /** The longest gap that is bridged. */
  gapM(seed: Piece, other: Piece): number;
  /** An upper bound on both distances, which sets the range of the search. */
  reachM: number;
}

/** Sine of 1.5°: pieces at a larger angle, such as the chords of a curve, are not joined. */
const MAX_SINE = 0.026;
/** A piece that drifts sideways by less than this is too short for its direction to matter. */
const NO_DRIFT_M = 0.002;

interface Member {
  start: number;
  end: number;
  traits: PieceTraits;
}

/** Where pieces overlap, a paired wall comes before a single line, and then the higher loss comes first. */
function takesPrecedence(a: PieceTraits, b: PieceTraits): boolean {
  return a.paired === b.paired ? a.kind.lossDb > b.kind.lossDb : a.paired;
}

function merged(a: PieceTraits, b: PieceTraits): PieceTraits {
  return {
    kind: a.kind.mixed ? b.kind : a.kind,
    thickness: Math.max(a.thickness, b.thickness),
    paired: a.paired || b.paired,
    curveLength: Math.max(a.curveLength, b.curveLength),
  };
}

/** Divides the line wherever its material changes, into stretches with no gaps and no overlaps. */
function stretches(members: Member[]): Member[] {
  const result: Member[] = [];
  const waiting = members.toSorted((a, b) => b.start - a.start);
  const stops = [...new Set(members.flatMap(({ start, end }) => [start, end]))].sort((a, b) => a - b);
  // Among the members of one kind, only the one that reaches farthest matters.
  const open = new Map<string, Member>();
  for (let i = 1; i < stops.length; i++) {
    const [start, end] = [stops[i - 1], stops[i]];
    for (let next = waiting.at(-1); next && next.start <= start; next = waiting.at(-1)) {
      const key = `${next.traits.paired}${next.traits.kind.material}`;
      if (next.end > (open.get(key)?.end ?? -Infinity)) open.set(key, next);
      waiting.pop();
    }
    let best: PieceTraits | undefined;
    for (const member of open.values())
      if (member.end >= end && (!best || takesPrecedence(member.traits, best))) best = member.traits;
    const last = result.at(-1);
    if (last && (!best || end - start < NO_DRIFT_M)) last.end = end;
    else if (last && best && best.kind.material === last.traits.kind.material)
      Object.assign(last, { end, traits: merged(last.traits, best) });
    else if (best) result.push({ start, end, traits: best });
  }
  return result;
}

/** Joins pieces that continue or repeat one another, and puts them on the line of the longest piece. */
export function joinCollinear(input: readonly Piece[], tolerance: Tolerance, budget: SearchBudget): Piece[] {
  const pieces = longestFirst(input);
  const index = new SegmentIndex(pieces, budget);
  const taken = new Uint8Array(pieces.length);
  return pieces.flatMap((seed, s) => {
    if (taken[s]) return [];
    taken[s] = 1;
    const members: Member[] = [{ start: 0, end: seed.length, traits: seed }];
    let [low, high] = [0, seed.length];
    const unsearched = [[low, high]];
    for (let span = unsearched.pop(); span; span = unsearched.pop()) {
      const [lowBefore, highBefore] = [low, high];
      const margin = tolerance.reachM;
      for (const i of index.indicesNear(pointOn(seed, span[0]), pointOn(seed, span[1]), margin)) {
        const other = pieces[i];
        const angleSine = absSine(seed, other);
        if (taken[i] || (angleSine > MAX_SINE && (angleSine > 0.5 || angleSine * other.length > NO_DRIFT_M)))
          continue;
        const offsetM = Math.max(Math.abs(aside(seed, other.from)), Math.abs(aside(seed, other.to)));
        if (offsetM > tolerance.asideM(seed, other)) continue;
        const [start, end] = spanOn(seed, other);
        if (Math.max(start - high, low - end) > tolerance.gapM(seed, other)) continue;
        taken[i] = 1;
        // A piece that is moved sideways gets thicker, so that it still reaches whatever it touched.
        members.push({ start, end, traits: { ...other, thickness: other.thickness + 2 * offsetM } });
        [low, high] = [Math.min(low, start), Math.max(high, end)];
      }
      if (low < lowBefore) unsearched.push([low, lowBefore]);
      if (high > highBefore) unsearched.push([highBefore, high]);
    }
    if (members.length === 1) return seed;
    return stretches(members).map(({ start, end, traits }) =>
      pieceBetween(pointOn(seed, start), pointOn(seed, end), traits),
    );
  });
}
