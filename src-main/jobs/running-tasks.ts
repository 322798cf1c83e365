import { InputError } from '@shared/base/errors';
import type { Progress } from '@shared/base/task';
import { SharedTask } from './shared-task';

/** The tasks of one kind that are under way, by the ids that their callers chose. */
export class RunningTasks<Report extends Progress = Progress> {
  private readonly tasks = new Map<string, SharedTask<Report>>();

  /** `noun` names a task in an error. */
  constructor(private readonly noun: string) {}

  async run<Result>(id: string, work: (task: SharedTask<Report>) => Promise<Result>): Promise<Result> {
    if (this.tasks.has(id)) throw new InputError(`The ${this.noun} "${id}" is already under way.`);
    const task = new SharedTask<Report>();
    this.tasks.set(id, task);
    try {
      return await work(task);
    } finally {
      this.tasks.delete(id);
    }
  }

  progress(id: string): Report | null {
    return this.tasks.get(id)?.progress ?? null;
  }

  cancel(id: string): void {
    this.tasks.get(id)?.cancel();
  }
}
