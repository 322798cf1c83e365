import { copyFileSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { Backups } from '@main/store/database/backups';
import { openDatabase } from '@main/store/database/database';
import { MIGRATIONS } from '@main/store/database/migrations';
import { DatabaseDamaged } from '@shared/base/errors';
import type { Call } from '@shared/protocol/api';
import { cellwright, scratchFolder } from '../../support/cli';
import { databaseIn, spoil, spoilTable, withDatabase } from '../../support/files/damage';
import { drawPng } from '../../support/files/pictures';
import { startService } from '../../support/service';

const HOUR_MS = 3_600_000;
const picture = { name: 'plan.png', bytes: drawPng(40, 20) };
const projectNames = async (call: Call) =>
  (await call('library.list', {})).projects.map(({ name }) => name).sort();

afterEach(() => void vi.useRealTimers());

/** A closed data folder with the project "Early" in its daily backup, and "Late" only in the database. */
async function homeWithBackup() {
  const home = scratchFolder(onTestFinished);
  for (const name of ['Early', 'Late']) {
    const { call, close } = startService(home);
    await call('projects.createFromScenario', { scenario: { name, floors: [{}] } });
    await close();
  }
  return home;
}

function setAsideIn(home: string, name = 'cellwright.db') {
  return readdirSync(join(home, 'damaged')).map((folder) =>
    readFileSync(join(home, 'damaged', folder, name)),
  );
}

function filesIn(folder: string) {
  return Object.fromEntries(
    readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'base64')]),
  );
}

describe('backups', () => {
  test('are made daily while the app stays open, never during launch, and five are kept', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] });
    const { call } = startService();
    await call('projects.create', { name: 'Depot' });
    expect(await call('backups.list', {})).toEqual([]);
    const made = new Set<string>();
    for (let hour = 0; hour < 7 * 24; hour++) {
      await vi.advanceTimersByTimeAsync(HOUR_MS);
      // It waits its turn behind a backup under way, and is then refused.
      await expect(call('backups.restore', { name: 'none' })).rejects.toThrow(/no backup/);
      made.add((await call('backups.list', {}))[0].createdAt);
    }
    expect(made.size).toBe(7);
    expect((await call('backups.list', {})).map(({ createdAt }) => createdAt)).toEqual(
      [...made].slice(2).reverse(),
    );
  });

  test('hold one moment of a database that is written to meanwhile', async () => {
    const home = await homeWithBackup();
    const db = openDatabase(home);
    db.exec("INSERT INTO images VALUES ('large', zeroblob(4000000))");
    let done = false;
    const backups = new Backups(home);
    const making = backups.make('manual').finally(() => (done = true));
    let writes = 0;
    for (; !done; await new Promise(setImmediate))
      db.prepare('UPDATE projects SET name = ?').run(`Write ${writes++}`);
    await making;
    db.close();
    expect(writes).toBeGreaterThan(5);
    const names = withDatabase(join(home, 'backups', backups.files()[0].name), (copy) =>
      copy.prepare('SELECT name FROM projects ORDER BY name').pluck().all(),
    );
    expect(names).toEqual(['Early', 'Late']);
  });

  test('are made before a migration, which does not begin without one', async () => {
    const home = await homeWithBackup();
    const later = [...MIGRATIONS, 'DELETE FROM scenarios', 'CREATE TABLE more (x)'];
    const versionOf = (path: string) =>
      withDatabase(path, (db) => db.pragma('user_version', { simple: true }));
    rmSync(join(home, 'backups'), { recursive: true });
    writeFileSync(join(home, 'backups'), 'in the way');
    expect(() => openDatabase(home, later)).toThrow();
    expect(versionOf(databaseIn(home))).toBe(MIGRATIONS.length);

    rmSync(join(home, 'backups'));
    for (let start = 0; start < 2; start++) openDatabase(home, later).close();
    const backups = new Backups(home).list();
    expect(backups).toMatchObject([{ reason: 'before-update', contents: { projects: 2 } }]);
    expect([join(home, 'backups', backups[0].name), databaseIn(home)].map(versionOf)).toEqual([
      MIGRATIONS.length,
      later.length,
    ]);
  });

  test('that fail are told of', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const { home, call } = startService();
    await call('projects.create', { name: 'Depot' });
    writeFileSync(join(home, 'backups'), 'in the way');
    await vi.advanceTimersByTimeAsync(HOUR_MS);
    expect((await call('data.status', {})).backupFault).toMatch(/^The daily backup failed/);
    rmSync(join(home, 'backups'));
    await call('backups.create', {});
    expect((await call('data.status', {})).backupFault).toBeNull();
  });
});

