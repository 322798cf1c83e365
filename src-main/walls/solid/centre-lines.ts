import { edges, polygonArea } from '@shared/geometry/polygon';
import { joinBands } from '../joints/join-bands';
import { traceBands } from '../masks/trace-bands';
import { band, bandAround, type Band } from '../segments/band';
import { longestFirst, pointOn, segment } from '../segments/segment';
import { cornersOf, footprintOf, hullOf, type Triangle } from './solid';

const MIN_PIXEL_M = 0.015;
const MAX_THICKNESS_M = 2;
/** A solid this narrow is one straight wall. */
const MAX_STRAIGHT_WIDTH_M = 0.25;
/** A solid that fills this share of the rectangle around it is one straight wall too. */
const MIN_STRAIGHT_FILL = 0.75;
/** A curtain wall is painted with this pen, which merges its panes and mullions into one band. */
const CURTAIN_PEN_M = 0.25;

/** The narrowest rectangle around the solid, or null if the solid is a point when seen from above. */
export function narrowestBand(triangles: readonly Triangle[]): Band | null {
  const hull = hullOf(triangles);
  const bands = longestFirst(edges(hull).map(([from, to]) => segment(from, to)))
    .filter(({ length }) => length > 1e-3)
    .slice(0, 50)
    .map((side) => bandAround(hull, side));
  return bands.sort((a, b) => a.thickness - b.thickness)[0] ?? null;
}

function tracedLines(triangles: readonly Triangle[], penM: number): Band[] {
  const { mask, pixelM, penPx, toPlan } = footprintOf(triangles, MIN_PIXEL_M, penM);
  return joinBands(traceBands(mask, 0, penPx + MAX_THICKNESS_M / pixelM), 4).map(({ from, to, thickness }) =>
    band(toPlan(from), toPlan(to), Math.max(1, thickness - penPx) * pixelM),
  );
}

/**
 * One band for a straight wall, and a chain of bands for a curved or bent one, in metres.
 * `statedM` is the thickness that the model states for the wall, or 0.
 */
export function centreLines(triangles: readonly Triangle[], statedM: number, isCurtain: boolean): Band[] {
  const narrowest = narrowestBand(triangles);
  if (!narrowest) return [];
  const { from, length, thickness } = narrowest;
  // A stub may be shorter than it is thick, and then runs across its narrowest rectangle.
  if (Math.abs(length - statedM) < 0.002 && thickness < statedM - 0.002 && thickness > 0)
    return [bandAround(cornersOf(triangles), segment(from, pointOn(narrowest, 0, 1)))];
  // The top and the bottom each cover the footprint once. Layers and sills add area, so the stated thickness is checked too.
  const areaM2 = triangles.reduce((sum, { corners }) => sum + polygonArea(corners), 0) / 2;
  const isFilled =
    areaM2 >= MIN_STRAIGHT_FILL * length * thickness && thickness <= (1.5 * statedM || MAX_THICKNESS_M);
  const isStraight = thickness <= MAX_STRAIGHT_WIDTH_M || (isFilled && !isCurtain) || length < 1;
  const traced = isStraight ? [] : tracedLines(triangles, isCurtain ? CURTAIN_PEN_M : 0);
  return traced.length > 0 ? traced : [narrowest];
}
