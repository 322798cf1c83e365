/** A decoded picture, the right way up, as browsers show it. */
export interface Raster {
  widthPx: number;
  heightPx: number;
  rgba: Uint8Array;
  /** The index in `rgba` of the pixel at column x and row y, counted from the top left. */
  offsetOf(x: number, y: number): number;
}
