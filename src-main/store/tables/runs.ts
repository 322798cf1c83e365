import type { Database } from 'better-sqlite3';
import { InputError } from '@shared/base/errors';
import { frozenInputJson, readFrozenInput } from '@shared/features/studies/frozen-input';
import type { AnyFinishedRun, RunInput } from '@shared/features/studies/run-kinds';
import {
  ENGINE_VERSION,
  type RunInfo,
  type RunKind,
  type RunState,
} from '@shared/simulation/runs/run-record';
import { newId, now, selectById, setDeleted } from './rows';

export interface NewRun<Kind extends RunKind> extends Partial<Pick<RunInfo, 'scenarioId' | 'parentId'>> {
  /** The content hash of the scenario that is frozen. */
  scenarioHash?: string | null;
  kind: Kind;
  name: string;
  parts: number;
  input: RunInput<Kind>;
}

interface RunOutcome {
  input: RunInput;
  summaryJson: string;
  kpis: RunInfo['kpis'];
}

type InfoRow = Omit<RunInfo, 'kpis' | 'pinned' | 'outdated'> & {
  kpis: string | null;
  pinned: number;
  outdated: number | null;
};

const SELECT_INFO = `
  SELECT r.id, r.kind, r.name, r.note, r.pinned, r.scenario_id AS scenarioId, r.scenario_hash <> s.content_hash AS outdated,
    r.parent_id AS parentId, r.state, r.error,
    r.parts_done AS partsDone, r.parts, r.created_at AS createdAt, r.elapsed_ms AS elapsedMs, r.engine_version AS engineVersion, r.kpis, r.verdict
  FROM runs r LEFT JOIN scenarios s ON s.id = r.scenario_id`;

