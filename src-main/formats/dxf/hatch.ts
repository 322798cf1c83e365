import { ellipseArc, nurbs } from '@shared/geometry/curves';
import type { Point } from '@shared/geometry/point';
import { transformed, type Polyline } from '@shared/geometry/polyline';
import { Entity } from './document';
import { planeOf, sweepRad, polylineThrough, verticesOf } from './shapes';

/** Splits an entity's tags into parts that each begin with `code`. */
function partsFrom({ type, codes, values }: Entity, code: number): Entity[] {
  const parts: Entity[] = [];
  // The pattern follows the last boundary, and uses some of the same codes.
  for (let i = 0; i < codes.length && codes[i] !== 75; i++) {
    if (codes[i] === code) parts.push(new Entity(type));
    parts.at(-1)?.codes.push(codes[i]);
    parts.at(-1)?.values.push(values[i]);
  }
  return parts;
}

function edgeLine(edge: Entity): Polyline {
  const [STRAIGHT, CIRCULAR, SPLINE] = [1, 2, 4];
  const kind = edge.number(72);
  if (kind === STRAIGHT) return [...edge.point(10), ...edge.point(11)];
  if (kind === SPLINE)
    return nurbs(edge.number(94), edge.points(10), edge.numbers(40), edge.numbers(42)) ?? [];
  const major: Point = kind === CIRCULAR ? [edge.number(40), 0] : edge.point(11);
  // A clockwise edge measures its angles clockwise too.
  const ratio = (kind === CIRCULAR ? 1 : edge.number(40)) * (edge.number(73, 1) ? 1 : -1);
  const [startRad, endRad] = [50, 51].map((code) => (edge.number(code) * Math.PI) / 180);
  const minor: Point = [-ratio * major[1], ratio * major[0]];
  return ellipseArc(edge.point(10), major, minor, startRad, sweepRad(startRad, endRad));
}

export function hatchBoundaries(hatch: Entity): Polyline[] {
  const POLYLINE = 2;
  const plane = planeOf(hatch);
  const linesOf = (path: Entity): Polyline[] =>
    path.hasFlag(POLYLINE, 92)
      ? [polylineThrough(verticesOf(path), true)]
      : partsFrom(path, 72).map(edgeLine);
  return partsFrom(hatch, 92).flatMap((path) => linesOf(path).map((line) => transformed(plane, line)));
}
