import { IDENTITY, type Affine } from '@shared/geometry/affine';
import { bulgeArc, ellipseArc, nurbs, splineThrough } from '@shared/geometry/curves';
import type { Point } from '@shared/geometry/point';
import { closed, transformed, type Polyline } from '@shared/geometry/polyline';
import { toNumber, type Entity } from './document';

const TURN_RAD = 2 * Math.PI;
const CLOSED = 1;

type Vector = [x: number, y: number, z: number];

function unit([x, y, z]: Vector): Vector {
  const length = Math.hypot(x, y, z);
  return length > 0 ? [x / length, y / length, z / length] : [0, 0, 1];
}

function normalOf(entity: Entity): Vector {
  return unit([entity.number(210), entity.number(220), entity.number(230, 1)]);
}

/** The transform from the plane of a flat entity to the plan, by DXF's arbitrary axis algorithm. */
export function planeOf(entity: Entity): Affine {
  const [x, y, z] = normalOf(entity);
  if (z === 1) return IDENTITY;
  const [ax, ay, az] = unit(Math.abs(x) < 1 / 64 && Math.abs(y) < 1 / 64 ? [z, 0, -x] : [-y, x, 0]);
  const elevation = entity.number(38, entity.number(30));
  return [ax, ay, y * az - z * ay, z * ax - x * az, x * elevation, y * elevation];
}

/** The anticlockwise angle from start to end, or a whole turn if they are equal. */
export function sweepRad(startRad: number, endRad: number): number {
  const sweep = (((endRad - startRad) % TURN_RAD) + TURN_RAD) % TURN_RAD;
  return sweep < 1e-9 ? TURN_RAD : sweep;
}

function arc(entity: Entity): Polyline[] {
  const radius = entity.number(40, NaN);
  const [startRad, endRad] = [50, 51].map((code) => (entity.number(code) * Math.PI) / 180);
  const line = ellipseArc(entity.point(10), [radius, 0], [0, radius], startRad, sweepRad(startRad, endRad));
  return [transformed(planeOf(entity), line)];
}

/** Unlike an arc, an ellipse is given in world coordinates. Its normal only sets its direction of rotation. */
function ellipse(entity: Entity): Polyline[] {
  const [nx, ny, nz] = normalOf(entity);
  const [x, y, z] = [...entity.point(11), entity.number(31)];
  const ratio = entity.number(40, 1);
  const minor: Point = [ratio * (ny * z - nz * y), ratio * (nz * x - nx * z)];
  const startRad = entity.number(41);
  return [ellipseArc(entity.point(10), [x, y], minor, startRad, sweepRad(startRad, entity.number(42)))];
}

interface Vertex {
  at: Point;
  bulge: number;
}

export function polylineThrough(vertices: Vertex[], isClosed: boolean): Polyline {
  const all = isClosed ? [...vertices, ...vertices.slice(0, 1)] : vertices;
  return all.flatMap(({ at }, i) => (i ? bulgeArc(all[i - 1].at, at, all[i - 1].bulge) : at));
}

export function verticesOf(entity: Entity): Vertex[] {
  const vertices: Vertex[] = [];
  entity.codes.forEach((code, i) => {
    const last = vertices.at(-1);
    if (code === 10) vertices.push({ at: [toNumber(entity.values[i]), NaN], bulge: 0 });
    else if (last && code === 20) last.at[1] = toNumber(entity.values[i]);
    else if (last && code === 42) last.bulge = toNumber(entity.values[i]);
  });
  return vertices;
}

function lwPolyline(entity: Entity): Polyline[] {
  return [transformed(planeOf(entity), polylineThrough(verticesOf(entity), entity.hasFlag(CLOSED)))];
}

/** A face lists its corners by number from 1, negated where the edge that follows is not drawn. */
function polyface({ children }: Entity): Polyline[] {
  const corners = children.filter((vertex) => vertex.hasFlag(64));
  const at = (index: number): Point => corners[Math.abs(index) - 1]?.point(10) ?? [NaN, NaN];
  return children.flatMap((face) => {
    const indices = face.hasFlag(64) ? [] : [71, 72, 73, 74].map((code) => face.number(code)).filter(Boolean);
    return indices.flatMap((index, i) =>
      index > 0 ? [[...at(index), ...at(indices[(i + 1) % indices.length])]] : [],
    );
  });
}

function polyline(entity: Entity): Polyline[] {
  const [IN_SPACE, MESH, POLYFACE, SPLINE_FRAME] = [8, 16, 64, 16];
  if (entity.hasFlag(POLYFACE)) return polyface(entity);
  const vertices = entity.children
    .filter((vertex) => !vertex.hasFlag(SPLINE_FRAME))
    .map((vertex) => ({ at: vertex.point(10), bulge: vertex.number(42) }));
  if (entity.hasFlag(MESH)) {
    const perRow = Math.max(2, entity.number(72));
    return Object.values(Object.groupBy(vertices, (_, i) => Math.floor(i / perRow))).map((row = []) =>
      polylineThrough(row, false),
    );
  }
  const line = polylineThrough(vertices, entity.hasFlag(CLOSED));
  return [entity.hasFlag(IN_SPACE) ? line : transformed(planeOf(entity), line)];
}

function spline(entity: Entity): Polyline[] {
  const [knots, weights] = [40, 41].map((code) => entity.numbers(code));
  const exact = nurbs(entity.number(71, 3), entity.points(10), knots, weights);
  if (exact) return [exact];
  const fits = entity.points(11);
  return [splineThrough(entity.hasFlag(CLOSED) ? [...fits, ...fits.slice(0, 1)] : fits)];
}

/** Each vertex gives a mitre direction, and the offset of each parallel line along that direction. */
function multiline(entity: Entity): Polyline[] {
  const [corners, mitres] = [entity.points(11), entity.points(13)];
  const lines: Polyline[] = [];
  let [corner, element] = [-1, 0];
  entity.codes.forEach((code, i) => {
    if (code === 11) [corner, element] = [corner + 1, 0];
    if (code !== 74 || !mitres[corner]) return;
    const offset = entity.codes[i + 1] === 41 ? toNumber(entity.values[i + 1]) : 0;
    (lines[element++] ??= []).push(
      ...corners[corner].map((value, axis) => value + offset * mitres[corner][axis]),
    );
  });
  return entity.hasFlag(2, 71) ? lines.map(closed) : lines;
}

function corners(entity: Entity, codes: number[]): Polyline {
  return closed(codes.filter((code) => entity.codes.includes(code)).flatMap((code) => entity.point(code)));
}

/** A SOLID lists its corners in a zigzag. */
function solid(entity: Entity): Polyline[] {
  return [transformed(planeOf(entity), corners(entity, [10, 11, 13, 12]))];
}

/** The lines of each kind of entity, in the coordinates of the block or drawing that holds it. */
export const SHAPES: Partial<Record<string, (entity: Entity) => Polyline[]>> = {
  LINE: (entity) => [[...entity.point(10), ...entity.point(11)]],
  ARC: arc,
  CIRCLE: arc,
  ELLIPSE: ellipse,
  LWPOLYLINE: lwPolyline,
  POLYLINE: polyline,
  SPLINE: spline,
  MLINE: multiline,
  SOLID: solid,
  TRACE: solid,
  '3DFACE': (entity) => [corners(entity, [10, 11, 12, 13])],
  LEADER: (entity) => [entity.points(10).flat()],
};
