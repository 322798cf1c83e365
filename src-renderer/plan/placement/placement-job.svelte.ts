import { messageOf } from '@shared/errors';
import type { PlacementProgress, PlacementResult } from '@shared/placement/result';
import type { PlacementSettings } from '@shared/placement/settings';
import type { Scenario } from '@shared/scenario/schema';
import { call } from '../../app/client.svelte';

const POLL_MS = 200;

/** One search at a time, as the page sees it. */
export class PlacementJob {
  result = $state.raw<PlacementResult | null>(null);
  error = $state<string | null>(null);
  /** Null unless a search is under way. */
  progress = $state.raw<PlacementProgress | null>(null);
  private id: string | null = null;

  async start(scenario: Scenario, settings: PlacementSettings): Promise<void> {
    this.reset();
    const id = (this.id = crypto.randomUUID());
    this.progress = { cells: 0, share: 0 };
    const timer = setInterval(() => void this.poll(id), POLL_MS);
    try {
      const result = await call('placements.find', { id, scenario, settings });
      if (this.id === id) this.result = result;
    } catch (error) {
      if (this.id === id) this.error = messageOf(error);
    } finally {
      clearInterval(timer);
      if (this.id === id) [this.id, this.progress] = [null, null];
    }
  }

  /** Stops the search, and forgets what it found. */
  reset(): void {
    const { id } = this;
    [this.id, this.progress, this.result, this.error] = [null, null, null, null];
    if (id) void this.poll(id);
  }

  /** An abandoned search is told to stop until it has, since a cancel may overtake the request that starts it. */
  private async poll(id: string): Promise<void> {
    // A lost connection is reported by the search's own request.
    if (this.id !== id) return void (await call('placements.cancel', { id }).catch(() => null));
    const progress = await call('placements.progress', { id }).catch(() => null);
    if (progress && this.id === id && progress.share >= (this.progress?.share ?? 0)) this.progress = progress;
  }
}
