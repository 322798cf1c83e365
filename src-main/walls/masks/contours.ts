import type { Point } from '@shared/geometry/point';
import type { Mask } from './mask';

const STEPS: Point[] = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];

/** The outer boundary of each region of ink, as corners on the edges between pixels. */
export function outerContours({ width, height, ink }: Mask): Point[][] {
  const seen = new Uint8Array(ink.length);
  const contours: Point[][] = [];
  for (let start = width; start < width * (height - 1); start++) {
    if (!ink[start] || ink[start - width] || seen[start]) continue;
    const corners: Point[] = [];
    let [x, y, heading, turns] = [start % width, Math.floor(start / width), 0, 0];
    do {
      if (heading === 0) seen[y * width + x] = 1;
      x += STEPS[heading][0];
      y += STEPS[heading][1];
      // The four pixels at this corner. For each heading, `around[heading]` lies ahead on the side of the ink.
      const around = [y * width + x, y * width + x - 1, (y - 1) * width + x - 1, (y - 1) * width + x];
      const turn = ink[around[(heading + 3) % 4]] ? -1 : ink[around[heading]] ? 0 : 1;
      if (turn !== 0) corners.push([x, y]);
      heading = (heading + turn + 4) % 4;
      turns += turn;
    } while (heading !== 0 || y * width + x !== start);
    // The boundary of a hole turns the other way.
    if (turns > 0) contours.push(corners);
  }
  return contours;
}

/** The outermost pixels of the first region of ink, anticlockwise (Moore-neighbour tracing). */
export function borderPixels({ width, ink }: Mask): number[] {
  const steps = [1, width + 1, width, width - 1, -1, -width - 1, -width, 1 - width];
  const start = ink.indexOf(1);
  const pixels: number[] = [];
  let [pixel, heading] = [start, 0];
  do {
    pixels.push(pixel);
    const turns = [6, 7, 0, 1, 2, 3, 4, 5].find((left) => ink[pixel + steps[(heading + left) % 8]]) ?? 0;
    heading = (heading + turns) % 8;
    pixel += steps[heading];
  } while (pixel !== start && pixels.length < ink.length);
  return pixels;
}
