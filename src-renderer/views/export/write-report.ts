import type { Replies, RequestOf } from '@shared/protocol/api';
import { call } from '../../state/service/client.svelte';
import { watched } from '../../state/service/watched';

export function writeReport(
  request: RequestOf<'reports.create'>,
  onShare: (share: number) => void,
  signal = new AbortController().signal,
): Promise<Replies['reports.create']> {
  return watched(
    {
      start: (id) => call('reports.create', { ...request, id }),
      progress: (id) => call('reports.progress', { id }),
      cancel: (id) => call('reports.cancel', { id }),
    },
    ({ share }) => onShare(share),
    signal,
  );
}
