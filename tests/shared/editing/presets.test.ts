import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { newScenario } from '@shared/editing/new-scenario';
import { TARGET_PRESETS, withBand, withTechnology } from '@shared/editing/presets';
import { readScenario } from '@shared/loading/read-scenario';
import { duplexingsOf } from '@shared/model/bands';
import { USUAL_EQUIPMENT } from '@shared/model/technologies';
import { prober } from '../../support/radio';
import { hasSample, sharedPath } from '../../support/shared-data';

const MEASURED = 'rates/measured-peak-rates.csv';
const LTE_PATTERNS = { DSUDD: 'Configuration 2', DSUUD: 'Configuration 1' };
const fresh = newScenario({ floors: [{ cells: [{ at: [0, 0], type: 'ceiling-4' }] }] });

/** The rate 2 m from a new project's only cell, on one carrier. Without `layers`, the preset's own apply. */
function peakMbps({ technology, bandwidthMHz, direction, pattern, layers = 0 }, more = {}) {
  const radio = withBand(
    { ...fresh.radio, bandwidthMHz, carriers: 1, rxAntennas: 4 },
    technology === 'lte' ? 'B48' : 'n78',
  );
  const { downlinkShare, uplinkShare } = duplexingsOf(technology).find(
    ({ name }) => name === (LTE_PATTERNS[pattern] ?? pattern),
  );
  const limit = layers > 0 && { [`${direction}linkLayers`]: layers };
  const tuned = { ...radio, downlinkShare, uplinkShare, ...limit, ...more };
  return prober({ ...fresh, radio: tuned })(2, 0)[`${direction}linkMbps`];
}

describe('beside a cell, the presets', () => {
  test.each([
    ['nr', 40, 'down', 2, '256qam', 337.1],
    ['nr', 100, 'down', 2, '256qam', 868.2],
    ['nr', 40, 'down', 4, '256qam', 674.2],
    ['nr', 100, 'down', 4, '256qam', 1736.4],
    ['nr', 40, 'up', 1, '256qam', 55.6],
    ['nr', 100, 'up', 1, '256qam', 143.1],
    ['nr', 40, 'up', 0, '64qam', 41.7],
    ['nr', 100, 'up', 0, '64qam', 107.3],
    ['lte', 20, 'down', 0, '64qam', 104],
  ])(
    'give %s on %d MHz, %s, %d layers of %s, up to 3%% less than the standard’s %d Mbit/s',
    (technology, bandwidthMHz, direction, layers, modulation, standardMbps) => {
      const pattern = technology === 'lte' ? 'DSUDD' : 'DDDSU';
      const more = direction === 'up' ? { uplinkModulation: modulation } : {};
      const share = peakMbps({ technology, bandwidthMHz, direction, pattern, layers }, more) / standardMbps;
      expect(share).toBeGreaterThan(0.97);
      expect(share).toBeLessThan(1.002);
    },
  );

  test.skipIf(!hasSample(MEASURED))(
    `are within 15% of ${MEASURED}, but for the rows that the manual explains`,
    () => {
      const rows = Papa.parse(readFileSync(sharedPath(MEASURED), 'utf8'), {
        header: true,
        skipEmptyLines: true,
      }).data;
      const setUps = Map.groupBy(rows, (row) =>
        [row.technology, row.bandwidthMHz, row.direction, row.pattern, row.layers].join(' '),
      );
      const misses = [...setUps].flatMap(([name, same]) => {
        const [row] = same;
        const predictedMbps = peakMbps({ ...row, bandwidthMHz: +row.bandwidthMHz, layers: +row.layers });
        const error = predictedMbps / Math.max(...same.map(({ mbps }) => +mbps)) - 1;
        return Math.abs(error) > 0.15 ? name : [];
      });
      expect(setUps.size).toBe(14);
      expect(misses.sort()).toEqual(['nr 100 down DDDSU 4', 'nr 100 up DDSUU 2', 'nr 40 down DDDSU 4']);
    },
  );
});

test('a new project has a margin and limits, while a file that omits them keeps its old defaults', () => {
  const old = readScenario({ floors: [{}] });
  expect([fresh.targets.marginDb, fresh.radio.uplinkTargetDbm, fresh.cellTypes[1].minPowerDbm]).toEqual([
    5, -68, 4,
  ]);
  expect([old.targets.marginDb, old.radio.uplinkTargetDbm, old.cellTypes[1].minPowerDbm]).toEqual([
    0,
    -90,
    undefined,
  ]);
});

test('a target preset’s margin is the shadowing’s quantile at its share, to the nearest dB', () => {
  const sigmas = { 0.9: 1.2816, 0.95: 1.6449 };
  for (const { share, marginDb } of Object.values(TARGET_PRESETS))
    expect(marginDb).toBe(Math.round(sigmas[share] * fresh.radio.shadowingDb));
});

test('a new technology brings its equipment and pattern, and another band of the same one keeps the planner’s', () => {
  const tuned = { ...fresh.radio, uplinkLayers: 2, downlinkShare: 0.343, uplinkShare: 0.629 };
  expect(withBand(tuned, 'n77')).toMatchObject({ uplinkLayers: 2, downlinkShare: 0.343 });
  for (const lte of [withBand(tuned, 'B48'), withTechnology(tuned, 'lte')]) {
    expect(lte).toMatchObject({ ...USUAL_EQUIPMENT.lte, subcarrierKHz: 15, downlinkShare: 0.743 });
    expect(withBand(lte, 'n78')).toMatchObject(USUAL_EQUIPMENT.nr);
  }
  const savedAsLte = readScenario({ radio: { technology: 'lte', subcarrierKHz: 15 }, floors: [{}] }).radio;
  expect(withBand(savedAsLte, 'B42')).toMatchObject(USUAL_EQUIPMENT.lte);
});
