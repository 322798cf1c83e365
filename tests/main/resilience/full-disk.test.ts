import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { describe, expect, onTestFinished, test } from 'vitest';
import { writeAllWhole } from '@main/service/files/disk';
import { openDatabase } from '@main/store/database/database';
import { explained } from '@main/store/database/faults';
import { ROOT, scratchFolder } from '../../support/cli';
import { databaseIn } from '../../support/files/damage';
import { CAN_LIMIT_FILES, startHost } from '../../support/host';
import { jsonFile, smallFile } from '../../support/scenarios';
import { finishedRun, startService } from '../../support/service';

function messageOfFailing(write: () => unknown) {
  try {
    write();
  } catch (error) {
    return (explained(error) as Error).message;
  }
  return 'It did not fail.';
}

test('SQLite’s own failures on a full or a read-only database are put in plain words', () => {
  const home = scratchFolder(onTestFinished);
  const [full, readOnly] = [openDatabase(home), new Sqlite(databaseIn(home), { readonly: true })];
  full.pragma('max_page_count = 1');
  const insert = "INSERT INTO images VALUES ('a', zeroblob(100000))";
  expect([full, readOnly].map((db) => messageOfFailing(() => db.exec(insert)))).toEqual([
    'The disk is full.',
    'The disk or the folder is read-only.',
  ]);
  [readOnly, full].forEach((db) => db.close());
});

test('of several files, none is replaced unless all can be written', () => {
  const folder = scratchFolder(onTestFinished);
  writeFileSync(join(folder, 'a'), 'old');
  const files = new Map([join(folder, 'a'), join(folder, 'a', 'b')].map((path) => [path, 'new']));
  expect(() => writeAllWhole(files)).toThrow(/not a folder/);
  expect([readdirSync(folder), readFileSync(join(folder, 'a'), 'utf8')]).toEqual([['a'], 'old']);
});

describe.runIf(CAN_LIMIT_FILES)('on a disk that takes no more', () => {
  test('saves, imports and backups fail with the cause and change nothing, and work when there is room again', async () => {
    const home = scratchFolder(onTestFinished);
    const { call, limitFileSize, stop } = await startHost(home);
    onTestFinished(() => stop());
    const stored = await call('projects.createFromScenario', { scenario: smallFile() });
    const edit = { ...stored, scenario: { ...stored.scenario, name: 'Edited' } };
    const file = await call('projects.export', { id: stored.projectId });
    const writes = [
      () => call('scenarios.save', edit),
      () => call('projects.import', { file }),
      () => call('backups.create', {}),
    ];
    limitFileSize(1000);
    for (const write of writes)
      await expect(write()).rejects.toThrow(/disk takes no more data: it may be full/);
    expect(await call('scenarios.get', stored)).toEqual(stored);
    expect(readdirSync(join(home, 'backups')).filter((name) => !name.endsWith('daily.db'))).toEqual([]);
    expect((await call('scenarios.exportUnsaved', edit)).name).toBe('Edited.cellwright');

    limitFileSize('unlimited');
    for (const write of writes) await write();
    expect((await call('scenarios.get', stored)).scenario.name).toBe('Edited');
    expect((await call('library.list', {})).projects).toHaveLength(2);
  });

  test('a run stops, and later resumes to the result of an unbroken one', async () => {
    const { call, limitFileSize, stop } = await startHost(scratchFolder(onTestFinished), '--threads', '1');
    onTestFinished(() => stop());
    const unbroken = await finishedRun({ call }, smallFile(), { drops: 100 });
    const run = await call('runs.repeat', unbroken);
    limitFileSize(1000);
    expect((await call('runs.wait', run)).partsDone).toBeLessThan(100);
    expect(await call('runs.list', {})).toHaveLength(2);
    limitFileSize('unlimited');
    await call('runs.wait', await call('runs.resume', run));
    expect((await call('runs.get', run)).summary).toEqual(unbroken.summary);
  });

  test('every command that writes leaves the older file as it was, and no part of a new one', async () => {
    const { home, call } = startService();
    const run = await finishedRun({ call }, smallFile(), { drops: 2 });
    const input = (name: string, content: string | Uint8Array) => (
      writeFileSync(join(home, name), content),
      join(home, name)
    );
    const scenario = input('office.json', jsonFile('', smallFile()).bytes);
    const readings = Array.from({ length: 40 }, (_, i) => `${i},${(7 * i) % 25},c0,${-60 - i}`);
    const survey = input('survey.csv', ['x,y,cell,rsrp', ...readings].join('\n'));
    const commands = {
      'map.csv': ['map', scenario, '--step', '1'],
      'cells.json': ['import', input('cells.csv', 'name,x,y\nNew,5,5\n'), '--into', scenario],
      'export.zip': ['export', scenario],
      'fitted.json': ['calibrate', scenario, '--survey', survey],
      'placed.json': ['place', scenario, '--rsrp', '-90', '--coverage', '90'],
      'report.csv': ['report', run.id],
      'project.cwproject': ['export-project', 'command-line'],
    };
    const out = join(home, 'out');
    mkdirSync(out);
    for (const [name, args] of Object.entries(commands)) {
      writeFileSync(join(out, name), 'old');
      // This process keeps the database open, so the command has no side file to make.
      const { status, stderr } = spawnSync(
        'prlimit',
        ['--fsize=200', process.execPath, join(ROOT, 'bin/cellwright.js'), ...args, '--out', join(out, name)],
        { encoding: 'utf8', env: { ...process.env, CELLWRIGHT_HOME: home } },
      );
      expect(stderr).toContain(`${name}: the disk takes no more data`);
      expect([status, readFileSync(join(out, name), 'utf8')]).toEqual([1, 'old']);
    }
    expect(readdirSync(out).sort()).toEqual(Object.keys(commands).sort());
  });
});
