import { mean, range, sum } from 'd3-array';
import { describe, expect, test } from 'vitest';
import { fromDb } from '@shared/link/levels';
import { SHANNON } from '@shared/link/link-rate';
import { powerLimits } from '@shared/link/power-limits';
import { randomStream } from '@shared/maths/random';
import { bitsAt, MCS_TABLES, quantiseCqi } from '@shared/simulation/slots/mcs';
import { MOVING_LINKS, MovingChannels } from '@shared/simulation/slots/moving-channels';
import { standardCodebook } from '@shared/simulation/slots/precoders';
import { simulateSlots } from '@shared/simulation/slots/simulator';
import { windowOf } from '@shared/simulation/slots/timing';
import { FILE_BITS, fileArrivals, fullBuffers } from '@shared/simulation/slots/traffic';
import { channelAt, createProblem } from '@shared/solver/problem/problem';

const { schemes } = MCS_TABLES['256qam'];
const TOP_BITS = 7.40625;
/** With slots of 1 ms, the top MCS then carries 100 Mbit/s. */
const ELEMENTS = 1e5 / TOP_BITS;

/**
 * One carrier without fading, on which every cell has one antenna. `levelsDb` is [user][cell], and an entry may list the
 * levels at several receive antennas. `levels` is [cell][sub-band], the powers.
 */
function stillNetwork(levelsDb, { servingCell = levelsDb.map(() => 0), levels = undefined, ...more } = {}) {
  const cells = range(levelsDb[0].length);
  const problem = createProblem({
    carriers: 1,
    rxAntennas: [levelsDb[0][0]].flat().length,
    txAntennas: cells.map(() => 1),
    limits: cells.map(() => ({ rateModel: SHANNON, power: powerLimits(1) })),
    servingCell,
  });
  const amplitudes = cells.map((cell) =>
    Float64Array.from(levelsDb, (row, user) => {
      const entries = [row[cell]].flat().map((db) => fromDb(db / 2));
      entries.forEach((entry, r) => (problem.channels[channelAt(problem, cell, user, 0) + 2 * r] = entry));
      return Math.hypot(...entries);
    }),
  );
  const powers = levels ?? cells.map(() => [1]);
  return {
    channels: new MovingChannels({ problem, amplitudes, scatterer: () => () => undefined }, 0),
    widths: powers[0].map(() => 1 / powers[0].length),
    tables: cells.map(() => MCS_TABLES['256qam']),
    beams: powers.map((row) => row.map((power) => ({ power, codebook: standardCodebook(1, 1) }))),
    ...{ slotMs: 1, carrierElements: ELEMENTS, alpha: 1, cqi: 'subband' },
    ...more,
  };
}

function simulate(network, slots = 3000, downloads = fullBuffers(network.channels.links.length)) {
  const counts = simulateSlots(network, downloads, windowOf(slots), randomStream('decoding'));
  return { ...counts, bits: Array.from(counts.userBits, (bits) => bits / (slots * ELEMENTS)) };
}

const aloneBits = (levelDb) => simulate(stillNetwork([[levelDb]])).bits[0];

function expectWithin(value, expected, share) {
  expect(Math.abs(value / expected - 1)).toBeLessThan(share);
}

describe('one cell without fading', () => {
  test('reaches the top of its MCS table', () => {
    expect(aloneBits(40)).toBeCloseTo(TOP_BITS, 2);
    const limited = simulate(stillNetwork([[40]], { tables: [MCS_TABLES['64qam']] }));
    expect(limited.bits[0]).toBeCloseTo(5.5547, 2);
  });

  test.each([4, 12, 19, 26])(
    'at the threshold of MCS %d gives its rate, less the retransmissions',
    (index) => {
      const { bits, links } = simulate(stillNetwork([[schemes[index].thresholdDb]]));
      // A tenth of the blocks take a second slot. The outer loop also visits the schemes on either side.
      expectWithin(bits[0], schemes[index].bits / 1.1, 0.04);
      expect(links.lostBlocks / links.blocks).toBeCloseTo(0.1, 2);
      expect(links.resourceUse).toBeCloseTo(1, 10);
    },
  );

  test('serves a user under the lowest CQI by retransmission', () => {
    // At -10 dB a layer carries 0.089 bits, so MCS 0 needs three attempts.
    expectWithin(aloneBits(-10), schemes[0].bits / 3, 0.02);
  });
});