describe('a restore on purpose', () => {
  test('can be taken back, and makes the next save of an open window a conflict', async () => {
    const { call } = startService(await homeWithBackup());
    const early = (await call('library.list', {})).projects.find(({ name }) => name === 'Early')!;
    const open = await call('scenarios.get', early.scenarios[0]);
    await call('backups.restore', (await call('backups.list', {}))[0]);
    expect(await projectNames(call)).toEqual(['Early']);
    expect(await call('scenarios.save', open)).toEqual({ saved: false, reason: 'changed-elsewhere' });

    const [undo] = await call('backups.list', {});
    expect(undo.reason).toBe('before-restore');
    await call('backups.restore', undo);
    expect(await projectNames(call)).toEqual(['Early', 'Late']);
  });

  test('is refused while another process has the database, and for a backup that is damaged, newer or not there', async () => {
    const { home, call } = startService(await homeWithBackup());
    expect(cellwright(home, 'restore', 'latest')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('Another Cellwright is using the database'),
    });
    const [{ name }] = await call('backups.list', {});
    const path = join(home, 'backups', name);
    spoilTable(path, 'images');
    await expect(call('backups.restore', { name })).rejects.toThrow(/is damaged. Choose another/);
    withDatabase(path, (db) => db.pragma('user_version = 99'));
    await expect(call('backups.restore', { name })).rejects.toThrow(/newer Cellwright/);
    await expect(call('backups.restore', { name: '../cellwright.db' })).rejects.toThrow(/no backup/);
    await expect(call('data.startEmpty', {})).rejects.toThrow(/not damaged/);
    expect([await projectNames(call), readdirSync(join(home, 'backups'))]).toEqual([
      ['Early', 'Late'],
      [name],
    ]);
  });
});

