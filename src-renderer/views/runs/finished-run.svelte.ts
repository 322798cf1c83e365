import type { AnyFinishedRun } from '@shared/features/studies/run-kinds';
import type { RunInfo } from '@shared/simulation/runs/run-record';
import { call } from '../../state/service/client.svelte';
import { Loaded } from '../../ui/effects/loaded.svelte';

/** Fetches a run's input and summary once it is done. Call this during a component's initialisation. */
export function loadWhenDone(run: () => RunInfo | undefined): Loaded<AnyFinishedRun> {
  const id = $derived(run()?.state === 'done' ? run()?.id : undefined);
  // Adding drops can finish before the page sees the run as running, so a new number of parts also triggers a fetch.
  const parts = $derived(run()?.parts);
  return new Loaded(() => (id && parts ? call('runs.get', { id }) : null));
}
