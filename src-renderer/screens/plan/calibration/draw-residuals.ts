import { interpolateRdBu } from 'd3-scale-chromatic';
import type { Calibration } from '@shared/features/calibration/calibration';
import type { Pen } from '../../../views/canvas/pen';

export const RESIDUAL_RANGE_DB = 15;
/** The rim is faint, so that readings do not look like cells. */
const RIM = 'rgb(40 46 56 / 0.3)';

/** Blue where the signal was stronger than predicted, red where it was weaker. */
export function residualColour(residualDb: number): string {
  return interpolateRdBu(0.5 + residualDb / (2 * RESIDUAL_RANGE_DB));
}

/** Where readings overlap, the one with the largest error is drawn on top. */
export function drawResiduals(
  pen: Pen,
  { residuals }: Calibration,
  floor: number,
  which: 'beforeDb' | 'afterDb',
): void {
  const here = residuals
    .filter((residual) => residual.floor === floor)
    .sort((a, b) => Math.abs(a[which]) - Math.abs(b[which]));
  for (const residual of here)
    pen.dot(residual.at, here.length > 1000 ? 3 : 4.5, residualColour(residual[which]), RIM);
}
