import type { Task } from '@shared/base/task';
import type { Replies, RequestOf } from '@shared/protocol/api';
import { call } from '../../state/service/client.svelte';
import { runRemoteTask } from '../../state/service/remote-task';

export function writeReport(
  request: RequestOf<'reports.create'>,
  report: Task['report'],
  signal = new AbortController().signal,
): Promise<Replies['reports.create']> {
  return runRemoteTask(
    {
      start: (id) => call('reports.create', { ...request, id }),
      progress: (id) => call('reports.progress', { id }),
      cancel: (id) => call('reports.cancel', { id }),
    },
    report,
    signal,
  );
}
