import type { z } from 'zod';
import type { ImportPreview } from '@shared/features/importing/preview';
import type { PlacementProgress } from '@shared/features/placement/result';
import type { FileBytes, Replies, RequestName, RequestSchema } from '@shared/protocol/api';
import type { Pool } from '../../jobs/pool';
import type { RunQueue } from '../../jobs/run-queue';
import type { RunningTasks } from '../../jobs/running-tasks';
import type { Store } from '../../store/store';
import type { Log } from '../workspace/log';
import type { Workspace } from '../workspace/workspace';

/** A building file that a planner is trying options on. */
export interface OpenImport {
  file: FileBytes;
  abort: AbortController;
  preview?: ImportPreview;
}

export interface Context {
  /** Reading `store` or `queue` throws while no database is open. */
  readonly store: Store;
  readonly queue: RunQueue;
  workspace: Workspace;
  pool: Pool;
  log: Log;
  imports: Map<string, OpenImport>;
  placements: RunningTasks<PlacementProgress>;
  reports: RunningTasks;
}

type Answer<Name extends RequestName> = Replies[Name] extends null ? void : Replies[Name];

type Handler<Name extends RequestName> = (
  request: z.output<RequestSchema<Name>>,
  context: Context,
) => Answer<Name> | Promise<Answer<Name>>;

/** The handlers of all requests whose names begin with one of the groups. */
export type Handlers<Group extends string = string> = {
  [Name in RequestName & `${Group}.${string}`]: Handler<Name>;
};
