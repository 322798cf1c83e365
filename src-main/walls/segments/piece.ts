import { distance, type Point } from '@shared/geometry/point';
import type { Polyline } from '@shared/geometry/polyline';

/** What the lines of one layer become. */
export interface WallKind {
  material: string;
  lossDb: number;
  /** The layer is not named as one of walls, so it may hold furniture, tiles and the like too. */
  mixed: boolean;
}

/** A straight stretch on its way from a drawn line to a wall. Lengths are metres once the scale is known. */
export interface Piece {
  from: Point;
  to: Point;
  length: number;
  /** The unit vector from `from` to `to`. */
  heading: Point;
  kind: WallKind;
  /** Of the wall's body, or of the pen. */
  width: number;
  /** Whether it is the centre line of two or more faces. */
  paired: boolean;
  /** The length of the smooth curve that it is a chord of; 0 if it is none. */
  curveLength: number;
}

export type Traits = Pick<Piece, 'kind' | 'width' | 'paired' | 'curveLength'>;

export const UNSORTED: WallKind = { material: '', lossDb: 0, mixed: true };

export function pieceBetween(from: Point, to: Point, { kind, width, paired, curveLength }: Traits): Piece {
  const length = distance(from, to);
  const heading: Point = length > 0 ? [(to[0] - from[0]) / length, (to[1] - from[1]) / length] : [1, 0];
  return { from, to, length, heading, kind, width, paired, curveLength };
}

export function piecesOf(line: Polyline, kind: WallKind, width: number): Piece[] {
  const pieces: Piece[] = [];
  const traits = { kind, width, paired: false, curveLength: 0 };
  for (let i = 2; i < line.length; i += 2) {
    const piece = pieceBetween([line[i - 2], line[i - 1]], [line[i], line[i + 1]], traits);
    if (piece.length > 0) pieces.push(piece);
  }
  return pieces;
}

/** How far a point lies along the piece's line from its start. */
export function along({ from, heading }: Piece, point: Point): number {
  return (point[0] - from[0]) * heading[0] + (point[1] - from[1]) * heading[1];
}

/** How far a point lies to the left of the piece's line. */
export function aside({ from, heading }: Piece, point: Point): number {
  return (point[1] - from[1]) * heading[0] - (point[0] - from[0]) * heading[1];
}

export function pointOn({ from, heading }: Piece, forward: number, left = 0): Point {
  return [
    from[0] + forward * heading[0] - left * heading[1],
    from[1] + forward * heading[1] + left * heading[0],
  ];
}

/** The stretch of `base`'s line that `other` lies beside, lowest first. */
export function spanOn(base: Piece, other: Piece): [number, number] {
  const [a, b] = [along(base, other.from), along(base, other.to)];
  return a < b ? [a, b] : [b, a];
}

/** How far to the left of `base` the line of `other` is, at a place along `base`. They must not be at right angles. */
export function offsetAt(base: Piece, other: Piece, forward: number): number {
  return (
    aside(base, other.from) + ((forward - along(base, other.from)) * sine(base, other)) / cosine(base, other)
  );
}

/** Of the angle from a's heading to b's, anticlockwise. */
export function sine(a: Piece, b: Piece): number {
  return a.heading[0] * b.heading[1] - a.heading[1] * b.heading[0];
}

export function cosine(a: Piece, b: Piece): number {
  return a.heading[0] * b.heading[0] + a.heading[1] * b.heading[1];
}

export function totalLength(pieces: readonly Piece[]): number {
  return pieces.reduce((sum, { length }) => sum + length, 0);
}

export function longestFirst(pieces: readonly Piece[]): Piece[] {
  return pieces.toSorted((a, b) => b.length - a.length);
}

export function endsOf(pieces: readonly Piece[]): Point[] {
  return pieces.flatMap(({ from, to }) => [from, to]);
}

/** The value that half of the pieces' length lies at or under. */
export function medianByLength(pieces: readonly Piece[], valueOf: (piece: Piece) => number): number | null {
  let left = totalLength(pieces) / 2;
  const middle = pieces
    .toSorted((a, b) => valueOf(a) - valueOf(b))
    .find(({ length }) => (left -= length) <= 0);
  return middle ? valueOf(middle) : null;
}
