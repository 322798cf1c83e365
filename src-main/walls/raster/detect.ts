import { sum } from 'd3-array';
import { InputError } from '@shared/base/errors';
import type { Point } from '@shared/geometry/point';
import { joinBands } from '../joints/join-bands';
import { inkCount, type Mask } from '../masks/mask';
import { openMask, withGapsFilled } from '../masks/morphology';
import { traceBands } from '../masks/trace-bands';
import type { Band } from '../segments/band';
import { totalLength } from '../segments/segment';
import { withoutClutter } from './clutter';
import { inkOf } from './ink';
import { hasTwoFaces, pairFaces } from './pair-faces';
import type { Raster } from './raster';

export interface DetectionOptions {
  metresPerPixel: number;
  /** From 0 to 1. A higher value accepts thinner, paler and shorter strokes as walls. */
  sensitivity?: number;
}

/** A wall, in pixels from the top left corner of the full-size picture. */
export interface DetectedWall {
  from: Point;
  to: Point;
  thicknessPx: number;
}

/** These four thresholds are each given at sensitivity 0, 0.5 and 1. */
const CONTRAST = [0.6, 0.4, 0.2];
const MIN_THICKNESS_M = [0.16, 0.075, 0.015];
const MIN_THICKNESS_PX = [4, 2.3, 0.8];
const MIN_ISOLATED_LENGTH_M = [2.5, 1.4, 0.6];

const MAX_THICKNESS_M = 1;
/** However wrong the scale, strokes this thin are never taken for filled areas. */
const ALWAYS_ALLOWED_THICKNESS_PX = 12;
const WORKING_METRES_PER_PIXEL = 0.02;
const MAX_WORKING_PIXELS = 12e6;
const MIN_WORKING_SIDE_PX = 600;
const [MIN_HOLLOW_WALL_M, MAX_HOLLOW_WALL_M] = [0.09, 0.4];
/** If solid walls make up less of the ink than this share, the plan may draw its walls as pairs of thin lines. */
const MIN_SOLID_SHARE = 0.25;

/** Interpolates a threshold. It changes slowly around 0.5, which suits most plans, and quickly toward 0 and 1. */
function atSensitivity([low, middle, high]: number[], sensitivity: number): number {
  return middle + (2 * sensitivity - 1) ** 2 * ((sensitivity < 0.5 ? low : high) - middle);
}

/** Proposes walls from the thick dark strokes of a floor plan. Later calls with the same raster reuse its shrunk copy. */
export function detectWalls(raster: Raster, options: DetectionOptions): DetectedWall[] {
  const { metresPerPixel, sensitivity = 0.5 } = options;
  if (!(metresPerPixel > 0 && metresPerPixel < Infinity))
    throw new InputError(`the scale must be above 0 metres per pixel, not ${metresPerPixel}.`);
  if (!(sensitivity >= 0 && sensitivity <= 1))
    throw new InputError(`the sensitivity must be from 0 to 1, not ${sensitivity}.`);
  const { widthPx, heightPx } = raster;
  const minFactor = Math.ceil(Math.sqrt((widthPx * heightPx) / MAX_WORKING_PIXELS));
  const maxFactor = Math.max(widthPx, heightPx) / MIN_WORKING_SIDE_PX;
  const wantedFactor = WORKING_METRES_PER_PIXEL / metresPerPixel;
  const factor = Math.max(minFactor, Math.floor(Math.min(wantedFactor, maxFactor)));
  const pixelsPerM = Math.min(1 / (metresPerPixel * factor), 4 / WORKING_METRES_PER_PIXEL);
  const minThicknessPx = Math.max(
    atSensitivity(MIN_THICKNESS_PX, sensitivity),
    atSensitivity(MIN_THICKNESS_M, sensitivity) * pixelsPerM,
  );
  const maxThicknessPx = Math.max(ALWAYS_ALLOWED_THICKNESS_PX, MAX_THICKNESS_M * pixelsPerM);
  const hollowPx = Math.round(MAX_HOLLOW_WALL_M * pixelsPerM);
  const bandsOf = (mask: Mask, minPx: number): Band[] => {
    // Only a square that is smaller by √2 fits into a stroke at any angle.
    openMask(mask, Math.round(minPx / Math.SQRT2));
    return traceBands(mask, minPx, maxThicknessPx);
  };
  const wallsOf = (bands: Band[]): Band[] =>
    withoutClutter(bands, atSensitivity(MIN_ISOLATED_LENGTH_M, sensitivity), pixelsPerM);
  const contrast = atSensitivity(CONTRAST, sensitivity);
  let walls = wallsOf(pairFaces(bandsOf(inkOf(raster, factor, contrast), minThicknessPx), hollowPx));
  // Thin lines are pale, especially in the shrunk picture, so they are read at half the contrast.
  const lines = inkOf(raster, factor, contrast / 2);
  if (sum(walls, (wall) => wall.length * wall.thickness) < MIN_SOLID_SHARE * inkCount(lines)) {
    const filled = bandsOf(withGapsFilled(lines, hollowPx), Math.max(4, MIN_HOLLOW_WALL_M * pixelsPerM));
    const hollow = wallsOf(filled.filter((band) => hasTwoFaces(lines, band)));
    if (totalLength(hollow) > 2 * totalLength(walls)) walls = hollow;
  }
  const fullSize = ([x, y]: Point): Point => [(x - 1) * factor, (y - 1) * factor];
  return joinBands(walls, 1 + minThicknessPx).map(({ from, to, thickness }) => ({
    from: fullSize(from),
    to: fullSize(to),
    thicknessPx: thickness * factor,
  }));
}
