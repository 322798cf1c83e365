import { between, distance, subtract, type Point } from '@shared/geometry/point';
import { pieceBetween, type Piece } from '../segments/piece';
import { absSine, aside, cosine, offsetAt, pointOn, sine, spanOn, totalLength } from '../segments/segment';
import { SegmentIndex, type SearchBudget } from '../segments/segment-index';

// Finds symbols that are drawn with lines but are not walls: door swings, tiles, stairs and hatching.

/** Cosine of 25°: a sharper turn is a corner. */
const SMOOTH_COSINE = 0.9;

/** Finds curves: runs of two or more pieces, in the order drawn, that each continue the last with a slight turn. */
export function curvesAmong(pieces: readonly Piece[]): Piece[][] {
  const runs: Piece[][] = [];
  let open = false;
  for (let i = 1; i < pieces.length; i++) {
    const [last, piece] = [pieces[i - 1], pieces[i]];
    const alike = piece.length < 4 * last.length && last.length < 4 * piece.length;
    const smooth = cosine(last, piece) > SMOOTH_COSINE && absSine(last, piece) > 1e-3;
    const follows = alike && smooth && distance(last.to, piece.from) < 0.01 * piece.length;
    if (follows && open) runs[runs.length - 1].push(piece);
    else if (follows) runs.push([last, piece]);
    open = follows;
  }
  return runs;
}

interface Swing {
  radius: number;
  /** The pieces of the arc and of the door leaf. */
  pieces: Piece[];
}

/** Finds arcs of about a quarter turn that have a door leaf from their centre to one end. This works at any scale. */
export function doorSwings(pieces: readonly Piece[], budget: SearchBudget): Swing[] {
  let index: SegmentIndex<Piece> | undefined;
  return curvesAmong(pieces).flatMap((arc) => {
    const [first, last] = [arc[0], arc[arc.length - 1]];
    const turnRad = (Math.atan2(sine(first, last), cosine(first, last)) * arc.length) / (arc.length - 1);
    if (Math.abs(turnRad) < 1.2 || Math.abs(turnRad) > 1.8) return [];
    const radius = totalLength(arc) / Math.abs(turnRad);
    const [x, y] = between(first.from, last.to, 0.5);
    const inward = 0.5 / Math.tan(turnRad / 2);
    const [dx, dy] = subtract(last.to, first.from);
    const hinge: Point = [x - inward * dy, y + inward * dx];
    const tolerance = 0.12 * radius;
    const isLeaf = (a: Point, b: Point): boolean =>
      distance(a, hinge) < tolerance && Math.min(distance(b, first.from), distance(b, last.to)) < tolerance;
    index ??= new SegmentIndex(pieces, budget);
    const leaves = index
      .near(hinge, hinge, tolerance)
      .filter(({ from, to }) => isLeaf(from, to) || isLeaf(to, from));
    return leaves.length > 0 ? { radius, pieces: [...arc, ...leaves] } : [];
  });
}

/** The largest spacing of a pattern. Rooms are wider than this, and tiles and stair treads are narrower. */
const MAX_PITCH_M = 1.6;
const MIN_PATTERN_LINES = 6;
/** The layers of a wall or a window can be evenly spaced too, but together they are narrower than this. */
const MIN_PATTERN_WIDTH_M = 0.7;
const MAX_WALL_ON_GRID_M = 0.3;
const PARALLEL_SINE = 0.01;
const SAMPLE_SHARES = [0.5, 0.1, 0.9, 0.3, 0.7];

/** The spacing of an evenly spaced row of lines that includes the line at offset 0, if there is such a row. */
function pitchOfRow(offsetsM: number[]): number | undefined {
  const pitches = offsetsM.map(Math.abs).filter((pitchM) => pitchM > 0.04 && pitchM <= MAX_PITCH_M);
  return pitches
    .sort((a, b) => a - b)
    .slice(0, 12)
    .find((pitchM) => {
      const needed = Math.max(MIN_PATTERN_LINES, MIN_PATTERN_WIDTH_M / pitchM + 1);
      let count = 1;
      for (const stepM of [pitchM, -pitchM]) {
        for (let atM: number | undefined = 0; count < needed; count++) {
          const wantedM: number = atM + stepM;
          atM = offsetsM.find((offsetM) => Math.abs(offsetM - wantedM) < 0.004 + 0.02 * pitchM);
          if (atM === undefined) break;
        }
      }
      return count >= needed;
    });
}

/** The lines of mixed layers that belong to tile grids, stairs and hatching. */
export function patternLines(faces: readonly Piece[], budget: SearchBudget): Set<Piece> {
  const mixed = faces.filter(({ kind, curveLength }) => kind.mixed && curveLength === 0);
  const index = new SegmentIndex(mixed, budget);
  const reachM = MAX_PITCH_M * (MIN_PATTERN_LINES - 1);
  const pitchAt = (face: Piece, atM: number): number | undefined =>
    pitchOfRow(
      index
        .near(pointOn(face, atM, -reachM), pointOn(face, atM, reachM), 0)
        .filter((other) => absSine(face, other) <= PARALLEL_SINE)
        .flatMap((other) => {
          const [start, end] = spanOn(face, other);
          return start <= atM && end >= atM ? offsetAt(face, other, atM) : [];
        }),
    );
  const pitches = new Map<Piece, number>();
  for (const face of mixed.filter(({ length }) => length > 0.1)) {
    for (const share of SAMPLE_SHARES.slice(0, face.length > 2 ? undefined : 1)) {
      const pitchM = pitchAt(face, share * face.length);
      if (pitchM === undefined) continue;
      pitches.set(face, pitchM);
      break;
    }
  }
  // Where a floor is only a few tiles wide there is no full row, but the short joints still lie on the grid.
  const isOnGrid = (face: Piece): boolean =>
    index.near(face.from, face.to, 2 * MAX_PITCH_M).some((other) => {
      const pitchM = pitches.get(other) ?? 0;
      if (face.length > 2.5 * pitchM || absSine(face, other) > PARALLEL_SINE) return false;
      const pitchesAway = aside(other, face.from) / pitchM;
      return Math.abs(pitchesAway) < 3.5 && Math.abs(pitchesAway - Math.round(pitchesAway)) < 0.02;
    });
  return new Set(pitches.size === 0 ? [] : mixed.filter((face) => pitches.has(face) || isOnGrid(face)));
}

/** The stretches of pattern lines close beside a single line, because a wall's other face may lie on a tile grid. */
export function facesInPatterns(singles: Piece[], patterns: Piece[], budget: SearchBudget): Piece[] {
  const index = new SegmentIndex(patterns, budget);
  return singles.flatMap((face) =>
    index.near(face.from, face.to, MAX_WALL_ON_GRID_M).flatMap((line) => {
      const [start, end] = spanOn(line, face);
      const [from, to] = [pointOn(line, Math.max(0, start)), pointOn(line, Math.min(line.length, end))];
      const beside =
        absSine(face, line) <= PARALLEL_SINE && Math.abs(aside(face, from)) <= MAX_WALL_ON_GRID_M;
      return beside && start < line.length && end > 0 ? pieceBetween(from, to, line) : [];
    }),
  );
}
