import { NO_TASK, silent, type Task } from '../base/task';
import { fillPolygon, gridWithin, type Grid } from '../geometry/grid';
import { quantileOfSorted } from '../maths/statistics';
import { allCells, emptyAreas, mapExtent } from '../model/queries';
import type { Floor, Scenario, Targets } from '../model/schema';
import { Building } from '../scene/building';
import { transmitters } from '../scene/transmitters';
import { CoverageMapper } from './coverage';
import type { FloorCoverage } from './targets';

const MAP_PIXELS = 100_000;
/** The limit on pixels times cells, which bounds the memory of the cells' rasters. */
const MAX_CELL_PIXELS = 10_000_000;
const MIN_STEP_M = 0.125;

export interface CoverageKpis {
  areaM2: number;
  /** The shares of the area that meet the RSRP and the SINR target. */
  rsrpShare: number;
  sinrShare: number;
  /** The median over the served area, or null if nothing is served. */
  medianSinrDb: number | null;
}

/** The grid of a floor's maps, on screen and in reports alike, so that their figures agree. */
export function mapGrid(floor: Floor, cellCount: number): Grid {
  return gridWithin(mapExtent(floor), Math.min(MAP_PIXELS, MAX_CELL_PIXELS / cellCount), MIN_STEP_M);
}

/** [pixel] 1 in the area to be covered: inside the outline, and outside excluded areas and openings. */
export function areaMask(floor: Pick<Floor, 'outline' | 'exclusions' | 'openings'>, grid: Grid): Uint8Array {
  const mask = new Uint8Array(grid.rows * grid.columns);
  if (floor.outline.length === 0) mask.fill(1);
  else fillPolygon(grid, floor.outline, mask, 1);
  for (const polygon of emptyAreas(floor)) fillPolygon(grid, polygon, mask, 0);
  return mask;
}

export function coverageKpis(floors: readonly FloorCoverage[], targets: Targets): CoverageKpis {
  const coarsestM = Math.max(...floors.map(({ coverage }) => coverage.grid.stepM));
  const sinrsDb: number[] = [];
  let [areaM2, rsrpM2, sinrM2] = [0, 0, 0];
  for (const { coverage, mask } of floors) {
    const pixelM2 = coverage.grid.stepM ** 2;
    // Each floor contributes samples to the median in proportion to its area, whatever its grid.
    const samplesPerPixel = pixelM2 / coarsestM ** 2;
    let samplesDue = 0;
    for (let pixel = 0; pixel < mask.length; pixel++) {
      if (!mask[pixel]) continue;
      areaM2 += pixelM2;
      if (coverage.server[pixel] < 0) continue;
      if (coverage.rsrpDbm[pixel] >= targets.rsrpDbm + targets.marginDb) rsrpM2 += pixelM2;
      if (coverage.sinrDb[pixel] >= targets.sinrDb) sinrM2 += pixelM2;
      for (samplesDue += samplesPerPixel; samplesDue >= 1; samplesDue--) sinrsDb.push(coverage.sinrDb[pixel]);
    }
  }
  const medianSinrDb = sinrsDb.length > 0 ? quantileOfSorted(Float32Array.from(sinrsDb).sort(), 0.5) : null;
  return { areaM2, rsrpShare: rsrpM2 / (areaM2 || 1), sinrShare: sinrM2 / (areaM2 || 1), medianSinrDb };
}

export function mapFloor(
  scenario: Scenario,
  index: number,
  grid: Grid,
  building = new Building(scenario),
  task: Task = NO_TASK,
): FloorCoverage {
  const floor = scenario.floors[index];
  return {
    // Spreading computes every level, and so releases the cells' losses.
    coverage: {
      ...new CoverageMapper(building, index, grid).map(transmitters(building, scenario.floors), task),
    },
    mask: areaMask(floor, grid),
    zones: floor.zones,
  };
}

/** [floor] */
export function mapAllFloors(scenario: Scenario, task: Task = NO_TASK): FloorCoverage[] {
  const building = new Building(scenario);
  return scenario.floors.map((floor, index) => {
    const map = mapFloor(scenario, index, mapGrid(floor, allCells(scenario).length), building, silent(task));
    task.report({ share: (index + 1) / scenario.floors.length });
    return map;
  });
}