function infoOf(row: InfoRow): RunInfo {
  return {
    ...row,
    pinned: row.pinned === 1,
    outdated: row.outdated === 1,
    kpis: JSON.parse(row.kpis ?? 'null') as RunInfo['kpis'],
  };
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** Parts and summaries pass through as JSON text, which the workers write and read. */
export class Runs {
  constructor(private readonly db: Database) {}

  create<Kind extends RunKind>({ input, ...run }: NewRun<Kind>): RunInfo {
    const id = newId();
    const insert = `INSERT INTO runs (id, kind, name, scenario_id, scenario_hash, parent_id, state, owner_pid, parts, created_at, engine_version)
      VALUES (@id, @kind, @name, @scenarioId, @scenarioHash, @parentId, 'running', @pid, @parts, @createdAt, @engine)`;
    const { scenarioId = null, scenarioHash = null, parentId = null } = run;
    const origin = { pid: process.pid, createdAt: now(), engine: ENGINE_VERSION };
    this.db.transaction(() => {
      this.db.prepare(insert).run({ ...run, ...origin, id, scenarioId, scenarioHash, parentId });
      this.db
        .prepare('INSERT INTO run_documents (run_id, input) VALUES (?, ?)')
        .run(id, frozenInputJson(input));
    })();
    return this.info(id);
  }

  /** Lists the runs, newest first. */
  list(): RunInfo[] {
    return this.db
      .prepare<[], InfoRow>(
        `${SELECT_INFO} LEFT JOIN projects p ON p.id = s.project_id
         WHERE r.deleted_at IS NULL AND s.deleted_at IS NULL AND p.deleted_at IS NULL ORDER BY r.rowid DESC`,
      )
      .all()
      .map(infoOf);
  }

  info(id: string): RunInfo {
    return infoOf(selectById<InfoRow>(this.db, 'run', id, `${SELECT_INFO} WHERE r.id = ?`));
  }

  scenarioHash(id: string): string | null {
    return selectById(this.db, 'run', id, 'SELECT scenario_hash FROM runs WHERE id = ?');
  }

  annotate(id: string, change: Partial<Pick<RunInfo, 'name' | 'note' | 'pinned'>>): void {
    const was = this.info(id);
    const { name = was.name, note = was.note, pinned = was.pinned } = change;
    this.db
      .prepare('UPDATE runs SET name = ?, note = ?, pinned = ? WHERE id = ?')
      .run(name, note, Number(pinned), id);
  }

  input(id: string): RunInput {
    const sql = 'SELECT kind, input FROM runs JOIN run_documents ON run_id = id WHERE id = ?';
    const { kind, input } = selectById<{ kind: RunKind; input: string }>(this.db, 'run', id, sql);
    return readFrozenInput(kind, JSON.parse(input));
  }

  finished(id: string): AnyFinishedRun {
    const info = this.info(id);
    const sql = 'SELECT summary FROM run_documents WHERE run_id = ?';
    const summary = selectById<string | null>(this.db, 'run', id, sql);
    if (!summary) throw new InputError(`Run "${id}" has no result: it is ${info.state}.`);
    return { ...info, input: this.input(id), summary: JSON.parse(summary) as unknown } as AnyFinishedRun;
  }

  /** The first `count` parts; by default, the parts that the summary covers. */
  partsJson(id: string, count: number | null = null): string[] {
    return this.db
      .prepare<[string, number | null], string>(
        `SELECT result FROM run_parts JOIN runs r ON r.id = run_id
         WHERE run_id = ? AND part < coalesce(?, r.parts_summarised, r.parts) ORDER BY part`,
      )
      .pluck()
      .all(id, count);
  }

  missingParts(id: string): number[] {
    const done = new Set(
      this.db.prepare<[string], number>('SELECT part FROM run_parts WHERE run_id = ?').pluck().all(id),
    );
    return Array.from({ length: this.info(id).parts }, (_, part) => part).filter((part) => !done.has(part));
  }

  addParts(id: string, parts: readonly { part: number; resultJson: string }[], elapsedMs: number): void {
    const insert = this.db.prepare('INSERT INTO run_parts (run_id, part, result) VALUES (?, ?, ?)');
    this.db.transaction(() => {
      for (const { part, resultJson } of parts) insert.run(id, part, resultJson);
      this.db
        .prepare('UPDATE runs SET parts_done = parts_done + ?, elapsed_ms = ? WHERE id = ?')
        .run(parts.length, elapsedMs, id);
    })();
  }

  /** The input is stored with the summary, so that the two agree throughout an extension. */
  finish(id: string, { input, summaryJson, kpis }: RunOutcome, elapsedMs: number): void {
    this.db.transaction(() => {
      this.db
        .prepare('UPDATE run_documents SET input = ?, summary = ? WHERE run_id = ?')
        .run(frozenInputJson(input), summaryJson, id);
      this.db
        .prepare(
          "UPDATE runs SET state = 'done', parts_summarised = parts, kpis = ?, verdict = ? ->> '$.assessment.verdict', elapsed_ms = ? WHERE id = ?",
        )
        .run(JSON.stringify(kpis), summaryJson, elapsedMs, id);
    })();
  }

  /** A run that was being extended keeps its earlier result. The added parts are kept for the next extension. */
  stop(id: string, state: RunState, error: string | null = null): void {
    this.db
      .prepare(
        `UPDATE runs SET state = iif(parts_summarised IS NULL, ?, 'done'), error = ?,
           parts = coalesce(parts_summarised, parts), parts_done = coalesce(parts_summarised, parts_done)
         WHERE id = ? AND state = 'running'`,
      )
      .run(state, error, id);
  }

  /** Takes a stopped run over for this process. Returns false if the run is running or done. */
  claim(id: string): boolean {
    const claim =
      "UPDATE runs SET state = 'running', error = NULL, owner_pid = ? WHERE id = ? AND state NOT IN ('running', 'done')";
    return this.db.prepare(claim).run(process.pid, id).changes > 0;
  }

  /** Takes a finished run over for this process, to extend it to `parts`. Returns false unless the run is done. */
  reopen(id: string, parts: number): boolean {
    const reopen = `UPDATE runs SET state = 'running', error = NULL, owner_pid = @pid, parts = @parts,
      parts_done = (SELECT count(*) FROM run_parts WHERE run_id = @id AND part < @parts) WHERE id = @id AND state = 'done'`;
    return this.db.prepare(reopen).run({ id, parts, pid: process.pid }).changes > 0;
  }

  /** The runs that are marked as running, including deleted ones. */
  running(): { id: string; pid: number }[] {
    return this.db
      .prepare<[], { id: string; pid: number }>(
        "SELECT id, owner_pid AS pid FROM runs WHERE state = 'running'",
      )
      .all();
  }

  /** Marks the runs that no process is working on as interrupted. `isOurs` identifies the runs of this process. */
  markOrphans(isOurs: (id: string) => boolean): void {
    for (const { id, pid } of this.running())
      if (pid === process.pid ? !isOurs(id) : !isAlive(pid)) this.stop(id, 'interrupted');
  }

  setDeleted(id: string, deleted: boolean): void {
    setDeleted(this.db, 'runs', id, deleted);
  }
}
