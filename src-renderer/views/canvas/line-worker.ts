import { strokeBatches, type Batch, type Frame } from './lines';

export interface LineRequest {
  batches: Batch[];
  frame: Frame;
}

self.onmessage = ({ data: { batches, frame } }: MessageEvent<LineRequest>) => {
  const [width, height] = frame.size.map((sizePx) => Math.ceil(sizePx * frame.pixelRatio));
  const canvas = new OffscreenCanvas(width, height);
  const context = canvas.getContext('2d');
  if (context) strokeBatches(context, batches, frame);
  const picture = canvas.transferToImageBitmap();
  self.postMessage(picture, { transfer: [picture] });
};
