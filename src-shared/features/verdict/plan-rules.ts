import { boxCorners } from '../../geometry/box';
import { polygonArea } from '../../geometry/polygon';
import { mapExtent } from '../../model/queries';
import type { Floor } from '../../model/schema';
import { placeOfArea, type Judgement, type Requirement } from './requirement';

export function hasOutline({ outline }: Floor): boolean {
  return outline.length >= 3 && polygonArea(outline) > 0;
}

/** A requirement on each floor's plan. `lack` says what a floor lacks, or gives null. */
function planRequirement(
  title: string,
  lack: (floor: Floor) => string | null,
  allClear: string,
): Requirement {
  return {
    title,
    judge({ scenario }) {
      const found = scenario.floors.flatMap((floor): Judgement[] => {
        const text = lack(floor);
        const place = placeOfArea(floor, boxCorners(mapExtent(floor)));
        return text ? [{ floor: floor.id, status: 'missing', text, place }] : [];
      });
      return found.length > 0 ? found : [{ floor: null, status: 'pass', text: allClear }];
    },
  };
}

export const outline = planRequirement(
  'Outline',
  (floor) => {
    if (!hasOutline(floor))
      return `${floor.name} has no outline${floor.outline.length > 0 ? ' that encloses an area' : ''}, so the area to be covered is a guess, and cells outside the building cannot be found.`;
    return floor.outlineGuessed
      ? `The outline of ${floor.name} was guessed on import, and has not been confirmed.`
      : null;
  },
  'Every floor has a confirmed outline.',
);

export const scale = planRequirement(
  'Scale',
  (floor) => {
    if (floor.picture?.scaled === false) return `The picture of ${floor.name} has no scale yet.`;
    return floor.scaleGuessed
      ? `The scale of ${floor.name} was guessed on import, and has not been confirmed.`
      : null;
  },
  'Every floor has a confirmed scale.',
);
