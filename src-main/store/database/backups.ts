import { randomUUID } from 'node:crypto';
import {
  closeSync,
  copyFileSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import Sqlite, { type Database } from 'better-sqlite3';
import { DatabaseDamaged, InputError } from '@shared/base/errors';
import type { BackupInfo, BackupReason } from '@shared/protocol/data-folder';
import { DATABASE_FILE, openToRead, reading, sizeOf, stamp, versionOf } from './database-file';
import { isDamage } from './faults';
import { MIGRATIONS } from './migrations';

const DAY_MS = 24 * 3_600_000;
/** The number of backups kept for each reason, so that one kind never pushes out another. */
const MAX_BACKUPS: Record<BackupReason, number> = {
  daily: 5,
  manual: 3,
  'before-update': 2,
  'before-restore': 2,
};
const NAME = new RegExp(
  `^(\\d{4}-\\d\\d-\\d\\dT\\d\\d)-(\\d\\d)-(\\d\\d)-(\\d{3}Z)-(${Object.keys(MAX_BACKUPS).join('|')})\\.db$`,
);

type BackupFile = Pick<BackupInfo, 'name' | 'reason' | 'createdAt'>;

function contentsOf(path: string): BackupInfo['contents'] {
  const COUNT = `
    SELECT (SELECT count(DISTINCT project_id) FROM live) AS projects,
      (SELECT count(*) FROM runs WHERE deleted_at IS NULL AND (scenario_id IS NULL OR scenario_id IN (SELECT id FROM live))) AS runs`;
  const LIVE = `WITH live AS (SELECT s.id, project_id FROM scenarios s JOIN projects p ON p.id = project_id
    WHERE s.deleted_at IS NULL AND p.deleted_at IS NULL)`;
  try {
    return reading(path, (db) =>
      versionOf(db) > MIGRATIONS.length ? null : (db.prepare(LIVE + COUNT).get() as BackupInfo['contents']),
    );
  } catch {
    return null;
  }
}

/** Checks one table per turn of the event loop, so that requests are answered in between. */
async function checkPages(db: Database): Promise<void> {
  const tables = db.prepare<[], string>("SELECT name FROM sqlite_schema WHERE type = 'table'").pluck().all();
  for (const table of ['sqlite_schema', ...tables]) {
    await nextTurn();
    const verdict = db.prepare('SELECT * FROM pragma_quick_check(?)').pluck().get(table);
    if (verdict !== 'ok') throw new DatabaseDamaged('Part of the database is damaged.', { cause: verdict });
  }
}

function flushToDisk(path: string): void {
  const file = openSync(path, 'r+');
  try {
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
}

/** Copies of the database. Each is written under a temporary name and then renamed, so a partial copy is never seen. */
export class Backups {
  private readonly folder: string;
  private readonly databasePath: string;

  constructor(home: string) {
    this.folder = join(home, 'backups');
    this.databasePath = join(home, DATABASE_FILE);
  }

  /** Lists the backups, newest first. */
  files(): BackupFile[] {
    return this.names().flatMap((name) => {
      const [, hour, minute, second, rest, reason] = NAME.exec(name) ?? [];
      return reason
        ? { name, reason: reason as BackupReason, createdAt: `${hour}:${minute}:${second}.${rest}` }
        : [];
    });
  }

  list(): BackupInfo[] {
    return this.files().map((file) => {
      const path = join(this.folder, file.name);
      return { ...file, sizeBytes: sizeOf(path), contents: contentsOf(path) };
    });
  }

  /** A backup that a wrong clock dated far in the future does not postpone the next one. */
  isDailyDue(): boolean {
    return !this.files().some(
      ({ reason, createdAt }) => reason === 'daily' && Math.abs(Date.now() - Date.parse(createdAt)) < DAY_MS,
    );
  }

  /** Copies a little at a time, while others read and write. Throws, and keeps the older backups, if the database is damaged. */
  async make(reason: BackupReason): Promise<void> {
    await this.withDraft(async (draft) => {
      const source = openToRead(this.databasePath);
      try {
        // Without a snapshot, every write would make the copy begin again.
        source.exec('BEGIN; SELECT count(*) FROM sqlite_schema');
        await source.backup(draft);
      } finally {
        source.close();
      }
      const copy = new Sqlite(draft);
      try {
        // In this mode, reading the backup creates no WAL or shared-memory file.
        copy.pragma('journal_mode = DELETE');
        await checkPages(copy);
      } finally {
        copy.close();
      }
      // Another process may have made the daily backup meanwhile.
      if (reason !== 'daily' || this.isDailyDue()) this.publish(draft, reason);
    });
  }

  /** Copies in one step, because the caller holds the write lock. */
  makeBeforeUpdate(): void {
    const draft = this.newDraft();
    try {
      reading(this.databasePath, (db) => db.prepare('VACUUM INTO ?').run(draft));
      this.publish(draft, 'before-update');
    } finally {
      rmSync(draft, { force: true });
    }
  }

  /** Gives `use` a checked copy of a backup, to move into the database's place. */
  async withCopyOf(name: string, use: (path: string) => Promise<void>): Promise<void> {
    if (!this.files().some((file) => file.name === name))
      throw new InputError(`There is no backup "${name}".`);
    await this.withDraft(async (draft) => {
      copyFileSync(join(this.folder, name), draft);
      const copy = new Sqlite(draft);
      try {
        if (versionOf(copy) > MIGRATIONS.length)
          throw new InputError(
            `The backup ${name} is from a newer Cellwright. Update Cellwright to restore it.`,
          );
        if (versionOf(copy) < 1) throw new DatabaseDamaged();
        await checkPages(copy);
        // The revision is set above any that a window still holds, so that its next save is a conflict rather than an overwrite.
        copy.prepare('UPDATE scenarios SET revision = ?').run(Date.now());
      } catch (error) {
        throw isDamage(error) ? new InputError(`The backup ${name} is damaged. Choose another.`) : error;
      } finally {
        copy.close();
      }
      flushToDisk(draft);
      await use(draft);
    });
  }

  private names(): string[] {
    return existsSync(this.folder) ? readdirSync(this.folder).sort().reverse() : [];
  }

  /** Returns the path for a new draft, and removes the drafts that killed processes left behind. */
  private newDraft(): string {
    mkdirSync(this.folder, { recursive: true });
    for (const name of this.names().filter((each) => /\.part(-\w+)?$/.test(each))) {
      const changedMs = statSync(join(this.folder, name), { throwIfNoEntry: false })?.ctimeMs ?? Infinity;
      if (Date.now() - changedMs > DAY_MS) rmSync(join(this.folder, name), { force: true });
    }
    return join(this.folder, `${randomUUID()}.part`);
  }

  private async withDraft(write: (draft: string) => Promise<void>): Promise<void> {
    const draft = this.newDraft();
    try {
      await write(draft);
    } finally {
      for (const ending of ['', '-wal', '-shm', '-journal']) rmSync(draft + ending, { force: true });
    }
  }

  private publish(draft: string, reason: BackupReason): void {
    const name = `${stamp()}-${reason}.db`;
    flushToDisk(draft);
    renameSync(draft, join(this.folder, name));
    const others = this.files().filter((file) => file.reason === reason && file.name !== name);
    for (const old of others.slice(MAX_BACKUPS[reason] - 1))
      rmSync(join(this.folder, old.name), { force: true });
  }
}
