import { interpolateRdBu } from 'd3-scale-chromatic';
import { pixelAt } from '../geometry/grid';
import type { Point } from '../geometry/point';
import type { Coverage } from './coverage';
import { bands, paintBands } from './map-colours';

export const DIFFERENCE_LAYERS = ['sinr', 'rsrp', 'downlink'] as const;
export type DifferenceLayer = (typeof DIFFERENCE_LAYERS)[number];

/** Without its darkest ends, which would hide the drawing. */
const ramp = (t: number): string => interpolateRdBu(0.1 + 0.8 * t);
const DECIBELS = bands([-10, -6, -3, -1, 1, 3, 6, 10], ramp);
/** Blue is better, and red is worse. */
export const DIFFERENCE_SCALES = {
  sinr: DECIBELS,
  rsrp: DECIBELS,
  downlink: bands([-100, -50, -20, -5, 5, 20, 50, 100], ramp),
};

interface LayerMap {
  coverage: Pick<Coverage, 'grid' | 'server'>;
  values: ArrayLike<number>;
}

/** RGBA of `after` less `before`, on the grid of `after`. What `after` does not serve, or `before` does not reach to, is grey. */
export function paintDifference(
  layer: DifferenceLayer,
  before: LayerMap,
  after: LayerMap,
): Uint8ClampedArray<ArrayBuffer> {
  const { minX, minY, stepM, columns } = after.coverage.grid;
  const differences = Float64Array.from(after.values, (value, pixel) => {
    const centre: Point = [
      minX + ((pixel % columns) + 0.5) * stepM,
      minY + (Math.floor(pixel / columns) + 0.5) * stepM,
    ];
    const there = pixelAt(before.coverage.grid, centre);
    return there < 0 ? -Infinity : value - before.values[there];
  });
  return paintBands(after.coverage, DIFFERENCE_SCALES[layer], differences);
}
