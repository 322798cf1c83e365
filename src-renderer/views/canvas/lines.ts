import type { Affine } from '@shared/geometry/affine';
import type { Point } from '@shared/geometry/point';

/** Polylines in plan coordinates, in flat arrays that are quick to cull and to send to a worker. */
export interface Lines {
  /** [point][x, y] */
  points: Float64Array;
  /** [line + 1] The index at which each line begins in `points`. */
  starts: Uint32Array;
}

interface LineStyle {
  colour: string;
  widthPx: number;
}

export interface Batch extends LineStyle {
  lines: Lines;
}

/** The part of the plan that a picture of `size` CSS pixels shows. */
export interface Frame {
  view: Affine;
  size: Point;
  pixelRatio: number;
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

/** Calls `visit` with the screen coordinates of each visible segment. `joins` is true if it continues the last one. */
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

/** A segment of this length takes twice as long to draw as a very short one. */
const PX_PER_COST_UNIT = 100;

/** Estimates the drawing time, in units of one short segment. */
export function drawingCost(batches: readonly Batch[], frame: Frame): number {
  const maxLengthPx = frame.size[0] + frame.size[1];
  let cost = 0;
  for (const batch of batches) {
    eachVisible(batch, frame, (x0, y0, x1, y1) => {
      cost += 1 + Math.min(maxLengthPx, Math.abs(x1 - x0) + Math.abs(y1 - y0)) / PX_PER_COST_UNIT;
    });
  }
  return cost;
}

/** Each line is stroked alone, so that the time stays in proportion to `drawingCost`, however the lines cross. */
export function strokeBatches(
  context: CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D,
  batches: readonly Batch[],
  frame: Frame,
): void {
  context.save();
  context.setTransform(frame.pixelRatio, 0, 0, frame.pixelRatio, 0, 0);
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
