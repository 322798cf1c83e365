import { flushSync } from 'svelte';

/**
 * Like `$effect`, but waits for the next animation frame after a change, so that all changes until then cost one
 * run. `onwait` is called when the wait begins. The returned function runs the effect at once.
 */
export function frameEffect(run: () => void, onwait: () => void): () => void {
  let frames = $state(0);
  let isDue = true;
  let request: number | null = null;

  function runNow(): void {
    if (request !== null) cancelAnimationFrame(request);
    [request, isDue] = [null, true];
    flushSync(() => frames++);
  }

  $effect(() => {
    void frames;
    if (isDue) {
      isDue = false;
      return run();
    }
    // While it waits, the effect tracks only `frames`. It misses no change, because it runs in the next frame anyway.
    request ??= requestAnimationFrame(runNow);
    onwait();
  });
  $effect(() => () => request !== null && cancelAnimationFrame(request));
  return runNow;
}
