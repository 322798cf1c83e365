import { emptyMask, type Mask } from './mask';

/** Morphological opening, in place: keeps only the ink that a square of this side fits into. */
export function openMask({ width, ink }: Mask, sidePx: number): void {
  // The first pass gives each pixel the side of the largest square that ends at it. The second grows the full-size
  // squares back.
  for (let i = width + 1; i < ink.length; i++) {
    if (ink[i]) ink[i] = Math.min(sidePx, 1 + Math.min(ink[i - 1], ink[i - width], ink[i - width - 1]));
  }
  for (let i = ink.length - width - 2; i >= 0; i--) {
    if (ink[i] && ink[i] < sidePx) ink[i] = Math.max(1, ink[i + 1], ink[i + width], ink[i + width + 1]) - 1;
  }
  for (let i = 0; i < ink.length; i++) if (ink[i]) ink[i] = 1;
}

/** Morphological closing: fills every gap in the ink that a square of this side does not fit into. */
export function withGapsFilled({ width, height, ink }: Mask, sidePx: number): Mask {
  // Without a margin of blank paper, a wall near the picture's edge would grow to reach that edge.
  const paper = emptyMask(width + 2 * sidePx, height + 2 * sidePx);
  const indexOf = (x: number, y: number): number => (y + sidePx) * paper.width + x + sidePx;
  for (let y = 1; y < paper.height - 1; y++)
    paper.ink.fill(1, y * paper.width + 1, (y + 1) * paper.width - 1);
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) paper.ink[indexOf(x, y)] ^= ink[y * width + x];
  openMask(paper, sidePx);
  const filled = emptyMask(width, height);
  for (let y = 1; y < height - 1; y++)
    for (let x = 1; x < width - 1; x++) filled.ink[y * width + x] = 1 ^ paper.ink[indexOf(x, y)];
  return filled;
}

/** Morphological dilation: grows the ink by `reachPx` each way, so that a pixel becomes a square. */
export function dilated({ width, height, ink }: Mask, reachPx: number): Mask {
  const pass = (source: Uint8Array, lines: number, lineStep: number, count: number, step: number) => {
    const result = source.slice();
    for (let line = 0; line < lines; line++) {
      for (let i = 0, filled = 0; i < count; i++) {
        if (!source[line * lineStep + i * step]) continue;
        for (filled = Math.max(filled, i - reachPx); filled <= Math.min(count - 1, i + reachPx); filled++)
          result[line * lineStep + filled * step] = 1;
      }
    }
    return result;
  };
  return { width, height, ink: pass(pass(ink, height, width, width, 1), width, 1, height, width) };
}

/** Flood fill: marks the pixels that have the value of the pixel `start` and are connected to it. */
export function regionAt({ width, height, ink }: Mask, start: number): Mask {
  const region = emptyMask(width, height);
  const pending = [start];
  for (let pixel = pending.pop(); pixel !== undefined; pixel = pending.pop()) {
    if (ink[pixel] !== ink[start] || region.ink[pixel]) continue;
    region.ink[pixel] = 1;
    pending.push(pixel - 1, pixel + 1, pixel - width, pixel + width);
  }
  return region;
}
