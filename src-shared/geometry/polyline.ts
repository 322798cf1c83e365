import type { Affine } from './affine';
import { boundingBox, type Box } from './box';
import type { Point } from './point';
import { simplify } from './simplify';

/** A polyline as flat coordinates: x, y, x, y and so on. A closed polyline ends where it began. */
export type Polyline = number[];

export function linePoints(line: Polyline): Point[] {
  const points: Point[] = [];
  for (let i = 0; i + 1 < line.length; i += 2) points.push([line[i], line[i + 1]]);
  return points;
}

export function closed(line: Polyline): Polyline {
  return line[0] === line.at(-2) && line[1] === line.at(-1) ? line : [...line, line[0], line[1]];
}

export function transformed([a, b, c, d, e, f]: Affine, line: Polyline): Polyline {
  return line.map((value, i) => (i % 2 ? b * line[i - 1] + d * value + f : a * value + c * line[i + 1] + e));
}

export function lineLength(line: Polyline): number {
  let length = 0;
  for (let i = 2; i < line.length; i += 2)
    length += Math.hypot(line[i] - line[i - 2], line[i + 1] - line[i - 1]);
  return length;
}

export function boxOfLines(lines: Iterable<Polyline>): Box | null {
  function* points(): Generator<Point> {
    for (const line of lines) yield* linePoints(line);
  }
  return boundingBox(points());
}

/** The parts of a polyline that lie in a box, by Liang–Barsky clipping. */
export function clipped(line: Polyline, { minX, minY, maxX, maxY }: Box): Polyline[] {
  if (line.every((value, i) => (i % 2 ? value >= minY && value <= maxY : value >= minX && value <= maxX)))
    return [line];
  const parts: Polyline[] = [];
  let isContinued = false;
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
      if (!isContinued || enter > 0) parts.push([x + enter * dx, y + enter * dy]);
      parts[parts.length - 1].push(x + leave * dx, y + leave * dy);
    }
    isContinued = enter < leave && leave === 1;
  }
  return parts;
}

export function simplified(line: Polyline, tolerance: number): Polyline {
  if (line.length <= 4) return line;
  const result: Polyline = [];
  for (const point of simplify(linePoints(line), tolerance)) result.push(point[0], point[1]);
  return result;
}
