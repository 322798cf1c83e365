import { attempt } from '@shared/base/outcome';
import { NO_TASK, type Task } from '@shared/base/task';
import { REVIEW_TASKS, type ReviewRequest } from './review-tasks';

self.onmessage = async ({ data: { name, inputs } }: MessageEvent<ReviewRequest>) => {
  const task: Task = { ...NO_TASK, report: (progress) => self.postMessage(progress) };
  self.postMessage(
    await attempt((): unknown => Reflect.apply(REVIEW_TASKS[name], undefined, [...inputs, task])),
  );
};
