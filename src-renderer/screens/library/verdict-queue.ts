import { Cancelled } from '@shared/base/errors';
import type { BriefVerdict } from '@shared/protocol/api';
import { call } from '../../state/service/client.svelte';

let turn: Promise<unknown> = Promise.resolve();

/** Asks for one verdict at a time. A browser has few connections, and the page's other requests must not wait for them. */
export function requestVerdict(scenarioId: string, signal: AbortSignal): Promise<BriefVerdict> {
  const verdict = turn.then(() => {
    if (signal.aborted) throw new Cancelled();
    return call('scenarios.verdict', { id: scenarioId });
  });
  turn = verdict.catch(() => undefined);
  return verdict;
}
