import type { AnyFinishedRun } from '@shared/features/studies/run-kinds';
import type { RunInfo } from '@shared/simulation/runs/run-record';
import { call } from '../../state/service/client.svelte';
import { Loaded } from '../../ui/effects/loaded.svelte';

/** The input and summary of a run, fetched once it is done. Call while a component is set up. */
export function loadWhenDone(run: () => RunInfo | undefined): Loaded<AnyFinishedRun> {
  const id = $derived(run()?.state === 'done' ? run()?.id : undefined);
  // An extension can end before the page has drawn it as running.
  const parts = $derived(run()?.parts);
  return new Loaded(() => (id && parts ? call('runs.get', { id }) : null));
}
