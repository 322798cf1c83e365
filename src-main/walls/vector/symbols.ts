import { between, distance, type Point } from '@shared/geometry/point';
import { Neighbours, type Effort } from '../segments/segment-index';
import {
  aside,
  cosine,
  offsetAt,
  pieceBetween,
  pointOn,
  sine,
  spanOn,
  totalLength,
  type Piece,
} from '../segments/piece';

/** Finds what is drawn with lines but is no wall: door swings, tiles, stairs and hatching. */

/** Of 25 degrees. A sharper turn is a corner. */
const SMOOTH_COSINE = 0.9;

/** The runs of two or more pieces that follow on from one another, in the order drawn, with a slight turn. */
export function curvesAmong(pieces: readonly Piece[]): Piece[][] {
  const runs: Piece[][] = [];
  let open = false;
  for (let i = 1; i < pieces.length; i++) {
    const [last, piece] = [pieces[i - 1], pieces[i]];
    const alike = piece.length < 4 * last.length && last.length < 4 * piece.length;
    const smooth = cosine(last, piece) > SMOOTH_COSINE && Math.abs(sine(last, piece)) > 1e-3;
    const follows = alike && smooth && distance(last.to, piece.from) < 0.01 * piece.length;
    if (follows && open) runs[runs.length - 1].push(piece);
    else if (follows) runs.push([last, piece]);
    open = follows;
  }
  return runs;
}

export interface Swing {
  radius: number;
  /** The arc and the leaf. */
  pieces: Piece[];
}

/** Arcs of about a quarter turn with a leaf from their centre to an end. This needs no scale. */
export function doorSwings(pieces: readonly Piece[], effort: Effort): Swing[] {
  let neighbours: Neighbours | undefined;
  return curvesAmong(pieces).flatMap((arc) => {
    const [first, last] = [arc[0], arc[arc.length - 1]];
    const turnRad = (Math.atan2(sine(first, last), cosine(first, last)) * arc.length) / (arc.length - 1);
    if (Math.abs(turnRad) < 1.2 || Math.abs(turnRad) > 1.8) return [];
    const radius = totalLength(arc) / Math.abs(turnRad);
    const [x, y] = between(first.from, last.to, 0.5);
    const inward = 0.5 / Math.tan(turnRad / 2);
    const hinge: Point = [
      x - inward * (last.to[1] - first.from[1]),
      y + inward * (last.to[0] - first.from[0]),
    ];
    const slack = 0.12 * radius;
    const isLeaf = (a: Point, b: Point): boolean =>
      distance(a, hinge) < slack && Math.min(distance(b, first.from), distance(b, last.to)) < slack;
    neighbours ??= new Neighbours(pieces, effort);
    const leaves = neighbours
      .near(hinge, hinge, slack)
      .filter(({ from, to }) => isLeaf(from, to) || isLeaf(to, from));
    return leaves.length > 0 ? { radius, pieces: [...arc, ...leaves] } : [];
  });
}

/** Rooms are wider than this, and tiles and treads narrower. */
const WIDEST_PITCH_M = 1.6;
const MIN_IN_PATTERN = 6;
/** The layers of a wall or a window can be evenly spaced too, but a wall has no room for this many. */
const NARROWEST_PATTERN_M = 0.7;
const THICKEST_ON_GRID_M = 0.3;
const PARALLEL_SINE = 0.01;
const SAMPLES = [0.5, 0.1, 0.9, 0.3, 0.7];

/** The spacing of the even row that the line at offset 0 is one of, if there is one. */
function pitchOfRow(offsetsM: number[]): number | undefined {
  const pitches = offsetsM.map(Math.abs).filter((pitchM) => pitchM > 0.04 && pitchM <= WIDEST_PITCH_M);
  return pitches
    .sort((a, b) => a - b)
    .slice(0, 12)
    .find((pitchM) => {
      const needed = Math.max(MIN_IN_PATTERN, NARROWEST_PATTERN_M / pitchM + 1);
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
export function patternLines(faces: readonly Piece[], effort: Effort): Set<Piece> {
  const mixed = faces.filter(({ kind, curveLength }) => kind.mixed && curveLength === 0);
  const neighbours = new Neighbours(mixed, effort);
  const reachM = WIDEST_PITCH_M * (MIN_IN_PATTERN - 1);
  const pitchAt = (face: Piece, atM: number): number | undefined =>
    pitchOfRow(
      neighbours
        .near(pointOn(face, atM, -reachM), pointOn(face, atM, reachM), 0)
        .filter((other) => Math.abs(sine(face, other)) <= PARALLEL_SINE)
        .flatMap((other) => {
          const [start, end] = spanOn(face, other);
          return start <= atM && end >= atM ? offsetAt(face, other, atM) : [];
        }),
    );
  const pitches = new Map<Piece, number>();
  for (const face of mixed.filter(({ length }) => length > 0.1)) {
    for (const share of SAMPLES.slice(0, face.length > 2 ? undefined : 1)) {
      const pitchM = pitchAt(face, share * face.length);
      if (pitchM === undefined) continue;
      pitches.set(face, pitchM);
      break;
    }
  }
  // Where a floor narrows to a few tiles there is no row, but its short joints still keep to the grid.
  const keepsToGrid = (face: Piece): boolean =>
    neighbours.near(face.from, face.to, 2 * WIDEST_PITCH_M).some((other) => {
      const pitchM = pitches.get(other) ?? 0;
      if (face.length > 2.5 * pitchM || Math.abs(sine(face, other)) > PARALLEL_SINE) return false;
      const pitchesAway = aside(other, face.from) / pitchM;
      return Math.abs(pitchesAway) < 3.5 && Math.abs(pitchesAway - Math.round(pitchesAway)) < 0.02;
    });
  return new Set(pitches.size === 0 ? [] : mixed.filter((face) => pitches.has(face) || keepsToGrid(face)));
}

/** A wall's face may lie on a line of the grid. These are the stretches of such lines that run close beside a lone one. */
export function facesInPatterns(lone: readonly Piece[], patterns: readonly Piece[], effort: Effort): Piece[] {
  const neighbours = new Neighbours(patterns, effort);
  return lone.flatMap((face) =>
    neighbours.near(face.from, face.to, THICKEST_ON_GRID_M).flatMap((line) => {
      const [start, end] = spanOn(line, face);
      const [from, to] = [pointOn(line, Math.max(0, start)), pointOn(line, Math.min(line.length, end))];
      const beside =
        Math.abs(sine(face, line)) <= PARALLEL_SINE && Math.abs(aside(face, from)) <= THICKEST_ON_GRID_M;
      return beside && start < line.length && end > 0 ? pieceBetween(from, to, line) : [];
    }),
  );
}
