import { between, distance, type Point } from '@shared/geometry/point';
import { simplify } from '@shared/geometry/simplify';
import { hasInk, inkRun, type Mask } from './mask';
import { skeletonPaths } from './skeleton';
import {
  directionOf,
  ENDS,
  lengthOf,
  locate,
  median,
  pointAt,
  sineBetween,
  strokeFinder,
  type Line,
  type Stroke,
} from '../segments/band';

/**
 * From ink to straight strokes. The skeleton only says where to look, since it bends at every junction:
 * each stroke is fitted to cuts across the ink.
 */

const MAX_CUTS = 200;
/** Anything stubbier is a corner, a column or a blot. */
const MIN_SLENDERNESS = 1;
const PARALLEL_SINE = 0.4;
const CURVE_SINE = 0.7;

interface Cut {
  alongPx: number;
  middlePx: number;
  widthPx: number;
}

function widthAt(mask: Mask, at: Point, limitPx: number): number {
  const widths = [0, 1, 2, 3].map((eighth) => {
    const [dx, dy] = [Math.cos((eighth * Math.PI) / 4), Math.sin((eighth * Math.PI) / 4)];
    return inkRun(mask, at, dx, dy, limitPx) + inkRun(mask, at, -dx, -dy, limitPx);
  });
  return Math.min(...widths);
}

function cutsAcross(mask: Mask, guide: Line, limitPx: number): Cut[] {
  const [dx, dy] = directionOf(guide);
  const lengthPx = lengthOf(guide);
  const steps = Math.min(MAX_CUTS, Math.ceil(lengthPx));
  return Array.from({ length: steps + 1 }, (_, i) => {
    const alongPx = (i * lengthPx) / steps;
    const at = pointAt(guide, alongPx);
    const [left, right] = [inkRun(mask, at, -dy, dx, limitPx), inkRun(mask, at, dy, -dx, limitPx)];
    return { alongPx, middlePx: (left - right) / 2, widthPx: left + right };
  }).filter(({ widthPx }) => widthPx > 0);
}

function mean(cuts: Cut[], value: (cut: Cut) => number): number {
  return cuts.reduce((sum, cut) => sum + value(cut), 0) / cuts.length;
}

/** One stroke for the cuts of the commonest width, and more for stretches of other widths before and after it. */
function fitCuts(guide: Line, cuts: Cut[]): Stroke[] {
  if (cuts.length < 3) return [];
  const usualPx = median(cuts.map(({ widthPx }) => widthPx));
  const fits = ({ widthPx }: Cut): boolean => Math.abs(widthPx - usualPx) <= 1 + 0.15 * usualPx;
  const [first, last] = [cuts.findIndex(fits), cuts.findLastIndex(fits)];
  const own = cuts.filter(fits);
  const [alongPx, middlePx] = [mean(own, (cut) => cut.alongPx), mean(own, (cut) => cut.middlePx)];
  const slope =
    mean(own, (cut) => (cut.alongPx - alongPx) * cut.middlePx) /
    (mean(own, (cut) => (cut.alongPx - alongPx) ** 2) || 1);
  const [from, to] = [cuts[first], cuts[last]].map((cut) =>
    pointAt(guide, cut.alongPx, middlePx + slope * (cut.alongPx - alongPx)),
  );
  const stroke = { from, to, thickness: mean(own, (cut) => cut.widthPx) / Math.hypot(1, slope) };
  return [...fitCuts(guide, cuts.slice(0, first)), stroke, ...fitCuts(guide, cuts.slice(last + 1))];
}

function isInked(mask: Mask, from: Point, to: Point): boolean {
  const steps = Math.ceil(distance(from, to));
  let blankPx = 0;
  for (let i = 1; i < steps; i++) if (!hasInk(mask, ...between(from, to, i / steps))) blankPx++;
  return blankPx <= 2;
}

/** The long stroke with the short one added, if that carries it on in a straight line. */
function merged(mask: Mask, long: Stroke, short: Stroke, reachPx: number): Stroke | null {
  if (sineBetween(long, short) > PARALLEL_SINE) return null;
  const [low, high] = ENDS.map((end) => ({ at: short[end], ...locate(long, short[end]) })).sort(
    (a, b) => a.along - b.along,
  );
  const lengthPx = lengthOf(long);
  const bandPx = Math.max(long.thickness, short.thickness) / 2;
  const asidePx = Math.max(Math.abs(low.aside), Math.abs(high.aside));
  if (low.along >= -1 && high.along <= lengthPx + 1) return asidePx <= bandPx ? long : null;
  if (Math.abs(long.thickness - short.thickness) > 1 + 0.4 * bandPx || asidePx > 2 * bandPx) return null;
  const [near, own] = high.along > lengthPx ? [low, long.to] : [high, long.from];
  const gapPx = Math.max(low.along - lengthPx, -high.along);
  if (gapPx > reachPx || (gapPx > 0 && !isInked(mask, own, near.at))) return null;
  const whole = { from: low.along < 0 ? low.at : long.from, to: high.along > lengthPx ? high.at : long.to };
  const isStraight = [long.from, long.to, low.at, high.at].every(
    (at) => Math.abs(locate(whole, at).aside) <= 1 + 0.2 * bandPx,
  );
  return isStraight ? { ...whole, thickness: long.thickness } : null;
}

