import { messageOf } from '@shared/base/errors';

/** The result of a request that is repeated whenever the state that it reads changes. Outdated replies are ignored. */
export class Loaded<Value> {
  /** The latest result, which is kept while a newer one is loading. */
  value = $state.raw<Value | null>(null);
  error = $state<string | null>(null);
  pending = $state(false);

  /**
   * Call this while a component is being set up. `request` returns null when there is nothing to load, and its
   * `signal` aborts when the result is no longer needed.
   */
  constructor(request: (signal: AbortSignal) => Promise<Value> | null) {
    $effect(() => {
      const abort = new AbortController();
      const answer = request(abort.signal);
      const settle = (value: Value | null, error: string | null): void => {
        if (!abort.signal.aborted) [this.value, this.error, this.pending] = [value, error, false];
      };
      this.pending = true;
      if (answer)
        answer.then(
          (value) => settle(value, null),
          (error: unknown) => settle(null, messageOf(error)),
        );
      else settle(null, null);
      return () => abort.abort();
    });
  }
}
