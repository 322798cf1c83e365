import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, test, vi } from 'vitest';
import { readProjectFile } from '@main/formats/project-file/read';
import { readScenarioFile } from '@shared/loading/scenario-file';
import { smallFile } from '../../support/scenarios';
import { finishedRun, startService } from '../../support/service';

// This thread acts as a later release with one more step. The built workers stay at today's version.
const later = vi.hoisted(() => ({ step: null }));
vi.mock('@shared/model/migrate', async (original) => {
  const today = await original();
  return { ...today, migrate: (stored) => (later.step ?? ((json) => json))(today.migrate(stored)) };
});

function changeInputs(home, sql) {
  const db = new Sqlite(join(home, 'cellwright.db'));
  db.exec(`UPDATE run_documents SET input = ${sql}`);
  db.close();
}

test('scenario files, project files, stored scenarios and frozen runs all pass through migrate', async ({
  onTestFinished,
}) => {
  const { call } = startService();
  const { id, scenarioId } = await finishedRun({ call }, smallFile(), { drops: 1, strategies: [] });
  const sweep = await call('runs.startSweep', { parentId: id, sweep: { setting: 'power', values: [-3, 0] } });
  await call('runs.wait', sweep);
  const { projectId } = await call('scenarios.get', { id: scenarioId });
  const projectFile = await call('projects.export', { id: projectId });

  later.step = (json) => ({ ...json, name: 'Migrated' });
  onTestFinished(() => void (later.step = null));
  const project = readProjectFile(projectFile);
  const scenarios = [
    readScenarioFile(smallFile()).scenario,
    project.scenarios[0].scenario,
    ...project.runs.map(({ inputJson }) => JSON.parse(inputJson).scenario),
    (await call('scenarios.get', { id: scenarioId })).scenario,
    (await call('runs.get', { id })).input.scenario,
    (await call('runs.get', sweep)).input.scenario,
  ];
  expect(scenarios.map(({ name }) => name)).toEqual(Array(7).fill('Migrated'));
});

test('a run that was frozen before some fields existed is reported, repeated and extended with their defaults', async () => {
  const { home, call } = startService();
  const run = await finishedRun({ call }, smallFile(), { drops: 2 });
  const fields = ['version', 'targets', 'cellTypes', 'radio.userHeightM', 'floors[0].obstacles'];
  const paths = [...fields.map((field) => `'$.scenario.${field}'`), "'$.settings.iteration'"];
  changeInputs(home, `json_remove(input, ${paths.join(', ')})`);

  expect((await call('runs.get', run)).input).toEqual(run.input);
  const report = await call('reports.create', { runIds: [run.id], format: 'html' });
  expect(Buffer.from(report.bytes).toString()).not.toMatch(/\b(undefined|NaN) /);
  const repeated = await call('runs.wait', await call('runs.repeat', run));
  expect(repeated.kpis).toEqual(run.kpis);
  const extended = await call('runs.wait', await call('runs.extend', { id: run.id, drops: 3 }));
  expect(extended).toMatchObject({ state: 'done', error: null, parts: 3 });
});

test('a run that a newer release froze is refused by name', async () => {
  const { home, call } = startService();
  const run = await finishedRun({ call }, smallFile(), { drops: 1, strategies: [] });
  changeInputs(home, "json_set(input, '$.scenario.version', 99)");
  await expect(call('runs.get', run)).rejects.toThrow('version 99 is newer');
});
