import Sqlite from 'better-sqlite3';
import { DatabaseDamaged, messageOf } from '@shared/base/errors';

const FULL = 'the disk is full';
const READ_ONLY = 'the disk or the folder is read-only';

/** Causes by the prefix of SQLite's or the system's error code, most specific first. */
const CAUSES: [RegExp, string][] = [
  [/^(SQLITE_FULL|ENOSPC)/, FULL],
  [/^(SQLITE_READONLY|SQLITE_PERM|EROFS|EACCES)/, READ_ONLY],
  [/^SQLITE_CANTOPEN/, `a file cannot be opened, as when ${READ_ONLY}`],
  [/^SQLITE_IOERR_(SHORT_)?READ/, 'the disk cannot be read'],
  [/^(SQLITE_IOERR|EDQUOT|EFBIG)/, 'the disk takes no more data: it may be full, over a quota, or failing'],
  [/^SQLITE_BUSY/, 'another program keeps the database locked'],
];

function codeOf(error: unknown): string {
  return String((error as { code?: unknown } | null)?.code ?? '');
}

export function isBusy(error: unknown): boolean {
  return codeOf(error).startsWith('SQLITE_BUSY');
}

/** SQLite does not check the text in a row. Users' files fail as input errors, so a JSON syntax error means a damaged row. */
export function isDamage(error: unknown): boolean {
  return (
    error instanceof DatabaseDamaged ||
    /^SQLITE_(CORRUPT|NOTADB)/.test(codeOf(error)) ||
    (error instanceof SyntaxError && error.message.includes('JSON'))
  );
}

function diskCause(error: unknown): string | undefined {
  return CAUSES.find(([pattern]) => pattern.test(codeOf(error)))?.[1];
}

/** The cause of an error as a clause, in plain words where the disk is to blame. */
export function causeOf(error: unknown): string {
  return diskCause(error) ?? messageOf(error).replace(/\.$/, '');
}

/** Rewords a disk or damage error of the database for the planner. Any other error is returned as it is. */
export function explained(error: unknown): unknown {
  if (error instanceof DatabaseDamaged) return error;
  if (isDamage(error)) return new DatabaseDamaged('Part of the database is damaged.', { cause: error });
  const cause = error instanceof Sqlite.SqliteError && diskCause(error);
  return cause ? new Error(`${cause[0].toUpperCase()}${cause.slice(1)}.`, { cause: error }) : error;
}
