import { InputError } from '@shared/base/errors';
import type { Progress } from '@shared/base/task';
import { Watch } from '../jobs/watch';

/** The tasks of one kind that are under way, by the ids that their callers made up. */
export class Watches<Told extends Progress = Progress> {
  private readonly watches = new Map<string, Watch<Told>>();

  /** `noun` names a task in an error. */
  constructor(private readonly noun: string) {}

  async during<Result>(id: string, work: (memory: SharedArrayBuffer) => Promise<Result>): Promise<Result> {
    if (this.watches.has(id)) throw new InputError(`The ${this.noun} "${id}" is already under way.`);
    const watch = new Watch<Told>();
    this.watches.set(id, watch);
    try {
      return await work(watch.memory);
    } finally {
      this.watches.delete(id);
    }
  }

  progress(id: string): Told | null {
    return this.watches.get(id)?.progress ?? null;
  }

  cancel(id: string): void {
    this.watches.get(id)?.cancel();
  }
}
