import { expect, test, vi } from 'vitest';
import { readMsi } from '@main/formats/msi/read';
import { NO_TASK } from '@shared/base/task';
import { CoverageMapper, type Coverage } from '@shared/coverage/coverage-mapper';
import { mapFloor } from '@shared/coverage/floor-maps';
import { computeLayer } from '@shared/coverage/layers/compute-layer';
import { mapSources } from '@shared/coverage/map-sources';
import { gridOver, pixelCentre, type Grid } from '@shared/geometry/grid';
import type { Point } from '@shared/geometry/point';
import { atan2InPlace, scaledExpInto, logInPlace } from '@shared/maths/fast-maths';
import { randomStream, type Random } from '@shared/maths/random';
import type { Cell, Scenario } from '@shared/model/schema';
import { LossRaster } from '@shared/propagation/loss-raster';
import { ReceiverBatch } from '@shared/propagation/multi-wall/receiver-batch';
import { batchDrawer, pathLoss } from '@shared/propagation/path-loss';
import { Building } from '@shared/scene/building';
import { transmitters } from '@shared/scene/transmitters';
import { WallFan } from '@shared/scene/wall-fan';
import { msiText } from '../../support/radio';
import { smallScenario } from '../../support/scenarios';
import { tower } from '../../support/tower';

/** Rasters are kept in single precision. */
const RASTER_DB = 1e-4;
/** This tolerance allows for sums of the same terms in another order. */
const ROUNDING = 1e-9;

const pickWith =
  (random: Random) =>
  <T>(choices: T[]) =>
    choices[Math.floor(random.uniform() * choices.length)];
const gridAt = (corner: number, stepM = 0.25) =>
  gridOver({ minX: corner, minY: corner, maxX: corner + 10.25, maxY: corner + 7.5 }, stepM);

function largestGap(a: ArrayLike<number>, b: ArrayLike<number>): number {
  expect(a.length).toBe(b.length);
  return Array.from(a).reduce(
    (max, value, i) => (value === b[i] ? max : Math.max(max, Math.abs(value - b[i]))),
    0,
  );
}

/** Rooms of 1 m with some diagonals, seen from half metres, so that many pixels lie on the rays through joints. */
function rooms(random: Random, { corner = 0, blurM = 0, heightsM = [undefined] as (number | undefined)[] }) {
  const pick = pickWith(random);
  const at = (x: number, y: number) => [x, y].map((metres) => corner + metres + pick([0, 0, blurM]));
  const walls = Array.from({ length: 90 }, () => {
    const [x, y] = [Math.floor(11 * random.uniform()), Math.floor(8 * random.uniform())];
    const [dx, dy] = pick([
      [1, 0],
      [0, 1],
      [1, 1],
      [1, -1],
      [3, 0],
    ]);
    return { from: at(x, y), to: at(x + dx, y + dy), material: pick(['m0', 'm1']), heightM: pick(heightsM) };
  });
  const cells = Array.from({ length: 3 }, () => ({
    at: [24, 18].map((halves) => corner - 1 + Math.floor(halves * random.uniform()) / 2),
    heightM: pick([2.7, 3, 1.5]),
  }));
  return { walls, cells };
}

function expectRastersTraced(scenario: Scenario, grid: Grid) {
  const building = new Building(scenario);
  const raster = new LossRaster(building, 0, grid);
  for (const source of transmitters(building, scenario.floors)) {
    const fast = raster.compute(source);
    const traced = Float64Array.from(
      fast,
      (_, pixel) => pathLoss(building, source, building.position(0, pixelCentre(grid, pixel))).lossDb,
    );
    expect(largestGap(fast, traced), JSON.stringify(source.position)).toBeLessThan(RASTER_DB);
  }
}

test.each([
  ['shared joints', {}, [0]],
  ['joints that differ by rounding', { blurM: 1e-13 }, [0]],
  ['joints that nearly meet', { blurM: 6e-7 }, [0]],
  ['joints that just miss', { blurM: 3e-6 }, [0]],
  ['walls of several heights', { heightsM: [undefined, 2, 1.5, 1] }, [0]],
  ['national coordinates', { corner: 5_400_000 }, [0]],
  ['floors above and below', {}, [0, 3, -3]],
  ['two wings at one level', {}, [0, 0]],
])('shadows equal tracing each pixel with %s', (name, options: Parameters<typeof rooms>[1], elevationsM) => {
  for (let seed = 0; seed < 3; seed++) {
    const random = randomStream(name, seed);
    const floors = elevationsM.map((elevationM) => ({ elevationM, ...rooms(random, options) }));
    expectRastersTraced(smallScenario({}, { floors }), gridAt(options.corner ?? 0));
  }
});

