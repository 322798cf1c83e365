import { quantile, range } from 'd3-array';
import { expect, test } from 'vitest';
import { areaMask } from '@shared/coverage/masks';
import { gridOver } from '@shared/geometry/grid';
import { referencePowerDbm } from '@shared/link/levels';
import { allCells, mapExtent } from '@shared/model/queries';
import type { Scenario } from '@shared/model/schema';
import { LossRaster } from '@shared/propagation/loss-raster';
import { Building } from '@shared/scene/building';
import { transmitters } from '@shared/scene/transmitters';
import { FloorRun, outcomeOf } from '@shared/simulation/runs/floor-run';
import { runSettingsSchema } from '@shared/simulation/strategies/run-settings';
import {
  bestRegularGrid,
  example,
  exampleNames,
  gridPoints,
  place,
  randomBuilding,
  recount,
  withTargets,
} from '../../support/placement';

function runEdgeMbps(scenario: Scenario, seed?: number) {
  const settings = runSettingsSchema.parse({ strategies: [], channelErrorDb: null, seed });
  const run = new FloorRun(scenario, settings);
  const rates = range(settings.drops).flatMap(
    (drop) => outcomeOf(run.compute(drop), 'uncoordinated').ratesMbps,
  );
  return quantile(rates, 0.05)!;
}

test.each(exampleNames)('%s is placed to pass, and its edge rate is close to a run’s', async (name) => {
  const { scenario, verdict, edgeRateMbps } = await place(example(name));
  expect(verdict).toBe('pass');
  for (const seed of [undefined, 2])
    expect(Math.abs(edgeRateMbps! / runEdgeMbps(scenario, seed) - 1)).toBeLessThan(0.15);
});

// `npm run bench -- placement` makes the same checks on the examples and on larger searches.
test.each([1, 4])(
  'in random building %i, the targets hold on a finer, shifted grid, and no smaller regular grid meets them',
  async (seed) => {
    const rsrpOnly = seed < 3;
    const result = await place(randomBuilding(seed), { rsrpOnly });
    expect(result.met).toBe(true);
    expect(result.cells).toBeGreaterThan(2);
    expect(allCells(result.scenario)).toHaveLength(result.cells);
    const counts = recount(result.scenario, rsrpOnly);
    expect(counts.filter(({ passed }) => !passed)).toEqual([]);
    expect(result.rsrpShare).toBeCloseTo(counts[0].share, 2);
    expect(bestRegularGrid(result, rsrpOnly, result.cells - 1)).toBeNull();
  },
);

test('in an empty hall, where a regular grid is hard to beat, no grid needs fewer cells', async () => {
  const hall = withTargets(randomBuilding(2, 70), { rsrpDbm: -72, share: 0.97 });
  const result = await place({ ...hall, floors: [{ ...hall.floors[0], walls: [] }] }, { rsrpOnly: true });
  expect(result.met).toBe(true);
  expect(recount(result.scenario, true).filter(({ passed }) => !passed)).toEqual([]);
  expect(bestRegularGrid(result, true, 2 * result.cells)).toBeGreaterThanOrEqual(result.cells);
});

/** Tries every set of up to `most` points of a lattice. */
function exhaustiveCount(scenario: Scenario, most: number) {
  const [floor] = scenario.floors;
  const building = new Building(scenario);
  const grid = gridOver(mapExtent(floor), 0.7);
  const mask = areaMask(floor, grid);
  const raster = new LossRaster(building, 0, grid);
  const pixels = [...mask.keys()].filter((pixel) => mask[pixel]);
  const reaches = gridPoints(scenario, 0, 12, 7).map((at) => {
    const [source] = transmitters(building, [{ cells: [{ ...floor.cells[0], at }] }]);
    const maxLossDb = referencePowerDbm(scenario.radio, source.cell) - scenario.targets.rsrpDbm;
    return raster.compute(source).map((lossDb) => Number(lossDb <= maxLossDb));
  });
  const covers = (open: number[], from: number, left: number): boolean =>
    open.length <= (1 - scenario.targets.share) * pixels.length ||
    (left > 0 &&
      reaches.some(
        (reach, i) =>
          i >= from &&
          covers(
            open.filter((pixel) => !reach[pixel]),
            i + 1,
            left - 1,
          ),
      ));
  for (let count = 1; count <= most; count++) if (covers(pixels, 0, count)) return count;
  return null;
}

test.each([11, 12, 13, 14, 15])(
  'small building %i needs at most one cell more than exhaustive search finds',
  async (seed) => {
    const result = await place(withTargets(randomBuilding(seed, 30), { rsrpDbm: -77 }), { rsrpOnly: true });
    const fewest = exhaustiveCount(result.scenario, 4);
    expect(result.met).toBe(true);
    expect(fewest).toBeGreaterThan(1);
    expect(result.cells).toBeLessThanOrEqual(fewest! + 1);
  },
);
