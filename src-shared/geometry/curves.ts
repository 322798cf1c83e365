import { pairs } from 'd3-array';
import { distance, type Point } from './point';
import type { Polyline } from './polyline';

/** Chords that span this angle deviate from their arc by less than a thousandth of its radius. */
const STEP_RAD = Math.PI / 36;

function stepsFor(turnRad: number): number {
  return Math.min(72, Math.max(2, Math.ceil(Math.abs(turnRad) / STEP_RAD - 1e-9))) || 2;
}

/** The points centre + major·cos(t) + minor·sin(t). */
export function ellipseArc(
  centre: Point,
  major: Point,
  minor: Point,
  startRad: number,
  sweepRad: number,
): Polyline {
  const steps = stepsFor(sweepRad);
  const line: Polyline = [];
  for (let i = 0; i <= steps; i++) {
    const angleRad = startRad + (sweepRad * i) / steps;
    const [cos, sin] = [Math.cos(angleRad), Math.sin(angleRad)];
    line.push(centre[0] + major[0] * cos + minor[0] * sin, centre[1] + major[1] * cos + minor[1] * sin);
  }
  return line;
}

/** The points of an arc, without `from`. Its bulge is the tangent of a quarter of its angle, positive anticlockwise. */
export function bulgeArc(from: Point, to: Point, bulge: number): Polyline {
  if (Math.abs(bulge) < 1e-6) return to;
  const aside = (1 - bulge * bulge) / (4 * bulge);
  const centre: Point = [
    (from[0] + to[0]) / 2 - aside * (to[1] - from[1]),
    (from[1] + to[1]) / 2 + aside * (to[0] - from[0]),
  ];
  const [x, y] = [from[0] - centre[0], from[1] - centre[1]];
  return [...ellipseArc(centre, [x, y], [-y, x], 0, 4 * Math.atan(bulge)).slice(2, -2), ...to];
}

/** The points of a Bézier curve of any degree, without its first point. */
function bezier(controls: Point[]): Polyline {
  const headingRad = (a: Point, b: Point): number => Math.atan2(b[1] - a[1], b[0] - a[0]);
  const legs = pairs(controls).flatMap(([from, to]) => (distance(from, to) > 0 ? headingRad(from, to) : []));
  const turnRad = pairs(legs).reduce((sum, [last, leg]) => sum + Math.acos(Math.cos(leg - last)), 0);
  const steps = stepsFor(turnRad);
  const line: Polyline = [];
  for (let step = 1; step < steps; step++) {
    const values = controls.flat();
    for (let count = values.length - 2; count > 0; count -= 2)
      for (let i = 0; i < count; i++) values[i] += (step / steps) * (values[i + 2] - values[i]);
    line.push(values[0], values[1]);
  }
  return [...line, ...controls[controls.length - 1]];
}

const STEPS_PER_SPAN = 12;
const MAX_DEGREE = 11;

/** A rational B-spline, by de Boor's algorithm. Null where its knots do not fit its control points. */
export function nurbs(
  degree: number,
  controls: Point[],
  knots: number[],
  weights: number[],
): Polyline | null {
  if (!Number.isInteger(degree) || degree < 1 || degree > MAX_DEGREE) return null;
  if (controls.length <= degree || knots.length !== controls.length + degree + 1) return null;
  const steps = degree === 1 ? 1 : STEPS_PER_SPAN;
  const line: Polyline = [];
  for (let span = degree; span < controls.length; span++) {
    if (!(knots[span + 1] > knots[span])) continue;
    const first = span - degree;
    for (let step = line.length > 0 ? 1 : 0; step <= steps; step++) {
      const t = knots[span] + ((knots[span + 1] - knots[span]) * step) / steps;
      const values = controls.slice(first, span + 1).map(([x, y], i) => {
        const weight = weights[first + i] ?? 1;
        return [x * weight, y * weight, weight];
      });
      for (let level = 1; level <= degree; level++) {
        for (let i = degree; i >= level; i--) {
          const share = (t - knots[first + i]) / (knots[span + 1 + i - level] - knots[first + i]);
          values[i] = values[i].map((value, k) => (1 - share) * values[i - 1][k] + share * value);
        }
      }
      const [x, y, weight] = values[degree];
      line.push(x / weight, y / weight);
    }
  }
  return line;
}

/** A Catmull–Rom spline through the points. */
export function splineThrough(points: Point[]): Polyline {
  const at = (i: number): Point => points[Math.min(points.length - 1, Math.max(0, i))];
  const handle = (i: number, sign: number): Point => [
    at(i)[0] + (sign * (at(i + 1)[0] - at(i - 1)[0])) / 6,
    at(i)[1] + (sign * (at(i + 1)[1] - at(i - 1)[1])) / 6,
  ];
  return points.flatMap((point, i) =>
    i ? bezier([at(i - 1), handle(i - 1, 1), handle(i, -1), point]) : point,
  );
}

/** Gathers the moves, lines and curves of a PDF or SVG path. */
export class PathBuilder {
  private readonly parts: Polyline[] = [];
  private current: Polyline = [];

  moveTo(x: number, y: number): void {
    this.current = [x, y];
    this.parts.push(this.current);
  }

  /** Draws a Bézier curve through the control points to the last point. A single point gives a straight line. */
  drawTo(points: Point[]): void {
    if (this.current.length === 0) this.moveTo(...points[0]);
    const from = this.current.slice(-2) as Point;
    this.current.push(...(points.length === 1 ? points[0] : bezier([from, ...points])));
  }

  close(): void {
    if (this.current.length === 0) return;
    const [x, y] = this.current;
    this.current.push(x, y);
    this.moveTo(x, y);
  }

  get lines(): Polyline[] {
    return this.parts.filter((line) => line.length >= 4);
  }
}
