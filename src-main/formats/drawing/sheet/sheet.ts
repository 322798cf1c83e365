import type { Affine } from '@shared/geometry/affine';
import type { Box } from '@shared/geometry/box';
import type { Point } from '@shared/geometry/point';
import type { Polyline } from '@shared/geometry/polyline';
import { LIMITS } from '@shared/model/limits';
import type { Picture } from '@shared/model/schema';
import type { Findings, SkipReason } from '../../building/findings';
import { pastLimit } from '../../bytes/size-limits';

/** What every reader makes of its file: lines on layers, in the drawing's own units, with y up. */

export interface Stroke {
  line: Polyline;
  layer: string;
  /** Of the pen; 0 for a hairline or a fill. */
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
  format: 'dxf' | 'pdf' | 'svg';
  fileName: string;
  strokes: Stroke[];
  labels: Label[];
  /** How many things are drawn on each layer. */
  entities: Map<string, number>;
  /** The unit that the file claims. */
  declaredMetresPerUnit: number | null;
  paperMetresPerUnit: number | null;
  /** To the file's own coordinates, where their y runs down. */
  toFile?: Affine;
  /** Of a printed page, which may have a border along its edge. */
  pageBox?: Box;
  scan?: Scan;
  page: number;
  pages: number;
  findings: Findings;
}

export const LIGHTEN = 'Export one floor, without furniture and hatching.';
/** Past this a coordinate is damage, and sums of its squares overflow. */
export const LARGEST_COORDINATE = 1e13;

export function checkPointCount(points: number): void {
  if (points > LIMITS.drawingPoints) throw pastLimit('the drawing', LIMITS.drawingPoints, 'points', LIGHTEN);
}

export function isSound(line: Polyline): boolean {
  return line.every((value) => Math.abs(value) < LARGEST_COORDINATE);
}

export const DAMAGED: SkipReason = ['shapes', 'have missing or impossible coordinates'];
export const HIDDEN: SkipReason = ['shapes', 'are hidden in the drawing'];
