import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Piscina } from 'piscina';
import { Cancelled } from '@shared/base/errors';
import { unwrap } from '@shared/base/outcome';
import type { ComputeJobs } from './compute-worker';
import type { DocumentJobs } from './document-worker';
import type { ImportJobs } from './import-worker';
import type { JobMessage, JobReply, JobTable } from './job-table';
import { memoryBytes } from './machine';
import type { SharedTask } from './shared-task';

export interface PoolOptions {
  /** The folder of the built workers. */
  workerFolder: string;
  threads?: number;
  /** The maximum heap of one worker. A worker that exceeds it ends, and its job fails. */
  workerHeapMb?: number;
  /** Called for each job that fails through no fault of its input, and for each worker that dies while idle. */
  onFailure?: (what: string, error: unknown) => void;
}

interface JobControl {
  /** Follows the job, and cancels it at its next checkpoint. */
  task?: Pick<SharedTask, 'memory'>;
  /** Aborting ends the thread, which is the only way to stop a parser that has no checkpoints. */
  signal?: AbortSignal;
}

type Runner<Jobs extends JobTable> = <Job extends keyof Jobs & string>(
  job: Job,
  input: Parameters<Jobs[Job]>[0],
  control?: JobControl,
) => Promise<Awaited<ReturnType<Jobs[Job]>>>;

type Workers = Piscina<JobMessage | null, JobReply<never>>;

const IDLE_TIMEOUT_MS = 60_000;
const MAX_DEFAULT_THREADS = 16;
const HEAP_MB = { min: 1024, max: 4096 };
/** Node lets a worker pass its limit by 16 MB while it ends it. One collection of a larger nursery can go further, which aborts the process. */
const YOUNG_HEAP_MB = 24;

const OUT_OF_MEMORY =
  'There is not enough memory for this. Try a smaller file or plan, or fewer cells, users or drops.';
const CRASHED = 'The work stopped unexpectedly. Your projects are safe. Try again.';

/** The workers share half the memory, so that a runaway job meets its limit before the system ends the whole app. */
function defaultHeapMb(threads: number): number {
  const memoryMb = memoryBytes() / 2 ** 20;
  return Math.round(Math.min(HEAP_MB.max, Math.max(HEAP_MB.min, memoryMb / 2 / threads)));
}

function crashError(cause: unknown): Error {
  const { code } = cause as NodeJS.ErrnoException;
  return new Error(code === 'ERR_WORKER_OUT_OF_MEMORY' ? OUT_OF_MEMORY : CRASHED, { cause });
}

/** Typed arrays lie outside the heap, so a worker survives a failed allocation and reports it as an ordinary error. */
function jobError({ message, stack }: { message: string; stack?: string }): Error {
  return new Error(/allocation failed/i.test(message) ? OUT_OF_MEMORY : message, { cause: stack });
}

/** The worker threads. They start with the first job that needs them. */
export class Pool {
  readonly threads: number;
  readonly compute: Runner<ComputeJobs>;
  /** The library's verdicts have a thread of their own, so that they never hold up a run. */
  readonly background: Runner<ComputeJobs>;
  /** Documents have a thread of their own, so that a picture or a report never waits behind a run. */
  readonly documents: Runner<DocumentJobs>;
  /** Imports have their own thread too, because they can take long and aborting one ends the thread. */
  readonly imports: Runner<ImportJobs>;
  private readonly started: Piscina[] = [];
  private closed = false;

  constructor(private readonly options: PoolOptions) {
    const { workerFolder, threads } = options;
    this.threads = threads ?? Math.min(MAX_DEFAULT_THREADS, availableParallelism());
    this.compute = this.runner(join(workerFolder, 'compute-worker.cjs'), this.threads);
    this.background = this.runner(join(workerFolder, 'compute-worker.cjs'), 1);
    this.documents = this.runner(join(workerFolder, 'document-worker.cjs'), 1);
    this.imports = this.runner(join(workerFolder, 'import-worker.cjs'), 1);
  }

  async close(): Promise<void> {
    this.closed = true;
    await Promise.all(this.started.map((piscina) => piscina.destroy()));
  }

  private runner<Jobs extends JobTable>(filename: string, maxThreads: number): Runner<Jobs> {
    const { workerHeapMb = defaultHeapMb(maxThreads), onFailure } = this.options;
    let piscina: Workers | undefined;
    let startFault: unknown;
    const start = (): Workers => {
      const workers: Workers = new Piscina({
        filename,
        minThreads: 0,
        maxThreads,
        idleTimeout: IDLE_TIMEOUT_MS,
        resourceLimits: { maxOldGenerationSizeMb: workerHeapMb, maxYoungGenerationSizeMb: YOUNG_HEAP_MB },
      });
      // A worker that dies while idle raises this event, which would end the process if nothing listened.
      workers.on('error', (error) => {
        onFailure?.('A worker failed outside a task', error);
        if (workers.threads.length > 0 || workers.queueSize === 0) return;
        // No worker could start, so the waiting jobs fail, and the next job creates a new pool.
        [piscina, startFault] = [undefined, error];
        void workers.destroy();
      });
      this.started.push(workers);
      return workers;
    };
    return async (job, input, { task, signal } = {}) => {
      const workers = (piscina ??= start());
      const fail = (error: Error): never => {
        onFailure?.(`The task ${job} failed`, error);
        throw error;
      };
      const reply = await workers
        .run({ job, input, taskMemory: task?.memory }, { signal })
        .catch((error: unknown) => {
          if (this.closed) throw new Cancelled();
          if (workers !== piscina) return fail(crashError(startFault));
          // Piscina replaces a lost worker only when a new job comes, and would leave the waiting ones for ever.
          if (workers.queueSize > 0) workers.run(null).catch(() => undefined);
          if (signal?.aborted) throw signal.reason;
          return fail(crashError(error));
        });
      return !reply.ok && reply.kind === 'internal' ? fail(jobError(reply)) : unwrap(reply);
    };
  }
}
