import { PNG } from 'pngjs';

/** A white PNG with black rectangles, each [left, top, right, bottom] in pixels. */
export function drawPng(width: number, height: number, rectangles: number[][] = []) {
  const png = new PNG({ width, height });
  png.data.fill(255);
  for (const [left, top, right, bottom] of rectangles) {
    for (let y = top; y < bottom; y++)
      for (let x = left; x < right; x++) png.data.fill(0, 4 * (y * width + x), 4 * (y * width + x) + 3);
  }
  return PNG.sync.write(png);
}

/** 1000 x 600 px: an outer wall 20 px in from the edge, and a partition half way across. */
export function planPng() {
  return drawPng(1000, 600, [
    [16, 16, 984, 24],
    [16, 576, 984, 584],
    [16, 16, 24, 584],
    [976, 16, 984, 584],
    [496, 16, 504, 400],
  ]);
}
