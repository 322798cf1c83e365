import { describe, expect, test, vi } from 'vitest';
import { NO_TASK } from '@shared/base/task';
import { calibrate } from '@shared/features/calibration/calibration';
import { gridOver, pixelCentre } from '@shared/geometry/grid';
import { referencePowerDbm } from '@shared/link/levels';
import { randomStream } from '@shared/maths/random';
import type { Scenario } from '@shared/model/schema';
import { linkTerms, withFittedValues } from '@shared/propagation/calibration/terms';
import { drawLink } from '@shared/propagation/common/defaults';
import { LossRaster } from '@shared/propagation/loss-raster';
import { PROPAGATION_MODELS, usesSetting } from '@shared/propagation/models';
import { batchDrawer, pathLoss } from '@shared/propagation/path-loss';
import { Building } from '@shared/scene/building';
import { transmitters } from '@shared/scene/transmitters';
import { rectangle, smallScenario } from '../../support/scenarios';

// Registers a model with only the required members, so that the generic defaults are held to the contract too.
vi.mock('@shared/propagation/statistical/statistical-models', async (original) => {
  const { lossByDistance } = await import('@shared/propagation/common/link-loss');
  const minimal = {
    id: 'minimal',
    name: 'Minimal',
    help: 'Only a link’s loss.',
    pathLoss: (building, source, to) => lossByDistance(building, source, to, (distanceM) => 50 + distanceM),
  };
  return { STATISTICAL_MODELS: [...(await original<{ STATISTICAL_MODELS }>()).STATISTICAL_MODELS, minimal] };
});

/** Rasters are kept in single precision. */
const RASTER_DB = 1e-4;
/** This tolerance allows for sums of the same terms in another order. */
const ROUNDING_DB = 1e-9;
const GRID = gridOver({ minX: 0.03, minY: 0.07, maxX: 40, maxY: 25 }, 2.3);
const POINTS = Array.from({ length: GRID.rows * GRID.columns }, (_, pixel) => pixelCentre(GRID, pixel));

/** Two floors with walls, an obstacle, an opening, offsets and directional antennas. */
function office(model: string, radio = {}): Scenario {
  const walls = [
    { from: [20, 0], to: [20, 15], material: 'm1' },
    { from: [20, 15], to: [33, 15], material: 'm1' },
    { from: [5, 18], to: [14, 21], material: 'm0' },
  ];
  const obstacles = [{ polygon: rectangle(25, 3, 28, 8), lossDbPerM: 2 }];
  const floors = [
    { walls, obstacles, cells: [{ at: [10, 12], antenna: 'wall-panel', azimuthDeg: 70, offsetDb: 1.5 }] },
    {
      walls,
      openings: [{ polygon: rectangle(24, 6, 30, 12) }],
      cells: [{ at: [31, 9], antenna: 'ceiling-omni' }],
    },
  ];
  return smallScenario({}, { floors, radio: { model, offsetDb: 2, ...radio } });
}

/** Each cell with the same receivers on the ground floor. */
function linksOf(scenario: Scenario) {
  const building = new Building(scenario);
  const receivers = POINTS.map((at) => building.position(0, at));
  return transmitters(building, scenario.floors).map((source) => ({
    building,
    source,
    receivers,
    losses: receivers.map((to) => pathLoss(building, source, to)),
  }));
}

const lossesDbOf = (scenario: Scenario) =>
  linksOf(scenario).flatMap(({ losses }) => losses.map(({ lossDb }) => lossDb));
const largestGap = (actual: ArrayLike<number>, expected: number[]) =>
  Math.max(...expected.map((value, i) => Math.abs(actual[i] - value)));

test('every model has its own id', () => {
  const ids = PROPAGATION_MODELS.map(({ id }) => id);
  expect(ids).toContain('minimal');
  expect(new Set(ids).size).toBe(ids.length);
});

test('an unknown model is refused, with the field and the valid ids', () => {
  const ids = PROPAGATION_MODELS.map(({ id }) => `"${id}"`).join(' or ');
  expect(() => office('ray-tracing')).toThrow(`radio.model must be ${ids}, not "ray-tracing".`);
});

