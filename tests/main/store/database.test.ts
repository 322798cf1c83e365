import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, onTestFinished, test } from 'vitest';
import { upgradeDatabase, openDatabase } from '@main/store/database/database';
import { DATABASE_FILE } from '@main/store/database/database-file';
import { MIGRATIONS } from '@main/store/database/migrations';
import { scratchFolder } from '../../support/cli';

test('the database is made on first use, in WAL mode, with its foreign keys enforced', () => {
  const db = openDatabase(join(scratchFolder(onTestFinished), 'new', 'home'));
  expect(['journal_mode', 'user_version'].map((name) => db.pragma(name, { simple: true }))).toEqual([
    'wal',
    MIGRATIONS.length,
  ]);
  expect(() => db.exec("INSERT INTO run_parts VALUES ('nobody', 0, '{}')")).toThrow(/FOREIGN KEY/);
  db.close();
});

test('a migration that fails leaves the version before it', () => {
  const db = new Sqlite(':memory:');
  expect(() => upgradeDatabase(db, ['CREATE TABLE a (x)', 'CREATE TABLE b (x); NONSENSE'])).toThrow();
  expect([
    db.pragma('user_version', { simple: true }),
    db.prepare('SELECT name FROM sqlite_schema').pluck().all(),
  ]).toEqual([1, ['a']]);
  upgradeDatabase(db, ['CREATE TABLE a (x)', 'CREATE TABLE b (x)']);
  expect(db.pragma('user_version', { simple: true })).toBe(2);
});

test('a newer database is refused and left untouched', () => {
  const home = scratchFolder(onTestFinished);
  const path = join(home, DATABASE_FILE);
  new Sqlite(path).exec(`PRAGMA user_version = ${MIGRATIONS.length + 1}`).close();
  const before = readFileSync(path);
  expect(() => openDatabase(home)).toThrow(/newer Cellwright/);
  expect(readFileSync(path)).toEqual(before);
});
