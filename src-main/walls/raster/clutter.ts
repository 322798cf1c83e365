import { distanceToSegment } from '@shared/geometry/point';
import { minAndMax, upperMedian } from '@shared/maths/statistics';
import { bandAround, type Band } from '../segments/band';
import { absSine, aside, ENDS, endsOf, longestFirst, totalLength } from '../segments/segment';
import { BandIndex } from '../segments/segment-index';

// Lettering and symbols can be as thick as walls, so they are recognised by the bands that they are connected to.

/** A wall's ratio of length to thickness. The stems of bold letters have a ratio of about 6. */
const WALL_SLENDERNESS = 9;
const MAX_OPENING_M = 3;
const MAX_LETTER_HEIGHT_M = 1.5;
/** The strokes of a word add up to at least this many times the word's length. */
const LETTERING_DENSITY = 1.8;

function touches(a: Band, b: Band): boolean {
  const reachPx = (a.thickness + b.thickness) / 2 + 2;
  return ENDS.some(
    (end) =>
      Math.min(distanceToSegment(a[end], b.from, b.to), distanceToSegment(b[end], a.from, a.to)) <= reachPx,
  );
}

/** Whether `next` is in line with the wall and about as thick, like a pier between two windows. */
function continues(wall: Band, next: Band): boolean {
  return (
    absSine(wall, next) < 0.15 &&
    Math.abs(wall.thickness - next.thickness) <= 1 + 0.3 * wall.thickness &&
    ENDS.every((end) => Math.abs(aside(wall, next[end])) <= 1 + wall.thickness / 2)
  );
}

/** `group` must begin with its longest band. */
function isLettering(group: Band[], maxHeightPx: number): boolean {
  const around = bandAround(endsOf(group), group[0]);
  const [shortPx, longPx] = minAndMax([around.length, around.thickness]);
  // A narrow room or a shaft is as dense as a word, but its walls are far thinner for its size.
  const thicknessPx = upperMedian(group.map(({ thickness }) => thickness));
  if (shortPx > WALL_SLENDERNESS * thicknessPx && group[0].length > maxHeightPx) return false;
  return group.length >= 3 && shortPx <= maxHeightPx && totalLength(group) >= LETTERING_DENSITY * longPx;
}

/** Keeps the bands that are at least `minLengthM` long and are not lettering, and the bands connected to those. */
export function withoutClutter(bands: Band[], minLengthM: number, pixelsPerM: number): Band[] {
  const index = new BandIndex(bands);
  const connectedTo = (seeds: Band[], reachPx: number, isLinked: typeof touches): Band[] => {
    const reached = new Set(seeds);
    for (const band of reached)
      for (const next of index.near(band.from, band.to, band.thickness + reachPx))
        if (!reached.has(next) && isLinked(band, next)) reached.add(next);
    return [...reached];
  };
  const [grouped, lettering] = [new Set<Band>(), new Set<Band>()];
  for (const band of longestFirst(bands)) {
    if (grouped.has(band)) continue;
    const group = connectedTo([band], 2, touches);
    for (const member of group) grouped.add(member);
    if (isLettering(group, MAX_LETTER_HEIGHT_M * pixelsPerM))
      for (const member of group) lettering.add(member);
  }
  const minLengthPx = minLengthM * pixelsPerM;
  const certainWalls = bands.filter(
    (band) =>
      !lettering.has(band) &&
      band.length >= Math.max(minLengthPx, Math.min(2 * minLengthPx, WALL_SLENDERNESS * band.thickness)),
  );
  const belongsTo = (wall: Band, next: Band): boolean =>
    touches(wall, next) || (continues(wall, next) && (!lettering.has(next) || next.length >= minLengthPx));
  return connectedTo(certainWalls, MAX_OPENING_M * pixelsPerM, belongsTo);
}
