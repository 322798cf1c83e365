import { upperMedian } from '@shared/maths/statistics';
import type { Piece } from '../../../walls/segments/piece';
import { absSine, longestFirst, offsetAt, pointOn, spanOn } from '../../../walls/segments/segment';
import { SearchBudget } from '../../../walls/segments/segment-index';
import { doorSwings } from '../../../walls/vector/symbols';

/** How much like a building a drawing is at a given scale. */

/** In the drawing's own units. Thicknesses and room widths are measured at places spread evenly along the lines. */
export interface Measures {
  size: number;
  thicknesses: number[];
  roomWidths: number[];
  doorWidth: number | null;
}

interface Place {
  piece: Piece;
  at: number;
}

const SAMPLES = 240;
const MAX_PIECES = 20_000;
/** As a share of the building. Lines closer than this are one line drawn twice, or a joint between tiles. */
const NO_GAP = 1 / 2500;
/** A gap is a wall's thickness if the room on the line's other side is at least this many times wider. */
const MIN_ROOM_TO_WALL = 4;

function placesOn(pieces: readonly Piece[]): Place[] {
  // A stray line to a far point must not outweigh the building, so no line counts for more than a long wall.
  const most = pieces[Math.min(pieces.length - 1, 3)]?.length ?? 0;
  const stride = pieces.reduce((sum, { length }) => sum + Math.min(most, length), 0) / SAMPLES;
  const places: Place[] = [];
  let ahead = stride / 2;
  for (const piece of pieces) {
    const weight = Math.min(most, piece.length);
    for (; ahead < weight && places.length < SAMPLES; ahead += stride)
      places.push({ piece, at: (ahead / weight) * piece.length });
    ahead -= weight;
  }
  return places;
}

/** The longer side of the box round all but the outermost places. */
function sizeOf(places: Place[]): number {
  const trimmed = Math.floor(0.05 * places.length);
  const sides = [0, 1].map((axis) => {
    const values = places.map(({ piece, at }) => pointOn(piece, at)[axis]).sort((a, b) => a - b);
    return values[values.length - 1 - trimmed] - values[trimmed];
  });
  return Math.max(...sides) || 0;
}

/** To the nearest parallel line on either side, the smaller first; infinite where there is none. */
function gapsAt({ piece, at }: Place, pieces: readonly Piece[], least: number): [number, number] {
  let [left, right] = [Infinity, Infinity];
  for (const other of pieces) {
    if (absSine(piece, other) > 0.05) continue;
    const [start, end] = spanOn(piece, other);
    const offset = start <= at && end >= at ? offsetAt(piece, other, at) : 0;
    if (offset > least) left = Math.min(left, offset);
    if (offset < -least) right = Math.min(right, -offset);
  }
  return left < right ? [left, right] : [right, left];
}

export function measure(wallLines: readonly Piece[], allLines: readonly Piece[]): Measures {
  const pieces = longestFirst(wallLines).slice(0, MAX_PIECES);
  const places = placesOn(pieces);
  const size = sizeOf(places);
  const thicknesses: number[] = [];
  const roomWidths: number[] = [];
  for (const place of places) {
    const [near, far] = gapsAt(place, pieces, NO_GAP * size);
    const isWall = near * MIN_ROOM_TO_WALL < Math.min(far, size / 4);
    if (isWall) thicknesses.push(near);
    const room = isWall ? far : near;
    // A gap right across the building says no more than its size does.
    if (room < 0.4 * size) roomWidths.push(room);
  }
  const radii = doorSwings(allLines, new SearchBudget(1e6)).map(({ radius }) => radius);
  return { size, thicknesses, roomWidths, doorWidth: radii.length > 0 ? upperMedian(radii) : null };
}

/** The logarithm of a log-normal bell that is 1 at the typical value, but never falls below `floor`. */
function fit(valueM: number, typicalM: number, spread: number, floor: number): number {
  return Math.log(Math.exp(-0.5 * (Math.log(valueM / typicalM) / spread) ** 2) + floor);
}

/** A log-likelihood: only differences between scales mean anything, and 3 is strong evidence. */
export function plausibility(
  { size, thicknesses, roomWidths, doorWidth }: Measures,
  metresPerUnit: number,
): number {
  if (size === 0) return 0;
  const averageFit = (values: number[], typicalM: number, spread: number): number =>
    values.reduce((sum, value) => sum + fit(value * metresPerUnit, typicalM, spread, 0.01), 0) / SAMPLES;
  // The places repeat the same few walls, so together they count as only a few observations.
  return (
    fit(size * metresPerUnit, 28, 0.95, 1e-12) +
    3 * averageFit(thicknesses, 0.17, 0.55) +
    1.5 * averageFit(roomWidths, 3.5, 0.85) +
    (doorWidth === null ? 0 : fit(doorWidth * metresPerUnit, 0.85, 0.15, 0.005))
  );
}
