import { createHash } from 'node:crypto';
import type { Database } from 'better-sqlite3';
import { readStoredScenario } from '@shared/loading/read-scenario';
import { digestOf } from '@shared/model/digest';
import { versioned } from '@shared/model/migrate';
import { imageIds } from '@shared/model/queries';
import type { Scenario } from '@shared/model/schema';
import type { StoredScenario } from '@shared/protocol/api';
import type { Images } from './images';
import { found, newId, now, selectById, setDeleted } from './rows';

/** Keys are sorted for the hash, because reading a scenario again can reorder them. */
function withSortedKeys(_key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** The hash leaves out the name, so that renaming a scenario does not outdate its runs. */
export function contentHashOf(scenario: Scenario): string {
  return createHash('sha256')
    .update(JSON.stringify({ ...scenario, name: undefined }, withSortedKeys))
    .digest('hex');
}

function columnsOf(scenario: Scenario): Record<string, string> {
  return {
    name: scenario.name,
    updatedAt: now(),
    contentHash: contentHashOf(scenario),
    digest: JSON.stringify(digestOf(scenario)),
    document: JSON.stringify(versioned(scenario)),
  };
}

export class Scenarios {
  constructor(
    private readonly db: Database,
    private readonly images: Images,
  ) {}

  create(projectId: string, scenario: Scenario): StoredScenario {
    const id = newId();
    this.db
      .prepare(
        `INSERT INTO scenarios (id, project_id, name, revision, updated_at, content_hash, digest, document)
         VALUES (@id, @projectId, @name, 1, @updatedAt, @contentHash, @digest, @document)`,
      )
      .run({ id, projectId, ...columnsOf(scenario) });
    this.stored(id, scenario);
    return { id, projectId, revision: 1, scenario };
  }

  get(id: string): StoredScenario {
    const sql = 'SELECT project_id AS projectId, revision, document FROM scenarios WHERE id = ?';
    const row = selectById<{ projectId: string; revision: number; document: string }>(
      this.db,
      'scenario',
      id,
      sql,
    );
    const scenario = readStoredScenario(JSON.parse(row.document));
    this.images.hold(id, scenario);
    return { id, projectId: row.projectId, revision: row.revision, scenario };
  }

  /** Returns null if the scenario or its project is deleted or unknown. */
  liveRevision(id: string): number | null {
    const sql = `SELECT revision FROM scenarios s JOIN projects p ON p.id = s.project_id
         WHERE s.id = ? AND s.deleted_at IS NULL AND p.deleted_at IS NULL`;
    return this.db.prepare<[string], number>(sql).pluck().get(id) ?? null;
  }

  contentHash(id: string): string {
    return selectById(this.db, 'scenario', id, 'SELECT content_hash FROM scenarios WHERE id = ?');
  }

  findEqual(projectId: string, scenario: Scenario): StoredScenario | undefined {
    const id = this.db
      .prepare<string[], string>(
        'SELECT id FROM scenarios WHERE project_id = ? AND deleted_at IS NULL AND name = ? AND content_hash = ?',
      )
      .pluck()
      .get(projectId, scenario.name, contentHashOf(scenario));
    return id === undefined ? undefined : this.get(id);
  }

  namesIn(projectId: string): string[] {
    return this.db
      .prepare<[string], string>('SELECT name FROM scenarios WHERE project_id = ? AND deleted_at IS NULL')
      .pluck()
      .all(projectId);
  }

  /** Returns false and writes nothing if the stored revision is no longer `revision`. */
  save(id: string, revision: number, scenario: Scenario): boolean {
    this.rehash(id);
    const { changes } = this.db
      .prepare(
        `UPDATE scenarios SET name = @name, revision = revision + 1, updated_at = @updatedAt,
           content_hash = @contentHash, digest = @digest, document = @document
         WHERE id = @id AND revision = @revision`,
      )
      .run({ id, revision, ...columnsOf(scenario) });
    if (changes === 0) found(this.db.prepare('SELECT 1 FROM scenarios WHERE id = ?').get(id), 'scenario', id);
    else this.stored(id, scenario);
    return changes > 0;
  }

  setDeleted(id: string, deleted: boolean): void {
    setDeleted(this.db, 'scenarios', id, deleted);
  }

  /**
   * A scenario that an earlier release saved is read with the defaults of newer fields, which changes its hash. The runs
   * that are up to date move to the new hash with it, so that only an edit outdates them.
   */
  private rehash(id: string): void {
    const sql = `SELECT content_hash AS oldHash, document FROM scenarios s WHERE id = ?
         AND EXISTS (SELECT 1 FROM runs WHERE scenario_id = s.id AND scenario_hash = s.content_hash)`;
    const row = this.db.prepare<[string], { oldHash: string; document: string }>(sql).get(id);
    if (!row) return;
    const hash = contentHashOf(readStoredScenario(JSON.parse(row.document)));
    if (hash === row.oldHash) return;
    this.db.transaction(() => {
      for (const update of [
        'UPDATE scenarios SET content_hash = ? WHERE id = ? AND content_hash = ?',
        'UPDATE runs SET scenario_hash = ? WHERE scenario_id = ? AND scenario_hash = ?',
      ])
        this.db.prepare(update).run(hash, id, row.oldHash);
    })();
  }

  private stored(id: string, scenario: Scenario): void {
    this.images.hold(id, scenario);
    this.images.markSaved(imageIds(scenario));
  }
}
