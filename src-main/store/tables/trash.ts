import type { Database } from 'better-sqlite3';
import { InputError } from '@shared/base/errors';
import type { DeletedItem } from '@shared/protocol/data-folder';
import { BUSY_TIMEOUT_MS } from '../database/database-file';

/** Compacting takes as long as copying the file, so below this share of free pages they are left to be reused. */
const MIN_FREE_SHARE = 0.1;

/** An item inside another deleted item is not listed, since it could not be restored alone. */
const LIST = `
  SELECT 'projects' AS kind, id, name, NULL AS place, deleted_at AS deletedAt,
    (SELECT count(*) FROM runs r JOIN scenarios s ON s.id = r.scenario_id WHERE s.project_id = p.id) AS runs
  FROM projects p WHERE deleted_at IS NOT NULL
  UNION ALL
  SELECT 'scenarios', s.id, s.name, p.name, s.deleted_at, (SELECT count(*) FROM runs WHERE scenario_id = s.id)
  FROM scenarios s JOIN projects p ON p.id = s.project_id WHERE s.deleted_at IS NOT NULL AND p.deleted_at IS NULL
  UNION ALL
  SELECT 'runs', r.id, r.name, coalesce(p.name, 'Lab'), r.deleted_at, (SELECT count(*) FROM runs WHERE parent_id = r.id)
  FROM runs r LEFT JOIN scenarios s ON s.id = r.scenario_id LEFT JOIN projects p ON p.id = s.project_id
    LEFT JOIN runs parent ON parent.id = r.parent_id
  WHERE r.deleted_at IS NOT NULL AND parent.deleted_at IS NULL AND s.deleted_at IS NULL AND p.deleted_at IS NULL
  UNION ALL
  SELECT 'comparisons', id, name, NULL, deleted_at, 0 FROM comparisons WHERE deleted_at IS NOT NULL
  ORDER BY deletedAt DESC`;

/** The deleted items that can still be restored. */
export class Trash {
  constructor(private readonly db: Database) {}

  list(): DeletedItem[] {
    return this.db.prepare<[], DeletedItem>(LIST).all();
  }

  /** Removes the items, their contents and the comparisons of their runs. An item that has been restored meanwhile is kept. */
  purge(items: Pick<DeletedItem, 'kind' | 'id'>[]): void {
    const running = this.db.prepare("SELECT count(*) FROM runs WHERE state = 'running'").pluck();
    const purge = this.db.transaction(() => {
      const runningBefore = running.get();
      for (const { kind, id } of items)
        this.db.prepare(`DELETE FROM ${kind} WHERE id = ? AND deleted_at IS NOT NULL`).run(id);
      if (running.get() !== runningBefore)
        throw new InputError(
          'A run of a deleted item is still under way. Wait for the run, or restore the item and cancel the run.',
        );
      this.db.exec(`
        DELETE FROM projects WHERE id NOT IN (SELECT project_id FROM scenarios);
        DELETE FROM comparisons WHERE EXISTS
          (SELECT 1 FROM json_each(selection, '$.runIds') WHERE value NOT IN (SELECT id FROM runs))`);
    });
    purge.immediate();
  }

  /** The size of the pages that hold data. */
  usedBytes(): number {
    return (this.count('page_count') - this.count('freelist_count')) * this.count('page_size');
  }

  /** Gives free pages back to the disk. */
  compact(): void {
    if (this.count('freelist_count') < MIN_FREE_SHARE * this.count('page_count')) return;
    this.db.exec('VACUUM');
    // This does not wait for readers, since a later checkpoint has the same effect.
    try {
      this.db.exec('PRAGMA busy_timeout = 0; PRAGMA wal_checkpoint(TRUNCATE)');
    } finally {
      this.db.pragma(`busy_timeout = ${BUSY_TIMEOUT_MS}`);
    }
  }

  private count(pragma: 'page_count' | 'freelist_count' | 'page_size'): number {
    return this.db.pragma(pragma, { simple: true }) as number;
  }
}
