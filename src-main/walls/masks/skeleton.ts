import type { Point } from '@shared/geometry/point';
import type { Mask } from './mask';

/**
 * Guo and Hall's thinning (1989): whether each of the two sub-iterations removes a pixel. The tables are indexed by
 * the pixel's eight neighbours as bits, clockwise from north.
 */
const REMOVABLE = [0, 1].map((step) =>
  Uint8Array.from({ length: 256 }, (_, bits) => {
    const [n, ne, e, se, s, sw, w, nw] = Array.from({ length: 8 }, (_, bit) => (bits >> bit) & 1);
    const pieces = (~n & (ne | e)) + (~e & (se | s)) + (~s & (sw | w)) + (~w & (nw | n));
    const sides = Math.min(
      (nw | n) + (ne | e) + (se | s) + (sw | w),
      (n | ne) + (e | se) + (s | sw) + (w | nw),
    );
    const isSheltered = step === 0 ? (s | sw | (nw ^ 1)) & w : (n | ne | (se ^ 1)) & e;
    return pieces === 1 && sides >= 2 && sides <= 3 && !isSheltered ? 1 : 0;
  }),
);

function stepsAround(width: number): number[] {
  return [-width, 1 - width, 1, width + 1, width, width - 1, -1, -width - 1];
}

function neighbourBits(ink: Uint8Array, pixel: number, steps: number[]): number {
  let bits = 0;
  for (let bit = 0; bit < 8; bit++) bits |= ink[pixel + steps[bit]] << bit;
  return bits;
}

/** Only the neighbours of a removed pixel are checked again, so the work grows with the ink and not the picture. */
function thin(mask: Mask): Uint8Array {
  const ink = mask.ink.slice();
  const steps = stepsAround(mask.width);
  const checksLeft = new Uint8Array(ink.length);
  let front: number[] = [];
  for (let pixel = 0; pixel < ink.length; pixel++) {
    if (!ink[pixel] || neighbourBits(ink, pixel, steps) === 255) continue;
    checksLeft[pixel] = 2;
    front.push(pixel);
  }
  for (let step = 0; front.length > 0; step ^= 1) {
    const removed = front.filter((pixel) => REMOVABLE[step][neighbourBits(ink, pixel, steps)]);
    for (const pixel of removed) ink[pixel] = 0;
    front = front.filter((pixel) => --checksLeft[pixel] > 0 && ink[pixel]);
    for (const pixel of removed) {
      for (const offset of steps) {
        if (!ink[pixel + offset]) continue;
        if (checksLeft[pixel + offset] === 0) front.push(pixel + offset);
        checksLeft[pixel + offset] = 2;
      }
    }
  }
  return ink;
}

/** The centre lines of the ink, as paths of pixel centres from one tip or fork to the next. */
export function* skeletonPaths(mask: Mask): Generator<Point[]> {
  const { width } = mask;
  const ink = thin(mask);
  const steps = stepsAround(width);
  const walked = new Uint8Array(ink.length);
  // A diagonal step counts only where no two straight steps lead to the same pixel, or every jagged line would fork.
  const exits = (pixel: number): number[] =>
    [0, 1, 2, 3, 4, 5, 6, 7].filter(
      (heading) =>
        ink[pixel + steps[heading]] &&
        (heading % 2 === 0 || !(ink[pixel + steps[heading - 1]] || ink[pixel + steps[(heading + 1) % 8]])),
    );
  const isNew = (pixel: number, heading: number): boolean => (walked[pixel] & (1 << heading)) === 0;
  const centre = (pixel: number): Point => [(pixel % width) + 0.5, Math.floor(pixel / width) + 0.5];
  const walk = (start: number, firstHeading: number): Point[] => {
    const path = [centre(start)];
    for (let pixel = start, heading: number | undefined = firstHeading; heading !== undefined;) {
      walked[pixel] |= 1 << heading;
      pixel += steps[heading];
      walked[pixel] |= 1 << ((heading + 4) % 8);
      path.push(centre(pixel));
      const onward = exits(pixel);
      heading = onward.length === 2 ? onward.find((each) => isNew(pixel, each)) : undefined;
    }
    return path;
  };
  // The first pass starts at tips and forks. The pixels that it misses belong to closed loops.
  for (const loops of [false, true]) {
    for (let pixel = ink.indexOf(1); pixel >= 0; pixel = ink.indexOf(1, pixel + 1)) {
      if (loops && walked[pixel]) continue;
      const onward = exits(pixel);
      if (!loops && onward.length === 2) continue;
      for (const heading of onward) if (isNew(pixel, heading)) yield walk(pixel, heading);
    }
  }
}
