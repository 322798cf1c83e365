import type { Point } from '@shared/geometry/point';
import type { Viewport } from '../../state/canvas/viewport.svelte';

/** A wheel sends big vertical notches; a trackpad sends a stream of small or sideways ones, and a fast swipe within it is no wheel. */
const SMALLEST_NOTCH_PX = 50;
const STREAM_GAP_MS = 250;

/** Pinching and a mouse wheel zoom about the pointer; two fingers on a trackpad pan. */
export function wheelHandler(): (event: WheelEvent, viewport: Viewport, at: Point) => void {
  let lastSwipeMs = -Infinity;
  return ({ deltaX, deltaY, deltaMode, ctrlKey, metaKey, timeStamp }, viewport, at) => {
    const inLines = deltaMode !== WheelEvent.DOM_DELTA_PIXEL;
    const notched =
      inLines ||
      (deltaX === 0 && Math.abs(deltaY) >= SMALLEST_NOTCH_PX && timeStamp - lastSwipeMs > STREAM_GAP_MS);
    if (notched) return viewport.zoom(1.2 ** -(deltaY / (inLines ? 3 : 100)), at);
    if (ctrlKey || metaKey) return viewport.zoom(Math.exp(-deltaY / 100), at);
    lastSwipeMs = timeStamp;
    viewport.panBy([-deltaX, -deltaY]);
  };
}
