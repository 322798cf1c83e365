import { readFileSync } from 'node:fs';
import { mean, range, sum } from 'd3-array';
import { describe, expect, test } from 'vitest';
import { fromDb } from '@shared/link/levels';
import { randomStream } from '@shared/maths/random';
import { bitsAt, blockErrorRate, MCS_TABLES, OuterLoop, quantiseCqi } from '@shared/simulation/slots/mcs';
import { eigenCodebook, standardCodebook } from '@shared/simulation/slots/precoders';
import { receivedBits } from '@shared/simulation/slots/receiver';
import { hasSample, sharedPath } from '../../../support/shared-data';

const CURVES = 'rates/nr-pdsch-mcs-snr.csv';
/** The sample's thresholds are interpolated on a grid of 1.6 dB. */
const MAX_THRESHOLD_ERROR_DB = 1;
const MAX_RMS_ERROR_DB = 0.4;

const closeTo = (values) => Array.from(values, (value: number) => expect.closeTo(value, 10));

describe('the MCS tables', () => {
  test.skipIf(!hasSample(CURVES))(`match the standard and the thresholds of ${CURVES}`, () => {
    const rows = readFileSync(sharedPath(CURVES), 'utf8').trim().split(/\r?\n/).slice(1);
    const tables = { 1: MCS_TABLES['64qam'], 2: MCS_TABLES['256qam'] };
    expect(rows).toHaveLength(tables[1].schemes.length + tables[2].schemes.length);
    const errorsDb = rows.flatMap((row) => {
      const [table, index, order, , bits, snrDb] = row.split(',');
      const mcs = tables[table].schemes[index];
      expect(mcs).toMatchObject({ order: Number(order), bits: expect.closeTo(Number(bits), 3) });
      return snrDb ? Math.abs(mcs.thresholdDb - Number(snrDb)) : [];
    });
    expect(Math.max(...errorsDb)).toBeLessThan(MAX_THRESHOLD_ERROR_DB);
    expect(Math.sqrt(mean(errorsDb, (error) => error ** 2))).toBeLessThan(MAX_RMS_ERROR_DB);
  });

  test('lose a tenth of the blocks at a threshold, almost none above it, and almost all below it', () => {
    for (const mcs of MCS_TABLES['256qam'].schemes) {
      const lost = (marginDb) => blockErrorRate(mcs, bitsAt(fromDb(mcs.thresholdDb + marginDb)));
      expect(lost(0)).toBeCloseTo(0.1, 8);
      expect(lost(1)).toBeLessThan(0.001);
      expect(lost(-1.5)).toBeGreaterThan(0.99);
      expect(blockErrorRate(mcs, 0)).toBe(1);
    }
  });

  test('round a CQI down to one of 15 steps', () => {
    const quantised = (modulation) =>
      [0.1, 0.16, 3.5, 9].map((bits) => quantiseCqi(MCS_TABLES[modulation], bits));
    const near = (values) => values.map((value) => expect.closeTo(value, 3));
    expect(quantised('64qam')).toEqual(near([0, 0.1523, 3.3223, 5.5547]));
    expect(quantised('256qam')).toEqual(near([0, 0.1523, 3.3223, 7.4063]));
    for (const { cqiBits } of Object.values(MCS_TABLES)) expect(cqiBits).toHaveLength(15);
  });
});

test.each([-5, 0, 5])('the outer loop settles at 10%% block errors when the CQI is %d dB off', (biasDb) => {
  const loop = new OuterLoop(MCS_TABLES['256qam'].schemes);
  const random = randomStream('outer loop');
  const lost = range(6000).map(() => {
    const mcs = loop.choose(bitsAt(fromDb(12 + biasDb)));
    const decoded = random.uniform() >= blockErrorRate(mcs, bitsAt(fromDb(12 + 2 * random.normal())));
    loop.learn(mcs, decoded);
    return Number(!decoded);
  });
  expect(mean(lost.slice(1000))).toBeCloseTo(0.1, 2);
});

