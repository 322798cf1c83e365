import { flushSync } from 'svelte';

/**
 * As `$effect`, but after a change it waits for the next frame, so that all changes until then cost one run. `onwait` hears
 * when the waiting begins. The function that it returns runs the effect at once.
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
    // Until that frame it depends on nothing else, and misses nothing by that.
    request ??= requestAnimationFrame(runNow);
    onwait();
  });
  $effect(() => () => request !== null && cancelAnimationFrame(request));
  return runNow;
}
