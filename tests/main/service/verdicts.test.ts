import { join } from 'node:path';
import { copyFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { assessDesign } from '@shared/features/verdict/assess';
import { ROOT, scratchFolder } from '../../support/cli';
import { jsonFile, smallFile } from '../../support/scenarios';
import { finishedRun, startService } from '../../support/service';

const listed = async (call) =>
  (await call('library.list', {})).projects.flatMap(({ scenarios }) => scenarios);

test('the library keeps a verdict for as long as the content is the same', async () => {
  const { call } = startService();
  const { id, scenario } = await call('scenarios.import', { file: jsonFile('office.json', smallFile()) });
  expect(await listed(call)).toMatchObject([{ checked: null }]);
  const checked = await call('scenarios.verdict', { id });
  expect(checked).toEqual({ verdict: 'incomplete', summary: expect.stringContaining('PCIs') });

  await call('scenarios.duplicate', { id });
  expect(await listed(call)).toMatchObject([{ checked }, { checked }]);
  const targets = { ...scenario.targets, rsrpDbm: -40 };
  await call('scenarios.save', { id, revision: 1, scenario: { ...scenario, targets } });
  expect(await listed(call)).toMatchObject([{ checked: null }, { checked }]);
  expect((await call('scenarios.verdict', { id })).verdict).toBe('fail');
});

test('a run stores the verdict on its design, and a project file carries it', async () => {
  const { call } = startService();
  const run = await finishedRun({ call }, smallFile(), { drops: 1, strategies: ['equal'] });
  expect(run.summary.assessment).toEqual(assessDesign(run.input.scenario));
  expect(run.summary.strategies.equal!.mapped!.assessment!.verdict).toBe('incomplete');

  const [project] = (await call('library.list', {})).projects;
  await call('projects.import', { file: await call('projects.export', { id: project.id }) });
  expect((await call('runs.list', {})).map(({ verdict }) => verdict)).toEqual(['incomplete', 'incomplete']);
});

test('the scenarios of the first release get a verdict, and its runs have none', async () => {
  const home = scratchFolder(onTestFinished);
  copyFileSync(join(ROOT, 'tests/fixtures/0.1.0/cellwright.db'), join(home, 'cellwright.db'));
  const { call } = startService(home);
  expect(new Set((await call('runs.list', {})).map(({ verdict }) => verdict))).toEqual(new Set([null]));
  const [{ id }] = await listed(call);
  const { scenario } = await call('scenarios.get', { id });
  expect((await call('scenarios.verdict', { id })).verdict).toBe(assessDesign(scenario).verdict);
});
