import { readFileSync } from 'node:fs';
import { mean, range } from 'd3-array';
import { expect, test } from 'vitest';
import { capacityOf } from '@shared/capacity/traffic';
import { readScenario } from '@shared/loading/read-scenario';
import { FloorRun } from '@shared/simulation/runs/floor-run';
import { runSettingsSchema } from '@shared/simulation/strategies/run-settings';
import { prober } from '../../support/radio';
import { rectangle } from '../../support/scenarios';

function meanOfRun(scenario, drops, field) {
  const run = new FloorRun(scenario, runSettingsSchema.parse({ strategies: [], channelErrorDb: null }));
  const values = range(drops).map((drop) => run.compute(drop).strategies.uncoordinated[field]);
  return values[0].map((_, i) => mean(values, (each) => each[i]));
}

test('under masks of different lengths, a lone user’s rate on the map is within 10% of a run’s', () => {
  const scenario = readScenario({
    radio: { shadowingDb: 0, ricianKDb: -30, carriers: 2 },
    floors: [
      {
        cells: [
          {
            at: [0, 0],
            maskDb: [
              [0, 10, null],
              [0, null],
            ],
          },
          { at: [30, 0], maskDb: [[null, 0], []], carrierBackoffDb: [0, 6] },
        ],
        zones: [12, 18].map((x) => ({ polygon: rectangle(x, 0, x + 0.01, 0.01), users: 1 })),
      },
    ],
  });
  const ratios = meanOfRun(scenario, 150, 'ratesMbps').map(
    (mbps, i) => prober(scenario)([12, 18][i], 0).downlinkMbps / mbps,
  );
  for (const ratio of ratios) expect(Math.abs(ratio - 1)).toBeLessThan(0.1);
});

test('under masks, the office’s mean stress load is within 15% of a run’s', () => {
  const file = JSON.parse(readFileSync('resources/examples/office-five-cells.json', 'utf8'));
  file.floors[0].cells.forEach((cell, c) => {
    const row = range(8).map((s) => [0, 0, 12, null][(s + 3 * c) % 4]);
    cell.maskDb = [row, row];
  });
  const scenario = readScenario(file);
  const ratio = mean(capacityOf(scenario).downlink.stressLoads) / mean(meanOfRun(scenario, 20, 'loads'));
  expect(Math.abs(ratio - 1)).toBeLessThan(0.15);
});
