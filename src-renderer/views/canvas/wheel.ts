import type { Point } from '@shared/geometry/point';
import type { Viewport } from '../../state/canvas/viewport.svelte';

/**
 * A mouse wheel sends large vertical steps, and a trackpad a stream of small or sideways ones. A large step within
 * such a stream is a fast swipe, not a wheel.
 */
const MIN_NOTCH_PX = 50;
const STREAM_GAP_MS = 250;

/** Pinching and a mouse wheel zoom about the pointer; two fingers on a trackpad pan. */
export function wheelHandler(): (event: WheelEvent, viewport: Viewport, at: Point) => void {
  let lastSwipeMs = -Infinity;
  return ({ deltaX, deltaY, deltaMode, ctrlKey, metaKey, timeStamp }, viewport, at) => {
    const inLines = deltaMode !== WheelEvent.DOM_DELTA_PIXEL;
    const notched =
      inLines ||
      (deltaX === 0 && Math.abs(deltaY) >= MIN_NOTCH_PX && timeStamp - lastSwipeMs > STREAM_GAP_MS);
    if (notched) return viewport.zoom(1.2 ** -(deltaY / (inLines ? 3 : 100)), at);
    if (ctrlKey || metaKey) return viewport.zoom(Math.exp(-deltaY / 100), at);
    lastSwipeMs = timeStamp;
    viewport.panBy([-deltaX, -deltaY]);
  };
}
