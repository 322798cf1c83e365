import type { Affine } from '@shared/geometry/affine';
import { boundingBox, type Box } from '@shared/geometry/box';
import type { Point } from '@shared/geometry/point';
import { simplify } from '@shared/geometry/simplify';
import type { Line } from './sheet';

export function pointsOf(line: Line): Point[] {
  const points: Point[] = [];
  for (let i = 0; i + 1 < line.length; i += 2) points.push([line[i], line[i + 1]]);
  return points;
}

export function closed(line: Line): Line {
  return line[0] === line.at(-2) && line[1] === line.at(-1) ? line : [...line, line[0], line[1]];
}

export function transformed([a, b, c, d, e, f]: Affine, line: Line): Line {
  return line.map((value, i) => (i % 2 ? b * line[i - 1] + d * value + f : a * value + c * line[i + 1] + e));
}

/** By how much lengths grow, averaged over directions. */
export function stretchOf([a, b, c, d]: Affine): number {
  return Math.sqrt(Math.abs(a * d - b * c));
}

export function lineLength(line: Line): number {
  let length = 0;
  for (let i = 2; i < line.length; i += 2)
    length += Math.hypot(line[i] - line[i - 2], line[i + 1] - line[i - 1]);
  return length;
}

export function boxOfLines(lines: Iterable<Line>): Box | null {
  function* points(): Generator<Point> {
    for (const line of lines) yield* pointsOf(line);
  }
  return boundingBox(points());
}

export function longerSide({ minX, minY, maxX, maxY }: Box): number {
  return Math.max(maxX - minX, maxY - minY);
}

/** Inside out, so that it holds nothing, where the two do not meet. */
export function commonBox(a: Box, b: Box): Box {
  return {
    minX: Math.max(a.minX, b.minX),
    minY: Math.max(a.minY, b.minY),
    maxX: Math.min(a.maxX, b.maxX),
    maxY: Math.min(a.maxY, b.maxY),
  };
}

/** The parts of a line that lie in a box (Liang and Barsky). */
export function clipped(line: Line, { minX, minY, maxX, maxY }: Box): Line[] {
  if (line.every((value, i) => (i % 2 ? value >= minY && value <= maxY : value >= minX && value <= maxX)))
    return [line];
  const parts: Line[] = [];
  let continues = false;
  for (let i = 2; i < line.length; i += 2) {
    const [x, y] = [line[i - 2], line[i - 1]];
    const [dx, dy] = [line[i] - x, line[i + 1] - y];
    let [enter, leave] = [0, 1];
    for (const [outward, room] of [
      [-dx, x - minX],
      [dx, maxX - x],
      [-dy, y - minY],
      [dy, maxY - y],
    ]) {
      if (outward < 0) enter = Math.max(enter, room / outward);
      else if (outward > 0) leave = Math.min(leave, room / outward);
      else if (room < 0) leave = -1;
    }
    if (enter < leave) {
      if (!continues || enter > 0) parts.push([x + enter * dx, y + enter * dy]);
      parts[parts.length - 1].push(x + leave * dx, y + leave * dy);
    }
    continues = enter < leave && leave === 1;
  }
  return parts;
}

export function simplified(line: Line, tolerance: number): Line {
  if (line.length <= 4) return line;
  const result: Line = [];
  for (const point of simplify(pointsOf(line), tolerance)) result.push(point[0], point[1]);
  return result;
}
