import { messageOf } from '@shared/base/errors';
import type { PlacementProgress, PlacementResult } from '@shared/features/placement/result';
import type { PlacementSettings } from '@shared/features/placement/settings';
import type { Scenario } from '@shared/model/schema';
import { call } from '../../../state/service/client.svelte';
import { watched } from '../../../state/service/watched';

/** One search at a time, as the page sees it. */
export class PlacementJob {
  result = $state.raw<PlacementResult | null>(null);
  error = $state<string | null>(null);
  /** Null unless a search is under way. */
  progress = $state.raw<PlacementProgress | null>(null);
  private abort?: AbortController;

  async start(scenario: Scenario, settings: PlacementSettings): Promise<void> {
    this.reset();
    const { signal } = (this.abort = new AbortController());
    this.progress = { cells: 0, share: 0 };
    try {
      const result = await watched(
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

  /** A repeated report is passed over, or its layout would be mapped again. */
  private advance(progress: PlacementProgress): void {
    const { share = 0, cells = 0 } = this.progress ?? {};
    if (progress.share > share || progress.cells > cells) this.progress = progress;
  }
}
