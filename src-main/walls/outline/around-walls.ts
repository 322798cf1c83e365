import { roundedTo } from '@shared/base/numbers';
import { apply, invert, similarity } from '@shared/geometry/affine';
import { boundingBox, boxCorners, longerSide, padBox } from '@shared/geometry/box';
import { gridOver, pixelAt, pixelCentre } from '@shared/geometry/grid';
import { between, distance, type Point } from '@shared/geometry/point';
import { convexHull, polygonArea } from '@shared/geometry/polygon';
import { simplify } from '@shared/geometry/simplify';
import { borderPixels } from '../masks/contours';
import { emptyMask } from '../masks/mask';
import { dilated, openMask, regionAt } from '../masks/morphology';
import { endsOf, longestFirst, type Segment } from '../segments/segment';

// The outline of a building in a drawing, whose walls have gaps for doors and windows. See also around-solids.ts.

/** Gaps up to each of these widths are closed in turn, until the walls enclose one area. */
const CLOSED_GAPS_M = [2.6, 5.2, 10.4];
const GRID_SIDE_PX = 400;
/** An outline is accepted only if it encloses this share of the walls. */
const MIN_ENCLOSED_SHARE = 0.96;
/** Tracing cuts off a sharp corner by up to this much, so a wall's end within this distance replaces the corner. */
const SNAP_M = 0.9;
const MAX_WALLS = 20_000;
const MAX_CORNERS = 2000;

/** The direction that most walls run along or across. */
function mainAngleDeg(walls: readonly Segment[]): number {
  const degrees = ({ direction }: Segment): number =>
    ((Math.atan2(direction[1], direction[0]) * 180) / Math.PI + 360) % 90;
  const lengths = new Float64Array(90);
  for (const wall of walls) lengths[Math.round(degrees(wall)) % 90] += wall.length;
  const commonest = lengths.indexOf(Math.max(...lengths));
  const typical = walls.find((wall) => Math.round(degrees(wall)) % 90 === commonest);
  return typical ? degrees(typical) : 0;
}

function simplifyRing(ring: Point[], toleranceM: number): Point[] {
  return simplify([...ring, ring[0]], toleranceM).slice(0, -1);
}

/** The boundary of the area that the walls enclose once gaps up to `gapM` are closed, or null if there is no such area. */
function enclosure(walls: [Point, Point][], gapM: number): Point[] | null {
  const ends = walls.flat();
  const box = boundingBox(ends);
  if (!box) return null;
  const stepM = Math.max(0.08, longerSide(box) / GRID_SIDE_PX);
  const reachPx = Math.ceil(gapM / 2 / stepM);
  const grid = gridOver(padBox(box, (reachPx + 4.5) * stepM), stepM);
  const drawn = emptyMask(grid.columns, grid.rows);
  for (const [from, to] of walls) {
    const steps = Math.ceil(distance(from, to) / stepM) || 1;
    for (let i = 0; i <= steps; i++) drawn.ink[pixelAt(grid, between(from, to, i / steps))] = 1;
  }
  const outside = dilated(regionAt(dilated(drawn, reachPx), 0), reachPx);
  const inside = { ...outside, ink: outside.ink.map((value) => 1 - value) };
  // This removes the walls that stick out and enclose nothing.
  openMask(inside, 5);
  const wallPixels: number[] = [];
  for (let at = drawn.ink.indexOf(1); at >= 0; at = drawn.ink.indexOf(1, at + 1)) wallPixels.push(at);
  const inner = wallPixels.filter((pixel) => inside.ink[pixel]);
  if (inner.length === 0) return null;
  const area = regionAt(inside, inner[inner.length >> 1]);
  const enclosed = dilated(area, Math.ceil(0.3 / stepM)).ink;
  if (wallPixels.filter((pixel) => enclosed[pixel]).length < MIN_ENCLOSED_SHARE * wallPixels.length)
    return null;

  const traced = borderPixels(area).map((pixel) => pixelCentre(grid, pixel));
  const rough = simplifyRing(traced, 2 * stepM);
  if (rough.length < 3 || rough.length > MAX_CORNERS) return null;
  return rough.map((corner) => {
    const nearest = ends.reduce((best, end) => (distance(end, corner) < distance(best, corner) ? end : best));
    return distance(nearest, corner) < Math.max(SNAP_M, 4 * stepM) ? nearest : corner;
  });
}

/** The outer walls if they enclose one area, or else the convex hull or box of all walls. Empty without walls. */
export function outlineAroundWalls(walls: readonly Segment[]): Point[] {
  const box = boundingBox(endsOf(walls));
  if (!box) return [];
  // Rounding makes the ends of a vertical wall sort by y, and not by the noise in x.
  const ends = endsOf(walls).map(([x, y]): Point => [roundedTo(x, 4), roundedTo(y, 4)]);
  const hull = convexHull(ends, 1e-9);
  const hullArea = polygonArea(hull);
  if (hullArea < 1) return boxCorners(padBox(box, 1));
  const toPlan = similarity(1, mainAngleDeg(walls), [box.minX, box.minY]);
  const toAligned = invert(toPlan);
  const aligned = longestFirst(walls)
    .slice(0, MAX_WALLS)
    .map(({ from, to }): [Point, Point] => [apply(toAligned, from), apply(toAligned, to)]);
  for (const gapM of CLOSED_GAPS_M) {
    const corners = enclosure(aligned, gapM) ?? [];
    const onPlan = corners.map((corner) => apply(toPlan, corner));
    if (polygonArea(corners) > 0.2 * hullArea) return simplifyRing(onPlan, 0.01);
  }
  return hull.length <= MAX_CORNERS ? hull : boxCorners(box);
}
