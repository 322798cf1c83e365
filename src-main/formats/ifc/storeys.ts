import { sum } from 'd3-array';
import { minAndMax, upperMedian } from '@shared/maths/statistics';
import { heightRange } from '../../walls/solid/solid';
import type { Findings } from '../building/findings';
import type { Element, Elements } from './elements';

export interface Level {
  name: string;
  /** The height of the floor in the model's world coordinates. */
  baseM: number;
  /** The elevation as the architect states it. */
  elevationM: number;
  heightM: number;
}

/** Levels closer than this are one floor: architects also add levels for sills, ceilings and the top of steel. */
const MIN_STOREY_M = 2;
const MAX_STOREY_M = 500;
const USUAL_STOREY_M = 3;
/** Slabs and walls begin within this distance of their level. */
export const LEVEL_TOLERANCE_M = 0.5;

/** The storeys that become floors, from the lowest up. `elements` are in metres. */
export function levelsOf(elements: Elements, findings: Findings): Level[] {
  const spans = (list: Element[]): [number, number][] => list.map(({ triangles }) => heightRange(triangles));
  const walls = spans([...elements.walls, ...elements.curtainWalls]);
  const bases = [...walls, ...spans(elements.spaces)]
    .map(([bottomM]) => bottomM)
    .concat(spans(elements.slabs).map(([, topM]) => topM));
  const elementsAt = (baseM: number, toleranceM = LEVEL_TOLERANCE_M): number =>
    bases.filter((each) => Math.abs(each - baseM) <= toleranceM).length;
  let { storeys } = elements;
  if (storeys.length === 0) {
    findings.warn('The model has no storeys, so a floor was made wherever walls begin.');
    const bottomsM = new Set(walls.map(([bottomM]) => +bottomM.toFixed(2)));
    storeys = [...bottomsM].map((placedAt) => ({ name: '', placedAt }));
  }
  // Some exporters leave every storey's placement at the origin, and others state elevations above sea level.
  const placed = storeys.map(({ placedAt, elevation }) => placedAt ?? elevation ?? 0);
  const stated = storeys.map(({ placedAt, elevation }) => elevation ?? placedAt ?? 0);
  const fit = (heightsM: number[]): number => sum(new Set(heightsM), (baseM) => elementsAt(baseM));
  const levels = fit(stated) > fit(placed) ? stated : placed;
  const datumM = upperMedian(storeys.map(({ elevation }, i) => levels[i] - (elevation ?? levels[i])));
  const candidates = levels
    .map((baseM, i) => ({ name: storeys[i].name, baseM, score: elementsAt(baseM) + elementsAt(baseM, 0.02) }))
    .sort((a, b) => b.score - a.score || a.baseM - b.baseM);
  const kept: typeof candidates = [];
  for (const storey of candidates) {
    const hasWalls = walls.some(
      ([bottomM, topM]) => bottomM < storey.baseM + 1 && topM > storey.baseM + MIN_STOREY_M,
    );
    if (storey.score === 0 && !hasWalls) findings.skip('storeys', 'have no walls, rooms or slab');
    else if (kept.some(({ baseM }) => Math.abs(baseM - storey.baseM) < MIN_STOREY_M))
      findings.skip('storeys', `lie within ${MIN_STOREY_M} m of another, and were merged with it`);
    else kept.push(storey);
  }
  const [lowestM, highestM] = minAndMax(walls.flat());
  if (kept.length === 0) {
    findings.warn('No storey lies where the walls are, so they were put on one floor.');
    kept.push({ name: '', baseM: lowestM, score: 0 });
  }
  return kept
    .sort((a, b) => a.baseM - b.baseM)
    .map(({ name, baseM }, i) => {
      const heightM = (kept[i + 1]?.baseM ?? highestM) - baseM;
      return {
        name: name || `Floor ${i + 1}`,
        baseM,
        elevationM: baseM - datumM,
        heightM: heightM < MIN_STOREY_M ? USUAL_STOREY_M : Math.min(heightM, MAX_STOREY_M),
      };
    });
}
