import { sum } from 'd3-array';
import { between, distance, type Point } from '@shared/geometry/point';
import { simplify } from '@shared/geometry/simplify';
import { upperMedian } from '@shared/maths/statistics';
import { band, type Band } from '../segments/band';
import { absSine, along, aside, ENDS, longestFirst, pointOn, segment, withEnds } from '../segments/segment';
import type { Segment } from '../segments/segment';
import { BandIndex } from '../segments/segment-index';
import { hasInk, inkRun, type Mask } from './mask';
import { skeletonPaths } from './skeleton';

// Turns ink into straight bands. The skeleton bends at every junction, so it serves only as a guide: each band is fitted to
// cross-sections of the ink.

const MAX_SECTIONS = 200;
/** The ratio of length to thickness below which a band is a corner, a column or a blot. */
const MIN_SLENDERNESS = 1;
/** Sine of 24°: bands at a larger angle are never merged. */
const PARALLEL_SINE = 0.4;
/** Sine of 44°: bands that meet at a smaller angle are chords of one curve. */
const CURVE_SINE = 0.7;

/** A cross-section of the ink, at a distance along the guide. */
interface Section {
  alongPx: number;
  /** How far to the left of the guide the middle of the ink is. */
  middlePx: number;
  widthPx: number;
}

function widthAt(mask: Mask, at: Point, limitPx: number): number {
  const widths = [0, 1, 2, 3].map((eighth) => {
    const [dx, dy] = [Math.cos((eighth * Math.PI) / 4), Math.sin((eighth * Math.PI) / 4)];
    return inkRun(mask, at, dx, dy, limitPx) + inkRun(mask, at, -dx, -dy, limitPx);
  });
  return Math.min(...widths);
}

function sectionsAlong(mask: Mask, guide: Segment, limitPx: number): Section[] {
  const [dx, dy] = guide.direction;
  const steps = Math.min(MAX_SECTIONS, Math.ceil(guide.length));
  return Array.from({ length: steps + 1 }, (_, i) => {
    const alongPx = (i * guide.length) / steps;
    const at = pointOn(guide, alongPx);
    const [left, right] = [inkRun(mask, at, -dy, dx, limitPx), inkRun(mask, at, dy, -dx, limitPx)];
    return { alongPx, middlePx: (left - right) / 2, widthPx: left + right };
  }).filter(({ widthPx }) => widthPx > 0);
}

/** Fits one band to the sections of median width, and further bands to the sections before and after those. */
function fitBands(guide: Segment, sections: Section[]): Band[] {
  if (sections.length < 3) return [];
  const usualPx = upperMedian(sections.map(({ widthPx }) => widthPx));
  const fits = ({ widthPx }: Section): boolean => Math.abs(widthPx - usualPx) <= 1 + 0.15 * usualPx;
  const [first, last] = [sections.findIndex(fits), sections.findLastIndex(fits)];
  const usual = sections.filter(fits);
  const mean = (value: (section: Section) => number): number => sum(usual, value) / usual.length;
  const [alongPx, middlePx] = [mean((each) => each.alongPx), mean((each) => each.middlePx)];
  const slope =
    mean((each) => (each.alongPx - alongPx) * each.middlePx) /
    (mean((each) => (each.alongPx - alongPx) ** 2) || 1);
  const [from, to] = [sections[first], sections[last]].map((each) =>
    pointOn(guide, each.alongPx, middlePx + slope * (each.alongPx - alongPx)),
  );
  return [
    ...fitBands(guide, sections.slice(0, first)),
    band(from, to, mean((each) => each.widthPx) / Math.hypot(1, slope)),
    ...fitBands(guide, sections.slice(last + 1)),
  ];
}

function isInked(mask: Mask, from: Point, to: Point): boolean {
  const steps = Math.ceil(distance(from, to));
  let blankPx = 0;
  for (let i = 1; i < steps; i++) if (!hasInk(mask, ...between(from, to, i / steps))) blankPx++;
  return blankPx <= 2;
}