describe('the scheduler', () => {
  const LEVELS_DB = [40, 16, 4];
  const shares = (alpha) =>
    simulate(
      stillNetwork(
        LEVELS_DB.map((db) => [db]),
        { alpha },
      ),
      6000,
    ).bits.map((bits, user) => bits / aloneBits(LEVELS_DB[user]));

  test('gives every user the same time at α = 1, and all of it to the best user at α = 0', () => {
    for (const share of shares(1)) expectWithin(share, 1 / 3, 0.03);
    expect(shares(0)).toEqual([expect.closeTo(1, 2), 0, 0]);
  });

  test('gives time in proportion to 1/√(reported rate) at α = 2', () => {
    const weights = LEVELS_DB.map((db) => quantiseCqi(MCS_TABLES['256qam'], bitsAt(fromDb(db))) ** -0.5);
    shares(2).forEach((share, user) => expectWithin(share, weights[user] / sum(weights), 0.03));
  });

  test('puts an edge user on the sub-band that its neighbour leaves quiet, but only with sub-band CQI', () => {
    const levelsDb = [
      [40, 40],
      [40, -30],
      [-30, 40],
    ];
    const levels = [
      [1, 1],
      [1, 0],
    ];
    const bitsWith = (cqi) => simulate(stillNetwork(levelsDb, { servingCell: [0, 0, 1], levels, cqi })).bits;
    for (const bits of bitsWith('subband')) expectWithin(bits, TOP_BITS / 2, 0.01);
    expect(bitsWith('wideband')[0]).toBeLessThan(0.7 * (TOP_BITS / 2));
  });
});

describe('interference', () => {
  const servingCell = [0, 1];

  test('comes only from a cell that has data', () => {
    const network = stillNetwork(
      [
        [40, 30],
        [30, 40],
      ],
      { servingCell },
    );
    expect(simulate(network, 3000, fullBuffers(1)).bits[0]).toBeCloseTo(TOP_BITS, 2);
    expectWithin(simulate(network).bits[0], aloneBits(10), 0.02);
  });

  test('from one direction is rejected by two antennas', () => {
    // The interferer reaches both antennas alike, so the receiver keeps half of a signal that reaches only one.
    const row = [
      [15, -Infinity],
      [50, 50],
    ];
    const { bits } = simulate(stillNetwork([row, row], { servingCell }));
    expectWithin(bits[0], aloneBits(12), 0.02);
  });

  test('counts in full on the links beyond the strongest', () => {
    const cells = range(2 * MOVING_LINKS + 1);
    const levelsDb = cells.map((user) => cells.map((cell) => (cell === user ? 45 : 20)));
    const { bits } = simulate(stillNetwork(levelsDb, { servingCell: cells }), 600);
    expectWithin(mean(bits), aloneBits(45 - 10 * Math.log10(1 + 100 * 2 * MOVING_LINKS)), 0.02);
  });
});

describe('file traffic', () => {
  const arrivals = (loadMbps, slots) =>
    fileArrivals(
      range(4).map((user) => randomStream('files', user)),
      250 * loadMbps,
      windowOf(slots).limit,
    );
  const network = () => stillNetwork(range(4).map(() => [40]));
  const throughputMbps = (files) => sum(files, ({ bits }) => bits) / sum(files, ({ slots }) => slots) / 1000;

  test('follows processor sharing: 100 Mbit/s and ten files of 4 Mbit a second give 60 Mbit/s', () => {
    const slots = 400_000;
    const { files, links } = simulate(network(), slots, arrivals(40, slots));
    expectWithin(files.length, 4000, 0.05);
    expectWithin(links.resourceUse, 0.4, 0.05);
    // First come, first served would give 75.
    expectWithin(throughputMbps(files), 60, 0.05);
  });

  test('follows the files that outlast the measured slots, and counts what an overloaded cell delivers', () => {
    const { first, end } = windowOf(100);
    const fileAt = (arrivalSlot) => ({ user: 0, arrivalSlot, bits: FILE_BITS });
    expect(simulate(network(), 100, [fileAt(end - 1)]).files).toEqual([
      { bits: FILE_BITS, slots: expect.toBeOneOf([40, 41]) },
    ]);
    const { files } = simulate(
      network(),
      100,
      range(10).map(() => fileAt(first)),
    );
    expect(files.map(({ slots }) => slots)).toEqual(range(10).map(() => 200));
    expectWithin(throughputMbps(files), 10, 0.01);
  });
});
