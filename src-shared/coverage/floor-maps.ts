import { NO_TASK, silent, type Task } from '../base/task';
import { gridWithin, type Grid } from '../geometry/grid';
import { allCells, mapExtent } from '../model/queries';
import type { Floor, Scenario } from '../model/schema';
import { Building } from '../scene/building';
import { transmitters } from '../scene/transmitters';
import { CoverageMapper } from './coverage-mapper';
import { areaMask } from './masks';
import type { FloorCoverage } from './targets';

const MAP_PIXELS = 100_000;
/** The limit on pixels times cells, which bounds the memory of the cells' rasters. */
const MAX_CELL_PIXELS = 10_000_000;
const MIN_STEP_M = 0.125;

/** The grid of a floor's maps, on screen and in reports alike, so that their figures agree. */
export function mapGrid(floor: Floor, cellCount: number): Grid {
  return gridWithin(mapExtent(floor), Math.min(MAP_PIXELS, MAX_CELL_PIXELS / cellCount), MIN_STEP_M);
}

export function mapFloor(
  scenario: Scenario,
  index: number,
  grid: Grid,
  building = new Building(scenario),
  task: Task = NO_TASK,
): FloorCoverage {
  const floor = scenario.floors[index];
  const sources = transmitters(building, scenario.floors);
  const coverage = new CoverageMapper(building, index, grid).map(sources, task);
  // Spreading computes every level, and so releases the cells' losses.
  return { coverage: { ...coverage }, mask: areaMask(floor, grid), zones: floor.zones };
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
