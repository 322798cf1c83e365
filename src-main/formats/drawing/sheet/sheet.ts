import type { ImportFormat } from '@shared/features/importing/file-kinds';
import type { Affine } from '@shared/geometry/affine';
import type { Box } from '@shared/geometry/box';
import type { Point } from '@shared/geometry/point';
import type { Polyline } from '@shared/geometry/polyline';
import { LIMITS } from '@shared/model/limits';
import type { Picture } from '@shared/model/schema';
import type { Findings, SkipReason } from '../../building/findings';
import { pastLimit } from '../../bytes/size-limits';

// Every reader of a vector drawing produces a Sheet: lines on layers, in the drawing's own units, with y up.

export interface Stroke {
  line: Polyline;
  layer: string;
  /** The width of the pen, or 0 for a hairline or a fill. */
  width: number;
  /** An annotation, such as a dimension, is never a wall. Dashed lines are walls only where their layer's name says so. */
  style: 'solid' | 'dashed' | 'annotation';
}

export interface Label {
  at: Point;
  text: string;
  size: number;
}

/** A raster image of the plan. Its `origin` is in the drawing's units. */
export interface Scan extends Pick<Picture, 'widthPx' | 'heightPx' | 'origin'> {
  bytes: Uint8Array;
  unitsPerPixel: number;
}

export interface Sheet {
  format: ImportFormat;
  fileName: string;
  strokes: Stroke[];
  labels: Label[];
  /** How many things are drawn on each layer. */
  entities: Map<string, number>;
  /** The unit that the file declares, which may be wrong. */
  declaredMetresPerUnit: number | null;
  /** The size of one unit on paper. Null for a CAD model, which is drawn at full size. */
  paperMetresPerUnit: number | null;
  /** Whether a drawing that has a size on paper may still be a model in its own units, as an SVG often is. */
  mayBeModel?: boolean;
  /** The transform to the file's own coordinates, for a format whose y runs down. */
  toFile?: Affine;
  /** The edges of a printed page, along which a border may be drawn. */
  pageBox?: Box;
  scan?: Scan;
  page: number;
  pages: number;
  findings: Findings;
}

export const SIMPLIFY_ADVICE = 'Export one floor, without furniture and hatching.';
/** A larger coordinate means that the file is damaged. */
export const MAX_COORDINATE = 1e13;

export function checkPointCount(points: number): void {
  if (points > LIMITS.drawingPoints)
    throw pastLimit('the drawing', LIMITS.drawingPoints, 'points', SIMPLIFY_ADVICE);
}

export function hasValidCoordinates(line: Polyline): boolean {
  return line.every((value) => Math.abs(value) < MAX_COORDINATE);
}

export const DAMAGED: SkipReason = ['shapes', 'have missing or impossible coordinates'];
export const HIDDEN: SkipReason = ['shapes', 'are hidden in the drawing'];
