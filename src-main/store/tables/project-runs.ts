import type { Database } from 'better-sqlite3';
import type { PortableRun } from '../../formats/project-file/manifest';
import { newId } from './rows';

type Row = Omit<PortableRun, 'pinned' | 'results'> & { pinned: number };

/** Reads and writes all of a project's runs, for project files. */
export class ProjectRuns {
  constructor(private readonly db: Database) {}

  /** Parents come before their studies. A run that is under way is given as it would stand if its process ended now. */
  of(projectId: string): PortableRun[] {
    const rows = this.db
      .prepare<[string], Row>(
        `SELECT r.id, kind, r.name, note, pinned, scenario_id AS scenarioId, parent_id AS parentId, error,
           iif(parts_summarised IS NOT NULL, 'done', iif(state = 'running', 'interrupted', state)) AS state,
           coalesce(parts_summarised, parts) AS parts, created_at AS createdAt, elapsed_ms AS elapsedMs,
           engine_version AS engineVersion, input AS inputJson, summary AS summaryJson, kpis AS kpisJson
         FROM runs r JOIN scenarios s ON s.id = scenario_id JOIN run_documents ON run_id = r.id
         WHERE project_id = ? AND r.deleted_at IS NULL AND s.deleted_at IS NULL ORDER BY r.rowid`,
      )
      .all(projectId);
    const results = this.db
      .prepare<[string], [number, string]>(
        'SELECT part, result FROM run_parts WHERE run_id = ? ORDER BY part',
      )
      .raw();
    const kept = new Set<string>();
    return rows
      .filter(({ id, parentId }) => (parentId === null || kept.has(parentId)) && kept.add(id))
      .map((row) => ({ ...row, pinned: row.pinned === 1, results: results.all(row.id) }));
  }

  /** Stores the run under a new id, and returns that id. Call this within a transaction. */
  add({ results, ...run }: PortableRun, scenarioHash: string | null): string {
    const id = newId();
    this.db
      .prepare(
        `INSERT INTO runs (id, kind, name, note, pinned, scenario_id, scenario_hash, parent_id, state, error, owner_pid,
           parts, parts_done, parts_summarised, created_at, elapsed_ms, engine_version, kpis, verdict)
         VALUES (@id, @kind, @name, @note, @pinned, @scenarioId, @scenarioHash, @parentId, @state, @error, @pid,
           @parts, @partsDone, iif(@state = 'done', @parts, NULL), @createdAt, @elapsedMs, @engineVersion, @kpisJson,
           iif(@kind = 'floor', @summaryJson ->> '$.assessment.verdict', NULL))`,
      )
      .run({
        ...run,
        id,
        scenarioHash,
        pid: process.pid,
        pinned: Number(run.pinned),
        partsDone: results.filter(([part]) => part < run.parts).length,
      });
    this.db
      .prepare('INSERT INTO run_documents (run_id, input, summary) VALUES (?, ?, ?)')
      .run(id, run.inputJson, run.summaryJson);
    const addPart = this.db.prepare('INSERT INTO run_parts (run_id, part, result) VALUES (?, ?, ?)');
    for (const [part, result] of results) addPart.run(id, part, result);
    return id;
  }
}
