import { range } from 'd3-array';
import { expect, test } from 'vitest';
import { coverageKpis } from '@shared/coverage/coverage-kpis';
import { CoverageMapper } from '@shared/coverage/coverage-mapper';
import { mapAllFloors } from '@shared/coverage/floor-maps';
import { mapFloor } from '@shared/coverage/floor-maps';
import { paintMap } from '@shared/coverage/layers/paint';
import { layerOf } from '@shared/coverage/layers/registry';
import { mapSources } from '@shared/coverage/map-sources';
import { linkBudget, predict } from '@shared/coverage/predict';
import { gridOver, pixelCentre } from '@shared/geometry/grid';
import { subcarrierNoiseDbm } from '@shared/link/levels';
import { randomStream } from '@shared/maths/random';
import { Building } from '@shared/scene/building';
import { rectangle, smallScenario } from '../../support/scenarios';

const GRID = gridOver({ minX: -0.25, minY: -0.25, maxX: 12.25, maxY: 9.25 }, 0.5);

/** On a lattice, cells, wall ends and pixel centres line up in every way that can go wrong. */
function randomBuilding(seed: number, onLattice: boolean, model: string) {
  const random = randomStream('building', seed);
  const pick = <T>(choices: T[]) => choices[Math.floor(random.uniform() * choices.length)];
  const point = () =>
    [12, 9].map((size) => (onLattice ? Math.round(size * random.uniform()) : size * random.uniform()));
  const floors = [0, 1, 2].map(() => ({
    walls: Array.from({ length: 25 }, () => ({
      from: point(),
      to: point(),
      material: pick(['m0', 'm1']),
      heightM: pick([undefined, undefined, 2, 1.5, 1]),
    })),
    cells: [0, 1].map(() => ({
      at: point(),
      heightM: pick([2.7, 3, 1.5, 0.5]),
      antenna: pick(['isotropic', 'wall-panel', 'ceiling-omni']),
      azimuthDeg: 360 * random.uniform(),
      tiltDeg: 10,
    })),
    obstacles: onLattice
      ? []
      : [0, 1].map(() => ({ polygon: [point(), point(), point()], heightM: pick([undefined, 2]) })),
    openings: onLattice ? [] : [{ polygon: [point(), point(), point()] }],
  }));
  return smallScenario({}, { floors, radio: { unservedBelowDbm: -200, model } });
}

test.each([
  ['multi-wall', true, 12],
  ['multi-wall', false, 12],
  ['dominant-path', true, 3],
  ['dominant-path', false, 3],
  ['inh-mixed', false, 2],
  ['inf-dh', false, 1],
] as const)('the fast %s map equals tracing each pixel (on a lattice: %s)', (model, onLattice, buildings) => {
  for (let seed = 0; seed < buildings; seed++) {
    const scenario = randomBuilding(seed, onLattice, model);
    const building = new Building(scenario);
    const all = mapSources(building, scenario);
    const floor = seed % 3;
    const budgets = range(GRID.rows * GRID.columns).map((pixel) =>
      linkBudget(building, all, building.position(floor, pixelCentre(GRID, pixel))),
    );
    // A cell on its own has no interference, and its links are among those already traced.
    const alone = (source) =>
      budgets.map(({ links }) => {
        const { rsrpDbm } = links.find(({ cellId }) => cellId === source.cell.id)!;
        return { rsrpDbm, sinrDb: rsrpDbm - subcarrierNoiseDbm(scenario.radio) };
      });
    for (const sources of [all, ...all.map((source) => [source])]) {
      const map = new CoverageMapper(building, floor, GRID).map(sources);
      const traced = sources === all ? budgets : alone(sources[0]);
      const wrong = [...map.rsrpDbm.keys()].filter((pixel) => {
        const { rsrpDbm, sinrDb } = traced[pixel];
        return !(
          Math.abs(map.rsrpDbm[pixel] - rsrpDbm!) < 1e-3 && Math.abs(map.sinrDb[pixel] - sinrDb!) < 1e-3
        );
      });
      expect(
        wrong.map((pixel) => pixelCentre(GRID, pixel)),
        `seed ${seed}, ${JSON.stringify(sources[0].position)}`,
      ).toEqual([]);
    }
  }
});

test.each(['multi-wall', 'dominant-path', 'inh-mixed'])(
  'the %s maps of the rates equal the predictions',
  (model) => {
    const drawn = randomBuilding(1, false, model);
    const zones = [{ ...smallScenario().floors[0].zones[0], uplinkDemandMbps: 0.5 }];
    const scenario = { ...drawn, floors: drawn.floors.map((floor) => ({ ...floor, zones })) };
    const building = new Building(scenario);
    const sources = mapSources(building, scenario);
    const { coverage } = mapFloor(scenario, 1, GRID);
    for (let pixel = 0; pixel < GRID.rows * GRID.columns; pixel += 3) {
      const point = predict(building, sources, building.position(1, pixelCentre(GRID, pixel)));
      expect(coverage.downlinkMbps[pixel]).toBeCloseTo(point.downlinkMbps, 1);
      expect(coverage.uplinkMbps[pixel]).toBeCloseTo(point.uplinkMbps, 1);
    }
  },
);

test('moving a cell recomputes only that cell, and a change of power none', () => {
  const scenario = smallScenario();
  const building = new Building(scenario);
  const mapper = new CoverageMapper(building, 0, GRID);
  const [first, second] = scenario.floors[0].cells;
  const counts = [
    first,
    { ...first, at: [3, 3] as [number, number] },
    { ...first, at: [3, 3] as [number, number], powerDbm: 5 },
  ].map((cell) => {
    const sources = mapSources(building, {
      ...scenario,
      floors: [{ ...scenario.floors[0], cells: [cell, second] }],
    });
    expect(mapper.map(sources)).toEqual(new CoverageMapper(building, 0, GRID).map(sources));
    return mapper.recomputedCells;
  });
  expect(counts).toEqual([2, 1, 0]);
});

test('coverage is the share of the outline, less excluded areas, within the circle that free space gives', () => {
  const scenario = smallScenario({
    walls: [],
    cells: [{ at: [15, 12.5], heightM: 1.5 }],
    exclusions: [{ polygon: rectangle(30, 0, 40, 25) }],
  });
  const rsrpDbm = 24 - 10 * Math.log10(2 * 12 * 51) - (32.45 + 20 * Math.log10(3.6) + 20);
  const { areaM2, rsrpShare } = coverageKpis(mapAllFloors(scenario), { ...scenario.targets, rsrpDbm });
  expect(areaM2).toBeCloseTo(750, 6);
  expect(rsrpShare).toBeCloseTo((Math.PI * 10 ** 2) / 750, 3);
});

test('a painted map has the plan’s top row first', () => {
  const coverage = {
    grid: { minX: 0, minY: 0, stepM: 1, columns: 1, rows: 2 },
    rsrpDbm: Float32Array.of(-110, -40),
    sinrDb: new Float32Array(2),
    server: new Int16Array(2),
  };
  expect([...paintMap(coverage as never, layerOf('rsrp').scale, coverage.rsrpDbm)]).toEqual([
    ...layerOf('rsrp').scale.colours[7],
    255,
    ...layerOf('rsrp').scale.colours[0],
    255,
  ]);
});
