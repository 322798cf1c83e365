import { stackOf } from '@shared/base/errors';
import { attempt, type Outcome } from '@shared/base/outcome';

export type TaskTable = Record<string, (input: never) => unknown>;

export interface TaskMessage {
  task: string;
  input: unknown;
}

/** The stack is that of the worker, for the log. */
export type TaskReply<Value> = Outcome<Value> & { stack?: string };

/** The function that piscina calls in a worker. A null message asks for nothing. */
export function serveTasks(tasks: TaskTable): (message: TaskMessage | null) => Promise<TaskReply<unknown>> {
  return async (message) => {
    let stack: string | undefined;
    const outcome = await attempt(async () => {
      try {
        return message && (await tasks[message.task](message.input as never));
      } catch (error) {
        stack = stackOf(error);
        throw error;
      }
    });
    return { ...outcome, stack };
  };
}
