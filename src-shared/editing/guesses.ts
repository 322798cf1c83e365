import type { Point } from '../geometry/point';
import type { Floor } from '../model/schema';

// An import marks an outline or a scale that it had to guess. The verdict is incomplete until the planner confirms or replaces it.

/** An outline that the planner draws, edits or confirms is no longer a guess. */
export function withOutline(floor: Floor, outline: Point[]): Floor {
  return { ...floor, outline, outlineGuessed: undefined };
}

export function withConfirmedScale(floor: Floor): Floor {
  return { ...floor, scaleGuessed: undefined, picture: floor.picture && { ...floor.picture, scaled: true } };
}
