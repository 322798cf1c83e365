import type { Point } from '@shared/geometry/point';
import type { Polyline } from '@shared/geometry/polyline';
import type { Band } from './band';
import { segment, totalLength } from './segment';

/** The kind of wall that the lines of one layer become. */
export interface WallKind {
  material: string;
  lossDb: number;
  /** Whether the layer may also hold furniture, tiles and the like, because its name does not say "walls". */
  mixed: boolean;
}

/** A band of a vector drawing, at any step from drawn line to wall. A single line has the thickness of its pen. */
export interface Piece extends Band {
  kind: WallKind;
  /** Whether the piece is the centre line of two or more faces. */
  paired: boolean;
  /** The length of the smooth curve of which the piece is a chord, or 0 for a piece of a straight line. */
  curveLength: number;
}

export type PieceTraits = Pick<Piece, 'kind' | 'thickness' | 'paired' | 'curveLength'>;

/** The kind of the lines that are only measured, and get no material. */
export const UNKNOWN_KIND: WallKind = { material: '', lossDb: 0, mixed: true };

/** Lists every field, so that all pieces have one object layout and the loops over them stay fast. */
export function pieceBetween(from: Point, to: Point, traits: PieceTraits): Piece {
  const { kind, thickness, paired, curveLength } = traits;
  const { length, direction } = segment(from, to);
  return { from, to, length, direction, kind, thickness, paired, curveLength };
}

export function piecesOf(line: Polyline, kind: WallKind, thickness: number): Piece[] {
  const pieces: Piece[] = [];
  const traits = { kind, thickness, paired: false, curveLength: 0 };
  for (let i = 2; i < line.length; i += 2) {
    const piece = pieceBetween([line[i - 2], line[i - 1]], [line[i], line[i + 1]], traits);
    if (piece.length > 0) pieces.push(piece);
  }
  return pieces;
}

/** The median thickness, with each piece weighted by its length. Null if there are no pieces. */
export function medianThickness(pieces: readonly Piece[]): number | null {
  let remaining = totalLength(pieces) / 2;
  const sorted = pieces.toSorted((a, b) => a.thickness - b.thickness);
  return sorted.find(({ length }) => (remaining -= length) <= 0)?.thickness ?? null;
}
