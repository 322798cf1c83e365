import type { AnyFinishedRun, RunInfo } from '@shared/runs';
import { call } from '../app/client.svelte';
import { Loaded } from '../ui/loaded.svelte';

/** The input and summary of a run, fetched once it is done. Call while a component is set up. */
export function loadWhenDone(run: () => RunInfo | undefined): Loaded<AnyFinishedRun> {
  const id = $derived(run()?.state === 'done' ? run()?.id : undefined);
  return new Loaded(() => (id ? call('runs.get', { id }) : null));
}
