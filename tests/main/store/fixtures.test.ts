import { copyFileSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import type { Call } from '@shared/protocol/api';
import { comparisonFigures } from '@shared/features/compare/comparison-figures';
import { formatRate } from '@shared/base/format';
import type { SectionId } from '@shared/features/report/sections/registry';
import { ENGINE_VERSION } from '@shared/simulation/runs/run-record';
import { cellwright, ROOT, scratchFolder } from '../../support/cli';
import { databaseIn, withDatabase } from '../../support/damage';
import { startService } from '../../support/service';

// Figures are checked against what was stored, and never worked out again, since engines change.

const FIXTURES = join(ROOT, 'tests/fixtures');
const sets = readdirSync(FIXTURES).filter((name) => !name.startsWith('.'));

/** Without the sections that draw maps, which take seconds and read only the scenario. */
async function reportText(call: Call, runIds: string[], ...more: SectionId[]) {
  const sections: SectionId[] = ['summary', 'capacity', 'schedule', 'materials', 'assumptions', ...more];
  return new TextDecoder().decode((await call('reports.create', { runIds, format: 'html', sections })).bytes);
}

async function expectPicture(call: Call, scenarioId: string) {
  const { floors } = (await call('scenarios.get', { id: scenarioId })).scenario;
  expect([floors[0].cells.length, floors[0].walls.length, floors[0].zones[0].users]).toEqual([2, 1, 6]);
  const { bytes } = await call('images.get', { id: floors[0].picture!.imageId });
  expect(await call('images.add', { file: { name: 'plan.png', bytes } })).toEqual({
    imageId: floors[0].picture!.imageId,
    widthPx: 80,
    heightPx: 50,
  });
}

async function expectWholeProject(call: Call, expectedRuns: object[]) {
  const { projects } = await call('library.list', {});
  expect(projects).toMatchObject([
    { name: 'Depot Süd', runSettings: { seed: 7 }, scenarios: [{ name: 'Design A' }, { name: 'Design B' }] },
  ]);
  for (const { id } of projects[0].scenarios) await expectPicture(call, id);
  const runs = await call('runs.list', {});
  expect(runs).toMatchObject(expectedRuns);
  for (const { id, kind } of runs.filter(({ state }) => state === 'done')) {
    if (kind !== 'floor') expect(await reportText(call, [id])).toContain('<table');
    else expect(await call('runs.breakdown', { id, strategy: 'static' })).toHaveProperty('cells.length', 2);
  }
  const [{ name, selection }] = await call('comparisons.list', {});
  expect([name, selection.runIds.length]).toEqual(['A against B', 2]);
  const report = await reportText(call, selection.runIds);
  for (const id of selection.runIds)
    expect(report).toContain(formatRate(runs.find((run) => run.id === id)!.kpis!.joint!.fairRateMbps));
}

describe.each(sets)('the files of release %s', (set) => {
  const path = (name: string) => join(FIXTURES, set, name);
  const file = (name: string) => ({ name, bytes: new Uint8Array(readFileSync(path(name))) });
  const storedRuns: { kind: string; state: string }[] = JSON.parse(readFileSync(path('runs.json'), 'utf8'));

  function homeWithDatabase() {
    const home = scratchFolder(onTestFinished);
    copyFileSync(path('cellwright.db'), databaseIn(home));
    return home;
  }

  test('the database opens whole, and each run gives a report', async () => {
    const { call } = startService(homeWithDatabase());
    expect(new Set(storedRuns.map(({ kind, state }) => `${kind} ${state}`))).toEqual(
      new Set([
        'floor done',
        'floor interrupted',
        'backhaul done',
        'sweep done',
        'paper done',
        'problem done',
      ]),
    );
    await expectWholeProject(call, storedRuns);
    expect(await call('preferences.get', {})).toMatchObject({
      theme: 'dark',
      lengthUnit: 'ft',
      report: { paper: 'letter', currency: 'EUR' },
    });
    const [{ selection }] = await call('comparisons.list', {});
    expect(await reportText(call, [selection.runIds[0]], 'installation')).toContain('data:image/');
    expect((await call('trash.list', {})).items).toMatchObject([{ kind: 'scenarios', name: 'Dropped' }]);
  });

  test('runs of another engine go through a project file and report, and are never mixed with new drops', async () => {
    const home = homeWithDatabase();
    withDatabase(databaseIn(home), (db) => db.exec("UPDATE runs SET engine_version = '0'"));
    const [here, there] = [startService(home), startService()];
    const [{ id }] = (await here.call('library.list', {})).projects;
    const { runIds } = await there.call('projects.import', {
      file: await here.call('projects.export', { id }),
    });
    expect(await reportText(there.call, [runIds[0]])).toContain('engine 0');
    await expect(there.call('runs.resume', { id: runIds.at(-1)! })).rejects.toThrow(
      /another version of the engine/,
    );
  });

  test('a run of another engine can be studied, and differs from a new run of its scenario in the engine alone', async () => {
    const home = homeWithDatabase();
    withDatabase(databaseIn(home), (db) => db.exec("UPDATE runs SET engine_version = '0'"));
    const { call } = startService(home);
    const [{ selection }] = await call('comparisons.list', {});
    const [parentId, otherId] = selection.runIds;
    const { scenarioId, parts: drops } = await call('runs.get', { id: parentId });
    const [{ id: projectId, runSettings }] = (await call('library.list', {})).projects;
    await call('projects.setRunSettings', { id: projectId, settings: { ...runSettings, drops } });
    const started = [
      await call('runs.start', { scenarioId: scenarioId! }),
      await call('runs.startSweep', { parentId, sweep: { setting: 'power', values: [-10, 0] } }),
      await call('runs.startBackhaul', { parentId }),
    ];
    for (const run of started) expect(await call('runs.wait', run)).toMatchObject({ state: 'done' });
    const changesTo = async (id: string) =>
      comparisonFigures(await call('comparisons.compute', { runIds: [parentId, id] }))[3].rows.map((row) =>
        row.map(({ text }) => text),
      );
    expect(await changesTo(started[0].id)).toEqual([['Engine', `version from 0 to ${ENGINE_VERSION}`]]);
    expect((await changesTo(otherId)).flat()).not.toContain('Engine');
  });

  test('the project file opens whole', async () => {
    const { call } = startService();
    await call('projects.import', { file: file('project.cwproject') });
    await expectWholeProject(
      call,
      storedRuns.filter(({ kind }) => kind !== 'paper' && kind !== 'problem'),
    );
  });

  test('the scenario file opens with its picture and no field ignored, runs and reports', async () => {
    const { call } = startService();
    const { id, warnings } = await call('scenarios.import', { file: file('scenario.cellwright') });
    expect(warnings).toEqual([]);
    await expectPicture(call, id);
    const run = await call('runs.startFromFile', {
      file: file('scenario.cellwright'),
      settings: { drops: 2 },
    });
    const { kpis } = await call('runs.wait', run);
    expect(await reportText(call, [run.id])).toContain(formatRate(kpis!.joint!.fairRateMbps));
  });

  test('the problem file is solved', () => {
    const { json } = cellwright(scratchFolder(onTestFinished), 'solve', path('problem.json'), '--json');
    expect(json.ratesBps).toHaveLength(JSON.parse(readFileSync(path('problem.json'), 'utf8')).users.length);
    expect(json.fairRateBps).toBeGreaterThan(0);
  });
});
