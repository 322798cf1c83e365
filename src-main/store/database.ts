import { randomInt } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import Sqlite, { type Database } from 'better-sqlite3';
import { InputError, messageOf } from '@shared/errors';
import { MIGRATIONS } from './migrations';

export const DATABASE_FILE = 'cellwright.db';
const BUSY_TIMEOUT_MS = 15_000;

/** The folder of the database, which the app and the command line share. */
export function defaultHome(): string {
  const { CELLWRIGHT_HOME, APPDATA, XDG_DATA_HOME } = process.env;
  if (CELLWRIGHT_HOME) return resolve(CELLWRIGHT_HOME);
  if (process.platform === 'win32')
    return join(APPDATA ?? join(homedir(), 'AppData', 'Roaming'), 'Cellwright');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Cellwright');
  return join(XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'cellwright');
}

function versionOf(db: Database): number {
  return db.pragma('user_version', { simple: true }) as number;
}

/** Each migration commits with its version number. The version is read under the write lock, as another process may be migrating too. */
export function migrate(db: Database, migrations: readonly string[]): void {
  const applyNext = db.transaction(() => {
    const version = versionOf(db);
    if (version >= migrations.length) return;
    db.exec(migrations[version]);
    db.pragma(`user_version = ${version + 1}`);
  });
  while (versionOf(db) < migrations.length) applyNext.immediate();
}

/** Two processes that start on a new database race to switch it, and SQLite does not wait for that lock. */
function switchToWal(db: Database): void {
  for (const deadline = Date.now() + BUSY_TIMEOUT_MS; ;) {
    try {
      db.pragma('journal_mode = WAL');
      return;
    } catch (error) {
      if (!(error instanceof Sqlite.SqliteError && error.code === 'SQLITE_BUSY') || Date.now() > deadline)
        throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
    }
  }
}

export function openDatabase(home: string): Database {
  const path = join(home, DATABASE_FILE);
  let db: Database | undefined;
  try {
    mkdirSync(home, { recursive: true });
    db = new Sqlite(path, { timeout: BUSY_TIMEOUT_MS });
    if (versionOf(db) > MIGRATIONS.length) {
      throw new InputError(
        `${path} was written by a newer Cellwright, and is left untouched. Update Cellwright to open it.`,
      );
    }
    switchToWal(db);
    db.pragma('synchronous = FULL');
    db.pragma('foreign_keys = ON');
    migrate(db, MIGRATIONS);
    return db;
  } catch (error) {
    db?.close();
    throw error instanceof InputError
      ? error
      : new Error(`Cannot open the database ${path}: ${messageOf(error)}.`, { cause: error });
  }
}

/** Short enough to type, and without letters that look alike. It starts with a letter, so nothing takes it for a number. */
export function newId(): string {
  const alphabet = 'abcdefghjkmnpqrstuvwxyz23456789';
  return Array.from({ length: 8 }, (_, i) => alphabet[randomInt(i === 0 ? 23 : alphabet.length)]).join('');
}

export function now(): string {
  return new Date().toISOString();
}

export function found<T>(row: T | undefined, what: string, id: string): T {
  if (row === undefined) throw new InputError(`There is no ${what} "${id}".`);
  return row;
}

/** Deleting only marks the row, so that it can be undone. */
export function setDeleted(
  db: Database,
  table: 'projects' | 'scenarios' | 'runs' | 'comparisons',
  id: string,
  deleted: boolean,
): void {
  const { changes } = db
    .prepare(`UPDATE ${table} SET deleted_at = ? WHERE id = ?`)
    .run(deleted ? now() : null, id);
  found(changes || undefined, table.slice(0, -1), id);
}
