import { getAbortSignal } from 'svelte';
import { Cancelled } from '@shared/base/errors';
import { unwrap, type Outcome } from '@shared/base/outcome';
import { NO_TASK } from '@shared/base/task';
import type { ReviewReply, ReviewRequest, ReviewTasks } from './review-tasks';
import ReviewWorker from './review-worker?worker&inline';

/** A worker that has finished a task. It is kept for the next one, because its code is already compiled. */
let idle: Worker | undefined;

/**
 * Runs a task in a worker of its own, after a pause of `delayMs`. Call this within an effect: the worker stops when the effect
 * reruns or ends.
 */
export async function runInWorker<Name extends keyof ReviewTasks>(
  name: Name,
  inputs: Parameters<ReviewTasks[Name]>,
  report = NO_TASK.report,
  delayMs = 0,
): Promise<ReturnType<ReviewTasks[Name]>> {
  const signal = getAbortSignal();
  report({ share: 0 });
  await new Promise((resolve) => setTimeout(resolve, delayMs));
  if (signal.aborted) throw new Cancelled();
  const worker = idle ?? new ReviewWorker();
  idle = undefined;
  const outcome = await new Promise<Outcome<ReturnType<ReviewTasks[Name]>>>((resolve, reject) => {
    worker.onmessage = ({ data }: MessageEvent<ReviewReply<Name>>) =>
      'share' in data ? report(data) : resolve(data);
    worker.onerror = ({ message }) => reject(new Error(`The calculation failed: ${message}`));
    signal.addEventListener('abort', () => reject(new Cancelled()));
    worker.postMessage({ name, inputs } satisfies ReviewRequest<Name>);
  }).catch((error: unknown) => {
    worker.terminate();
    throw error;
  });
  if (idle) worker.terminate();
  else idle = worker;
  return unwrap(outcome);
}