describe('a damaged database', () => {
  test.each<[string, (bytes: Buffer) => Buffer]>([
    ['a bad header', (bytes) => bytes.fill('x', 0, 100)],
    ['a bad page size', (bytes) => bytes.fill(3, 16, 18)],
    ['a bad schema', (bytes) => bytes.fill(0xa5, 100, 4096)],
    ['half its length', (bytes) => bytes.subarray(0, bytes.length / 2)],
    ['a few bytes left', (bytes) => bytes.subarray(0, 20)],
  ])('with %s is set aside as it is, and a restore stays on offer', async (_name, change) => {
    const home = await homeWithBackup();
    const bytes = spoil(databaseIn(home), change);
    await startService(home).close();
    expect([existsSync(databaseIn(home)), setAsideIn(home)[0].equals(bytes)]).toEqual([false, true]);

    const { call } = startService(home);
    expect(await call('data.status', {})).toMatchObject({
      isOpen: false,
      damage: expect.stringContaining('set aside'),
    });
    await expect(call('library.list', {})).rejects.toThrow(DatabaseDamaged);
    await call('backups.restore', (await call('backups.list', {}))[0]);
    expect(await projectNames(call)).toEqual(['Early']);
    expect([(await call('data.status', {})).damage, setAsideIn(home).length]).toEqual([null, 1]);
  });

  test('that is empty is not taken for a new one, and its WAL is kept', async () => {
    const home = await homeWithBackup();
    writeFileSync(databaseIn(home), '');
    await expect(startService(home).call('library.list', {})).rejects.toThrow(/missing or empty/);
    writeFileSync(`${databaseIn(home)}-wal`, 'the last edits');
    await expect(startService(home).call('library.list', {})).rejects.toThrow(/set aside/);
    expect(setAsideIn(home, 'cellwright.db-wal').map(String)).toEqual(['the last edits']);
  });

  test.each<[string, (path: string) => unknown]>([
    ['a page', (path) => spoilTable(path, 'images')],
    [
      'the text of a document',
      (path) =>
        withDatabase(path, (db) =>
          db.exec("UPDATE scenarios SET document = '{x' WHERE document LIKE '%imageId%'"),
        ),
    ],
  ])(
    'in which %s is found bad later still gives what it can, and is set aside by the restore',
    async (_name, damage) => {
      const first = startService(await homeWithBackup());
      const { home } = first;
      const stored = await first.call('projects.create', { name: 'Pictured', picture });
      await first.close();
      damage(databaseIn(home));

      const { call } = startService(home);
      await expect(call('scenarios.export', stored)).rejects.toThrow(DatabaseDamaged);
      expect(await call('data.status', {})).toMatchObject({
        isOpen: true,
        damage: 'Part of the database is damaged.',
      });
      const late = (await call('library.list', {})).projects.find(({ name }) => name === 'Late')!;
      const file = await call('projects.export', late);
      await call('backups.restore', (await call('backups.list', {}))[0]);
      await call('projects.import', { file });
      expect(await projectNames(call)).toEqual(['Early', 'Late']);
      expect(setAsideIn(home).map((bytes) => bytes.includes('Pictured'))).toEqual([true]);
      expect((await call('scenarios.saveCopy', stored)).warnings).toEqual([
        expect.stringContaining('no longer stored'),
      ]);
    },
  );

  test('is found by the daily backup, and never takes a sound backup’s place', async () => {
    const home = await homeWithBackup();
    spoilTable(databaseIn(home), 'run_parts');
    const before = filesIn(join(home, 'backups'));
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'], now: Date.now() + 30 * HOUR_MS });
    const { call, close } = startService(home);
    expect((await call('data.status', {})).damage).toBeNull();
    await vi.advanceTimersByTimeAsync(HOUR_MS / 2);
    await expect
      .poll(async () => (await call('data.status', {})).damage, { timeout: 60_000 })
      .toMatch(/damaged/);
    await close();
    expect(filesIn(join(home, 'backups'))).toEqual(before);
  });

  test('gets a way out on the command line, which an app that waits then follows', async () => {
    const home = await homeWithBackup();
    spoil(databaseIn(home), (bytes) => bytes.fill(0, 0, 16));
    const { status, stderr } = cellwright(home, 'list');
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/set aside in .*damaged[^]*cellwright restore latest/),
    ]);
    const app = startService(home);
    const { lines } = cellwright(home, 'backups', '--json');
    expect(lines).toMatchObject([{ reason: 'daily', contents: { projects: 1, runs: 0 } }]);
    expect(cellwright(home, 'restore', 'latest', '--json').json).toEqual({ restored: lines[0].name });
    expect(await projectNames(app.call)).toEqual(['Early']);
    await app.close();

    spoil(databaseIn(home), (bytes) => bytes.subarray(0, 5000));
    expect(cellwright(home, 'restore', '--empty').status).toBe(0);
    expect([await projectNames(startService(home).call), setAsideIn(home).length]).toEqual([[], 2]);
  });
});

describe('a newer database', () => {
  function newerDatabase() {
    const home = scratchFolder(onTestFinished);
    openDatabase(home).close();
    const db = new Sqlite(databaseIn(home));
    db.pragma(`user_version = ${MIGRATIONS.length + 1}`);
    return { home, db };
  }

  test('leaves its folder byte for byte as it was', () => {
    const { home, db } = newerDatabase();
    db.close();
    const before = filesIn(home);
    expect(() => startService(home)).toThrow(/newer Cellwright/);
    expect(cellwright(home, 'restore', '--empty')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('newer'),
    });
    expect(filesIn(home)).toEqual(before);
  });

  test('is known by its WAL too, which is not folded in', () => {
    const { home, db } = newerDatabase();
    const killed = scratchFolder(onTestFinished);
    for (const name of readdirSync(home)) copyFileSync(join(home, name), join(killed, name));
    db.close();
    // The shared-memory file is an index of the WAL, which every reader builds anew.
    const files = () => ({ ...filesIn(killed), 'cellwright.db-shm': null });
    const before = files();
    expect(() => startService(killed)).toThrow(/newer Cellwright/);
    expect(files()).toEqual(before);
  });
});
