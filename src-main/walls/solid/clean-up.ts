import type { Point } from '@shared/geometry/point';
import { joinBands } from '../joints/join-bands';
import type { Band } from '../segments/band';
import { BandIndex } from '../segments/segment-index';
import { isHalfCovered, partOf, stretchShared, stretchThrough, withoutStretch } from './stretches';

// Cleans up the walls of one floor of a 3D model, once each solid has been reduced to its centre lines.

/** Heights above the floor. */
export interface Heights {
  bottomM: number;
  topM: number;
}

/** A straight part of one wall, door or window on one floor. */
export interface WallPart<Material = unknown> extends Band, Heights {
  elementId: number;
  material: Material;
}

type WallOpening = Heights & { corners: Point[] };

/** The height at which an architect's plan cuts the building. Where elements are stacked, the one at this height is kept. */
const CUT_HEIGHT_M = 1.4;
const MIN_PASSAGE_M = 0.4;
const TOUCHING_GAP_M = 0.05;

const isAtCut = ({ bottomM, topM }: Heights): boolean => bottomM <= CUT_HEIGHT_M && topM >= CUT_HEIGHT_M;

/** Raises the top of each wall to the top of any wall that stands on it. */
export function withStackedHeights<Wall extends WallPart>(walls: Wall[]): Wall[] {
  const index = new BandIndex(walls);
  return walls.map((wall) => {
    const above = index
      .around(wall)
      .filter(({ bottomM, topM }) => bottomM <= wall.topM + TOUCHING_GAP_M && topM > wall.topM)
      .filter((other) => isHalfCovered(wall, [other]));
    return isAtCut(wall) ? { ...wall, topM: Math.max(wall.topM, ...above.map(({ topM }) => topM)) } : wall;
  });
}

/** Cuts a gap in the wall for each empty opening that is large enough to be a passage. */
export function withPassages<Wall extends WallPart>(wall: Wall, openings: WallOpening[]): Wall[] {
  let parts = [wall];
  for (const { corners, ...heights } of openings) {
    if (!isAtCut(heights) || heights.topM - heights.bottomM < MIN_PASSAGE_M) continue;
    const whole = stretchThrough(wall, corners);
    if (!whole || whole[1] - whole[0] < Math.min(MIN_PASSAGE_M, wall.length)) continue;
    parts = parts.flatMap((part) => withoutStretch(part, stretchThrough(part, corners)));
  }
  return parts;
}

/** Where walls overlap, keeps only the earlier one in the list, so that their loss is not counted twice. */
export function withoutOverlaps<Wall extends WallPart>(walls: Wall[]): Wall[] {
  const ranked = walls.toSorted((a, b) => Number(isAtCut(b)) - Number(isAtCut(a)));
  const index = new BandIndex(ranked);
  return ranked.flatMap((wall, i) =>
    index
      .indicesNear(wall.from, wall.to, wall.thickness)
      .filter((j) => j < i)
      .reduce(
        (parts, j) => parts.flatMap((part) => withoutStretch(part, stretchShared(part, ranked[j]))),
        [wall],
      ),
  );
}

/** Gives each stretch with a door or window that material. It keeps the wall's height, as a scenario has no lintels. */
function withFillings<Wall extends WallPart>(walls: Wall[], fillings: Wall[]): Wall[] {
  const index = new BandIndex(fillings);
  const fill = (part: Wall, filling: Wall): Wall[] => {
    const stretch = part.elementId === filling.elementId ? null : stretchShared(part, filling);
    return stretch
      ? [...withoutStretch(part, stretch), { ...partOf(part, stretch), material: filling.material }]
      : [part];
  };
  return walls.flatMap((wall) =>
    index.around(wall).reduce((parts, filling) => parts.flatMap((part) => fill(part, filling)), [wall]),
  );
}

/** Closes the joints and inserts the `fillings`, which are doors and windows. A filling in no wall becomes full-height. */
export function finishWalls<Wall extends WallPart>(
  walls: Wall[],
  fillings: Wall[],
  ceilingM: number,
): Wall[] {
  const index = new BandIndex(walls);
  const freeStanding = fillings
    .filter((filling) => !isHalfCovered(filling, index.around(filling)))
    .map((filling) => ({ ...filling, topM: ceilingM }));
  return withFillings(joinBands(withoutOverlaps([...walls, ...freeStanding]), TOUCHING_GAP_M), fillings);
}