describe('the codebooks', () => {
  const HALF_IDENTITY = [0.5, 0, 0, 0, 0, 0, 0.5, 0];

  test('of two ports are those of the standard', () => {
    const [one, two] = standardCodebook(2, 2);
    const phases = [
      [1, 0],
      [0, 1],
      [-1, 0],
      [0, -1],
    ];
    expect(one.map(({ matrix }) => [...matrix])).toEqual(
      phases.map((phase) => closeTo([1, 0, ...phase].map((part) => part * Math.SQRT1_2))),
    );
    expect(two.map(({ matrix }) => [...matrix])).toEqual([
      closeTo([0.5, 0, 0.5, 0, 0.5, 0, -0.5, 0]),
      closeTo([0.5, 0, 0.5, 0, 0, 0.5, 0, -0.5]),
    ]);
    expect(range(8).map((i) => mean(one, ({ covariance }) => covariance[i]))).toEqual(closeTo(HALF_IDENTITY));
    for (const { covariance } of two) expect([...covariance]).toEqual(closeTo(HALF_IDENTITY));
  });

  test('of four and eight ports have the standard’s sizes, and stop at the layer limit', () => {
    const sizes = (tx, layers) => standardCodebook(tx, layers).map(({ length }) => length);
    expect(sizes(4, 4)).toEqual([32, 32, 16, 16]);
    expect(sizes(8, 8)).toEqual([64, 128, 96, 96, 32, 32, 16, 16]);
    expect(sizes(4, 1)).toEqual([32]);
    // Beam 1 with the co-phasing j is (1, e^(jπ/4), j, j·e^(jπ/4)) / 2.
    const r = Math.SQRT1_2 / 2;
    expect([...standardCodebook(4, 1)[0][5].matrix]).toEqual(closeTo([0.5, 0, r, r, 0, 0.5, -r, r]));
  });

  test.each(range(1, 9))('of %d antennas have orthogonal layers that share the whole power', (tx) => {
    standardCodebook(tx, tx).forEach((entries, rank) => {
      for (const { layers, covariance } of entries) {
        expect(layers).toBe(rank + 1);
        // Only equal eigenvalues of 1/layers give this trace together with this norm.
        expect(sum(range(tx), (i) => covariance[2 * i * (tx + 1)])).toBeCloseTo(1, 10);
        expect(sum(covariance, (entry) => entry ** 2)).toBeCloseTo(1 / layers, 10);
      }
    });
  });

  test('of a solver’s covariance send that covariance, or its strongest mode alone', () => {
    const covariance = Float64Array.of(0.5, 0, 0, -0.3, 0, 0.3, 0.5, 0);
    const [[one], [two]] = eigenCodebook(covariance, 0, 2, 2);
    expect([...one.covariance]).toEqual(closeTo([0.4, 0, 0, -0.4, 0, 0.4, 0.4, 0]));
    expect([...two.covariance]).toEqual(closeTo(covariance));
    expect(eigenCodebook(covariance, 0, 2, 1)).toHaveLength(1);
    expect(eigenCodebook(Float64Array.of(1, 0, 0, 0, 0, 0, 0, 0), 0, 2, 2)).toHaveLength(1);
  });
});

test('the linear receiver has the SINRs of the two-layer closed form, up to the modulation’s bits', () => {
  // The first two-layer precoder turns G = diag(a, b) into [[s, d], [d, s]], and each layer's SINR is s - d² / (1 + s).
  const [a, b] = [400, 8];
  const [s, d] = [(a + b) / 4, (a - b) / 4];
  const gains = Float64Array.of(a, 0, 0, 0, 0, 0, b, 0);
  const precoder = standardCodebook(2, 2)[1][0];
  expect(receivedBits(gains, precoder, 1, 8)).toBeCloseTo(2 * bitsAt(s - d ** 2 / (1 + s)), 10);
  expect(receivedBits(gains, precoder, 1e6, 6)).toBe(12);
});
