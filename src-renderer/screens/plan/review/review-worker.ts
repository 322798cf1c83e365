import { attempt } from '@shared/base/outcome';
import { REVIEW_TASKS, type ReviewRequest } from './review-tasks';

self.onmessage = async ({ data: { name, inputs } }: MessageEvent<ReviewRequest>) => {
  const onProgress = (share: number): void => self.postMessage(share);
  self.postMessage(
    await attempt((): unknown => Reflect.apply(REVIEW_TASKS[name], undefined, [...inputs, onProgress])),
  );
};
