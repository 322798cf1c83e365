import { randomInt } from 'node:crypto';
import type { Database } from 'better-sqlite3';
import { InputError } from '@shared/base/errors';

/** An id is short enough to type and has no look-alike letters. It starts with a letter, so nothing takes it for a number. */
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

/** The row or, if the query has one column, the value that it gives for an id. `what` names a missing row in the error. */
export function selectById<Row>(db: Database, what: string, id: string, sql: string): Row {
  const query = db.prepare<[string], Row>(sql);
  return found(query.pluck(query.columns().length === 1).get(id), what, id);
}
