import {
  boundingBox,
  boxContains,
  boxCorners,
  boxSize,
  intersectBoxes,
  longerSide,
  padBox,
  type Box,
} from '@shared/geometry/box';
import { between, distance, type Point } from '@shared/geometry/point';
import { boxOfLines, type Polyline } from '@shared/geometry/polyline';
import { connectedSets } from '../../../walls/segments/connected-sets';
import type { Piece } from '../../../walls/segments/piece';
import { endsOf, totalLength } from '../../../walls/segments/segment';
import { mostlySolid } from '../../../walls/vector/clutter';
import type { Sheet } from '../sheet/sheet';
import { wallLikeness } from './wall-layers';

// One sheet may hold several views: plans, elevations and a title block. The crop is the view with the most walls.

/** Lines in the same or in neighbouring grid squares of this size belong to one view. */
const SQUARE_M = 0.8;
/** Rooms on the two sides of a corridor may have no line between them. */
const MAX_CORRIDOR_M = 3.2;
const MAX_STEPS = 1e6;
const MAX_VIEWS = 400;
/** With fewer walls than this, a group is a loose part of the building near it, not a view. */
const MIN_WALLS = 8;

interface View {
  box: Box;
  walls: Piece[];
  score: number;
}

/** Groups lines that come near one another. `walls` are in metres, and the rest in the drawing's units. */
function clusters(lines: Polyline[], walls: Piece[], metresPerUnit: number): View[] {
  const wallLines = walls.map(({ from, to }) => [...from, ...to].map((value) => value / metresPerUnit));
  const all = [...lines, ...wallLines];
  const square = SQUARE_M / metresPerUnit;
  // A line of absurd length is only sampled.
  const maxSteps = Math.max(40, Math.min(5000, (4 * MAX_STEPS) / all.length));
  const owners = new Map<number, number>();
  // The keys of squares more than 50,000 km apart may collide, which only joins two views.
  const ROW = 2 ** 26;
  const sets = connectedSets(all.length, (join) => {
    all.forEach((line, owner) => {
      for (let i = 2; i < line.length; i += 2) {
        const [from, to] = [line.slice(i - 2, i), line.slice(i, i + 2)] as Point[];
        const steps =
          owners.size > MAX_STEPS ? 1 : Math.min(maxSteps, Math.ceil(distance(from, to) / square)) || 1;
        for (let step = 0; step <= steps; step++) {
          const [x, y] = between(from, to, step / steps);
          const key = Math.floor(x / square) + ROW * Math.floor(y / square);
          const first = owners.get(key);
          if (first !== undefined) join(owner, first);
          else if (owners.size < 8 * MAX_STEPS) owners.set(key, owner);
        }
      }
    });
    for (const [key, owner] of owners)
      for (const step of [1, ROW - 1, ROW, ROW + 1]) join(owner, owners.get(key + step) ?? owner);
  });
  return sets.flatMap((indices) => {
    const box = boxOfLines(indices.map((i) => all[i]));
    const own = indices.flatMap((i) => walls[i - lines.length] ?? []);
    return box ? { box, walls: own, score: own.reduce((sum, wall) => sum + wallLikeness(wall), 0) } : [];
  });
}

function overlap(a: Box, b: Box): boolean {
  return boxSize(intersectBoxes(a, b)).every((side) => side >= 0);
}

function mergeViews(views: View[]): View {
  return {
    box: boundingBox(views.flatMap(({ box }) => boxCorners(box))) ?? views[0].box,
    walls: views.flatMap(({ walls }) => walls),
    score: views.reduce((sum, { score }) => sum + score, 0),
  };
}

/** A sheet's border surrounds a plan without touching it. So may outer walls, but those look like walls. */
function isBorder(view: View, views: View[], page: Box | undefined): boolean {
  const isInside = ({ box }: View): boolean =>
    boxCorners(box).every((corner) => boxContains(view.box, corner));
  const inside = views.filter((other) => other !== view && other.score > 0 && isInside(other));
  if (inside.length === 0 || view.walls.some(({ kind }) => !kind.mixed)) return false;
  if (view.walls.length === 0) return true;
  const inner = inside.flatMap(({ walls }) => walls);
  if (inner.length < MIN_WALLS || mostlySolid(view.walls)) return false;
  const fillsPage = page && boxSize(view.box).every((side, axis) => side > 0.85 * boxSize(page)[axis]);
  return mostlySolid(inner) || (fillsPage === true && totalLength(inner) > 0.3 * totalLength(view.walls));
}

/** The crop in the drawing's units, or null if the sheet holds only one view. `walls` are in metres. */
export function guessCrop(sheet: Sheet, walls: Piece[], metresPerUnit: number): Box | null {
  const lines = sheet.strokes.map(({ line }) => line);
  const found = clusters(lines, walls, metresPerUnit).sort(
    (a, b) => b.score - a.score || longerSide(b.box) - longerSide(a.box),
  );
  const largest = found.slice(0, MAX_VIEWS);
  const borders = new Set(largest.filter((view) => isBorder(view, largest, sheet.pageBox)));
  const views = found.filter((view) => !borders.has(view));
  let main = views.shift();
  // If hundreds of groups hold walls, they are not separate views, and no crop could be trusted.
  if (!main || main.score === 0 || found[MAX_VIEWS]?.score > 0.1 * main.score) return null;

  let others = views;
  for (let pass = 0, grown = true; grown && pass < 20; pass++) {
    const { box, walls: own }: View = main;
    const wallBox = boundingBox(endsOf(own));
    const isPart = (view: View): boolean => {
      const loose = view.walls.length > 0 && Math.min(view.walls.length, own.length) < MIN_WALLS;
      const beside = wallBox && boundingBox(endsOf(view.walls));
      if (beside && overlap(beside, padBox(wallBox, MAX_CORRIDOR_M))) return true;
      return overlap(view.box, padBox(box, loose ? 2 * longerSide(box) : 0));
    };
    const { parts = [], rest = [] } = Object.groupBy(others, (view) => (isPart(view) ? 'parts' : 'rest'));
    main = mergeViews([main, ...parts]);
    [others, grown] = [rest, parts.length > 0];
  }
  const far = padBox(main.box, 3 * longerSide(main.box));
  const matters = (view: View): boolean => view.walls.length > 0 || !overlap(view.box, far);
  return [...borders, ...others].some(matters) ? padBox(main.box, SQUARE_M / 2 / metresPerUnit) : null;
}
