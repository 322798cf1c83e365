import { apply, invert, similarity } from '@shared/geometry/affine';
import { boundingBox, boxCorners, longerSide, padBox } from '@shared/geometry/box';
import { gridOver, pixelAt, pixelCentre, type Grid } from '@shared/geometry/grid';
import { between, distance, type Point } from '@shared/geometry/point';
import { convexHull, polygonArea } from '@shared/geometry/polygon';
import { simplify } from '@shared/geometry/simplify';
import { roundedTo } from '../../formats/drawing/backdrop';
import { endsOf, longestFirst, type Piece } from '../segments/piece';

/** The outer boundary of a building whose walls have gaps for doors and windows. */

/** Tried in turn, until the walls enclose one area. */
const WIDEST_GAPS_M = [2.6, 5.2, 10.4];
const GRID_SIDE = 400;
/** The share of the walls that the boundary must hold, to be believed. */
const MIN_HELD = 0.96;
/** Tracing blunts a sharp corner by up to this much. */
const SNAP_M = 0.9;
const MAX_WALLS = 20_000;
const MAX_CORNERS = 2000;

/** The direction that most walls run along or across. */
function mainAngleDeg(walls: readonly Piece[]): number {
  const degrees = ({ heading }: Piece): number =>
    ((Math.atan2(heading[1], heading[0]) * 180) / Math.PI + 360) % 90;
  const lengths = new Float64Array(90);
  for (const wall of walls) lengths[Math.round(degrees(wall)) % 90] += wall.length;
  const most = lengths.indexOf(Math.max(...lengths));
  const typical = walls.find((wall) => Math.round(degrees(wall)) % 90 === most);
  return typical ? degrees(typical) : 0;
}

/** Spreads `value` by `reach` pixels each way, as a square. */
function spread(mask: Uint8Array, { columns, rows }: Grid, value: number, reach: number): Uint8Array {
  const pass = (
    source: Uint8Array,
    lines: number,
    lineStep: number,
    count: number,
    step: number,
  ): Uint8Array => {
    const result = source.slice();
    for (let line = 0; line < lines; line++) {
      for (let i = 0, filled = 0; i < count; i++) {
        if (source[line * lineStep + i * step] !== value) continue;
        for (filled = Math.max(filled, i - reach); filled <= Math.min(count - 1, i + reach); filled++)
          result[line * lineStep + filled * step] = value;
      }
    }
    return result;
  };
  return pass(pass(mask, rows, columns, columns, 1), columns, 1, rows, columns);
}

/** 1 at the pixels that are connected to `start` and have its value. */
function flooded(mask: Uint8Array, { columns }: Grid, start: number): Uint8Array {
  const reached = new Uint8Array(mask.length);
  const pending = [start];
  for (let pixel = pending.pop(); pixel !== undefined; pixel = pending.pop()) {
    if (mask[pixel] !== mask[start] || reached[pixel]) continue;
    reached[pixel] = 1;
    pending.push(pixel - 1, pixel + 1, pixel - columns, pixel + columns);
  }
  return reached;
}

/** The pixels round the edge of an area that does not touch the edge of the grid, anticlockwise (Moore's tracing). */
function border(area: Uint8Array, { columns }: Grid): number[] {
  const steps = [1, columns + 1, columns, columns - 1, -1, -columns - 1, -columns, 1 - columns];
  const start = area.indexOf(1);
  const pixels: number[] = [];
  let [pixel, heading] = [start, 0];
  do {
    pixels.push(pixel);
    const turns = [6, 7, 0, 1, 2, 3, 4, 5].find((left) => area[pixel + steps[(heading + left) % 8]]) ?? 0;
    heading = (heading + turns) % 8;
    pixel += steps[heading];
  } while (pixel !== start && pixels.length < area.length);
  return pixels;
}

function simplifyRing(ring: Point[], toleranceM: number): Point[] {
  return simplify([...ring, ring[0]], toleranceM).slice(0, -1);
}

function enclosure(walls: [Point, Point][], gapM: number): Point[] | null {
  const ends = walls.flat();
  const box = boundingBox(ends);
  if (!box) return null;
  const stepM = Math.max(0.08, longerSide(box) / GRID_SIDE);
  const reach = Math.ceil(gapM / 2 / stepM);
  const grid = gridOver(padBox(box, (reach + 4.5) * stepM), stepM);
  const drawn = new Uint8Array(grid.columns * grid.rows);
  for (const [from, to] of walls) {
    const steps = Math.ceil(distance(from, to) / stepM) || 1;
    for (let i = 0; i <= steps; i++) drawn[pixelAt(grid, between(from, to, i / steps))] = 1;
  }
  const outside = spread(flooded(spread(drawn, grid, 1, reach), grid, 0), grid, 1, reach);
  // Walls that stick out and enclose nothing are shaved off.
  const shaved = spread(spread(outside, grid, 1, 2), grid, 0, 2);
  const wallPixels: number[] = [];
  for (let at = drawn.indexOf(1); at >= 0; at = drawn.indexOf(1, at + 1)) wallPixels.push(at);
  const inner = wallPixels.filter((pixel) => shaved[pixel] === 0);
  if (inner.length === 0) return null;
  const area = flooded(shaved, grid, inner[inner.length >> 1]);
  const held = spread(area, grid, 1, Math.ceil(0.3 / stepM));
  if (wallPixels.filter((pixel) => held[pixel]).length < MIN_HELD * wallPixels.length) return null;

  const traced = border(area, grid).map((pixel) => pixelCentre(grid, pixel));
  const rough = simplifyRing(traced, 2 * stepM);
  if (rough.length < 3 || rough.length > MAX_CORNERS) return null;
  return rough.map((corner) => {
    const nearest = ends.reduce((best, end) => (distance(end, corner) < distance(best, corner) ? end : best));
    return distance(nearest, corner) < Math.max(SNAP_M, 4 * stepM) ? nearest : corner;
  });
}

/** The outer walls where they enclose one area; else the convex hull of all walls, or their box. Empty without walls. */
export function outlineOf(walls: readonly Piece[]): Point[] {
  const box = boundingBox(endsOf(walls));
  if (!box) return [];
  // Rounded, so that the ends of an upright wall are sorted by y and not by the noise in x.
  const ends = endsOf(walls).map(([x, y]): Point => [roundedTo(x, 4), roundedTo(y, 4)]);
  const hull = convexHull(ends, 1e-9);
  const hullArea = polygonArea(hull);
  if (hullArea < 1) return boxCorners(padBox(box, 1));
  const toPlan = similarity(1, mainAngleDeg(walls), [box.minX, box.minY]);
  const toSquare = invert(toPlan);
  const squared = longestFirst(walls)
    .slice(0, MAX_WALLS)
    .map(({ from, to }): [Point, Point] => [apply(toSquare, from), apply(toSquare, to)]);
  for (const gapM of WIDEST_GAPS_M) {
    const corners = enclosure(squared, gapM);
    if (corners && polygonArea(corners) > 0.2 * hullArea)
      return simplifyRing(
        corners.map((corner) => apply(toPlan, corner)),
        0.01,
      );
  }
  return hull.length <= MAX_CORNERS ? hull : boxCorners(box);
}
