import { InputError } from '@shared/base/errors';
import { attempt, kindOf, unwrap, type Outcome } from '@shared/base/outcome';
import { validate } from '@shared/base/validation';
import { ROUTES, type Call, type Replies, type RequestName } from '@shared/protocol/api';
import type { AppEvent } from '@shared/protocol/transport';
import type { RunInfo } from '@shared/simulation/runs/run-record';
import { Pool, type PoolOptions } from '../jobs/pool';
import { RunQueue } from '../jobs/run-queue';
import { RunningTasks } from '../jobs/running-tasks';
import { explained, isDamage } from '../store/database/faults';
import type { Context } from './handlers/context';
import { HANDLERS } from './handlers/table';
import { versionsLine } from './workspace/diagnostics';
import { defaultHome } from './workspace/home';
import { Log } from './workspace/log';
import { Workspace } from './workspace/workspace';

export interface ServiceOptions extends PoolOptions {
  /** The folder of the database. */
  home?: string;
}

/** The whole back end. The desktop shell, the web host and the command line only carry its requests and events. */
export class Service {
  private readonly context: Context;
  private readonly listeners = new Set<(event: AppEvent) => void>();

  /** A damaged database does not make this throw: requests then fail as damaged, until a backup is restored. */
  constructor({ home = defaultHome(), ...poolOptions }: ServiceOptions) {
    const log = new Log(home);
    const pool = new Pool({ onFailure: (what, error) => log.error(what, error), ...poolOptions });
    const onRunChange = (run: RunInfo): void => {
      if (run.state === 'failed') log.error(`The ${run.kind} run ${run.id} failed`, run.error);
      this.listeners.forEach((listener) => listener({ type: 'run', run }));
    };
    const workspace = new Workspace(home, log, (store) => new RunQueue(store.runs, pool, onRunChange));
    log.info(`Started ${versionsLine()}`);
    this.context = {
      get store() {
        return workspace.open().store;
      },
      get queue() {
        return workspace.open().queue;
      },
      workspace,
      pool,
      log,
      imports: new Map(),
      placements: new RunningTasks('search'),
      reports: new RunningTasks('report'),
    };
  }

  /** Accepts any name and payload, and never throws: an error becomes the outcome. */
  request(name: unknown, payload: unknown): Promise<Outcome<unknown>> {
    return attempt(async () => {
      if (typeof name !== 'string' || !Object.hasOwn(HANDLERS, name))
        throw new InputError(`There is no request "${String(name)}".`);
      try {
        const request = validate(ROUTES[name as RequestName].request, payload);
        return (await HANDLERS[name as RequestName](request as never, this.context)) ?? null;
      } catch (error) {
        if (isDamage(error)) this.context.workspace.noteDamage(error);
        else if (kindOf(error) === 'internal') this.context.log.error(`The request ${name} failed`, error);
        throw explained(error);
      }
    });
  }

  /** The typed form of `request`, for callers in this process. It throws the error. */
  readonly call: Call = async (name, payload) =>
    unwrap(await this.request(name, payload)) as Replies[typeof name];

  /** Returns the function that ends the subscription. */
  subscribe(listener: (event: AppEvent) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Runs that are under way are marked as interrupted, and can be resumed. */
  async close(): Promise<void> {
    await this.context.workspace.close();
    await this.context.pool.close();
  }
}
