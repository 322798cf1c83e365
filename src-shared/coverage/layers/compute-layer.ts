import { NO_TASK, type Task } from '../../base/task';
import type { Grid } from '../../geometry/grid';
import type { Scenario } from '../../model/schema';
import { Building } from '../../scene/building';
import { CoverageMapper } from '../coverage-mapper';
import { mapSources } from '../map-sources';
import { areaMask } from '../masks';
import type { FloorCoverage } from '../targets';
import type { LayerId } from './layer';
import { layerOf } from './registry';

/** Computes one layer of a floor, and only the levels that this layer needs. */
export function computeLayer(
  scenario: Scenario,
  floorIndex: number,
  grid: Grid,
  id: LayerId,
  task: Task = NO_TASK,
): { map: FloorCoverage; values: ArrayLike<number> } {
  const layer = layerOf(id);
  const floor = scenario.floors[floorIndex];
  const building = new Building(scenario);
  const mapper = new CoverageMapper(building, floorIndex, grid);
  const sources = mapSources(building, scenario);
  const coverage = layer.strongestCellOnly ? mapper.mapStrongest(sources, task) : mapper.map(sources, task);
  const map = { coverage, mask: areaMask(floor, grid), zones: floor.zones };
  return { map, values: layer.values(map, scenario) };
}
