import type { FileBytes, Warned } from '@shared/api';
import { InputError, naming } from '@shared/errors';
import { gridOver, type Grid } from '@shared/geometry/grid';
import type { ProblemAnswer, ProblemSettings, ProblemStrategy } from '@shared/lab/problem-study';
import { cellsDxf } from '@shared/presentation/cells-dxf';
import { Building } from '@shared/radio/building';
import { mapLayer } from '@shared/radio/coverage-kpis';
import { layersOf } from '@shared/radio/map-layers';
import { predict, type Prediction } from '@shared/radio/predict';
import { transmitters } from '@shared/radio/transmitters';
import { radioWarnings } from '@shared/radio/warnings';
import { LIMITS } from '@shared/scenario/limits';
import { allCells, mapExtent } from '@shared/scenario/queries';
import { readScenarioFile, type ScenarioFile } from '@shared/scenario/read';
import { readProblem } from '@shared/solver/problem-file';
import { findFloor, readPoints } from '../importers/points';
import { readJsonFile } from '../importers/text';
import { Pool, type PoolOptions } from '../jobs/pool';
import { mapCsv, mapPng } from '../reports/map-files';

/** Work from file to answer, which needs no database. */

/** Answers in the order of the files. All are read first, so a bad one costs no solving time. */
export async function* solveFiles(
  files: FileBytes[],
  settings: ProblemSettings,
  strategy: ProblemStrategy,
  options: PoolOptions,
): AsyncGenerator<ProblemAnswer> {
  const problems = files.map((file) => {
    const json = readJsonFile(file);
    return naming(file.name, () => readProblem(json));
  });
  const pool = new Pool(options);
  try {
    const answers = problems.map((problem) => pool.compute('solve', { problem, settings, strategy }));
    // They are awaited in turn below; until then a failure must not count as unhandled.
    for (const answer of answers) answer.catch(() => undefined);
    for (const answer of answers) yield await answer;
  } finally {
    await pool.close();
  }
}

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
  const sources = transmitters(building, scenario.floors);
  const read = readPoints(pointsFile, scenario.floors);
  const points = read.points.map(({ at, floor }) => ({
    x: at[0],
    y: at[1],
    floor: scenario.floors[floor].id,
    ...predict(building, sources, building.spot(floor, at)),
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
  stepM: number;
  /** Absent: the first. */
  floor?: string;
  format: 'png' | 'csv';
}

export function drawMapFile(
  file: FileBytes,
  order: MapOrder,
): { content: Uint8Array | string; grid: Grid; computeMs: number } & Warned {
  const { scenario, warnings } = readScaledScenario(file);
  const cells = allCells(scenario);
  const layer = layersOf(scenario.radio).find((each) => each === order.layer);
  const floor = findFloor(scenario.floors, order.floor ?? '');
  if (!layer)
    throw new InputError(`The layer "${order.layer}" is none of ${layersOf(scenario.radio).join(', ')}.`);
  if (floor === null) throw new InputError(`${file.name}: there is no floor "${order.floor}".`);
  if (cells.length === 0) throw new InputError(`${file.name}: there are no cells to map.`);
  const grid = gridOver(mapExtent(scenario.floors[floor]), order.stepM);
  const mostPixels = Math.floor(Math.min(LIMITS.mapPixels, LIMITS.cellPixels / cells.length));
  if (grid.columns * grid.rows > mostPixels)
    throw new InputError(
      `A step of ${order.stepM} m gives ${grid.columns} x ${grid.rows} pixels, and the limit here is ${mostPixels}. Take a larger step.`,
    );
  const startMs = performance.now();
  const { map, values } = mapLayer(scenario, floor, grid, layer);
  const computeMs = performance.now() - startMs;
  return {
    content: order.format === 'png' ? mapPng(map, layer, values) : mapCsv(map, layer, values, cells),
    grid,
    computeMs,
    warnings,
  };
}
