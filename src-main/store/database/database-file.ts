import { closeSync, existsSync, mkdirSync, openSync, readSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite, { type Database } from 'better-sqlite3';
import { DatabaseDamaged } from '@shared/base/errors';

/** Operations on the database file that do not open it for writing. */

export const DATABASE_FILE = 'cellwright.db';
export const DAMAGED_FOLDER = 'damaged';
export const BUSY_TIMEOUT_MS = 15_000;

/** The header's layout is that of SQLite's file format, section 1.3. */
const HEADER = { sizeBytes: 100, magic: 'SQLite format 3\0', userVersionAt: 60 };

export function sizeOf(path: string): number {
  return statSync(path, { throwIfNoEntry: false })?.size ?? 0;
}

export function versionOf(db: Database): number {
  return db.pragma('user_version', { simple: true }) as number;
}

export function openToRead(path: string): Database {
  return new Sqlite(path, { readonly: true, timeout: BUSY_TIMEOUT_MS });
}

export function reading<T>(path: string, read: (db: Database) => T): T {
  const db = openToRead(path);
  try {
    return read(db);
  } finally {
    db.close();
  }
}

/** The version of a database, or null if there is none. Unlike opening it, this neither creates a WAL nor merges one. */
export function peekVersion(path: string): number | null {
  const hasWal = sizeOf(`${path}-wal`) > 0;
  if (sizeOf(path) === 0) {
    // SQLite would delete the WAL of an empty database, and the data in it.
    if (hasWal) throw new DatabaseDamaged('The database is empty or missing.');
    return null;
  }
  if (hasWal) return reading(path, versionOf);
  const header = Buffer.alloc(HEADER.sizeBytes);
  const file = openSync(path, 'r');
  try {
    if (readSync(file, header) < header.length || !header.toString('latin1').startsWith(HEADER.magic))
      throw new DatabaseDamaged('The database’s header is damaged.');
    return header.readInt32BE(HEADER.userVersionAt);
  } finally {
    closeSync(file);
  }
}

/** The present time, in a form that is valid in a file name. */
export function stamp(): string {
  return new Date().toISOString().replace(/[:.]/g, '-');
}

/** Moves the database and its side files to a new folder, which it returns. No process may have them open. */
export function setAside(home: string): string {
  const folder = join(home, DAMAGED_FOLDER, stamp());
  mkdirSync(folder, { recursive: true });
  // The database is moved last, so that after a crash here a new database never inherits the old WAL.
  for (const name of ['-wal', '-shm', '-journal', ''].map((ending) => DATABASE_FILE + ending))
    if (existsSync(join(home, name))) renameSync(join(home, name), join(folder, name));
  return folder;
}
