import { expect, test } from 'vitest';
import { presentClashes } from '@shared/features/pci/conflicts';
import { assessDesign } from '@shared/features/verdict/assess';
import { readScenario } from '@shared/loading/read-scenario';
import { PlanGuard } from '@shared/simulation/static-plan/guard';
import { applyPlan, presentPlan } from '@shared/simulation/static-plan/power-plan';
import { StaticPlanner } from '@shared/simulation/static-plan/search';
import { runSettingsSchema } from '@shared/simulation/strategies/run-settings';
import { rectangle, smallFile } from '../../support/scenarios';

const LAX = { rsrpDbm: -140, sinrDb: -20 };
const cell = (x: number, rest = {}) => ({
  id: `at${x}`,
  at: [x, 2],
  powerDbm: 0,
  antenna: 'isotropic',
  ...rest,
});
const zone = (from: number, to: number, rest = {}) => ({
  polygon: rectangle(from, 0, to, 4),
  users: 4,
  demandMbps: 0,
  ...rest,
});

/** Each floor is a corridor 4 m wide, which keeps the maps small. */
function corridors(floors, targets = {}, radio = {}) {
  return readScenario({
    ...smallFile(),
    radio: { frequencyMHz: 3600, bandwidthMHz: 20, carriers: 1, txAntennas: 1, rxAntennas: 1, ...radio },
    targets: { ...LAX, ...targets },
    floors: floors.map(({ lengthM = 20, ...floor }, i) => ({
      id: `f${i}`,
      elevationM: 3 * i,
      heightM: 3,
      outline: rectangle(0, 0, lengthM, 4),
      walls: [],
      zones: [],
      ...floor,
    })),
  });
}

const failures = (scenario) =>
  assessDesign(scenario).checks.flatMap(({ status, kind }) => (status === 'fail' ? kind : []));

test.each([
  [
    'a small floor under its target, while the building meets it',
    'coverage',
    corridors(
      [
        { lengthM: 20, cells: [cell(10)] },
        { lengthM: 1.5, slabLossDb: 60, cells: [cell(1)] },
      ],
      { rsrpDbm: -95, share: 0.9 },
    ),
    [[0], [30]],
  ],
  [
    'a zone under its own target',
    'coverage',
    corridors([{ cells: [cell(2)], zones: [zone(18, 20, { targets: { ...LAX, rsrpDbm: -100 } })] }]),
    [[10]],
  ],
  [
    'more downlink demand than a cell can carry',
    'demand',
    corridors([{ cells: [cell(2)], zones: [zone(16, 20, { demandMbps: 8 })] }]),
    [[15]],
  ],
  [
    'the uplink demand of two zones to one cell',
    'demand',
    corridors([
      {
        cells: [cell(2), cell(18)],
        walls: [{ from: [10, 0], to: [10, 4], material: 'm1' }],
        zones: [zone(0, 4, { uplinkDemandMbps: 2 }), zone(16, 20, { uplinkDemandMbps: 2 })],
      },
    ]),
    [[0], [50]],
  ],
  [
    'two cells with one PCI as neighbours',
    'pci',
    corridors([
      {
        lengthM: 40,
        cells: [cell(1, { pci: 1 }), cell(13, { pci: 2 }), cell(27, { pci: 3 }), cell(39, { pci: 1 })],
      },
    ]),
    [[0], [30], [30], [0]],
  ],
])('the guard refuses a plan that leaves %s', (_name, kind, scenario, plan) => {
  expect([failures(scenario), [...new Set(failures(applyPlan(scenario, plan)))]]).toEqual([[], [kind]]);
  const guard = new PlanGuard(scenario, presentClashes);
  const present = presentPlan(scenario);
  const harmless = present.map(() => [1]);
  expect([harmless, plan].map((each) => guard.keepsAll(each, present))).toEqual([true, false]);
});

const planned = (scenario, from = scenario) =>
  applyPlan(scenario, new StaticPlanner(from, runSettingsSchema.parse({ alpha: 0 })).optimise());

test('the static plan keeps demand that the best plan for the rate gives up', () => {
  const build = (demandMbps) =>
    corridors(
      [
        {
          cells: [cell(4), cell(12)],
          zones: [zone(2, 6, { users: 6 }), zone(16, 20, { users: 1, demandMbps })],
        },
      ],
      { share: 0.85 },
    );
  const scenario = build(20);
  expect([scenario, planned(scenario, build(0)), planned(scenario)].map(failures)).toEqual([
    [],
    ['demand'],
    [],
  ]);
});

test('over a limit on the total EIRP, the static plan keeps the signal target on fewer carriers', () => {
  const scenario = corridors(
    [{ cells: [cell(10)], zones: [zone(0, 20)] }],
    { rsrpDbm: -92.5 },
    { carriers: 2, eirpLimitDbm: -3 },
  );
  const turnedDown = applyPlan(scenario, [[3, 3]]);
  expect([scenario, turnedDown, planned(scenario)].map(failures)).toEqual([['eirp'], ['coverage'], []]);
});
