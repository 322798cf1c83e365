import { InputError, naming } from '@shared/base/errors';
import { NO_TASK, type Task } from '@shared/base/task';
import { computeLayer } from '@shared/coverage/layers/compute-layer';
import { offeredLayers } from '@shared/coverage/layers/registry';
import { layerOnSubband } from '@shared/coverage/layers/subband-layers';
import { mapSources } from '@shared/coverage/map-sources';
import { predict, type Prediction } from '@shared/coverage/predict';
import { radioWarnings } from '@shared/features/check/radio-warnings';
import { cellsDxf } from '@shared/features/equipment/cells-dxf';
import { gridOver, type Grid } from '@shared/geometry/grid';
import { readScenarioFile, type ScenarioFile } from '@shared/loading/scenario-file';
import { LIMITS } from '@shared/model/limits';
import { allCells, mapExtent } from '@shared/model/queries';
import type { FileBytes, Warned } from '@shared/protocol/api';
import { Building } from '@shared/scene/building';
import { readJsonFile } from '../../formats/bytes/json';
import { findFloor, readPoints } from '../../formats/tables/points';
import { mapCsv, mapPng } from '../../reports/map-files';

/** Levels, maps and cell positions from a scenario file, computed in this thread. */

export interface PointPrediction extends Prediction {
  x: number;
  y: number;
  floor: string;
}

function readScaledScenario(file: FileBytes): ScenarioFile {
  const guesses: string[] = [];
  const json = readJsonFile(file, (guess) => guesses.push(guess));
  return naming(file.name, () => {
    const read = readScenarioFile(json);
    if (read.scenario.floors.some(({ picture }) => picture?.scaled === false))
      throw new InputError("a floor's picture has no scale yet.");
    return { ...read, warnings: [...guesses, ...read.warnings, ...radioWarnings(read.scenario)] };
  });
}

export function predictPoints(
  scenarioFile: FileBytes,
  pointsFile: FileBytes,
): { points: PointPrediction[] } & Warned {
  const { scenario, warnings } = readScaledScenario(scenarioFile);
  const building = new Building(scenario);
  const sources = mapSources(building, scenario);
  const read = readPoints(pointsFile, scenario.floors);
  const points = read.points.map(({ at, floor }) => ({
    x: at[0],
    y: at[1],
    floor: scenario.floors[floor].id,
    ...predict(building, sources, building.position(floor, at)),
  }));
  return { points, warnings: [...warnings, ...read.warnings] };
}

export function exportCellsDxf(file: FileBytes, floorName = ''): { content: string } & Warned {
  const { floors } = readScaledScenario(file).scenario;
  const floor = findFloor(floors, floorName);
  if (floor === null) throw new InputError(`${file.name}: there is no floor "${floorName}".`);
  const { content, warnings } = cellsDxf(floors[floor]);
  if (floors.length > 1 && !floorName)
    warnings.push(`Only the floor "${floors[floor].name}" was written. Choose another with --floor.`);
  return { content, warnings };
}

export interface MapOrder {
  layer: string;
  /** Narrows a layer of SINR to this sub-band, which counts from 1. */
  subband?: number;
  stepM: number;
  /** The default is the first floor. */
  floor?: string;
  format: 'png' | 'csv';
}

export function drawMapFile(
  file: FileBytes,
  order: MapOrder,
  task: Task = NO_TASK,
): { content: Uint8Array | string; grid: Grid; computeMs: number } & Warned {
  const { scenario, warnings } = readScaledScenario(file);
  const cells = allCells(scenario);
  const layers = offeredLayers(scenario);
  const layer = layers.find(({ id }) => id === order.layer);
  const floor = findFloor(scenario.floors, order.floor ?? '');
  if (!layer)
    throw new InputError(
      `The layer "${order.layer}" must be one of ${layers.map(({ id }) => id).join(', ')}.`,
    );
  if (floor === null) throw new InputError(`${file.name}: there is no floor "${order.floor}".`);
  if (cells.length === 0) throw new InputError(`${file.name}: there are no cells to map.`);
  const layerId = order.subband === undefined ? layer.id : layerOnSubband(scenario, layer, order.subband - 1);
  const grid = gridOver(mapExtent(scenario.floors[floor]), order.stepM);
  const maxPixels = Math.floor(Math.min(LIMITS.mapPixels, LIMITS.cellPixels / cells.length));
  if (grid.columns * grid.rows > maxPixels)
    throw new InputError(
      `A step of ${order.stepM} m gives ${grid.columns} x ${grid.rows} pixels, and the limit here is ${maxPixels}. Take a larger step.`,
    );
  const startMs = performance.now();
  const { map, values } = computeLayer(scenario, floor, grid, layerId, task);
  const computeMs = performance.now() - startMs;
  return {
    content: order.format === 'png' ? mapPng(map, layer, values) : mapCsv(map, layer, values, cells),
    grid,
    computeMs,
    warnings,
  };
}
