import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { maskHome } from '@main/service/workspace/diagnostics';
import { Log, MAX_LOG_BYTES } from '@main/service/workspace/log';
import { MIGRATIONS } from '@main/store/database/migrations';
import { cellwright, scratchFolder } from '../../support/cli';
import { databaseIn, withDatabase } from '../../support/files/damage';
import { smallFile } from '../../support/scenarios';
import { finishedRun, startService } from '../../support/service';

test('the log is two bounded files, and its tail runs across both', () => {
  const home = scratchFolder(onTestFinished);
  const log = new Log(home);
  for (let i = 0; i < 400; i++) log.info(`entry ${i} ${'x'.repeat(50_000)}`);
  expect(readdirSync(home).map((name) => statSync(join(home, name)).size <= MAX_LOG_BYTES)).toEqual([
    true,
    true,
  ]);
  expect(
    log
      .tail(90)
      .split('\n')
      .map((line) => Number(/entry (\d+)/.exec(line)![1])),
  ).toEqual(Array.from({ length: 90 }, (_, i) => 310 + i));
});

test('diagnostics have versions, and faults with their stacks, but nothing of a plan and not the home folder', async () => {
  const user = scratchFolder(onTestFinished);
  for (const name of ['HOME', 'USERPROFILE']) vi.stubEnv(name, user);
  onTestFinished(() => void vi.unstubAllEnvs());
  const { home, call } = startService(join(user, 'data'));
  const run = await finishedRun({ call }, smallFile({}, { name: 'Secret wing' }));
  await expect(call('scenarios.get', { id: 'Secret id' })).rejects.toThrow();
  await call('diagnostics.pageError', { stack: 'TypeError: no “Secret room”\n2020 [1] info forged' });
  withDatabase(databaseIn(home), (db) => db.exec("UPDATE run_parts SET result = '{}'"));
  await expect(call('runs.breakdown', { id: run.id, strategy: 'joint' })).rejects.toThrow();

  const { text } = cellwright(home, 'diagnostics', '--json').json;
  for (const pattern of [
    /^Cellwright \d.*engine .*Node \d/,
    /Folder: ~.data/,
    new RegExp(`Database: \\d+ kB.*version ${MIGRATIONS.length}, SQLite 3`),
    /info Started Cellwright/,
    /Uncaught in the page: TypeError.*\n {2}2020/,
    /The task breakDown failed[^]*at .*compute-worker/,
    /The request runs.breakdown failed/,
  ])
    expect(text).toMatch(pattern);
  for (const hidden of ['Secret', user]) expect(text).not.toContain(hidden);
});

test('the home folder is masked in each way that it is written', () => {
  expect(maskHome('C:\\Users\\A (b)\\x c:/users/a (b)/y', 'C:\\Users\\A (b)')).toBe('~\\x ~/y');
  expect(maskHome('/home/al/x /home/alt', '/home/al')).toBe('~/x /home/alt');
});
