import { apply, compose, type Affine } from '@shared/geometry/affine';
import { boxCorners, type Box } from '@shared/geometry/box';
import type { Point } from '@shared/geometry/point';
import type { LineLayers } from './line-layers';
import type { Batch } from './lines';

/** The sheet is white in both themes, so that map colours mean the same everywhere. These colours are drawn on it. */
export const INK = '#1f2630';
export const ACCENT = '#2563c9';
export const HIGHLIGHT = '#e8590c';
const FONT = "'Inter Variable', system-ui, sans-serif";

export interface Stroke {
  colour: string;
  widthPx?: number;
  dashPx?: number[];
}

export function pathOf(lines: Iterable<readonly Point[]>, closed = false): Path2D {
  const path = new Path2D();
  for (const line of lines) {
    line.forEach(([x, y], i) => (i === 0 ? path.moveTo(x, y) : path.lineTo(x, y)));
    if (closed) path.closePath();
  }
  return path;
}

/** Draws at plan coordinates, with widths and marks in screen pixels. */
export class Pen {
  readonly pixelsPerM: number;

  constructor(
    readonly context: CanvasRenderingContext2D,
    private readonly view: Affine,
    readonly size: Point,
    private readonly pixelRatio: number,
    private readonly layers: LineLayers,
  ) {
    this.pixelsPerM = view[0];
  }

  toScreen(point: Point): Point {
    return apply(this.view, point);
  }

  /** Runs `draw` in plan coordinates, or in the coordinates that `toPlan` maps to the plan. */
  inPlan(draw: (context: CanvasRenderingContext2D) => void, toPlan?: Affine): void {
    this.withTransform(toPlan ? compose(this.view, toPlan) : this.view, draw);
  }

  /** Runs `draw` in screen pixels around a point of the plan, unless that is far off the screen. */
  at(point: Point, draw: (context: CanvasRenderingContext2D) => void): void {
    const [x, y] = this.toScreen(point);
    if (x > -300 && y > -100 && x < this.size[0] + 300 && y < this.size[1] + 100)
      this.withTransform([1, 0, 0, 1, x, y], draw);
  }

  stroke(path: Path2D, { colour, widthPx = 1.5, dashPx = [] }: Stroke): void {
    this.inPlan((context) => {
      context.strokeStyle = colour;
      context.lineWidth = widthPx / this.pixelsPerM;
      context.lineCap = dashPx.length > 0 ? 'butt' : 'square';
      context.lineJoin = 'bevel';
      context.setLineDash(dashPx.map((lengthPx) => lengthPx / this.pixelsPerM));
      context.stroke(path);
    });
  }

  /**
   * Strokes up to many thousands of lines. `name` identifies the layer from frame to frame. Pass the same `lines`
   * objects while they are unchanged, so that the layer's cached picture stays valid.
   */
  strokeMany(name: string, batches: Batch[]): void {
    const { context, view, size, pixelRatio } = this;
    this.layers.draw(context, name, batches, { view, size, pixelRatio });
  }

  fill(path: Path2D, colour: string): void {
    this.inPlan((context) => {
      context.fillStyle = colour;
      context.fill(path, 'evenodd');
    });
  }

  box(box: Box, stroke: Stroke): void {
    this.stroke(pathOf([boxCorners(box)], true), stroke);
  }

  line(points: readonly Point[], stroke: Stroke): void {
    this.stroke(pathOf([points]), stroke);
  }

  dot(point: Point, radiusPx: number, fill: string, rim = '#fff'): void {
    this.at(point, (context) => {
      context.beginPath();
      context.arc(0, 0, radiusPx, 0, 2 * Math.PI);
      Object.assign(context, { fillStyle: fill, strokeStyle: rim, lineWidth: Math.min(2, radiusPx / 2.5) });
      context.fill();
      context.stroke();
    });
  }

  text(point: Point, text: string, sizePx: number, colour: string): void {
    this.at(point, (context) => {
      Object.assign(context, {
        font: `${sizePx}px ${FONT}`,
        fillStyle: colour,
        textAlign: 'center',
        textBaseline: 'middle',
      });
      context.fillText(text, 0, 0);
    });
  }

  /** Draws text on a small rounded background, `offsetPx` from the point. */
  tag(
    point: Point,
    text: string,
    { offsetPx = [0, 0] as Point, paper = 'rgb(255 255 255 / 0.92)', ink = INK, align = 0.5 } = {},
  ): void {
    this.at(point, (context) => {
      context.font = `550 11px ${FONT}`;
      const width = context.measureText(text).width + 10;
      const left = offsetPx[0] - align * width;
      context.beginPath();
      context.roundRect(left, offsetPx[1] - 8.5, width, 17, 4);
      context.fillStyle = paper;
      context.fill();
      Object.assign(context, { fillStyle: ink, textBaseline: 'middle' });
      context.fillText(text, left + 5, offsetPx[1] + 0.5);
    });
  }

  private withTransform(transform: Affine, draw: (context: CanvasRenderingContext2D) => void): void {
    const { context, pixelRatio } = this;
    context.save();
    context.setTransform(...compose([pixelRatio, 0, 0, pixelRatio, 0, 0], transform));
    draw(context);
    context.restore();
  }
}
