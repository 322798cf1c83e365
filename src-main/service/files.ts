import type { FileBytes, Warned } from '@shared/api';
import { InputError, naming } from '@shared/errors';
import type { ProblemAnswer, ProblemSettings, ProblemStrategy } from '@shared/lab/problem-study';
import { Building } from '@shared/radio/building';
import { transmitters } from '@shared/radio/path-loss';
import { predict, type Prediction } from '@shared/radio/predict';
import { readScenarioFile } from '@shared/scenario/read';
import { readProblem } from '@shared/solver/problem-file';
import { readPoints } from '../importers/points';
import { readJsonFile } from '../importers/text';
import { Pool, type PoolOptions } from '../jobs/pool';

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

export function predictPoints(
  scenarioFile: FileBytes,
  pointsFile: FileBytes,
): { points: PointPrediction[] } & Warned {
  const json = readJsonFile(scenarioFile);
  const { scenario, warnings } = naming(scenarioFile.name, () => readScenarioFile(json));
  if (scenario.floors.some(({ picture }) => picture?.scaled === false))
    throw new InputError(`${scenarioFile.name}: a floor's picture has no scale yet.`);
  const building = new Building(scenario);
  const sources = transmitters(building, scenario.floors);
  const points = readPoints(pointsFile, scenario.floors).map(({ at, floor }) => ({
    x: at[0],
    y: at[1],
    floor: scenario.floors[floor].id,
    ...predict(building, sources, building.spot(floor, at)),
  }));
  return { points, warnings };
}
