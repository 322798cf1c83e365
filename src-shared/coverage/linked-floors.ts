import { allCells } from '../model/queries';
import type { Scenario } from '../model/schema';
import { Building } from '../scene/building';
import { CoverageMapper } from './coverage-mapper';
import { detachedMap, mapGrid } from './floor-maps';
import { mapSources } from './map-sources';
import type { Links } from './signal-sums';
import type { FloorCoverage } from './targets';

/** Each floor counts as this many cells in choosing the grid, which limits a tall building to a million pixels in total. */
const CELLS_PER_FLOOR = 10;

export interface LinkedFloor {
  map: FloorCoverage;
  /** [cell] */
  links: Links[];
}

/** Yields each floor's map with every cell's losses to it. The losses of all floors at once may not fit in memory. */
export function* linkedFloors(scenario: Scenario): Generator<LinkedFloor> {
  const building = new Building(scenario);
  const sources = mapSources(building, scenario);
  const cellCount = Math.max(allCells(scenario).length, CELLS_PER_FLOOR * scenario.floors.length);
  for (const [index, floor] of scenario.floors.entries()) {
    const mapper = new CoverageMapper(building, index, mapGrid(floor, cellCount));
    yield {
      map: detachedMap(scenario, index, building, mapper.map(sources)),
      links: mapper.cachedLinks(sources),
    };
  }
}
