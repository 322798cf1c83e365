import { requestSchemas, type AppEvent, type Call, type Replies, type RequestName } from '@shared/api';
import { InputError } from '@shared/errors';
import { attempt, unwrap, type Outcome } from '@shared/outcome';
import { validate } from '@shared/validation';
import { Pool, type PoolOptions } from '../jobs/pool';
import { defaultHome } from '../store/database';
import { Store } from '../store/store';
import { comparisonHandlers } from './comparison-handlers';
import type { Context, Handlers } from './context';
import { importHandlers } from './import-handlers';
import { libraryHandlers } from './library-handlers';
import { placementHandlers } from './placement-handlers';
import { reportHandlers } from './report-handlers';
import { runHandlers } from './run-handlers';
import { RunQueue } from './run-queue';

const HANDLERS: Handlers = {
  ...libraryHandlers,
  ...importHandlers,
  ...placementHandlers,
  ...runHandlers,
  ...comparisonHandlers,
  ...reportHandlers,
};

export interface ServiceOptions extends PoolOptions {
  /** The folder of the database. */
  home?: string;
}

/** The whole back end. The desktop shell, the web host and the command line only carry its requests and events. */
export class Service {
  private readonly context: Context;
  private readonly listeners = new Set<(event: AppEvent) => void>();

  constructor({ home = defaultHome(), ...poolOptions }: ServiceOptions) {
    const store = new Store(home);
    const pool = new Pool(poolOptions);
    const queue = new RunQueue(store.runs, pool, (run) =>
      this.listeners.forEach((listener) => listener({ type: 'run', run })),
    );
    this.context = { store, pool, queue, imports: new Map(), placements: new Map() };
  }

  /** Takes anything, and never throws. */
  request(name: unknown, payload: unknown): Promise<Outcome<unknown>> {
    return attempt(async () => {
      if (typeof name !== 'string' || !Object.hasOwn(HANDLERS, name))
        throw new InputError(`There is no request "${String(name)}".`);
      const request = validate(requestSchemas[name as RequestName], payload);
      return (await HANDLERS[name as RequestName](request as never, this.context)) ?? null;
    });
  }

  /** The same, typed, for callers in this process. */
  readonly call: Call = async (name, payload) =>
    unwrap(await this.request(name, payload)) as Replies[typeof name];

  /** Returns the function that ends the subscription. */
  subscribe(listener: (event: AppEvent) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Runs that are under way are marked as interrupted, and can be resumed. */
  async close(): Promise<void> {
    await this.context.queue.close();
    await this.context.pool.close();
    this.context.store.close();
  }
}
