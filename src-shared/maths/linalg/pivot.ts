/** A pivot below this share of its diagonal entry is rounding noise. */
export const ROUNDING = 4 * Number.EPSILON;

/** A pivot less 1: the diagonal entry of scale·Y, less what the earlier columns have taken from it. */
export function pivotLessOne(diagonal: number, taken: number): number {
  const excess = diagonal - taken;
  const noise = ROUNDING * diagonal;
  return excess > noise ? excess : noise < 0 ? 0 : noise;
}
