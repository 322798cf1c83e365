import { fillPolygon, pixelAt, type Grid } from '../geometry/grid';
import { emptyAreas } from '../model/queries';
import type { Floor, Zone } from '../model/schema';

/** [pixel] 1 in the area to be covered: inside the outline, and outside excluded areas and openings. */
export function areaMask(floor: Pick<Floor, 'outline' | 'exclusions' | 'openings'>, grid: Grid): Uint8Array {
  const mask = new Uint8Array(grid.rows * grid.columns);
  if (floor.outline.length === 0) mask.fill(1);
  else fillPolygon(grid, floor.outline, mask, 1);
  for (const polygon of emptyAreas(floor)) fillPolygon(grid, polygon, mask, 0);
  return mask;
}

/**
 * [pixel] 1 where the pixel's centre is both in the zone and in the floor's `area` mask. A tiny zone may hold no centre at all;
 * it then gets the pixels under its corners.
 */
export function zoneMask(grid: Grid, area: Uint8Array, zone: Zone): Uint8Array {
  const mask = new Uint8Array(area.length);
  fillPolygon(grid, zone.polygon, mask, 1);
  if (!mask.includes(1)) for (const corner of zone.polygon) mask[pixelAt(grid, corner)] = 1;
  for (let pixel = 0; pixel < mask.length; pixel++) mask[pixel] &= area[pixel];
  return mask;
}

/** The indices of the pixels that are set in a mask, in ascending order. */
export function pixelsOf(mask: Uint8Array): number[] {
  const pixels: number[] = [];
  for (let pixel = 0; pixel < mask.length; pixel++) if (mask[pixel]) pixels.push(pixel);
  return pixels;
}