function mergeAll(mask: Mask, pieces: Stroke[], reachPx: number): Stroke[] {
  const strokes = pieces.toSorted((a, b) => lengthOf(b) - lengthOf(a));
  const find = strokeFinder(strokes);
  const used = new Set<number>();
  return strokes.flatMap((piece, i) => {
    if (used.has(i)) return [];
    let stroke = piece;
    for (let before = -1; before < used.size;) {
      before = used.size;
      for (const j of find(stroke, reachPx)) {
        const whole = j > i && !used.has(j) && merged(mask, stroke, strokes[j], reachPx);
        if (!whole) continue;
        stroke = whole;
        used.add(j);
      }
    }
    return [stroke];
  });
}

/** Thinning eats half the thickness off a tip, and a corner's cuts do not fit. Such ends go on to where the ink stops. */
function lengthened(mask: Mask, stroke: Stroke, neighbours: Stroke[]): Stroke {
  const [dx, dy] = directionOf(stroke);
  const limitPx = 2 * stroke.thickness + 2;
  const [beforePx, afterPx] = ENDS.map((end) => {
    // Along a curve the next piece takes over, and going on would overlap it.
    const isInChain = neighbours.some(
      (other) =>
        other !== stroke &&
        sineBetween(stroke, other) < CURVE_SINE &&
        ENDS.some((its) => distance(stroke[end], other[its]) < stroke.thickness),
    );
    const sign = end === 'to' ? 1 : -1;
    const runPx = inkRun(mask, stroke[end], sign * dx, sign * dy, limitPx);
    return runPx < limitPx - 0.5 && !isInChain ? runPx : 0;
  });
  return { ...stroke, from: pointAt(stroke, -beforePx), to: pointAt(stroke, lengthOf(stroke) + afterPx) };
}

/** A stroke that is level or upright to within what pixels can tell is made exactly so. */
function squared(stroke: Stroke): Stroke {
  const { from, to, thickness } = stroke;
  const [x, y] = between(from, to, 0.5);
  const slackPx = Math.min(1 + 0.1 * thickness, 0.1 * lengthOf(stroke));
  if (Math.abs(to[1] - from[1]) <= slackPx) return { from: [from[0], y], to: [to[0], y], thickness };
  return Math.abs(to[0] - from[0]) <= slackPx ? { from: [x, from[1]], to: [x, to[1]], thickness } : stroke;
}

/** The strokes of ink whose thickness lies in the range. Curves come as chains of them, and corners are still open. */
export function traceStrokes(mask: Mask, thinnestPx: number, thickestPx: number): Stroke[] {
  const pieces: Stroke[] = [];
  for (const path of skeletonPaths(mask)) {
    if (path.length < 3) continue;
    const widthPx = median(
      [0.25, 0.5, 0.75].map((share) => widthAt(mask, path[Math.floor(share * path.length)], thickestPx)),
    );
    if (widthPx > 1.2 * thickestPx) continue;
    const corners = simplify(path, Math.max(1.2, 0.25 * widthPx));
    for (let i = 1; i < corners.length; i++) {
      const guide = { from: corners[i - 1], to: corners[i] };
      const fitted = lengthOf(guide) > 0 ? fitCuts(guide, cutsAcross(mask, guide, thickestPx)) : [];
      pieces.push(
        ...fitted.filter(
          (piece) => piece.thickness <= thickestPx && lengthOf(piece) >= MIN_SLENDERNESS * piece.thickness,
        ),
      );
    }
  }
  const strokes = mergeAll(mask, pieces, thickestPx)
    .filter(({ thickness }) => thickness >= thinnestPx)
    .map(squared);
  const find = strokeFinder(strokes);
  return strokes.map((stroke) =>
    lengthened(
      mask,
      stroke,
      find(stroke, stroke.thickness).map((i) => strokes[i]),
    ),
  );
}
