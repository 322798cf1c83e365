import { upperMedian } from '@shared/maths/statistics';
import type { Piece } from '../../../walls/segments/piece';
import { absSine, longestFirst, offsetAt, pointOn, spanOn } from '../../../walls/segments/segment';
import { SearchBudget } from '../../../walls/segments/segment-index';
import { doorSwings } from '../../../walls/vector/symbols';

// Scores how much a drawing looks like a building at a given scale.

/** Sizes in the drawing's own units. Thicknesses and room widths are sampled evenly along the lines. */
export interface Measures {
  size: number;
  thicknesses: number[];
  roomWidths: number[];
  doorWidth: number | null;
}

interface Sample {
  piece: Piece;
  at: number;
}

const SAMPLES = 240;
const MAX_PIECES = 20_000;
/** Lines closer than this share of the building's size are one line drawn twice, or a joint between tiles. */
const MIN_GAP_SHARE = 1 / 2500;
/** A gap is a wall's thickness if the room on the line's other side is at least this many times wider. */
const MIN_ROOM_TO_WALL = 4;

function samplesOn(pieces: readonly Piece[]): Sample[] {
  // A stray line to a far point must not outweigh the building, so no line counts for more than a long wall.
  const maxWeight = pieces[Math.min(pieces.length - 1, 3)]?.length ?? 0;
  const stride = pieces.reduce((sum, { length }) => sum + Math.min(maxWeight, length), 0) / SAMPLES;
  const samples: Sample[] = [];
  let ahead = stride / 2;
  for (const piece of pieces) {
    const weight = Math.min(maxWeight, piece.length);
    for (; ahead < weight && samples.length < SAMPLES; ahead += stride)
      samples.push({ piece, at: (ahead / weight) * piece.length });
    ahead -= weight;
  }
  return samples;
}

/** The longer side of the box around the samples, without the outermost 5% on each side. */
function sizeOf(samples: Sample[]): number {
  const trimmed = Math.floor(0.05 * samples.length);
  const sides = [0, 1].map((axis) => {
    const values = samples.map(({ piece, at }) => pointOn(piece, at)[axis]).sort((a, b) => a - b);
    return values[values.length - 1 - trimmed] - values[trimmed];
  });
  return Math.max(...sides) || 0;
}

/** The gap to the nearest parallel line on each side, the smaller first. It is infinite if there is no line. */
function gapsAt({ piece, at }: Sample, pieces: readonly Piece[], minGap: number): [number, number] {
  let [left, right] = [Infinity, Infinity];
  for (const other of pieces) {
    if (absSine(piece, other) > 0.05) continue;
    const [start, end] = spanOn(piece, other);
    const offset = start <= at && end >= at ? offsetAt(piece, other, at) : 0;
    if (offset > minGap) left = Math.min(left, offset);
    if (offset < -minGap) right = Math.min(right, -offset);
  }
  return left < right ? [left, right] : [right, left];
}

export function measure(wallLines: readonly Piece[], allLines: readonly Piece[]): Measures {
  const pieces = longestFirst(wallLines).slice(0, MAX_PIECES);
  const samples = samplesOn(pieces);
  const size = sizeOf(samples);
  const thicknesses: number[] = [];
  const roomWidths: number[] = [];
  for (const sample of samples) {
    const [near, far] = gapsAt(sample, pieces, MIN_GAP_SHARE * size);
    const isWall = near * MIN_ROOM_TO_WALL < Math.min(far, size / 4);
    if (isWall) thicknesses.push(near);
    const room = isWall ? far : near;
    // A gap across most of the building adds nothing to what its size already says.
    if (room < 0.4 * size) roomWidths.push(room);
  }
  const radii = doorSwings(allLines, new SearchBudget(1e6)).map(({ radius }) => radius);
  return { size, thicknesses, roomWidths, doorWidth: radii.length > 0 ? upperMedian(radii) : null };
}

/** The logarithm of a log-normal curve that is 1 at the typical value, plus `lowerBound` to allow for outliers. */
function logLikelihood(valueM: number, typicalM: number, logSigma: number, lowerBound: number): number {
  return Math.log(Math.exp(-0.5 * (Math.log(valueM / typicalM) / logSigma) ** 2) + lowerBound);
}

/** A log-likelihood: only differences between scales mean anything, and 3 is strong evidence. */
export function plausibility(measures: Measures, metresPerUnit: number): number {
  const { size, thicknesses, roomWidths, doorWidth } = measures;
  if (size === 0) return 0;
  const meanLogLikelihood = (values: number[], typicalM: number, logSigma: number): number =>
    values.reduce((sum, value) => sum + logLikelihood(value * metresPerUnit, typicalM, logSigma, 0.01), 0) /
    SAMPLES;
  // The samples repeat the same few walls, so together they count as only a few observations.
  return (
    logLikelihood(size * metresPerUnit, 28, 0.95, 1e-12) +
    3 * meanLogLikelihood(thicknesses, 0.17, 0.55) +
    1.5 * meanLogLikelihood(roomWidths, 3.5, 0.85) +
    (doorWidth === null ? 0 : logLikelihood(doorWidth * metresPerUnit, 0.85, 0.15, 0.005))
  );
}
