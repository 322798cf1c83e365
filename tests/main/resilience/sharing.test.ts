import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startCellwright } from '../../support/cli';
import { databaseIn, withDatabase } from '../../support/files/damage';
import { jsonFile, smallFile } from '../../support/scenarios';
import { startService } from '../../support/service';

test('the app edits and runs while two commands run in the same database and back it up', async () => {
  const { home, call } = startService();
  const stored = await call('projects.createFromScenario', { scenario: smallFile() });
  await call('projects.setRunSettings', { id: stored.projectId, settings: { drops: 20 } });
  writeFileSync(join(home, 'office.json'), jsonFile('', smallFile()).bytes);
  const commands = [1, 2].map(() =>
    startCellwright(home, 'run', join(home, 'office.json'), '--drops', '20', '--threads', '1'),
  );
  const exits = Promise.all(commands.map(async (command) => (await once(command, 'exit'))[0]));
  const own = await call('runs.start', { scenarioId: stored.id });
  let { revision } = stored;
  while (commands.some(({ exitCode }) => exitCode === null)) {
    expect(await call('scenarios.save', { ...stored, revision })).toEqual({
      saved: true,
      revision: ++revision,
    });
    // Another process's run is not taken for an orphan.
    expect((await call('runs.list', {})).filter(({ state }) => state === 'interrupted')).toEqual([]);
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
  expect(await exits).toEqual([0, 0]);
  const { kpis } = await call('runs.wait', own);
  expect(await call('runs.list', {})).toMatchObject(Array(3).fill({ state: 'done', kpis }));
  const backups = await call('backups.list', {});
  expect(backups.length).toBeGreaterThan(0);
  expect(backups).toMatchObject(backups.map(() => ({ reason: 'daily', contents: expect.any(Object) })));
});

test('a run whose process id has passed to another program is interrupted, unless another Cellwright is open', async () => {
  const first = startService();
  const { id } = await first.call('runs.startFromFile', {
    file: jsonFile('a.json', smallFile()),
    settings: { drops: 10_000 },
  });
  await first.call('runs.cancel', { id });
  withDatabase(databaseIn(first.home), (db) =>
    db.prepare("UPDATE runs SET state = 'running', owner_pid = ?").run(process.ppid),
  );
  const second = startService(first.home);
  expect(await second.call('runs.list', {})).toMatchObject([{ id, state: 'running' }]);
  await first.close();
  await second.close();
  expect(await startService(first.home).call('runs.list', {})).toMatchObject([{ id, state: 'interrupted' }]);
});

test('a window’s change of preferences or run settings leaves those of another window', async () => {
  const { call } = startService();
  const from = await call('preferences.get', {});
  await call('preferences.change', {
    from,
    to: { ...from, theme: 'dark', report: { ...from.report, customer: 'Depot' } },
  });
  await call('preferences.change', {
    from,
    to: { ...from, lengthUnit: 'ft', report: { ...from.report, paper: 'letter' } },
  });
  expect(await call('preferences.get', {})).toMatchObject({
    theme: 'dark',
    lengthUnit: 'ft',
    report: { customer: 'Depot', paper: 'letter' },
  });

  const { projectId: id } = await call('projects.create', { name: 'Depot' });
  const change = (from: object, to: object) => call('projects.changeRunSettings', { id, from, to });
  await change({}, { drops: 9, strategies: ['best'], iteration: { stepSize: 0.5 } });
  const merged = {
    drops: 9,
    seed: 4,
    strategies: ['uncoordinated', 'best'],
    iteration: { stepSize: 0.5, starts: 3 },
  };
  expect(await change({}, { seed: 4, iteration: { starts: 3 } })).toMatchObject(merged);
  expect((await call('library.list', {})).projects[0].runSettings).toMatchObject(merged);
  expect((await change({ iteration: { stepSize: 0.5 } }, {})).iteration.stepSize).not.toBe(0.5);
});

test('an edit to a scenario that another window has deleted is refused, and can be kept as a copy', async () => {
  const { call } = startService();
  const stored = await call('projects.createFromScenario', { scenario: smallFile() });
  const deleted = { saved: false, reason: 'deleted-elsewhere' };
  await call('scenarios.setDeleted', { id: stored.id, deleted: true });
  expect(await call('scenarios.save', stored)).toEqual(deleted);
  const copy = await call('scenarios.saveCopy', stored);
  expect(copy.projectId).toBe(stored.projectId);

  await call('projects.setDeleted', { id: stored.projectId, deleted: true });
  expect(await call('scenarios.save', copy)).toEqual(deleted);
  await call('trash.purge', await call('trash.list', {}));
  expect(await call('scenarios.save', copy)).toEqual(deleted);
  await call('scenarios.saveCopy', copy);
  expect((await call('library.list', {})).projects).toMatchObject([{ scenarios: [{ cells: 2 }] }]);
});
