import { describe, expect, test } from 'vitest';
import { antennaOf } from '@shared/antennas/antennas';
import { duplexingsOf } from '@shared/model/bands';
import { DEFAULT_MATERIALS } from '@shared/model/materials';
import type { WallSlab } from '@shared/model/schema';
import { conditionLossDb, ENVIRONMENTS } from '@shared/propagation/statistical/environments';
import { materialLossDb, slabLossDb } from '@shared/scene/material-loss';
import { prober } from '../../support/radio';
import { smallScenario } from '../../support/scenarios';

const near = (values: number[], digits = 2) => values.map((value) => expect.closeTo(value, digits));
const environment = (id: string) => ENVIRONMENTS.find((each) => each.id === id)!;

test.each([
  ['inh-open', 65.79, 80.68],
  ['inh-mixed', 65.79, 80.68],
  ['inf-sl', 70.15, 77.06],
  ['inf-dl', 70.15, 77.06],
  ['inf-sh', 70.15, 73.21],
  ['inf-dh', 70.15, 73.0],
  ['p1238-office', 64.61, 74.28],
  ['p1238-corridor', 62.07, 78.61],
  ['p1238-industrial', 65.75, 71.73],
])('%s loses %d and %d dB over 20 m at 3.5 GHz', (id, ...expected) => {
  const { los, nlos } = environment(id);
  expect([los, nlos].map((condition) => conditionLossDb(condition, 20, 3500))).toEqual(near(expected));
});

test('the chance of a clear path at 20 m is that of TR 38.901', () => {
  const shares = ['inh-mixed', 'inh-open', 'inf-sl', 'inf-sh'].map((id) =>
    environment(id).losProbability({ groundM: 20, cellHeightM: 8, userHeightM: 1.5 }),
  );
  expect(shares).toEqual(near([0.2115, 0.8091, 0.8 ** 2, 0.8 ** (2 / 13)], 4));
});

test('free space loses 69.35 dB over 20 m at 3.5 GHz, and a statistical model ignores drawn walls', () => {
  const at = (model: string) =>
    prober(
      smallScenario(
        { cells: [{ id: 'c', at: [10, 5], heightM: 1.5 }] },
        { radio: { frequencyMHz: 3500, model } },
      ),
    )(30, 5).lossDb.c;
  expect([at('multi-wall') - 4, at('inh-open')]).toEqual(near([69.35, 0.8091 * 65.79 + 0.1909 * 80.68], 1));
});

test.each([
  ['plasterboard', 12.5, 2, [1.67, 2.72, 2.44]],
  ['plasterboard', 25, 1, [1.38, 0.76, 1.69]],
  ['brick', 100, 1, [3.72, 3.77, 3.81]],
  ['brick', 200, 1, [5.01, 5.8, 6.19]],
  ['concrete', 150, 1, [9.78, 14.56, 18.29]],
  ['concrete', 300, 1, [17.78, 27.8, 35.19]],
  ['glass', 10, 1, [2.59, 3.17, 1.55]],
  ['wood', 45, 1, [0.64, 1.4, 1.39]],
  ['metal', 1, 1, [60, 60, 60]],
])(
  '%s of %d mm in %i leaves has the P.2040 loss at 1.9, 3.5 and 4.8 GHz',
  (substance, thicknessMm, leaves, expected) => {
    expect(
      [1900, 3500, 4800].map((megahertz) =>
        slabLossDb({ substance, thicknessMm, leaves } as WallSlab, megahertz),
      ),
    ).toEqual(near(expected));
  },
);

test('default materials follow the frequency and name a source; a given loss does not move', () => {
  const lossOf = (id: string, megahertz: number) =>
    materialLossDb(
      DEFAULT_MATERIALS.find((each) => each.id === id)!,
      megahertz,
    );
  expect([
    lossOf('glass', 3500),
    lossOf('coated-glass', 3500),
    lossOf('brick', 400),
    lossOf('brick', 7125),
  ]).toEqual(near([2.7, 25.785, 3.6, 6.9]));
  expect(DEFAULT_MATERIALS.filter(({ source }) => !source)).toEqual([]);
  expect(materialLossDb({ ...DEFAULT_MATERIALS[0], lossDb: 4 }, 7000)).toBe(4);
});

describe('built-in antennas', () => {
  test('the 38.901 element has 8, 5 and -22 dBi at 0°, 32.5° and 180°', () => {
    expect([0, 32.5, 180].map((angleDeg) => antennaOf('3gpp-element', []).gainDbi(angleDeg, 0))).toEqual([
      8, 5, -22,
    ]);
  });

  test.each(['isotropic', 'ceiling-omni', 'wall-panel', '3gpp-element'])(
    '%s radiates no more than it is fed, and over half of it',
    (id) => {
      let radiated = 0;
      for (let right = -179.5; right < 180; right++) {
        for (let down = -89.5; down < 90; down++)
          radiated +=
            (10 ** (antennaOf(id, []).gainDbi(right, down) / 10) *
              Math.cos((down * Math.PI) / 180) *
              Math.PI) /
            (2 * 360 * 180);
      }
      expect(radiated).toBeLessThan(1.001);
      expect(radiated).toBeGreaterThan(0.5);
    },
  );
});

test('TDD patterns have their published shares', () => {
  expect(
    [...duplexingsOf('nr').slice(0, -1), ...duplexingsOf('lte')].map(
      ({ downlinkShare, uplinkShare }) => `${downlinkShare} ${uplinkShare}`,
    ),
  ).toEqual([
    '0.743 0.229',
    '0.743 0.229',
    '0.643 0.329',
    '0.543 0.429',
    '0.343 0.629',
    '0.743 0.229',
    '0.543 0.429',
    '1 1',
  ]);
});

test('a lone cell has an RSRQ of -10.79 dB when busy and -3.01 dB when idle', () => {
  const rsrq = (cellLoad: number) =>
    prober(smallScenario({ cells: [{ at: [1, 1] }] }, { radio: { cellLoad } }))(2, 1).rsrqDb;
  expect([rsrq(1), rsrq(0)]).toEqual(near([-10.79, -3.01]));
});
