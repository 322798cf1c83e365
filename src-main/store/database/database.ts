import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite, { type Database } from 'better-sqlite3';
import { InputError } from '@shared/base/errors';
import { Backups } from './backups';
import { BUSY_TIMEOUT_MS, DATABASE_FILE, peekVersion, versionOf } from './database-file';
import { isBusy } from './faults';
import { MIGRATIONS } from './migrations';

export function refuseNewer(version: number, path: string, newest = MIGRATIONS.length): void {
  if (version > newest)
    throw new InputError(
      `${path} was written by a newer Cellwright, and is left untouched. Update Cellwright to open it.`,
    );
}

/**
 * Each migration commits with its version number. The version is read under the write lock, as another process may be migrating too.
 * `backUp` is called under that lock before a database that has tables is first changed; if it throws, nothing is.
 */
export function upgradeDatabase(db: Database, migrations: readonly string[], backUp = (): void => {}): void {
  const foundVersion = versionOf(db);
  const applyNext = db.transaction(() => {
    const version = versionOf(db);
    if (version >= migrations.length) return;
    if (version > 0 && version === foundVersion) backUp();
    db.exec(migrations[version]);
    db.pragma(`user_version = ${version + 1}`);
  });
  while (versionOf(db) < migrations.length) applyNext.immediate();
}

/** Two processes that start on a new database race to switch it to WAL, and SQLite does not wait for that lock. */
function switchToWal(db: Database): void {
  for (const deadline = Date.now() + BUSY_TIMEOUT_MS; ;) {
    try {
      db.pragma('journal_mode = WAL');
      return;
    } catch (error) {
      if (!isBusy(error) || Date.now() > deadline) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
    }
  }
}

export function openDatabase(home: string, migrations = MIGRATIONS): Database {
  const path = join(home, DATABASE_FILE);
  refuseNewer(peekVersion(path) ?? 0, path, migrations.length);
  mkdirSync(home, { recursive: true });
  const db = new Sqlite(path, { timeout: BUSY_TIMEOUT_MS });
  try {
    // Damage to the schema shows here, before anything is written.
    db.exec('SELECT count(*) FROM sqlite_schema');
    switchToWal(db);
    db.pragma('synchronous = FULL');
    db.pragma('foreign_keys = ON');
    upgradeDatabase(db, migrations, () => new Backups(home).makeBeforeUpdate());
    // A newer Cellwright may have migrated it since the first look.
    refuseNewer(versionOf(db), path, migrations.length);
    return db;
  } catch (error) {
    db.close();
    throw error;
  }
}
