import { InputError } from '@shared/base/errors';
import type { Point } from '@shared/geometry/point';
import type { Raster } from '../../formats/pictures/decode';
import { withoutClutter } from './clutter';
import { closeCorners } from '../joints/join-bands';
import { hasTwoFaces, mergeFaces, withGapsFilled } from './faces';
import { inkOf } from './ink';
import { inkCount, openMask, type Mask } from '../masks/mask';
import { lengthOf, type Stroke } from '../segments/band';
import { traceStrokes } from '../masks/trace-bands';

export interface DetectionOptions {
  metresPerPixel: number;
  /** From 0 to 1. Higher takes thinner, paler and shorter strokes. */
  sensitivity?: number;
}

/** In pixels from the top left corner of the full-size picture. */
export interface DetectedWall {
  from: Point;
  to: Point;
  thicknessPx: number;
}

/** Each at sensitivity 0, 0.5 and 1. */
const CONTRAST = [0.6, 0.4, 0.2];
const THINNEST_M = [0.16, 0.075, 0.015];
const THINNEST_PX = [4, 2.3, 0.8];
const SHORTEST_ALONE_M = [2.5, 1.4, 0.6];

const THICKEST_M = 1;
/** However wrong the scale, strokes this thin are never taken for filled areas. */
const NEVER_TOO_THICK_PX = 12;
const WORKING_METRES_PER_PIXEL = 0.02;
const MAX_WORKING_PIXELS = 12e6;
const MIN_WORKING_SIDE_PX = 600;
const [THINNEST_HOLLOW_M, WIDEST_HOLLOW_M] = [0.09, 0.4];
/** Where solid walls are less of the ink than this, the plan may draw its walls as pairs of thin lines. */
const MIN_SOLID_SHARE = 0.25;

function total(strokes: Stroke[], measure: (stroke: Stroke) => number): number {
  return strokes.reduce((sum, stroke) => sum + measure(stroke), 0);
}

/** Slow about the middle, where most plans are right, and quick toward either end. */
function setting([low, middle, high]: number[], sensitivity: number): number {
  return middle + (2 * sensitivity - 1) ** 2 * ((sensitivity < 0.5 ? low : high) - middle);
}

/** Proposes walls from the thick dark strokes of a floor plan. Later calls with the same raster reuse its shrunk copy. */
export function detectWalls(
  raster: Raster,
  { metresPerPixel, sensitivity = 0.5 }: DetectionOptions,
): DetectedWall[] {
  if (!(metresPerPixel > 0 && metresPerPixel < Infinity))
    throw new InputError(`the scale must be above 0 metres per pixel, not ${metresPerPixel}.`);
  if (!(sensitivity >= 0 && sensitivity <= 1))
    throw new InputError(`the sensitivity must be from 0 to 1, not ${sensitivity}.`);
  const { widthPx, heightPx } = raster;
  const factor = Math.max(
    Math.ceil(Math.sqrt((widthPx * heightPx) / MAX_WORKING_PIXELS)),
    Math.floor(
      Math.min(WORKING_METRES_PER_PIXEL / metresPerPixel, Math.max(widthPx, heightPx) / MIN_WORKING_SIDE_PX),
    ),
  );
  const pixelsPerM = Math.min(1 / (metresPerPixel * factor), 4 / WORKING_METRES_PER_PIXEL);
  const thinnestPx = Math.max(
    setting(THINNEST_PX, sensitivity),
    setting(THINNEST_M, sensitivity) * pixelsPerM,
  );
  const thickestPx = Math.max(NEVER_TOO_THICK_PX, THICKEST_M * pixelsPerM);
  const hollowPx = Math.round(WIDEST_HOLLOW_M * pixelsPerM);
  const strokesOf = (mask: Mask, leastPx: number): Stroke[] => {
    // A square must be this much smaller to fit into a stroke at any angle.
    openMask(mask, Math.round(leastPx / Math.SQRT2));
    return traceStrokes(mask, leastPx, thickestPx);
  };
  const wallsOf = (strokes: Stroke[]): Stroke[] =>
    withoutClutter(strokes, setting(SHORTEST_ALONE_M, sensitivity), pixelsPerM);
  const contrast = setting(CONTRAST, sensitivity);
  let walls = wallsOf(mergeFaces(strokesOf(inkOf(raster, factor, contrast), thinnestPx), hollowPx));
  // Thin lines are pale, all the more once shrunk.
  const lines = inkOf(raster, factor, contrast / 2);
  if (total(walls, (wall) => lengthOf(wall) * wall.thickness) < MIN_SOLID_SHARE * inkCount(lines)) {
    const filled = strokesOf(withGapsFilled(lines, hollowPx), Math.max(4, THINNEST_HOLLOW_M * pixelsPerM));
    const hollow = wallsOf(filled.filter((stroke) => hasTwoFaces(lines, stroke)));
    if (total(hollow, lengthOf) > 2 * total(walls, lengthOf)) walls = hollow;
  }
  const fullSize = ([x, y]: Point): Point => [(x - 1) * factor, (y - 1) * factor];
  return closeCorners(walls, 1 + thinnestPx).map(({ from, to, thickness }) => ({
    from: fullSize(from),
    to: fullSize(to),
    thicknessPx: thickness * factor,
  }));
}
