/** Migration n takes a database from version n - 1 to n. Released ones never change. */
export const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE preferences (key TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;

  CREATE TABLE projects (
    id TEXT PRIMARY KEY,
    name TEXT NOT NULL,
    run_settings TEXT NOT NULL,
    created_at TEXT NOT NULL,
    deleted_at TEXT
  ) STRICT;

  -- The large column comes last in each table, so that lists never read past it.
  CREATE TABLE scenarios (
    id TEXT PRIMARY KEY,
    project_id TEXT NOT NULL REFERENCES projects (id) ON DELETE CASCADE,
    name TEXT NOT NULL,
    revision INTEGER NOT NULL,
    updated_at TEXT NOT NULL,
    deleted_at TEXT,
    content_hash TEXT NOT NULL,
    digest TEXT NOT NULL,
    document TEXT NOT NULL
  ) STRICT;
  CREATE INDEX scenarios_by_project ON scenarios (project_id);

  -- The id is the SHA-256 of the bytes, so scenarios and runs share one copy.
  CREATE TABLE images (id TEXT PRIMARY KEY, bytes BLOB NOT NULL) STRICT;

  CREATE TABLE runs (
    id TEXT PRIMARY KEY,
    kind TEXT NOT NULL,
    name TEXT NOT NULL,
    note TEXT NOT NULL DEFAULT '',
    pinned INTEGER NOT NULL DEFAULT 0,
    scenario_id TEXT REFERENCES scenarios (id) ON DELETE CASCADE,
    scenario_hash TEXT,
    parent_id TEXT REFERENCES runs (id) ON DELETE CASCADE,
    state TEXT NOT NULL,
    error TEXT,
    owner_pid INTEGER NOT NULL,
    parts INTEGER NOT NULL,
    parts_done INTEGER NOT NULL DEFAULT 0,
    -- What the summary covers. An extension stores parts beyond these.
    parts_summarised INTEGER,
    created_at TEXT NOT NULL,
    deleted_at TEXT,
    elapsed_ms REAL NOT NULL DEFAULT 0,
    engine_version TEXT NOT NULL,
    kpis TEXT
  ) STRICT;
  CREATE INDEX runs_by_scenario ON runs (scenario_id);
  CREATE INDEX runs_by_parent ON runs (parent_id);

  CREATE TABLE run_documents (
    run_id TEXT PRIMARY KEY REFERENCES runs (id) ON DELETE CASCADE,
    summary TEXT,
    input TEXT NOT NULL
  ) STRICT;

  CREATE TABLE run_parts (
    run_id TEXT NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
    part INTEGER NOT NULL,
    result TEXT NOT NULL,
    PRIMARY KEY (run_id, part)
  ) STRICT;

  CREATE TABLE comparisons (id TEXT PRIMARY KEY, name TEXT NOT NULL, deleted_at TEXT, selection TEXT NOT NULL) STRICT;
  `,
  `
  ALTER TABLE runs ADD COLUMN verdict TEXT;

  -- A cache: a verdict depends only on a scenario's content and on the version that judged it.
  CREATE TABLE verdicts (
    content_hash TEXT PRIMARY KEY,
    judged_by TEXT NOT NULL,
    verdict TEXT NOT NULL,
    summary TEXT NOT NULL
  ) STRICT;
  `,
];
