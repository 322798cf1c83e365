import type { Affine } from '@shared/geometry/affine';
import type { Point } from '@shared/geometry/point';

/** Open lines of the plan, flat, so that they are quick to cull and to send to a worker. */
export interface Lines {
  /** [point][x, y] */
  points: Float64Array;
  /** [line + 1] where each begins in `points`. */
  starts: Uint32Array;
}

export interface LineStyle {
  colour: string;
  widthPx: number;
}

export interface Batch extends LineStyle {
  lines: Lines;
}

/** A part of the plan, as a picture of `size` CSS pixels shows it. */
export interface Frame {
  view: Affine;
  size: Point;
  density: number;
}

/** Each line is x, y, x, y and so on. */
export function linesOf(lines: readonly (readonly number[])[]): Lines {
  const starts = new Uint32Array(lines.length + 1);
  lines.forEach((line, i) => (starts[i + 1] = starts[i] + line.length));
  const points = new Float64Array(starts[lines.length]);
  lines.forEach((line, i) => line.forEach((metres, at) => (points[starts[i] + at] = metres)));
  return { points, starts };
}

export function wallLines(walls: readonly { from: Point; to: Point }[]): Lines {
  return linesOf(walls.map(({ from, to }) => [from[0], from[1], to[0], to[1]]));
}

/** Calls `visit` with the ends, on screen, of each piece of line that may show. `joins` if it continues the one before. */
function eachVisible(
  { lines: { points, starts }, widthPx }: Batch,
  { view: [scaleX, , , scaleY, shiftX, shiftY], size: [width, height] }: Frame,
  visit: (x0: number, y0: number, x1: number, y1: number, joins: boolean) => void,
): void {
  for (let line = 0; line + 1 < starts.length; line++) {
    let joins = false;
    for (let at = starts[line]; at + 3 < starts[line + 1]; at += 2) {
      const x0 = scaleX * points[at] + shiftX,
        y0 = scaleY * points[at + 1] + shiftY,
        x1 = scaleX * points[at + 2] + shiftX,
        y1 = scaleY * points[at + 3] + shiftY;
      const shows =
        Math.max(x0, x1) > -widthPx &&
        Math.max(y0, y1) > -widthPx &&
        Math.min(x0, x1) < width + widthPx &&
        Math.min(y0, y1) < height + widthPx;
      if (shows) visit(x0, y0, x1, y1, joins);
      joins = shows;
    }
  }
}

/** A piece of line this long takes as much time again as a very short one. */
const DOUBLE_EFFORT_PX = 100;

/** What drawing takes, in short pieces of line. */
export function effortOf(batches: readonly Batch[], frame: Frame): number {
  const longestPx = frame.size[0] + frame.size[1];
  let effort = 0;
  for (const batch of batches) {
    eachVisible(batch, frame, (x0, y0, x1, y1) => {
      effort += 1 + Math.min(longestPx, Math.abs(x1 - x0) + Math.abs(y1 - y0)) / DOUBLE_EFFORT_PX;
    });
  }
  return effort;
}

/** Each line is stroked alone, so that the time stays in proportion to `effortOf`, however the lines cross. */
export function strokeBatches(
  context: CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D,
  batches: readonly Batch[],
  frame: Frame,
): void {
  context.save();
  context.setTransform(frame.density, 0, 0, frame.density, 0, 0);
  for (const batch of batches) {
    Object.assign(context, {
      strokeStyle: batch.colour,
      lineWidth: batch.widthPx,
      lineCap: 'square',
      lineJoin: 'bevel',
    });
    context.beginPath();
    eachVisible(batch, frame, (x0, y0, x1, y1, joins) => {
      if (!joins) {
        context.stroke();
        context.beginPath();
        context.moveTo(x0, y0);
      }
      context.lineTo(x1, y1);
    });
    context.stroke();
  }
  context.restore();
}
