import type { Bar } from './figures';
import { markup, type Markup } from './markup';

/** The size of a table cell's bar on paper, in points. Pages stretch it to the column's width. */
export const BAR_SIZE = { width: 62, height: 8 } as const;

/** Draws a bar, and its interval as a whisker in the colour `ink`. */
export function barSvg({ colour, length, whisker }: Bar, ink: string): Markup {
  const { width, height } = BAR_SIZE;
  const [low, high] = (whisker ?? []).map((share) => share * (width - 1));
  const path = markup`<path d="M${low} 2v4m0-2H${high}m0-2v4" fill="none" stroke="${ink}" stroke-width="0.7"/>`;
  return markup`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" aria-hidden="true"><rect width="${length * (width - 1)}" height="${height}" fill="${colour}" fill-opacity="0.75"/>${whisker && path}</svg>`;
}
