const POLL_MS = 200;

/** The three requests of a long task. The page makes up its id. */
export interface WatchedTask<Result, Told> {
  start(id: string): Promise<Result>;
  progress(id: string): Promise<Told>;
  cancel(id: string): Promise<unknown>;
}

/** Runs the task, and tells of its progress until it ends or `signal` stops it. */
export async function watched<Result, Told>(
  task: WatchedTask<Result, Told>,
  onProgress: (progress: Told) => void,
  signal: AbortSignal,
): Promise<Result> {
  const id = crypto.randomUUID();
  let ended = false;

  // An abandoned task is told to stop until it has, since a cancel may overtake the request that starts it.
  async function poll(): Promise<void> {
    if (signal.aborted) return void (await task.cancel(id));
    const progress = await task.progress(id);
    if (!ended && !signal.aborted) onProgress(progress);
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
