import { formatDuration } from './format';

/** How far long work has come. Work that has a partial result to show extends this type with it. */
export interface Progress {
  /** The estimated share of the whole time that has passed, from 0 to 1. */
  share: number;
}

/** The one way in which long work reports its progress and partial results, and is cancelled. It is the work's last argument. */
export interface Task<Report extends Progress = Progress> {
  /** The work calls this often. It throws `Cancelled` once the task is cancelled. */
  readonly checkpoint: () => void;
  readonly report: (progress: Report) => void;
}

/** The default for work that nobody follows or cancels. */
export const NO_TASK: Task = { checkpoint: () => undefined, report: () => undefined };

/** A task for one stage of the work, whose own shares from 0 to 1 become `from` to `to` of the whole. */
export function subtask<Report extends Progress>(task: Task<Report>, from: number, to: number): Task<Report> {
  return {
    checkpoint: task.checkpoint,
    report: (progress) => task.report({ ...progress, share: from + progress.share * (to - from) }),
  };
}

/** A task for a stage that is cancelled with the whole, but whose progress is not shown. */
export function silent({ checkpoint }: Task<never>): Task {
  return { ...NO_TASK, checkpoint };
}

/** Work that pauses often. The page's workers share no memory with the page, so they hear of a cancel only during a pause. */
export type Steps<Result = void> = Generator<void, Result, void>;

/** Runs the steps to their end without pausing. */
export function finish<Result>(steps: Steps<Result>, task: Task<never> = NO_TASK): Result {
  for (;;) {
    task.checkpoint();
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Assumes that the pace so far holds. */
export function timeLeftMs(share: number, elapsedMs: number): number {
  return elapsedMs * (1 / share - 1);
}

/** The time left at the pace so far, or null during the first second, when an estimate would be unreliable. */
export function describeTimeLeft(share: number, elapsedMs: number): string | null {
  return share > 0 && elapsedMs > 1000 ? `about ${formatDuration(timeLeftMs(share, elapsedMs))} left` : null;
}
