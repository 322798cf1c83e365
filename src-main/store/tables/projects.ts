import type { Database } from 'better-sqlite3';
import type { ScenarioDigest } from '@shared/model/digest';
import type { ProjectInfo, ScenarioInfo } from '@shared/protocol/api';
import type { Verdict } from '@shared/simulation/runs/assessment';
import { runSettingsSchema, type RunSettings } from '@shared/simulation/strategies/run-settings';
import { newId, now, selectById, setDeleted } from './rows';
import { JUDGED_BY } from './verdicts';

interface ListRow {
  projectId: string;
  projectName: string;
  runSettings: string;
  id: string;
  name: string;
  revision: number;
  updatedAt: string;
  digest: string;
  verdict: Verdict | null;
  summary: string;
}

export class Projects {
  constructor(private readonly db: Database) {}

  create(name: string, id = newId()): string {
    this.db
      .prepare(
        'INSERT INTO projects (id, name, run_settings, created_at) VALUES (?, ?, ?, ?) ON CONFLICT (id) DO UPDATE SET deleted_at = NULL',
      )
      .run(id, name, JSON.stringify(runSettingsSchema.parse({})), now());
    return id;
  }

  /** Lists the projects that have scenarios, most recently changed first. No scenario is read, which keeps a large library quick. */
  list(): ProjectInfo[] {
    const rows = this.db
      .prepare<[string], ListRow>(
        `SELECT p.id AS projectId, p.name AS projectName, p.run_settings AS runSettings, s.id, s.name, s.revision, s.updated_at AS updatedAt, s.digest,
           v.verdict, v.summary
         FROM projects p JOIN scenarios s ON s.project_id = p.id
           LEFT JOIN verdicts v ON v.content_hash = s.content_hash AND v.judged_by = ?
         WHERE p.deleted_at IS NULL AND s.deleted_at IS NULL
         ORDER BY max(s.updated_at) OVER (PARTITION BY p.id) DESC, p.rowid DESC, s.rowid`,
      )
      .all(JUDGED_BY);
    const scenarioInfo = ({
      id,
      name,
      revision,
      updatedAt,
      digest,
      verdict,
      summary,
    }: ListRow): ScenarioInfo => ({
      id,
      name,
      revision,
      updatedAt,
      checked: verdict && { verdict, summary },
      ...(JSON.parse(digest) as ScenarioDigest),
    });
    return [...Map.groupBy(rows, (row) => row.projectId)].map(([id, own]) => ({
      id,
      name: own[0].projectName,
      runSettings: runSettingsSchema.parse(JSON.parse(own[0].runSettings)),
      scenarios: own.map(scenarioInfo),
    }));
  }

  get(id: string): Omit<ProjectInfo, 'scenarios'> {
    const sql = 'SELECT name, run_settings AS settings FROM projects WHERE id = ?';
    const { name, settings } = selectById<{ name: string; settings: string }>(this.db, 'project', id, sql);
    return { id, name, runSettings: runSettingsSchema.parse(JSON.parse(settings)) };
  }

  isLive(id: string): boolean {
    return (
      this.db.prepare('SELECT 1 FROM projects WHERE id = ? AND deleted_at IS NULL').get(id) !== undefined
    );
  }

  rename(id: string, name: string): void {
    this.db.prepare('UPDATE projects SET name = ? WHERE id = ?').run(name, this.get(id).id);
  }

  setRunSettings(id: string, settings: RunSettings): void {
    this.db
      .prepare('UPDATE projects SET run_settings = ? WHERE id = ?')
      .run(JSON.stringify(settings), this.get(id).id);
  }

  setDeleted(id: string, deleted: boolean): void {
    setDeleted(this.db, 'projects', id, deleted);
  }
}
