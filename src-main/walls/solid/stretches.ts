import type { Point } from '@shared/geometry/point';
import { minAndMax } from '@shared/maths/statistics';
import type { Band } from '../segments/band';
import { absSine, along, aside, pointOn, spanOn, withEnds } from '../segments/segment';

/** A part of a wall, as distances from the wall's start. */
type Stretch = [startM: number, endM: number];

/** A shorter remainder at the end of a wall is added to the stretch beside it. */
const MIN_STRETCH_M = 0.01;
/** Sine of 6°: bands at a larger angle cross, and do not overlap. */
const PARALLEL_SINE = 0.1;

function clipped({ length }: Band, [startM, endM]: Stretch): Stretch | null {
  if (Math.min(endM, length) - Math.max(startM, 0) < Math.min(MIN_STRETCH_M, length / 2)) return null;
  return [startM < MIN_STRETCH_M ? 0 : startM, endM > length - MIN_STRETCH_M ? length : endM];
}

/** The stretch where the shape with these points cuts through the wall. Null for a niche, which misses the wall's middle. */
export function stretchThrough(wall: Band, points: readonly Point[]): Stretch | null {
  const [rightM, leftM] = minAndMax(points.map((point) => aside(wall, point)));
  return rightM <= -wall.thickness / 4 && leftM >= wall.thickness / 4
    ? clipped(wall, minAndMax(points.map((point) => along(wall, point))))
    : null;
}

/** The stretch where another band lies inside the wall. Null if the band only lies against it. */
export function stretchShared(wall: Band, other: Band): Stretch | null {
  if (absSine(wall, other) > PARALLEL_SINE) return null;
  const stretch = clipped(wall, spanOn(wall, other));
  const isWithin = (alongM: number): boolean =>
    Math.abs(aside(other, pointOn(wall, alongM))) <=
    Math.max(wall.thickness, other.thickness, MIN_STRETCH_M) / 2;
  return stretch?.every(isWithin) ? stretch : null;
}

export function partOf<Wall extends Band>(wall: Wall, [startM, endM]: Stretch): Wall {
  return withEnds(wall, pointOn(wall, startM), endM >= wall.length ? wall.to : pointOn(wall, endM));
}

/** The parts of the wall on either side of the stretch. */
export function withoutStretch<Wall extends Band>(wall: Wall, stretch: Stretch | null): Wall[] {
  if (!stretch) return [wall];
  const sides: Stretch[] = [
    [0, stretch[0]],
    [stretch[1], wall.length],
  ];
  return sides.filter(([startM, endM]) => endM > startM).map((side) => partOf(wall, side));
}

/** Whether the other bands lie inside the wall for at least half of its length. */
export function isHalfCovered(wall: Band, others: readonly Band[]): boolean {
  const stretches = others.map((other) => stretchShared(wall, other) ?? [0, 0]);
  return stretches.reduce((sum, [startM, endM]) => sum + endM - startM, 0) >= wall.length / 2;
}
