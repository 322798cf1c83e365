import type { Box } from '@shared/geometry/box';
import type { LineOrder } from './line-worker';
import LineWorker from './line-worker?worker&inline';
import { effortOf, strokeBatches, type Batch, type Frame } from './lines';

/** Up to this effort, lines are drawn in every frame: a few milliseconds' worth. */
const EFFORT_OF_A_FRAME = 1000;
/** And up to this while there is no picture of them, so that a layer does not blink as it grows past the first. */
const EFFORT_ONCE = 4 * EFFORT_OF_A_FRAME;
/** A picture reaches this far beyond the canvas, which covers a pan until the next one comes. */
const MARGIN_PX = 160;

interface Drawn extends LineOrder {
  picture: ImageBitmap;
}

interface Layer {
  wanted: LineOrder | null;
  latest?: Drawn;
  /** An earlier picture of more of the same lines, for what a zoom or pan uncovers. */
  wider?: Drawn;
  used: boolean;
}

function sameLines(a: LineOrder, b: LineOrder): boolean {
  return (
    a.batches.length === b.batches.length &&
    a.batches.every(({ lines, colour }, i) => lines === b.batches[i].lines && colour === b.batches[i].colour)
  );
}

function sameOrder(a: LineOrder, b: LineOrder): boolean {
  const looks = ({ batches, frame }: LineOrder): string =>
    JSON.stringify([frame, batches.map(({ widthPx }) => widthPx)]);
  return sameLines(a, b) && looks(a) === looks(b);
}

/** Whole device pixels, so that the picture is copied as it is. */
const marginOf = ({ density }: Frame): number => Math.round(MARGIN_PX * density) / density;

function withMargin(frame: Frame): Frame {
  const {
    view: [a, b, c, d, e, f],
    size,
    density,
  } = frame;
  const marginPx = marginOf(frame);
  return {
    view: [a, b, c, d, e + marginPx, f + marginPx],
    size: [size[0] + 2 * marginPx, size[1] + 2 * marginPx],
    density,
  };
}

/** Where a picture lies in a frame, in device pixels. */
function placeOf({ picture, frame: own }: Drawn, { view, density }: Frame): Box {
  const zoom = view[0] / own.view[0];
  const [minX, minY] = [4, 5].map((at) => Math.round(1e6 * density * (view[at] - zoom * own.view[at])) / 1e6);
  const scale = (zoom * density) / own.density;
  return { minX, minY, maxX: minX + scale * picture.width, maxY: minY + scale * picture.height };
}

function paste(context: CanvasRenderingContext2D, drawn: Drawn, frame: Frame): void {
  const { minX, minY, maxX, maxY } = placeOf(drawn, frame);
  context.drawImage(drawn.picture, minX, minY, maxX - minX, maxY - minY);
}

/**
 * The sets of lines of one canvas. Those that are too many to draw in a frame are drawn by a worker. Until its picture for the
 * present view comes, the last one is moved and scaled into place.
 */
export class LineLayers {
  /** Whether all that was drawn since `begin` is as it will stay. */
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
    const effort = effortOf(batches, frame);
    const lineCount = batches.reduce((sum, { lines }) => sum + lines.points.length / 4, 0);
    // Many lines get a picture even while few of them show, to have one ready for zooming out.
    if (this.failed || Math.max(effort, lineCount) <= EFFORT_OF_A_FRAME)
      return strokeBatches(context, batches, frame);

    const layer = this.layers.get(name) ?? { wanted: null, used: true };
    this.layers.set(name, layer);
    const order = { batches, frame: withMargin(frame) };
    const { latest, wider } = layer;
    const isCurrent = latest !== undefined && sameOrder(latest, order);
    [layer.wanted, layer.used] = [isCurrent ? null : order, true];
    if (effort <= (latest ? EFFORT_OF_A_FRAME : EFFORT_ONCE)) return strokeBatches(context, batches, frame);
    this.sharp &&= isCurrent;
    if (!latest) return;
    paste(context, latest, frame);
    if (isCurrent || !wider) return;
    const { minX, minY, maxX, maxY } = placeOf(latest, frame);
    const uncovered = new Path2D();
    uncovered.rect(0, 0, context.canvas.width, context.canvas.height);
    uncovered.rect(Math.round(minX), Math.round(minY), Math.round(maxX - minX), Math.round(maxY - minY));
    context.save();
    context.clip(uncovered, 'evenodd');
    paste(context, wider, frame);
    context.restore();
  }

  /** Forgets the layers that were not drawn since `begin`, and orders what the others lack. */
  end(): void {
    for (const [name, layer] of this.layers) if (!layer.used) this.drop(name, layer);
    this.orderNext();
  }

  close(): void {
    this.worker?.terminate();
    for (const [name, layer] of this.layers) this.drop(name, layer);
  }

  private drop(name: string, { latest, wider }: Layer): void {
    for (const drawn of [latest, wider]) drawn?.picture.close();
    this.layers.delete(name);
  }

  private orderNext(): void {
    const [name, layer] = [...this.layers].find(([, { wanted }]) => wanted) ?? [];
    if (this.busy || name === undefined || !layer?.wanted) return;
    // To the end of the queue, so that the layers take turns.
    this.layers.delete(name);
    this.layers.set(name, layer);
    const order = layer.wanted;
    this.busy = true;
    this.worker ??= new LineWorker();
    this.worker.onmessage = ({ data: picture }: MessageEvent<ImageBitmap>) => {
      this.busy = false;
      if (this.layers.get(name) === layer) this.keep(layer, { ...order, picture });
      else picture.close();
      this.orderNext();
      this.onchange();
    };
    // Slow is better than missing.
    this.worker.onerror = () => {
      this.failed = true;
      this.onchange();
    };
    this.worker.postMessage(order);
  }

  private keep(layer: Layer, drawn: Drawn): void {
    const earlier = [layer.wider, layer.latest].filter((each) => each !== undefined);
    const [wider] = earlier
      .filter((each) => sameLines(each, drawn) && each.frame.view[0] < drawn.frame.view[0])
      .sort((a, b) => a.frame.view[0] - b.frame.view[0]);
    for (const each of earlier) if (each !== wider) each.picture.close();
    [layer.latest, layer.wider] = [drawn, wider];
    if (layer.wanted && sameOrder(layer.wanted, drawn)) layer.wanted = null;
  }
}
