import { getAbortSignal } from 'svelte';
import { Cancelled } from '@shared/base/errors';
import { unwrap, type Outcome } from '@shared/base/outcome';
import { NO_TASK } from '@shared/base/task';
import type { ReviewReply, ReviewRequest, ReviewTasks } from './review-tasks';
import ReviewWorker from './review-worker?worker&inline';

/** Runs a task in a worker of its own. Call this within an effect: the worker stops when the effect reruns or ends. */
export async function runInWorker<Name extends keyof ReviewTasks>(
  name: Name,
  inputs: Parameters<ReviewTasks[Name]>,
  report = NO_TASK.report,
): Promise<ReturnType<ReviewTasks[Name]>> {
  const signal = getAbortSignal();
  const worker = new ReviewWorker();
  report({ share: 0 });
  try {
    return unwrap(
      await new Promise<Outcome<ReturnType<ReviewTasks[Name]>>>((resolve, reject) => {
        worker.onmessage = ({ data }: MessageEvent<ReviewReply<Name>>) =>
          'share' in data ? report(data) : resolve(data);
        worker.onerror = ({ message }) => reject(new Error(`The calculation failed: ${message}`));
        signal.addEventListener('abort', () => reject(new Cancelled()));
        worker.postMessage({ name, inputs } satisfies ReviewRequest<Name>);
      }),
    );
  } finally {
    worker.terminate();
  }
}
