import { Neighbours, type Effort } from '../segments/segment-index';
import {
  aside,
  longestFirst,
  pieceBetween,
  pointOn,
  sine,
  spanOn,
  type Piece,
  type Traits,
} from '../segments/piece';

export interface Tolerance {
  /** How far to the side of `seed` the other may lie, and still be the same line. */
  asideM(seed: Piece, other: Piece): number;
  /** The longest gap that is bridged. */
  gapM(seed: Piece, other: Piece): number;
  /** Neither of them is ever larger. */
  reachM: number;
}

/** Of 1.5 degrees, which is less than the turn between the chords of a curve. */
const MAX_SINE = 0.026;
/** A piece that drifts sideways by less than this is too short to have a heading worth the name. */
const NO_DRIFT_M = 0.002;

interface Member {
  start: number;
  end: number;
  traits: Traits;
}

/** Where pieces overlap, a wall with a body comes before a lone line, and then the lossier. */
function outranks(a: Traits, b: Traits): boolean {
  return a.paired === b.paired ? a.kind.lossDb > b.kind.lossDb : a.paired;
}

function merged(a: Traits, b: Traits): Traits {
  return {
    kind: a.kind.mixed ? b.kind : a.kind,
    width: Math.max(a.width, b.width),
    paired: a.paired || b.paired,
    curveLength: Math.max(a.curveLength, b.curveLength),
  };
}

/** One stretch for each change of material, with no gaps and no overlaps. */
function stretches(members: Member[]): Member[] {
  const result: Member[] = [];
  const waiting = members.toSorted((a, b) => b.start - a.start);
  const stops = [...new Set(members.flatMap(({ start, end }) => [start, end]))].sort((a, b) => a - b);
  // Of each kind only the one that reaches farthest matters.
  const open = new Map<string, Member>();
  for (let i = 1; i < stops.length; i++) {
    const [start, end] = [stops[i - 1], stops[i]];
    for (let next = waiting.at(-1); next && next.start <= start; next = waiting.at(-1)) {
      const key = `${next.traits.paired}${next.traits.kind.material}`;
      if (next.end > (open.get(key)?.end ?? -Infinity)) open.set(key, next);
      waiting.pop();
    }
    let best: Traits | undefined;
    for (const member of open.values())
      if (member.end >= end && (!best || outranks(member.traits, best))) best = member.traits;
    const last = result.at(-1);
    if (last && (!best || end - start < NO_DRIFT_M)) last.end = end;
    else if (last && best && best.kind.material === last.traits.kind.material)
      Object.assign(last, { end, traits: merged(last.traits, best) });
    else if (best) result.push({ start, end, traits: best });
  }
  return result;
}

/** Joins pieces that continue or repeat one another, on the line of the longest. */
export function joinCollinear(input: readonly Piece[], tolerance: Tolerance, effort: Effort): Piece[] {
  const pieces = longestFirst(input);
  const neighbours = new Neighbours(pieces, effort);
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
      for (const i of neighbours.indicesNear(pointOn(seed, span[0]), pointOn(seed, span[1]), margin)) {
        const other = pieces[i];
        const slant = Math.abs(sine(seed, other));
        if (taken[i] || (slant > MAX_SINE && (slant > 0.5 || slant * other.length > NO_DRIFT_M))) continue;
        const away = Math.max(Math.abs(aside(seed, other.from)), Math.abs(aside(seed, other.to)));
        if (away > tolerance.asideM(seed, other)) continue;
        const [start, end] = spanOn(seed, other);
        if (Math.max(start - high, low - end) > tolerance.gapM(seed, other)) continue;
        taken[i] = 1;
        // A piece that is moved aside must still reach whatever it touched.
        members.push({ start, end, traits: { ...other, width: other.width + 2 * away } });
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
