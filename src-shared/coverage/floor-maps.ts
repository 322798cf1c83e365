import { once } from '../base/memo';
import { NO_TASK, silent, type Task } from '../base/task';
import { gridWithin, type Grid } from '../geometry/grid';
import { allCells, mapExtent } from '../model/queries';
import type { Floor, Scenario } from '../model/schema';
import { Building } from '../scene/building';
import { type Coverage, CoverageMapper } from './coverage-mapper';
import { mapSources } from './map-sources';
import { areaMask } from './masks';
import { withGetters, withSubbands } from './signal-levels';
import { type FloorCoverage, measuresOf } from './targets';

const MAP_PIXELS = 100_000;
/** The limit on pixels times cells, which bounds the memory of the cells' rasters. */
const MAX_CELL_PIXELS = 10_000_000;
const MIN_STEP_M = 0.125;

/** The grid of a floor's maps, on screen and in reports alike, so that their figures agree. */
export function mapGrid(floor: Floor, cellCount: number): Grid {
  return gridWithin(mapExtent(floor), Math.min(MAP_PIXELS, MAX_CELL_PIXELS / cellCount), MIN_STEP_M);
}

/** Each call computes the floor's losses anew. */
function coverageOf(
  scenario: Scenario,
  index: number,
  grid: Grid,
  building: Building,
  task = NO_TASK,
): Coverage {
  return new CoverageMapper(building, index, grid).map(mapSources(building, scenario), task);
}

/**
 * A copy of a floor's levels that does not keep the cells' losses in memory. Rates are slow to compute, so one that no target
 * needs is left until it is read, and so is the SINR of each sub-band.
 */
export function detachedMap(
  scenario: Scenario,
  index: number,
  building: Building,
  coverage: Coverage,
): FloorCoverage {
  const floor = scenario.floors[index];
  const { grid, strongest, server, second, rsrpDbm, secondDbm, overlap, sinrDb, rsrqDb, carrierSinrDb } =
    coverage;
  const needed = [scenario.targets, ...floor.zones.flatMap(({ targets }) => targets ?? [])].flatMap(
    measuresOf,
  );
  const rate = (measure: 'downlinkMbps' | 'uplinkMbps', known?: Float64Array): (() => Float64Array) =>
    once(() => known ?? coverageOf(scenario, index, grid, building)[measure]);
  const levels = withGetters(
    { grid, strongest, server, second, rsrpDbm, secondDbm, overlap, sinrDb, rsrqDb, carrierSinrDb },
    {
      downlinkMbps: rate('downlinkMbps', needed.includes('downlinkMbps') ? coverage.downlinkMbps : undefined),
      uplinkMbps: rate('uplinkMbps', needed.includes('uplinkMbps') ? coverage.uplinkMbps : undefined),
    },
  );
  const detached = withSubbands(levels, (carrier, subband) =>
    coverageOf(scenario, index, grid, building).subbandSinrDb(carrier, subband),
  );
  return { coverage: detached, mask: areaMask(floor, grid), zones: floor.zones };
}

export function mapFloor(
  scenario: Scenario,
  index: number,
  grid: Grid,
  building = new Building(scenario),
  task: Task = NO_TASK,
): FloorCoverage {
  return detachedMap(scenario, index, building, coverageOf(scenario, index, grid, building, task));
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
