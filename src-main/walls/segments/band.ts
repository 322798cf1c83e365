import type { Point } from '@shared/geometry/point';
import { minAndMax } from '@shared/maths/statistics';
import { along, aside, pointOn, segment, type Segment } from './segment';

/** A straight strip, given by its centre line. It is measured in pixels in a picture, and in metres elsewhere. */
export interface Band extends Segment {
  thickness: number;
}

export function band(from: Point, to: Point, thickness: number): Band {
  return { ...segment(from, to), thickness };
}

/** The smallest band that holds the points and is parallel to `line`. */
export function bandAround(points: readonly Point[], line: Segment): Band {
  const [start, end] = minAndMax(points.map((point) => along(line, point)));
  const [right, left] = minAndMax(points.map((point) => aside(line, point)));
  return band(pointOn(line, start, (left + right) / 2), pointOn(line, end, (left + right) / 2), left - right);
}
