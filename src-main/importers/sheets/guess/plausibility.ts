import { boundingBox } from '@shared/geometry/box';
import { longerSide } from '../lines';
import { longestFirst, offsetAt, pointOn, sine, spanOn, totalLength, type Piece } from '../walls/piece';
import { doorSwings } from '../walls/symbols';

/** How much like a building a drawing is at a given scale. */

/** In the drawing's own units. */
export interface Measures {
  size: number;
  /** At evenly spread places on the lines: the distances to parallel lines on the left and on the right, nearest first. */
  gaps: [left: number[], right: number[]][];
  doorWidth: number | null;
}

const SAMPLES = 240;
const MOST_PIECES = 30_000;
const NEAREST_KEPT = 8;
/** Lines closer than this are one line drawn twice, or a joint between tiles. */
const NO_GAP_M = 0.015;

function gapsAt(base: Piece, at: number, pieces: readonly Piece[], least: number): [number[], number[]] {
  const offsets: number[] = [];
  for (const other of pieces) {
    if (Math.abs(sine(base, other)) > 0.05) continue;
    const [start, end] = spanOn(base, other);
    if (start <= at && end >= at) offsets.push(offsetAt(base, other, at));
  }
  const side = (sign: number): number[] =>
    offsets
      .map((offset) => sign * offset)
      .filter((gap) => gap > least)
      .sort((a, b) => a - b)
      .slice(0, NEAREST_KEPT);
  return [side(1), side(-1)];
}

export function measure(wallLines: readonly Piece[], allLines: readonly Piece[]): Measures {
  const pieces = longestFirst(wallLines).slice(0, MOST_PIECES);
  // A stray line to a far point must not outweigh the building, so no line counts for more than a long wall.
  const cap = pieces[Math.min(pieces.length - 1, 3)]?.length ?? 0;
  const stride = pieces.reduce((sum, { length }) => sum + Math.min(cap, length), 0) / SAMPLES;
  const places: { piece: Piece; at: number }[] = [];
  let ahead = stride / 2;
  for (const piece of totalLength(pieces) > 0 ? pieces : []) {
    const weight = Math.min(cap, piece.length);
    for (; ahead < weight && places.length < SAMPLES; ahead += stride)
      places.push({ piece, at: (ahead / weight) * piece.length });
    ahead -= weight;
  }
  const points = places.map(({ piece, at }) => pointOn(piece, at));
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]).sort((a, b) => a - b));
  const trimmed = Math.floor(0.05 * points.length);
  const box = boundingBox([trimmed, points.length - 1 - trimmed].map((i) => [xs[i], ys[i]]));
  const size = box ? longerSide(box) : 0;
  const radii = doorSwings(allLines)
    .map(({ radius }) => radius)
    .sort((a, b) => a - b);
  return {
    size,
    gaps: places.map(({ piece, at }) => gapsAt(piece, at, pieces, size * 1e-5)),
    doorWidth: radii[radii.length >> 1] ?? null,
  };
}

/** The density of the logarithm of a log-normal quantity, but for a constant factor. */
function around(valueM: number, typicalM: number, spread: number): number {
  return Math.exp(-0.5 * (Math.log(valueM / typicalM) / spread) ** 2) / spread;
}

/** The nearest parallel line is mostly a wall's other face; the nearest on the other side is across a room. */
function gapScore(sides: number[][], metresPerUnit: number): number {
  const [nearM, farM] = sides
    .flatMap((gaps) => gaps.find((gap) => gap * metresPerUnit > NO_GAP_M) ?? gaps.at(-1) ?? [])
    .map((gap) => gap * metresPerUnit)
    .sort((a, b) => a - b);
  if (nearM === undefined) return 0;
  const room = (gapM: number): number => 0.75 * around(gapM, 4, 0.75) + 0.25 * around(gapM, 1, 1.4);
  const near = Math.log(0.55 * around(nearM, 0.17, 0.55) + 0.45 * room(nearM) + 1e-3);
  return farM === undefined ? near : near + Math.log(room(farM) + 0.05 * around(farM, 0.1, 1) + 1e-3);
}

/** A log-likelihood: only differences between scales mean anything, and 3 is strong evidence. */
export function plausibility({ size, gaps, doorWidth }: Measures, metresPerUnit: number): number {
  if (!(size > 0)) return 0;
  const sizeM = size * metresPerUnit;
  const building = Math.log(around(sizeM, 28, 0.85) + 0.02 * around(sizeM, 40, 2) + 1e-300);
  const spacing = gaps.reduce((sum, sides) => sum + gapScore(sides, metresPerUnit), 0) / gaps.length;
  const doors = doorWidth === null ? 0 : Math.log(around(doorWidth * metresPerUnit, 0.85, 0.15) + 0.03);
  // The samples repeat the same few walls, so together they count as only a few observations.
  return building + 3 * spacing + doors;
}
