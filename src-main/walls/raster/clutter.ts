import { distanceToSegment } from '@shared/geometry/point';
import {
  bandAlong,
  ENDS,
  lengthOf,
  locate,
  median,
  sineBetween,
  strokeFinder,
  type Stroke,
} from '../segments/band';

/** Lettering and symbols can be as thick as walls. They are told apart by the company that they keep. */

/** The stems of bold letters are about six times as long as they are thick. */
const WALL_SLENDERNESS = 9;
const WIDEST_OPENING_M = 3;
const TALLEST_LETTER_M = 1.5;
/** A word has at least this many times its own length in strokes. */
const LETTERING_DENSITY = 1.8;

function touches(a: Stroke, b: Stroke): boolean {
  const reachPx = (a.thickness + b.thickness) / 2 + 2;
  return ENDS.some(
    (end) =>
      Math.min(distanceToSegment(a[end], b.from, b.to), distanceToSegment(b[end], a.from, a.to)) <= reachPx,
  );
}

/** As a pier between two windows carries on the wall before it. */
function carriesOn(wall: Stroke, next: Stroke): boolean {
  return (
    sineBetween(wall, next) < 0.15 &&
    Math.abs(wall.thickness - next.thickness) <= 1 + 0.3 * wall.thickness &&
    ENDS.every((end) => Math.abs(locate(wall, next[end]).aside) <= 1 + wall.thickness / 2)
  );
}

/** The strokes that can be reached from `seeds` by steps between linked ones. */
function spread(seeds: Stroke[], near: (stroke: Stroke) => Stroke[], isLinked: typeof touches): Stroke[] {
  const reached = new Set(seeds);
  for (const stroke of reached)
    for (const next of near(stroke)) if (!reached.has(next) && isLinked(stroke, next)) reached.add(next);
  return [...reached];
}

/** `group` begins with its longest stroke. */
function isLettering(group: Stroke[], tallestPx: number): boolean {
  const band = bandAlong(
    group[0],
    group.flatMap(({ from, to }) => [from, to]),
  );
  const sidesPx = [lengthOf(band), band.thickness];
  const totalPx = group.reduce((sum, stroke) => sum + lengthOf(stroke), 0);
  // A narrow room or a shaft is as dense, but its walls are far thinner for its size.
  const isRoom =
    Math.min(...sidesPx) > WALL_SLENDERNESS * median(group.map(({ thickness }) => thickness)) &&
    lengthOf(group[0]) > tallestPx;
  return (
    !isRoom &&
    group.length >= 3 &&
    Math.min(...sidesPx) <= tallestPx &&
    totalPx >= LETTERING_DENSITY * Math.max(...sidesPx)
  );
}

/** Walls are at least `shortestM` long, or lead to one that is. */
export function withoutClutter(strokes: Stroke[], shortestM: number, pixelsPerM: number): Stroke[] {
  const find = strokeFinder(strokes);
  const within =
    (reachPx: number) =>
    (stroke: Stroke): Stroke[] =>
      find(stroke, stroke.thickness + reachPx).map((i) => strokes[i]);
  const [grouped, lettering] = [new Set<Stroke>(), new Set<Stroke>()];
  for (const stroke of strokes.toSorted((a, b) => lengthOf(b) - lengthOf(a))) {
    if (grouped.has(stroke)) continue;
    const group = spread([stroke], within(2), touches);
    for (const member of group) grouped.add(member);
    if (isLettering(group, TALLEST_LETTER_M * pixelsPerM)) for (const member of group) lettering.add(member);
  }
  const shortestPx = shortestM * pixelsPerM;
  const sure = strokes.filter(
    (stroke) =>
      !lettering.has(stroke) &&
      lengthOf(stroke) >= Math.max(shortestPx, Math.min(2 * shortestPx, WALL_SLENDERNESS * stroke.thickness)),
  );
  return spread(
    sure,
    within(WIDEST_OPENING_M * pixelsPerM),
    (wall, next) =>
      touches(wall, next) ||
      (carriesOn(wall, next) && (!lettering.has(next) || lengthOf(next) >= shortestPx)),
  );
}
