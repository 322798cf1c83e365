import type { Point } from '../../geometry/point';
import type { Cell } from '../../model/schema';

/** The unit vector on the plan along a cell's azimuth, or null for an omnidirectional antenna. */
export function cellFacing({ antenna, azimuthDeg }: Cell): Point | null {
  if (antenna === 'isotropic' || antenna === 'ceiling-omni') return null;
  const azimuthRad = (azimuthDeg * Math.PI) / 180;
  return [Math.sin(azimuthRad), Math.cos(azimuthRad)];
}
