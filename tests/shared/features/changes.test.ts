import { expect, test } from 'vitest';
import { changesBetween, sameBuilding } from '@shared/features/compare/changes';
import { runSettingsSchema } from '@shared/simulation/strategies/run-settings';
import { rectangle, smallScenario } from '../../support/scenarios';

const input = (floor = {}, rest = {}, settings = {}) => ({
  scenario: smallScenario(floor, rest),
  settings: runSettingsSchema.parse(settings),
});
const changes = (...args: Parameters<typeof input>) =>
  changesBetween(input(), input(...args)).map(({ subject, text }) => `${subject}: ${text}`);

test('a new name, new ids of walls and other strategies are no change', () => {
  const walls = [{ material: 'm0', id: 'other', to: [20, 15], from: [20, 0] }];
  expect(changes({ walls }, { name: 'Copy' }, { strategies: ['best'] })).toEqual([]);
});

test('cells that were added, moved, retuned and removed are told apart', () => {
  const cells = [
    {
      id: 'c0',
      at: [13, 16],
      heightM: 2.7,
      powerDbm: 20,
      antenna: 'isotropic',
      carrierBackoffDb: [-3, null],
    },
    { id: 'new', at: [5, 6] },
  ];
  expect(changes({ cells })).toEqual([
    'c0: moved 5.0 m; power from 24 dBm to 20 dBm; carrier backoff from none to -3 dB / off',
    expect.stringMatching(/^new: added at 5.0, 6.0 m on /),
    'c1: removed',
  ]);
});

test('walls, materials and settings are listed', () => {
  const [wall] = smallScenario().floors[0].walls;
  const walls = [
    { ...wall, material: 'm1' },
    { id: 'more', from: [0, 5], to: [9, 5], material: 'm0' },
  ];
  const materials = [
    { id: 'm0', lossDb: 6 },
    { id: 'm1', lossDb: 10 },
  ];
  expect(
    changes(
      { walls },
      { materials, radio: { bandwidthMHz: 80 }, targets: { rsrpDbm: -85 } },
      { alpha: 2, iteration: { starts: 3 } },
    ),
  ).toEqual([
    expect.stringMatching(/: 1 wall added; 1 wall changed$/),
    'Materials and equipment: 1 material changed',
    'Radio: bandwidth from 40 MHz to 80 MHz',
    'Targets: RSRP from −95 dBm to −85 dBm',
    'Run settings: fairness α from 1 to 2; starts from 1 to 3',
  ]);
});

test('a slightly larger outline is the same building, and a far larger one is not', () => {
  const wider = (widthM: number) => ({ outline: rectangle(0, 0, widthM, 25) });
  expect([44, 90].map((widthM) => sameBuilding(smallScenario(), smallScenario(wider(widthM))))).toEqual([
    true,
    false,
  ]);
  expect(changes({ ...wider(90), cells: [] })).toEqual(['Building: a different building']);
});

test('equipment limits, uplink demand and the margin are named with their values', () => {
  const { floors, cellTypes } = smallScenario();
  const zones = [{ ...floors[0].zones[0], uplinkDemandMbps: 2 }];
  const rest = {
    radio: { downlinkModulation: '64qam' },
    targets: { marginDb: 5 },
    cellTypes: cellTypes.with(0, { ...cellTypes[0], minPowerDbm: 3 }),
  };
  expect(changes({ zones }, rest)).toEqual([
    'g: 1 zone changed; total uplink demand from 0 Mbit/s to 16 Mbit/s',
    'Materials and equipment: 1 cell type changed',
    'Home cell: minimum power from not set to 3 dBm',
    'Radio: downlink modulation from 256QAM to 64QAM',
    'Targets: shadowing margin from 0 dB to 5 dB',
  ]);
});
