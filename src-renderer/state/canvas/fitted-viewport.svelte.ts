import { untrack } from 'svelte';
import type { Box } from '@shared/geometry/box';
import type { Point } from '@shared/geometry/point';
import { Viewport } from './viewport.svelte';

/** A viewport that fits `extent` again whenever it changes. Call this while a component is being set up. */
export function fittedViewport(extent: () => Box, marginPx?: Point): Viewport {
  const viewport = new Viewport(marginPx);
  $effect(() => {
    const box = extent();
    untrack(() => viewport.fit(box));
  });
  return viewport;
}
