import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Piscina } from 'piscina';
import { unwrap, type Outcome } from '@shared/outcome';
import type { ComputeTasks } from './compute-worker';
import type { DocumentTasks } from './document-worker';
import type { ImportTasks } from './import-worker';
import type { TaskMessage, TaskTable } from './task-table';

export interface PoolOptions {
  /** The folder of the built workers. */
  workerFolder: string;
  threads?: number;
}

type Runner<Tasks extends TaskTable> = <Task extends keyof Tasks & string>(
  task: Task,
  input: Parameters<Tasks[Task]>[0],
  /** Aborting ends the thread. */
  signal?: AbortSignal,
) => Promise<Awaited<ReturnType<Tasks[Task]>>>;

const IDLE_TIMEOUT_MS = 60_000;
const MOST_DEFAULT_THREADS = 16;

/** The worker threads. They start with the first task that needs them. */
export class Pool {
  readonly threads: number;
  readonly compute: Runner<ComputeTasks>;
  /** These have a thread of their own, so that a picture or a report never waits behind a run. */
  readonly documents: Runner<DocumentTasks>;
  /** So have these, which can take long, and be aborted. */
  readonly imports: Runner<ImportTasks>;
  private readonly started: Piscina[] = [];

  constructor({ workerFolder, threads }: PoolOptions) {
    this.threads = threads ?? Math.min(MOST_DEFAULT_THREADS, availableParallelism());
    this.compute = this.runner(join(workerFolder, 'compute-worker.cjs'), this.threads);
    this.documents = this.runner(join(workerFolder, 'document-worker.cjs'), 1);
    this.imports = this.runner(join(workerFolder, 'import-worker.cjs'), 1);
  }

  async close(): Promise<void> {
    await Promise.all(this.started.map((piscina) => piscina.destroy()));
  }

  private runner<Tasks extends TaskTable>(filename: string, maxThreads: number): Runner<Tasks> {
    let piscina: Piscina<TaskMessage, Outcome<never>> | undefined;
    return async (task, input, signal) => {
      if (!piscina) {
        piscina = new Piscina({ filename, minThreads: 0, maxThreads, idleTimeout: IDLE_TIMEOUT_MS });
        // A worker that dies fails its own task. Without a listener, one that dies while idle would end the process.
        piscina.on('error', (error) => console.error('A worker failed:', error));
        this.started.push(piscina);
      }
      const outcome = await piscina.run({ task, input }, { signal }).catch((error: unknown) => {
        throw signal?.aborted ? signal.reason : error;
      });
      return unwrap(outcome);
    };
  }
}
