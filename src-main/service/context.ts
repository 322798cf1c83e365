import type { z } from 'zod';
import type { Replies, RequestName, requestSchemas } from '@shared/api';
import type { Pool } from '../jobs/pool';
import type { Store } from '../store/store';
import type { RunQueue } from './run-queue';

export interface Context {
  store: Store;
  pool: Pool;
  queue: RunQueue;
}

type Answer<Name extends RequestName> = Replies[Name] extends null ? void : Replies[Name];

export type Handler<Name extends RequestName> = (
  request: z.output<(typeof requestSchemas)[Name]>,
  context: Context,
) => Answer<Name> | Promise<Answer<Name>>;

/** The handlers of all requests whose names begin with one of the groups. */
export type Handlers<Group extends string = string> = {
  [Name in RequestName & `${Group}.${string}`]: Handler<Name>;
};
