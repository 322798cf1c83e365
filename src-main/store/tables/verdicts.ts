import type { Database } from 'better-sqlite3';
import type { BriefVerdict } from '@shared/protocol/api';
import { ENGINE_VERSION } from '@shared/simulation/runs/run-record';
import { version } from '../../../package.json';
import { selectById } from './rows';

/** A release may add a requirement without changing the engine, so a verdict is kept only for the release that gave it. */
export const JUDGED_BY = `${version}/${ENGINE_VERSION}`;

/** Keeps the verdicts of stored scenarios by their content, so that the library need not compute them again. */
export class Verdicts {
  constructor(private readonly db: Database) {}

  /** Returns undefined if the scenario's present content has no verdict yet. */
  of(scenarioId: string): BriefVerdict | undefined {
    const sql = `SELECT verdict, summary FROM scenarios JOIN verdicts USING (content_hash) WHERE id = ? AND judged_by = ?`;
    return this.db.prepare<string[], BriefVerdict>(sql).get(scenarioId, JUDGED_BY);
  }

  /** The scenario as it is stored, for a worker to read, and the hash under which its verdict is kept. */
  subject(scenarioId: string): { contentHash: string; document: string } {
    const sql = 'SELECT content_hash AS contentHash, document FROM scenarios WHERE id = ?';
    return selectById(this.db, 'scenario', scenarioId, sql);
  }

  /** Also drops the verdicts of content that no scenario has any more. */
  keep(contentHash: string, { verdict, summary }: BriefVerdict): void {
    this.db.transaction(() => {
      this.db
        .prepare(
          'INSERT OR REPLACE INTO verdicts (content_hash, judged_by, verdict, summary) VALUES (?, ?, ?, ?)',
        )
        .run(contentHash, JUDGED_BY, verdict, summary);
      this.db.exec('DELETE FROM verdicts WHERE content_hash NOT IN (SELECT content_hash FROM scenarios)');
    })();
  }
}