describe.each(PROPAGATION_MODELS)('$id', (model) => {
  const scenario = office(model.id);

  test('the terms of a link’s loss add up to it', () => {
    for (const { losses } of linksOf(scenario)) {
      const sumsDb = losses.map(({ distanceDb, offsetDb, slabsDb, obstaclesDb, turnsDb, gainDbi, walls }) =>
        walls.reduce(
          (sum, wall) => sum + wall.lossDb,
          distanceDb + offsetDb + slabsDb + obstaclesDb + turnsDb - gainDbi,
        ),
      );
      expect(
        largestGap(
          sumsDb,
          losses.map(({ lossDb }) => lossDb),
        ),
      ).toBeLessThan(ROUNDING_DB);
    }
  });

  test('a raster holds each link’s loss, also in a reused array', () => {
    const reused = new Float32Array(POINTS.length).fill(99);
    for (const { building, source, losses } of linksOf(scenario)) {
      const rasterDb = new LossRaster(building, 0, GRID).compute(source, reused);
      expect(
        largestGap(
          rasterDb,
          losses.map(({ lossDb }) => lossDb),
        ),
      ).toBeLessThan(RASTER_DB);
    }
  });

  test('a batch holds each link’s drawn loss and line of sight', () => {
    const random = randomStream('batch');
    for (const { building, source, receivers } of linksOf(scenario)) {
      const normals = receivers.map(() => random.normal());
      const uniforms = receivers.map(() => random.uniform());
      const batch = {
        lossesDb: Float64Array.from(normals),
        lineOfSight: new Uint8Array(receivers.length),
        maxLossDb: Infinity,
        uniform: (i: number) => uniforms[i],
      };
      batchDrawer(building, receivers)(source, batch, NO_TASK);
      const drawn = receivers.map((to, i) => drawLink(model, building, source, to, () => uniforms[i]));
      const expectedDb = drawn.map(({ lossDb, shadowingDb }, i) => lossDb + shadowingDb * normals[i]);
      expect(largestGap(batch.lossesDb, expectedDb)).toBeLessThan(ROUNDING_DB);
      expect([...batch.lineOfSight]).toEqual(drawn.map(({ lineOfSight }) => +lineOfSight));
    }
  });

  test.each(['pathLossExponent', 'turnLossDb'] as const)(
    'it lists %s if and only if it reads it',
    (setting) => {
      const changed = office(model.id, { [setting]: scenario.radio[setting] + 1 });
      expect(largestGap(lossesDbOf(changed), lossesDbOf(scenario)) > 0).toBe(
        usesSetting(scenario.radio, setting),
      );
    },
  );

  test('its calibration terms are the derivatives of its loss', () => {
    const step = 1e-6;
    const terms = linksOf(scenario).flatMap(({ source, losses }) =>
      losses.map((loss) => linkTerms(scenario, source, loss)),
    );
    const beforeDb = lossesDbOf(scenario);
    for (const [key, prior] of new Map(terms.flat().map(([{ key, prior }]) => [key, prior]))) {
      const afterDb = lossesDbOf(withFittedValues(scenario, new Map([[key, prior + step]])));
      const slopes = afterDb.map((lossDb, i) => (lossDb - beforeDb[i]) / step);
      const factors = terms.map((link) => link.find(([parameter]) => parameter.key === key)?.[1] ?? 0);
      expect(largestGap(slopes, factors), key).toBeLessThan(1e-4);
    }
  });

  test('a calibration explains a survey that is 5 dB weaker everywhere', () => {
    const survey = linksOf(scenario).flatMap(({ source: { cell }, losses }) =>
      losses.map(({ lossDb }, i) => ({
        at: POINTS[i],
        cell: cell.id,
        rsrpDbm: referencePowerDbm(scenario.radio, cell) - lossDb - 5,
      })),
    );
    const fit = calibrate({
      ...scenario,
      floors: scenario.floors.with(0, { ...scenario.floors[0], survey }),
    });
    expect(fit.rmseBeforeDb).toBeCloseTo(5);
    expect(
      largestGap(
        lossesDbOf(fit.scenario),
        lossesDbOf(scenario).map((lossDb) => lossDb + 5),
      ),
    ).toBeLessThan(0.1);
  });
});
