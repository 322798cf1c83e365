import { range, sum } from 'd3-array';
import { describe, expect, test } from 'vitest';
import { equipmentOf } from '@shared/link/equipment';
import { fromDb, toDb } from '@shared/link/levels';
import { Uplink } from '@shared/link/uplink';
import { allCells } from '@shared/model/queries';
import { smallScenario } from '../../support/scenarios';

function uplinkOf(radio, cell = {}, rest = {}) {
  const scenario = smallScenario(
    { cells: [{ at: [0, 0], ...cell }] },
    { radio: { carriers: 1, ...radio }, ...rest },
  );
  const [only] = allCells(scenario);
  return new Uplink(scenario.radio, only, equipmentOf(scenario, only));
}

/** 106 blocks of DDDSU, less 8% overhead, in millions of resource elements a second. */
const ELEMENTS = 106 * 12 * 0.028 * 0.229 * 0.92;

/** The mean bits of 64QAM after combining n Rayleigh branches, whose summed gain has a gamma distribution. */
function combinedBits(n, sinrDb) {
  const bits = (sinr) => Math.log2(1 + 1 / (fromDb(4) / sinr + 1 / (2 ** 5.5547 - 1)));
  const gains = range(0.005, 40, 0.01);
  const weight = (gain) => gain ** (n - 1) * Math.exp(-gain);
  return sum(gains, (gain) => weight(gain) * bits(gain * fromDb(sinrDb))) / sum(gains, weight);
}

describe('the uplink', () => {
  test.each([
    [40, '256qam', 55.6],
    [100, '256qam', 143.1],
    [40, '64qam', 41.7],
    [100, '64qam', 107.3],
  ])('reaches the peak of TS 38.306 on %i MHz with %s', (bandwidthMHz, uplinkModulation, peakMbps) => {
    const uplink = uplinkOf({ bandwidthMHz, uplinkModulation, uplinkTargetDbm: -40 });
    expect(uplink.rateMbps(fromDb(-35), 1, 0) / peakMbps).toBeCloseTo(1, 2);
  });

  test('is limited by the modulation of the cell’s type', () => {
    const cellTypes = [{ id: 't', name: 'T', powerDbm: 24, uplinkModulation: '64qam' }];
    const uplink = uplinkOf(
      { uplinkModulation: '256qam', uplinkTargetDbm: -40 },
      { type: 't' },
      { cellTypes },
    );
    expect(uplink.rateMbps(fromDb(-35), 1, 0)).toBeCloseTo(41.7, 0);
  });

  test.each([1, 2, 4, 8])(
    'combines %i receive antennas at the 15.45 dB that the default power control gives',
    (txAntennas) => {
      const rateMbps = uplinkOf({ txAntennas }).rateMbps(fromDb(-70), 0, 0);
      expect(Math.abs(rateMbps / (ELEMENTS * combinedBits(txAntennas, 15.45)) - 1)).toBeLessThan(0.015);
    },
  );

  test('power is 10 dBm at P0 -90, α 1, 80 dB and 50 blocks of 30 kHz, and α 0.8 takes a fifth of the loss off', () => {
    const powerDbm = (radio) => toDb(600 * uplinkOf(radio).use(1, fromDb(-80), 0, 0).powerMw);
    expect(powerDbm({})).toBeCloseTo(10, 6);
    expect(powerDbm({ uplinkCompensation: 0.8, uplinkTargetDbm: -80 })).toBeCloseTo(4, 6);
  });

  test('spreads a user’s maximum power over all blocks', () => {
    const noiseDbm = -174 + 10 * Math.log10(106 * 12 * 30e3) + 13 + 3;
    const rateMbps = uplinkOf({}).rateMbps(fromDb(-105), 0, 0);
    expect(Math.abs(rateMbps / (ELEMENTS * combinedBits(2, 23 - 105 - noiseDbm)) - 1)).toBeLessThan(0.015);
  });

  test('gives a user at maximum power the fewest blocks that carry its demand', () => {
    const [uplink, gain] = [uplinkOf({}), fromDb(-105)];
    const noiseDbm = -174 + 10 * Math.log10(106 * 12 * 30e3) + 13 + 3;
    const { share, reachable } = uplink.use(4, gain, 0, 0);
    const carriedMbps = share * ELEMENTS * combinedBits(2, 23 - 105 - noiseDbm - 10 * Math.log10(share));
    expect(reachable).toBe(true);
    expect(carriedMbps).toBeCloseTo(4, 1);
    expect(share).toBeLessThan(0.6 * (4 / uplink.rateMbps(gain, 0, 0)));
    expect(uplink.use(1.01 * uplink.rateMbps(gain, 0, 0), gain, 0, 0).reachable).toBe(false);
  });

  test('has no rate and takes no blocks where the power is not enough for one block', () => {
    expect(uplinkOf({}).rateMbps(fromDb(-140), 0, 0)).toBe(0);
    expect(uplinkOf({}).use(1, fromDb(-140), 0, 0)).toMatchObject({ share: 0, reachable: false });
  });
});
