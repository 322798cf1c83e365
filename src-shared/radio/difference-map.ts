import { interpolateRdBu } from 'd3-scale-chromatic';
import { bands, paintBands } from './map-colours';
import type { Coverage } from './coverage';

export const DIFFERENCE_LAYERS = ['sinr', 'rsrp', 'downlink'] as const;
export type DifferenceLayer = (typeof DIFFERENCE_LAYERS)[number];

const DECIBELS = bands([-10, -6, -3, -1, 1, 3, 6, 10], interpolateRdBu);
/** Blue is better, and red is worse. */
export const DIFFERENCE_SCALES = {
  sinr: DECIBELS,
  rsrp: DECIBELS,
  downlink: bands([-100, -50, -20, -5, 5, 20, 50, 100], interpolateRdBu),
};

interface LayerMap {
  coverage: Pick<Coverage, 'grid' | 'server'>;
  values: ArrayLike<number>;
}

/** RGBA of `after` less `before`, on the same grid. What `after` does not serve is marked so. */
export function paintDifference(
  layer: DifferenceLayer,
  before: LayerMap,
  after: LayerMap,
): Uint8ClampedArray<ArrayBuffer> {
  const differences = Float64Array.from(after.values, (value, pixel) => value - before.values[pixel]);
  return paintBands(after.coverage, DIFFERENCE_SCALES[layer], differences);
}