test.each([
  [{}, [0]],
  [{ blurM: 6e-7, heightsM: [undefined, 2, 1] }, [0, 3, 6, -3]],
  [{ corner: 5_400_000 }, [0, 0, 3]],
])(
  'a drop’s links equal those traced against every wall, with %o on floors at %o',
  (options, elevationsM) => {
    const random = randomStream('links', elevationsM.length);
    const scenario = smallScenario(
      {},
      { floors: elevationsM.map((elevationM) => ({ elevationM, ...rooms(random, options) })) },
    );
    const building = new Building(scenario);
    const grid = gridAt(options.corner ?? 0, 0.5);
    // The points lie on rays through joints, beside those rays, and at random.
    const receivers = Array.from({ length: grid.rows * grid.columns }, (_, pixel) => {
      const shiftM = [0, -0.25, 3e-7 - 0.25, random.uniform()][pixel % 4];
      const [x, y] = pixelCentre(grid, pixel);
      return building.position(0, [x + shiftM, y + (pixel % 4 === 2 ? -0.25 : shiftM)]);
    });
    for (const source of transmitters(building, scenario.floors)) {
      // A building tests every wall for its first lines.
      const plain = receivers.map((_, i) => (i % 100 === 0 ? new Building(scenario) : null));
      const expected = receivers.map((to, i) => pathLoss(plain[i - (i % 100)]!, source, to));
      expect(plain[0]!.wallsBetween(0, 0)[0].grid).toBeNull();
      // A few are traced one by one, through the grid.
      for (const size of [receivers.length, 5]) {
        for (let first = 0; first < receivers.length; first += size) {
          const some = receivers.slice(first, first + size);
          const found = {
            lossesDb: new Float64Array(some.length),
            lineOfSight: new Uint8Array(some.length),
            maxLossDb: Infinity,
            uniform: random.uniform,
          };
          batchDrawer(building, some)(source, found, NO_TASK);
          const wanted = expected.slice(first, first + size);
          expect(
            largestGap(
              found.lossesDb,
              wanted.map(({ lossDb }) => lossDb),
            ),
          ).toBeLessThan(ROUNDING);
          expect([...found.lineOfSight]).toEqual(wanted.map(({ lineOfSight }) => +lineOfSight));
        }
      }
      expect(building.wallsBetween(0, 0)[0].grid).not.toBeNull();
    }
  },
);

test('a batch of receivers in a tall building needs hardly a line traced on its own, and gets the same losses', () => {
  const scenario = tower(4, { cellsAcross: 2, cellsDeep: 1 });
  const building = new Building(scenario);
  const random = randomStream('crowd');
  const receivers = Array.from({ length: 200 }, () =>
    building.position(1, [100 * random.uniform(), 60 * random.uniform()]),
  );
  const sources = transmitters(building, scenario.floors);
  const expected = sources.flatMap(({ position }) =>
    receivers.map((to) => building.wallsCrossed(position, to).lossDb),
  );
  const onItsOwn = vi.spyOn(building, 'wallsLossDb');
  const batch = new ReceiverBatch(building, receivers);
  const found = sources.flatMap(({ position }) => [...batch.trace(position, [...receivers.keys()])]);
  expect(largestGap(found, expected)).toBeLessThan(ROUNDING);
  expect(onItsOwn.mock.calls.length).toBeLessThan(0.02 * found.length);
});

test.each([0, 5, 40])('dominant paths equal those to each point, at %i dB a turn', (turnLossDb) => {
  const floors = [rooms(randomStream('routes', turnLossDb), {})];
  expectRastersTraced(
    smallScenario({}, { floors, radio: { model: 'dominant-path', turnLossDb } }),
    gridAt(0.03),
  );
});

test('a map has each antenna’s gain, however it is mounted', () => {
  const { pattern } = readMsi({ name: 'skew.msi', bytes: new TextEncoder().encode(msiText()) });
  const cells = ['skew', 'wall-panel', 'ceiling-omni', '3gpp-element'].flatMap((antenna) =>
    ['upright', 'facing-down', 'inverted'].map((mounting, i) => ({
      at: [5.125, 3.125],
      antenna,
      mounting,
      azimuthDeg: 130 * i,
      tiltDeg: 12 * i,
    })),
  );
  expectRastersTraced(smallScenario({ cells }, { antennas: [{ ...pattern, id: 'skew' }] }), gridAt(0));
});

test('walls sorted by direction give the loss of testing all', () => {
  const building = new Building(smallScenario({}, { floors: [rooms(randomStream('fan'), { blurM: 6e-7 })] }));
  const receivers = Array.from({ length: 21 * 15 }, (_, i) =>
    building.position(0, [(i % 21) / 2, Math.floor(i / 21) / 2]),
  );
  for (const from of receivers.filter((_, i) => i % 11 === 0)) {
    const fan = new WallFan(building, from);
    expect(receivers.map((to) => fan.lossDb(to))).toEqual(
      receivers.map((to) => building.wallsCrossed(from, to).lossDb),
    );
  }
});

