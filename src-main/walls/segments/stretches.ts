import type { Point } from '@shared/geometry/point';
import { lengthOf, locate, pointAt, range, sineBetween, type Stroke } from './band';

/** Parts of a wall, as distances from its start. */
export type Stretch = [startM: number, endM: number];

/** Leftovers shorter than this go to their neighbour. */
const SLIVER_M = 0.01;
const PARALLEL_SINE = 0.1;

function clipped(wall: Stroke, alongM: number[]): Stretch | null {
  const lengthM = lengthOf(wall);
  const [startM, endM] = range(alongM);
  if (Math.min(endM, lengthM) - Math.max(startM, 0) < Math.min(SLIVER_M, lengthM / 2)) return null;
  return [startM < SLIVER_M ? 0 : startM, endM > lengthM - SLIVER_M ? lengthM : endM];
}

/** Where a shape reaches across the wall's middle. A niche does not. */
export function stretchThrough(wall: Stroke, points: readonly Point[]): Stretch | null {
  const places = points.map((point) => locate(wall, point));
  const [rightM, leftM] = range(places.map(({ aside }) => aside));
  return rightM <= -wall.thickness / 4 && leftM >= wall.thickness / 4
    ? clipped(
        wall,
        places.map(({ along }) => along),
      )
    : null;
}

/** Where another band lies in the wall, and not merely against it. */
export function stretchShared(wall: Stroke, other: Stroke): Stretch | null {
  if (sineBetween(wall, other) > PARALLEL_SINE) return null;
  const stretch = clipped(wall, [locate(wall, other.from).along, locate(wall, other.to).along]);
  const isWithin = (alongM: number): boolean =>
    Math.abs(locate(other, pointAt(wall, alongM)).aside) <=
    Math.max(wall.thickness, other.thickness, SLIVER_M) / 2;
  return stretch?.every(isWithin) ? stretch : null;
}

export function partOf<Wall extends Stroke>(wall: Wall, [startM, endM]: Stretch): Wall {
  return { ...wall, from: pointAt(wall, startM), to: endM >= lengthOf(wall) ? wall.to : pointAt(wall, endM) };
}

/** What is left of the wall on either side of the stretch. */
export function without<Wall extends Stroke>(wall: Wall, stretch: Stretch | null): Wall[] {
  if (!stretch) return [wall];
  const sides: Stretch[] = [
    [0, stretch[0]],
    [stretch[1], lengthOf(wall)],
  ];
  return sides.filter(([startM, endM]) => endM > startM).map((side) => partOf(wall, side));
}

export function coversHalf(wall: Stroke, others: readonly Stroke[]): boolean {
  const stretches = others.map((other) => stretchShared(wall, other) ?? [0, 0]);
  return stretches.reduce((sum, [startM, endM]) => sum + endM - startM, 0) >= lengthOf(wall) / 2;
}
