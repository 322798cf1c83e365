import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { range } from 'd3-array';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { assessDesign } from '@shared/features/verdict/assess';
import { readScenario } from '@shared/loading/read-scenario';
import { randomStream } from '@shared/maths/random';
import { cellwright } from '../../support/cli';
import { rectangle, smallFile } from '../../support/scenarios';
import { startService } from '../../support/service';

const SEEDS = range(8 * Number(process.env.PROPERTY_RUNS ?? 1));

/** A small building. Each fault is rare enough that some designs pass. Its cells are locked, so that placement keeps them. */
function randomFile(seed) {
  const random = randomStream('one verdict', seed);
  const between = (low, high) => low + (high - low) * random.uniform();
  const chance = (share) => random.uniform() < share;
  const pick = (...choices) => choices[Math.floor(between(0, choices.length))];
  const [widthM, depthM] = [between(14, 22), between(8, 12)];
  const floors = range(pick(1, 2)).map((floor) => ({
    id: `f${floor}`,
    outline: chance(0.1) ? [] : rectangle(0, 0, widthM, depthM),
    walls: [{ from: [between(5, 9), 0], to: [between(5, 9), depthM], material: pick('m0', 'm1') }],
    cells: range(pick(1, 2)).map((cell) => ({
      at: [chance(0.05) ? -3 : between(1, 5) + 8 * cell, between(1, depthM - 1)],
      powerDbm: chance(0.1) ? -25 : between(15, 24),
      pci: chance(0.15) ? undefined : chance(0.1) ? 1 : 2 * floor + cell + 1,
      carrierBackoffDb: chance(0.2) ? [0, 6] : undefined,
      locked: true,
    })),
    zones: [
      {
        polygon: rectangle(1, 1, widthM - 1, depthM - 1),
        users: pick(2, 6),
        demandMbps: pick(0, 2, 5, 5, 80),
        uplinkDemandMbps: pick(0, 0.5, 1),
        targets: chance(0.3) ? { rsrpDbm: -85, downlinkMbps: 10, uplinkMbps: 2 } : undefined,
      },
    ],
  }));
  const radio = { band: pick('n78', 'n48'), rxAntennas: pick(1, 2), eirpLimitDbm: pick(undefined, 23, 30) };
  return smallFile({}, { radio, targets: { sinrDb: -3, marginDb: pick(0, 5) }, floors });
}

const asJson = (value) => JSON.parse(JSON.stringify(value));
const assessmentIn = ({ verdict, checks, floors, capacity }) => asJson({ verdict, checks, floors, capacity });

test('random designs get the same verdict and figures through every route', async () => {
  const { call, home } = startService();
  const verdicts = new Set();
  let earlier;
  for (const seed of SEEDS) {
    const file = randomFile(seed);
    const scenario = readScenario(file);
    const expected = asJson(assessDesign(scenario));
    const { verdict } = expected;
    const word = verdict[0].toUpperCase() + verdict.slice(1);
    const isFirstOfItsVerdict = !verdicts.has(verdict);
    verdicts.add(verdict);

    const { id, projectId } = await call('projects.createFromScenario', { scenario });
    expect((await call('scenarios.verdict', { id })).verdict).toBe(verdict);
    const { projects } = await call('library.list', {});
    expect(projects.find((each) => each.id === projectId).scenarios[0].checked.verdict).toBe(verdict);

    // The run's own settings must not matter.
    const settings = {
      seed,
      drops: 2 + (seed % 3),
      alpha: seed % 2,
      strategies: ['joint'],
      channelErrorDb: null,
    };
    await call('projects.setRunSettings', { id: projectId, settings });
    const { id: runId } = await call('runs.start', { scenarioId: id });
    expect((await call('runs.wait', { id: runId })).verdict).toBe(verdict);
    expect((await call('runs.get', { id: runId })).summary.assessment).toEqual(expected);

    const { runs } = await call('comparisons.compute', { runIds: [runId, earlier ?? runId] });
    expect(runs[0].summary.assessment).toEqual(expected);
    earlier = runId;

    const report = await call('reports.create', { runIds: [runId], format: 'csv' });
    const rows = Papa.parse(new TextDecoder().decode(report.bytes)).data;
    const header = rows.findIndex((row) => row.at(-1) === 'Verdict');
    expect(rows[header + 1].at(-1)).toBe(word);
    expect(rows.flat()).toEqual(expect.arrayContaining(expected.checks.map(({ text }) => text)));

    if (!isFirstOfItsVerdict) continue;
    const path = join(home, 'design.json');
    writeFileSync(path, JSON.stringify(file));
    const checked = cellwright(home, 'check', path, '--strict', '--json');
    expect(assessmentIn(checked.json)).toEqual(expected);
    expect(checked.status).toBe(verdict === 'pass' ? 0 : 3);
    const run = cellwright(home, 'run', path, '--drops', '1', '--strategies', 'uncoordinated', '--json');
    expect(assessmentIn(run.json)).toEqual(expected);

    const cells = scenario.floors.flatMap((floor) => floor.cells).length;
    const placement = await call('placements.find', {
      id: `p${seed}`,
      scenario,
      settings: { goal: { kind: 'count', cells }, extraCurveCells: 0 },
    });
    expect(assessmentIn(placement)).toEqual(asJson(assessDesign(placement.scenario)));
    expect(asJson(placement.capacity)).toEqual(expected.capacity);
  }
  expect([...verdicts].sort()).toEqual(['fail', 'incomplete', 'pass']);
});