test('logs, exponentials and angles from tables agree with Math', () => {
  const random = randomStream('maths');
  const draw = (value: () => number, ...special: number[]) =>
    Float64Array.of(...special, ...Array.from({ length: 5000 }, value));
  const positive = draw(() => 10 ** (60 * random.uniform() - 30), 1, 2, 2 - 1e-12);
  const logs = positive.slice();
  logInPlace(logs);
  expect(largestGap(logs, positive.map(Math.log))).toBeLessThan(1e-11);

  const [ys, xs] = [draw(random.normal, 0, 0, 1, -1, 1), draw(random.normal, 0, -1, 0, 0, 1)];
  const angles = ys.slice();
  atan2InPlace(angles, xs);
  expect(
    largestGap(
      angles,
      ys.map((y, i) => Math.atan2(y, xs[i])),
    ),
  ).toBeLessThan(1e-11);

  const exponents = Float32Array.from(draw(() => 160 * random.uniform() - 80, 0));
  const powers = new Float32Array(exponents.length);
  scaledExpInto(exponents, -1, powers);
  expect(
    largestGap(
      Array.from(powers, Math.log),
      exponents.map((x) => -x),
    ),
  ).toBeLessThan(2 ** -23);
  scaledExpInto(Float32Array.of(200, 1e9, Infinity), -1, powers);
  expect([...powers.subarray(0, 3)]).toEqual([0, 0, 0]);
});

function network(model: string): Scenario {
  const floor = rooms(randomStream('network'), {});
  const cells = [
    { at: [2, 2], external: true, maskDb: [[], [null, 0]] },
    ...floor.cells,
    { at: [8, 1], carrierBackoffDb: [null, 0], maskDb: [[], [0, 6, null]] },
  ];
  return smallScenario({}, { floors: [{ ...floor, cells }], radio: { model, unservedBelowDbm: -75 } });
}

function expectSameLevels(actual: Coverage, { grid, carrierSinrDb, subbandSinrDb, ...expected }: Coverage) {
  expect(largestGap(actual.subbandSinrDb(1, 0)!, subbandSinrDb(1, 0)!)).toBeLessThan(ROUNDING);
  for (const [name, values] of Object.entries(expected))
    expect(largestGap(actual[name], values), name).toBeLessThan(ROUNDING);
  carrierSinrDb.forEach((values, m) =>
    expect(largestGap(actual.carrierSinrDb[m], values)).toBeLessThan(ROUNDING),
  );
  expect(actual.grid).toEqual(grid);
}

test('a map of the strongest cell alone still gives every other level', () => {
  const [scenario, grid] = [network('multi-wall'), gridAt(0)];
  expectSameLevels(
    computeLayer(scenario, 0, grid, 'rsrp').map.coverage,
    mapFloor(scenario, 0, grid).coverage,
  );
});

test('through drags and other edits, a live map recomputes only the moved cell, and equals a new map', () => {
  const [scenario, grid] = [network('multi-wall'), gridAt(0, 0.5)];
  const building = new Building(scenario);
  const mapper = new CoverageMapper(building, 0, grid);
  const random = randomStream('drags');
  let { cells } = scenario.floors[0];
  function expectAfter(index: number, change: Partial<Cell>, recomputedCells: number) {
    cells = cells.with(index, { ...cells[index], ...change });
    const sources = mapSources(building, { ...scenario, floors: [{ ...scenario.floors[0], cells }] });
    expectSameLevels(mapper.draft(sources), new CoverageMapper(building, 0, grid).map(sources));
    expect(mapper.recomputedCells).toBe(recomputedCells);
  }
  expectAfter(0, {}, cells.length);
  for (const index of [1, 0, 4, 2, 3, 1]) {
    const somewhere = (): Point => [10 * random.uniform(), 7 * random.uniform()];
    for (let move = 0; move < 3; move++) expectAfter(index, { at: somewhere() }, 1);
    expectAfter(index, { powerDbm: 10 + 20 * random.uniform() }, 0);
    // This cell is on top of another and as strong, so that the two tie everywhere.
    const { at, heightM, powerDbm } = cells[index === 2 ? 3 : 2];
    expectAfter(index, { at, heightM, powerDbm }, 0);
    expectAfter(index, { at: somewhere() }, 1);
  }
});

test('a dominant-path draft is the multi-wall map, and refining it, interrupted or not, gives the true one', () => {
  const [scenario, grid] = [network('dominant-path'), gridAt(0, 0.5)];
  const building = new Building(scenario);
  const sources = mapSources(building, scenario);
  const mapper = new CoverageMapper(building, 0, grid);
  const [straight, dominant] = [network('multi-wall'), scenario].map(
    (each) => mapFloor(each, 0, grid).coverage,
  );
  expect(largestGap(straight.rsrpDbm, dominant.rsrpDbm)).toBeGreaterThan(3);
  expectSameLevels(mapper.draft(sources), straight);
  for (const [i, source] of sources.entries()) {
    for (let steps = 1; mapper.needsRefinement(source); steps += 40) {
      expect(sources.filter((each) => mapper.needsRefinement(each))).toHaveLength(sources.length - i);
      Array.from(mapper.refine(source).take(steps));
      mapper.draft(sources);
    }
  }
  expectSameLevels(mapper.draft(sources), dominant);
});
