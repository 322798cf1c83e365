import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';

export const databaseIn = (home: string) => join(home, 'cellwright.db');

export function withDatabase<T>(path: string, work: (db: Sqlite.Database) => T) {
  const db = new Sqlite(path);
  try {
    return work(db);
  } finally {
    db.close();
  }
}

/** Changes the bytes of a database that no process has open, and returns them. */
export function spoil(path: string, change: (bytes: Buffer) => Buffer) {
  const bytes = change(readFileSync(path));
  writeFileSync(path, bytes);
  return bytes;
}

/** Overwrites the root page of one table, which opening the database does not read. */
export function spoilTable(path: string, table: string) {
  const [page, pageBytes] = withDatabase(path, (db) => [
    db.prepare('SELECT rootpage FROM sqlite_schema WHERE name = ?').pluck().get(table) as number,
    db.pragma('page_size', { simple: true }) as number,
  ]);
  return spoil(path, (bytes) => bytes.fill(0xa5, (page - 1) * pageBytes, page * pageBytes));
}
