import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { range } from 'd3-array';
import { cached } from '@shared/base/memo';
import { NO_TASK, silent, type Task } from '@shared/base/task';
import { mapFloor, mapGrid } from '@shared/coverage/floor-maps';
import { checkTargets } from '@shared/coverage/targets';
import type { PlacementInput } from '@shared/features/placement/problem';
import type { PlacementProgress, PlacementResult } from '@shared/features/placement/result';
import { placeCells } from '@shared/features/placement/search/place';
import type { StepRunner } from '@shared/features/placement/search/step-queue';
import { placementSteps, runStep } from '@shared/features/placement/search/steps';
import { placementSettingsSchema } from '@shared/features/placement/settings';
import { assessDesign } from '@shared/features/verdict/assess';
import { boxSize, padBox } from '@shared/geometry/box';
import { gridOver } from '@shared/geometry/grid';
import type { Point } from '@shared/geometry/point';
import { polygonContains } from '@shared/geometry/polygon';
import { readScenario } from '@shared/loading/read-scenario';
import { readScenarioFile } from '@shared/loading/scenario-file';
import { randomStream } from '@shared/maths/random';
import { allCells, mapExtent } from '@shared/model/queries';
import type { Scenario, Targets } from '@shared/model/schema';
import { rectangle } from './scenarios';

const EXAMPLES = resolve('resources/examples');

export const exampleNames = readdirSync(EXAMPLES).filter((name) => name.endsWith('.json'));

export function example(name: string) {
  return readScenarioFile(JSON.parse(readFileSync(join(EXAMPLES, name), 'utf8'))).scenario;
}

/** Computes the steps on this thread, however many threads it tells the search that it has. */
function localRunner(threads = 1, task: Task = NO_TASK): StepRunner {
  const stepsOf = cached((input: PlacementInput) => placementSteps(input, task));
  return {
    threads,
    async run(input, step) {
      await setImmediate();
      task.checkpoint();
      return runStep(stepsOf(input), step);
    },
  };
}

/** The curve ends at the answer unless the settings say otherwise, which halves the time. */
export function place(
  scenario: Scenario,
  settings = {},
  task: Task<PlacementProgress> = NO_TASK,
  threads = 1,
) {
  const input = { scenario, settings: placementSettingsSchema.parse({ extraCurveCells: 0, ...settings }) };
  return placeCells(input, localRunner(threads, silent(task)), task);
}

/** Searches among the layouts that `layoutOf` gives for each count, and moves no cell. This tests the choice of the count alone, and quickly. */
export function placeAmong(scenario: Scenario, layoutOf: (count: number) => Point[]) {
  const local = localRunner();
  const start = (count: number) => ({
    layout: layoutOf(count).map((at) => ({ floor: 0, at, azimuthDeg: 0 })),
    score: 0,
  });
  const moves = {
    addCell: (layout) => start(layout.length + 1),
    removeCell: (layout) => start(layout.length - 1).layout,
    refine: (layout) => layout,
    spreadCells: () => null,
    startFromGrid: () => null,
    roughEdgeRate: () => null,
    edgeRate: () => null,
  };
  return placeCells(
    { scenario, settings: placementSettingsSchema.parse({ extraCurveCells: 0 }) },
    {
      threads: 1,
      run: async (input, step) => (step[0] in moves ? moves[step[0]](step[1]) : local.run(input, step)),
    },
  );
}

export function withTargets(scenario: Scenario, targets: Partial<Targets>): Scenario {
  return { ...scenario, targets: { ...scenario.targets, ...targets } };
}

