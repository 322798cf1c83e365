import { messageOf } from '@shared/base/errors';
import type { PlacementProgress, PlacementResult } from '@shared/features/placement/result';
import type { PlacementSettings } from '@shared/features/placement/settings';
import type { Scenario } from '@shared/model/schema';
import { call } from '../../../state/service/client.svelte';
import { runRemoteTask } from '../../../state/service/remote-task';

/** The state of the current placement search, which runs in the service. */
export class PlacementJob {
  result = $state.raw<PlacementResult | null>(null);
  error = $state<string | null>(null);
  /** The search's progress, or null unless a search is running. */
  progress = $state.raw<PlacementProgress | null>(null);
  private abort?: AbortController;

  async start(scenario: Scenario, settings: PlacementSettings): Promise<void> {
    this.reset();
    const { signal } = (this.abort = new AbortController());
    this.progress = { cells: 0, share: 0 };
    try {
      const result = await runRemoteTask(
        {
          start: (id) => call('placements.find', { id, scenario, settings }),
          progress: (id) => call('placements.progress', { id }),
          cancel: (id) => call('placements.cancel', { id }),
        },
        (progress) => this.advance(progress),
        signal,
      );
      if (!signal.aborted) this.result = result;
    } catch (error) {
      if (!signal.aborted) this.error = messageOf(error);
    } finally {
      if (!signal.aborted) this.progress = null;
    }
  }

  /** Stops the search, and forgets what it found. */
  reset(): void {
    this.abort?.abort();
    [this.progress, this.result, this.error] = [null, null, null];
  }

  /** Ignores a repeated progress report, because its layout would be mapped again. */
  private advance(progress: PlacementProgress): void {
    const { share = 0, cells = 0 } = this.progress ?? {};
    if (progress.share > share || progress.cells > cells) this.progress = progress;
  }
}
