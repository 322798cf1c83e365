import { attempt, type Outcome } from '@shared/outcome';

export type TaskTable = Record<string, (input: never) => unknown>;

export interface TaskMessage {
  task: string;
  input: unknown;
}

/** The function that piscina calls in a worker. */
export function serveTasks(tasks: TaskTable): (message: TaskMessage) => Promise<Outcome<unknown>> {
  return ({ task, input }) => attempt(() => tasks[task](input as never));
}