/** Rooms of random sizes and materials, with a gap in each wall. Odd seeds lose a corner. */
export function randomBuilding(seed: number, sizeM = 50) {
  const { uniform } = randomStream('building', seed);
  const [widthM, depthM] = [sizeM * (0.8 + 0.6 * uniform()), sizeM * (0.4 + 0.4 * uniform())];
  const walls: { from: Point; to: Point; material: string }[] = [];
  const split = (x0: number, y0: number, x1: number, y1: number): void => {
    if (Math.max(x1 - x0, y1 - y0) < 9 + 8 * uniform()) return;
    const [share, material] = [0.3 + 0.4 * uniform(), uniform() < 0.35 ? 'heavy' : 'light'];
    if (x1 - x0 > y1 - y0) {
      const x = x0 + share * (x1 - x0);
      walls.push({ from: [x, y0], to: [x, y1 - 1], material });
      split(x0, y0, x, y1);
      split(x, y0, x1, y1);
    } else {
      const y = y0 + share * (y1 - y0);
      walls.push({ from: [x0, y], to: [x1 - 1, y], material });
      split(x0, y0, x1, y);
      split(x0, y, x1, y1);
    }
  };
  split(0, 0, widthM, depthM);
  const [cutX, cutY] = [0.65 * widthM, 0.6 * depthM];
  const outline =
    seed % 2
      ? [
          [0, 0],
          [widthM, 0],
          [widthM, cutY],
          [cutX, cutY],
          [cutX, depthM],
          [0, depthM],
        ]
      : rectangle(0, 0, widthM, depthM);
  return readScenario({
    materials: [
      { id: 'light', lossDb: 5 },
      { id: 'heavy', lossDb: 15 },
    ],
    targets: { rsrpDbm: -85, share: 0.95 },
    floors: [{ outline, walls }],
  });
}

/** Each floor's targets on a shifted grid whose step is `scale` times the app's. Placement uses no such grid. */
export function recount(scenario: Scenario, rsrpOnly: boolean, scale = 0.61) {
  const maps = scenario.floors.map((floor, index) => {
    const stepM = scale * mapGrid(floor, allCells(scenario).length).stepM;
    return mapFloor(scenario, index, gridOver(padBox(mapExtent(floor), 0.27 * stepM), stepM));
  });
  return maps
    .flatMap((map) => checkTargets([map], scenario.targets))
    .filter(({ measure }) => !rsrpOnly || measure === 'rsrpDbm');
}

export function gridPoints(scenario: Scenario, floor: number, columns: number, rows: number) {
  const { outline } = scenario.floors[floor];
  const box = mapExtent(scenario.floors[floor]);
  const [widthM, depthM] = boxSize(box);
  return range(columns)
    .flatMap((i) =>
      range(rows).map((j): Point => [
        box.minX + ((i + 0.5) / columns) * widthM,
        box.minY + ((j + 0.5) / rows) * depthM,
      ]),
    )
    .filter((at) => outline.length === 0 || polygonContains(outline, at));
}

/** The fewest cells, of the kind that was placed, in a grid of columns by rows on every floor that meets the targets and the demand; null if none up to `most` does. */
export function bestRegularGrid({ scenario }: PlacementResult, rsrpOnly: boolean, most: number) {
  const placed = allCells(scenario).filter(({ locked }) => !locked);
  const grids = range(1, 2 * most + 1)
    .flatMap((columns) => range(1, Math.floor((2 * most) / columns) + 1).map((rows) => [columns, rows]))
    .map(([columns, rows]): Scenario => ({
      ...scenario,
      floors: scenario.floors.map((floor, f) => {
        const like = floor.cells.find((cell) => placed.includes(cell)) ?? placed[0];
        const cells = gridPoints(scenario, f, columns, rows).map((at, i) => ({
          ...like,
          id: `g${f}-${i}`,
          at,
        }));
        return { ...floor, cells: [...floor.cells.filter((cell) => !placed.includes(cell)), ...cells] };
      }),
    }))
    .filter((grid) => allCells(grid).length > 0 && allCells(grid).length <= most)
    .sort((a, b) => allCells(a).length - allCells(b).length);
  const best = grids.find(
    (grid) =>
      recount(grid, rsrpOnly, 4.3).every(({ share, required }) => share > required - 0.02) &&
      recount(grid, rsrpOnly).every(({ passed }) => passed) &&
      (rsrpOnly ||
        assessDesign(grid).checks.every(({ kind, status }) => kind !== 'demand' || status !== 'fail')),
  );
  return best ? allCells(best).length : null;
}
