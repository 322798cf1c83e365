import type { Progress, Task } from '@shared/base/task';

const POLL_MS = 200;

/** The three requests that control a long task in the service. The page chooses the task's id. */
interface RemoteTask<Result, Report> {
  start(id: string): Promise<Result>;
  progress(id: string): Promise<Report>;
  cancel(id: string): Promise<unknown>;
}

/** Runs the task, and polls its progress until it ends or `signal` cancels it. */
export async function runRemoteTask<Result, Report extends Progress>(
  task: RemoteTask<Result, Report>,
  report: Task<Report>['report'],
  signal: AbortSignal,
): Promise<Result> {
  const id = crypto.randomUUID();
  let ended = false;

  // The cancel is repeated until the task ends, because a cancel may overtake the request that starts the task.
  async function poll(): Promise<void> {
    if (signal.aborted) return void (await task.cancel(id));
    const progress = await task.progress(id);
    if (!ended && !signal.aborted) report(progress);
  }

  // A lost connection is reported by the task's own request.
  const tick = (): void => void poll().catch(() => null);
  const timer = setInterval(tick, POLL_MS);
  signal.addEventListener('abort', tick);
  try {
    return await task.start(id);
  } finally {
    ended = true;
    clearInterval(timer);
    signal.removeEventListener('abort', tick);
  }
}