/** The two bands as one, or null unless the short band lies in the long one or continues it in a straight line. */
function merged(mask: Mask, long: Band, short: Band, reachPx: number): Band | null {
  if (absSine(long, short) > PARALLEL_SINE) return null;
  const [low, high] = [short.from, short.to]
    .map((at) => ({ at, alongPx: along(long, at) }))
    .sort((a, b) => a.alongPx - b.alongPx);
  const halfPx = Math.max(long.thickness, short.thickness) / 2;
  const asidePx = Math.max(Math.abs(aside(long, low.at)), Math.abs(aside(long, high.at)));
  if (low.alongPx >= -1 && high.alongPx <= long.length + 1) return asidePx <= halfPx ? long : null;
  if (Math.abs(long.thickness - short.thickness) > 1 + 0.4 * halfPx || asidePx > 2 * halfPx) return null;
  const [longEnd, shortEnd] = high.alongPx > long.length ? [long.to, low.at] : [long.from, high.at];
  const gapPx = Math.max(low.alongPx - long.length, -high.alongPx);
  if (gapPx > reachPx || (gapPx > 0 && !isInked(mask, longEnd, shortEnd))) return null;
  const from = low.alongPx < 0 ? low.at : long.from;
  const whole = withEnds(long, from, high.alongPx > long.length ? high.at : long.to);
  const isOnLine = (at: Point): boolean => Math.abs(aside(whole, at)) <= 1 + 0.2 * halfPx;
  return [long.from, long.to, low.at, high.at].every(isOnLine) ? whole : null;
}

function mergeAll(mask: Mask, fitted: Band[], reachPx: number): Band[] {
  const bands = longestFirst(fitted);
  const index = new BandIndex(bands);
  const used = new Set<number>();
  return bands.flatMap((seed, i) => {
    if (used.has(i)) return [];
    let grown = seed;
    for (let before = -1; before < used.size;) {
      before = used.size;
      for (const j of index.indicesNear(grown.from, grown.to, reachPx)) {
        const whole = j > i && !used.has(j) && merged(mask, grown, bands[j], reachPx);
        if (!whole) continue;
        grown = whole;
        used.add(j);
      }
    }
    return [grown];
  });
}

/** Extends the ends to where the ink stops. Thinning shortens a tip by half its thickness, and the fit leaves corners out. */
function lengthened(mask: Mask, wall: Band, neighbours: Band[]): Band {
  const [dx, dy] = wall.direction;
  const limitPx = 2 * wall.thickness + 2;
  const [beforePx, afterPx] = ENDS.map((end) => {
    // Along a curve, an extended band would overlap the next one.
    const isOnCurve = neighbours.some(
      (other) =>
        other !== wall &&
        absSine(wall, other) < CURVE_SINE &&
        ENDS.some((otherEnd) => distance(wall[end], other[otherEnd]) < wall.thickness),
    );
    const sign = end === 'to' ? 1 : -1;
    const runPx = inkRun(mask, wall[end], sign * dx, sign * dy, limitPx);
    return runPx < limitPx - 0.5 && !isOnCurve ? runPx : 0;
  });
  return withEnds(wall, pointOn(wall, -beforePx), pointOn(wall, wall.length + afterPx));
}

/** Makes a band exactly horizontal or vertical if it is so to within about a pixel. */
function snappedToAxis(wall: Band): Band {
  const { from, to, thickness, length } = wall;
  const [x, y] = between(from, to, 0.5);
  const tolerancePx = Math.min(1 + 0.1 * thickness, 0.1 * length);
  if (Math.abs(to[1] - from[1]) <= tolerancePx) return withEnds(wall, [from[0], y], [to[0], y]);
  return Math.abs(to[0] - from[0]) <= tolerancePx ? withEnds(wall, [x, from[1]], [x, to[1]]) : wall;
}

/** The bands of ink whose thickness is in the given range. A curve becomes a chain of bands. Joints are not yet closed. */
export function traceBands(mask: Mask, minThicknessPx: number, maxThicknessPx: number): Band[] {
  const fitted: Band[] = [];
  for (const path of skeletonPaths(mask)) {
    if (path.length < 3) continue;
    const widthPx = upperMedian(
      [0.25, 0.5, 0.75].map((share) => widthAt(mask, path[Math.floor(share * path.length)], maxThicknessPx)),
    );
    if (widthPx > 1.2 * maxThicknessPx) continue;
    const corners = simplify(path, Math.max(1.2, 0.25 * widthPx));
    for (let i = 1; i < corners.length; i++) {
      const guide = segment(corners[i - 1], corners[i]);
      if (guide.length === 0) continue;
      for (const each of fitBands(guide, sectionsAlong(mask, guide, maxThicknessPx)))
        if (each.thickness <= maxThicknessPx && each.length >= MIN_SLENDERNESS * each.thickness)
          fitted.push(each);
    }
  }
  const bands = mergeAll(mask, fitted, maxThicknessPx)
    .filter(({ thickness }) => thickness >= minThicknessPx)
    .map(snappedToAxis);
  const index = new BandIndex(bands);
  return bands.map((each) => lengthened(mask, each, index.around(each)));
}
