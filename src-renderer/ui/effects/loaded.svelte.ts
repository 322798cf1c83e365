import { messageOf } from '@shared/base/errors';

/** The answer to a request that is made again whenever what it reads changes. A late answer to an older one is dropped. */
export class Loaded<Value> {
  /** The latest answer, which stays while a newer one is on its way. */
  value = $state.raw<Value | null>(null);
  error = $state<string | null>(null);
  pending = $state(false);

  /**
   * Call while a component is set up. `request` returns null when there is nothing to ask for, and `signal` tells it when its
   * answer is no longer wanted.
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
