import { stackOf } from '@shared/base/errors';
import { attempt, type Outcome } from '@shared/base/outcome';
import { SharedTask } from './shared-task';

/** The functions that a worker offers, by name. */
export type JobTable = Record<string, (input: never, task: SharedTask) => unknown>;

export interface JobMessage {
  job: string;
  input: unknown;
  /** The memory of the caller's `SharedTask`, if it follows the job. */
  taskMemory?: SharedArrayBuffer;
}

/** A failure carries the worker's stack, for the log. */
export type JobReply<Value> = Outcome<Value> & { stack?: string };

/** The function that piscina calls in a worker. A null message asks for nothing. */
export function serveJobs(jobs: JobTable): (message: JobMessage | null) => Promise<JobReply<unknown>> {
  return async (message) => {
    let stack: string | undefined;
    const outcome = await attempt(async () => {
      try {
        return (
          message && (await jobs[message.job](message.input as never, new SharedTask(message.taskMemory)))
        );
      } catch (error) {
        stack = stackOf(error);
        throw error;
      }
    });
    return { ...outcome, stack };
  };
}
