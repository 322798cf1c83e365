import { mean, range } from 'd3-array';
import { describe, expect, test } from 'vitest';
import { readScenario } from '@shared/loading/read-scenario';
import { FloorRun } from '@shared/simulation/runs/floor-run';
import { runSettingsSchema } from '@shared/simulation/strategies/run-settings';
import { prober } from '../../support/radio';

const USER = [20, 0];

/** One user, 20 m from its cell. With `neighbour`, an external cell sets the SINR, and otherwise the noise does. */
function loneUser({ sinrDb, behindWall = false, neighbour = false, radio = {} }) {
  const [x, y] = USER;
  const withPower = (powerDbm) =>
    readScenario({
      radio: { shadowingDb: 0, unservedBelowDbm: -150, carriers: 4, bandwidthMHz: 80, ...radio },
      materials: [{ id: 'm', lossDb: 5 }],
      floors: [
        {
          walls: behindWall ? [{ from: [10, -50], to: [10, 50], material: 'm' }] : [],
          cells: [
            { id: 'own', at: [0, 0], powerDbm, offsetDb: 20 },
            ...(neighbour ? [{ id: 'other', at: [3, 22], powerDbm: 5, external: true }] : []),
          ],
          zones: [
            {
              polygon: [
                [x - 0.01, y - 0.01],
                [x + 0.01, y - 0.01],
                [x, y + 0.01],
              ],
              users: 1,
            },
          ],
        },
      ],
    });
  return withPower(sinrDb - prober(withPower(0))(x, y).sinrDb);
}

/** The predicted rate, over the mean rate of a run's drops. */
function agreement(options, drops) {
  const scenario = loneUser(options);
  const run = new FloorRun(scenario, runSettingsSchema.parse({ strategies: [], channelErrorDb: null }));
  const simulatedMbps = mean(range(drops), (drop) => run.compute(drop).strategies.uncoordinated.ratesMbps[0]);
  return prober(scenario)(...USER).downlinkMbps / simulatedMbps;
}

describe('a lone user gets the same rate on the map as in a run, within 10%', () => {
  const PAIRS = [
    [1, 1],
    [2, 1],
    [1, 2],
    [2, 2],
    [4, 2],
    [2, 4],
    [3, 5],
    [4, 4],
    [8, 1],
    [1, 8],
    [8, 4],
    [8, 8],
  ];
  test.each(PAIRS)('with %i and %i antennas, from -5 to 30 dB', (txAntennas, rxAntennas) => {
    const drops = Math.ceil(20 + 200 / (txAntennas * rxAntennas));
    for (const sinrDb of [-5, 6, 18, 30])
      for (const behindWall of [false, true]) {
        const ratio = agreement({ sinrDb, behindWall, radio: { txAntennas, rxAntennas } }, drops);
        expect(Math.abs(ratio - 1), `${sinrDb} dB, wall: ${behindWall}`).toBeLessThan(0.1);
      }
  });

  test.each([
    [1, 1],
    [2, 2],
    [2, 4],
    [4, 4],
  ])('beside an interferer, with %i and %i antennas', (txAntennas, rxAntennas) => {
    for (const sinrDb of [-5, 10, 30])
      for (const behindWall of [false, true]) {
        const ratio = agreement(
          { sinrDb, behindWall, neighbour: true, radio: { txAntennas, rxAntennas } },
          60 + 800 / (txAntennas * rxAntennas),
        );
        expect(Math.abs(ratio - 1), `${sinrDb} dB, wall: ${behindWall}`).toBeLessThan(0.1);
      }
  });

  test.each([
    ['shadowing', { shadowingDb: 4 }, -5],
    ['64QAM', { downlinkModulation: '64qam' }, 30],
    ['fewer layers than antennas', { txAntennas: 4, rxAntennas: 4, downlinkLayers: 2 }, 25],
    ['a strong direct ray', { ricianKDb: 20 }, 20],
  ])('with %s', (_, radio, sinrDb) => {
    expect(Math.abs(agreement({ sinrDb, radio }, 400) - 1)).toBeLessThan(0.1);
  });
});
