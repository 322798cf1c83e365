import type { Box } from '@shared/geometry/box';
import type { LineRequest } from './line-worker';
import LineWorker from './line-worker?worker&inline';
import { drawingCost, strokeBatches, type Batch, type Frame } from './lines';

/** Lines up to this drawing cost, a few milliseconds, are drawn directly in every frame. */
const MAX_COST_PER_FRAME = 1000;
/** The higher limit until the worker's first picture arrives, so that a growing layer does not flicker. */
const MAX_COST_WITHOUT_PICTURE = 4 * MAX_COST_PER_FRAME;
/** A picture extends this far beyond the canvas, which covers a pan until the next picture arrives. */
const MARGIN_PX = 160;

interface Rendered extends LineRequest {
  picture: ImageBitmap;
}

interface Layer {
  wanted: LineRequest | null;
  latest?: Rendered;
  /** An earlier, zoomed-out picture of the same lines, which fills the area that a zoom or pan uncovers. */
  wider?: Rendered;
  used: boolean;
}

function sameLines(a: LineRequest, b: LineRequest): boolean {
  return (
    a.batches.length === b.batches.length &&
    a.batches.every(({ lines, colour }, i) => lines === b.batches[i].lines && colour === b.batches[i].colour)
  );
}

function sameRequest(a: LineRequest, b: LineRequest): boolean {
  const appearance = ({ batches, frame }: LineRequest): string =>
    JSON.stringify([frame, batches.map(({ widthPx }) => widthPx)]);
  return sameLines(a, b) && appearance(a) === appearance(b);
}

/** The margin is a whole number of device pixels, so that the picture is copied without resampling. */
const marginOf = ({ pixelRatio }: Frame): number => Math.round(MARGIN_PX * pixelRatio) / pixelRatio;

function withMargin(frame: Frame): Frame {
  const { view, size, pixelRatio } = frame;
  const [a, b, c, d, e, f] = view;
  const marginPx = marginOf(frame);
  return {
    view: [a, b, c, d, e + marginPx, f + marginPx],
    size: [size[0] + 2 * marginPx, size[1] + 2 * marginPx],
    pixelRatio,
  };
}

/** Where a picture lies in a frame, in device pixels. */
function boxInFrame({ picture, frame: own }: Rendered, { view, pixelRatio }: Frame): Box {
  const zoom = view[0] / own.view[0];
  const [minX, minY] = [4, 5].map(
    (at) => Math.round(1e6 * pixelRatio * (view[at] - zoom * own.view[at])) / 1e6,
  );
  const scale = (zoom * pixelRatio) / own.pixelRatio;
  return { minX, minY, maxX: minX + scale * picture.width, maxY: minY + scale * picture.height };
}

function paste(context: CanvasRenderingContext2D, drawn: Rendered, frame: Frame): void {
  const { minX, minY, maxX, maxY } = boxInFrame(drawn, frame);
  context.drawImage(drawn.picture, minX, minY, maxX - minX, maxY - minY);
}

/**
 * The layers of lines on one canvas. A layer with too many lines to draw in one frame is drawn by a worker. Until
 * the worker's picture of the current view arrives, the previous picture is moved and scaled into place.
 */
export class LineLayers {
  /** False if anything drawn since `begin` is a placeholder for a picture that has not yet arrived. */
  sharp = true;
  private readonly layers = new Map<string, Layer>();
  private worker: Worker | null = null;
  private busy = false;
  private failed = false;

  /** `onchange` asks for the canvas to be drawn again. */
  constructor(private readonly onchange: () => void) {}

  begin(): void {
    this.sharp = true;
    for (const layer of this.layers.values()) layer.used = false;
  }

  draw(context: CanvasRenderingContext2D, name: string, batches: Batch[], frame: Frame): void {
    const cost = drawingCost(batches, frame);
    const lineCount = batches.reduce((sum, { lines }) => sum + lines.points.length / 4, 0);
    // A large layer gets a picture even while few of its lines are visible, so that one is ready for zooming out.
    if (this.failed || Math.max(cost, lineCount) <= MAX_COST_PER_FRAME)
      return strokeBatches(context, batches, frame);

    const layer = this.layers.get(name) ?? { wanted: null, used: true };
    this.layers.set(name, layer);
    const request = { batches, frame: withMargin(frame) };
    const { latest, wider } = layer;
    const isCurrent = latest !== undefined && sameRequest(latest, request);
    [layer.wanted, layer.used] = [isCurrent ? null : request, true];
    if (cost <= (latest ? MAX_COST_PER_FRAME : MAX_COST_WITHOUT_PICTURE))
      return strokeBatches(context, batches, frame);
    this.sharp &&= isCurrent;
    if (!latest) return;
    paste(context, latest, frame);
    if (isCurrent || !wider) return;
    const { minX, minY, maxX, maxY } = boxInFrame(latest, frame);
    const uncovered = new Path2D();
    uncovered.rect(0, 0, context.canvas.width, context.canvas.height);
    uncovered.rect(Math.round(minX), Math.round(minY), Math.round(maxX - minX), Math.round(maxY - minY));
    context.save();
    context.clip(uncovered, 'evenodd');
    paste(context, wider, frame);
    context.restore();
  }

  /** Drops the layers that were not drawn since `begin`, and requests the pictures that the others need. */
  end(): void {
    for (const [name, layer] of this.layers) if (!layer.used) this.drop(name, layer);
    this.requestNext();
  }

  close(): void {
    this.worker?.terminate();
    for (const [name, layer] of this.layers) this.drop(name, layer);
  }

  private drop(name: string, { latest, wider }: Layer): void {
    for (const drawn of [latest, wider]) drawn?.picture.close();
    this.layers.delete(name);
  }

  private requestNext(): void {
    const [name, layer] = [...this.layers].find(([, { wanted }]) => wanted) ?? [];
    if (this.busy || name === undefined || !layer?.wanted) return;
    // The layer moves to the end of the queue, so that the layers take turns.
    this.layers.delete(name);
    this.layers.set(name, layer);
    const request = layer.wanted;
    this.busy = true;
    this.worker ??= new LineWorker();
    this.worker.onmessage = ({ data: picture }: MessageEvent<ImageBitmap>) => {
      this.busy = false;
      if (this.layers.get(name) === layer) this.keep(layer, { ...request, picture });
      else picture.close();
      this.requestNext();
      this.onchange();
    };
    // If the worker fails, the lines are drawn directly from then on: slowly, but completely.
    this.worker.onerror = () => {
      this.failed = true;
      this.onchange();
    };
    this.worker.postMessage(request);
  }

  private keep(layer: Layer, drawn: Rendered): void {
    const earlier = [layer.wider, layer.latest].filter((each) => each !== undefined);
    const [wider] = earlier
      .filter((each) => sameLines(each, drawn) && each.frame.view[0] < drawn.frame.view[0])
      .sort((a, b) => a.frame.view[0] - b.frame.view[0]);
    for (const each of earlier) if (each !== wider) each.picture.close();
    [layer.latest, layer.wider] = [drawn, wider];
    if (layer.wanted && sameRequest(layer.wanted, drawn)) layer.wanted = null;
  }
}
