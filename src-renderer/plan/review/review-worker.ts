import { attempt } from '@shared/outcome';
import { REVIEW_TASKS, type ReviewRequest } from './review-tasks';

self.onmessage = async ({ data: { name, inputs } }: MessageEvent<ReviewRequest>) => {
  self.postMessage(await attempt((): unknown => Reflect.apply(REVIEW_TASKS[name], undefined, inputs)));
};
