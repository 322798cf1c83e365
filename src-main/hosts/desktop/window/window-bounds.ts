import type { Rectangle } from 'electron';

const FIRST_SIZE_PX = { width: 1440, height: 900 };
const MIN_SIZE_PX = { width: 1024, height: 640 };

function overlapPx2(a: Rectangle, b: Rectangle): number {
  const widthPx = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
  const heightPx = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
  return Math.max(0, widthPx) * Math.max(0, heightPx);
}

/** Fits a start and a length into the work area along one axis. Without a start, the window is centred. */
function fit(startPx: number | undefined, lengthPx: number, areaStartPx: number, areaPx: number): number[] {
  const roomPx = Math.max(0, areaPx - lengthPx);
  const offsetPx = startPx === undefined ? Math.round(roomPx / 2) : startPx - areaStartPx;
  return [areaStartPx + Math.min(Math.max(offsetPx, 0), roomPx), areaPx - roomPx];
}

/**
 * Puts the window wholly on the display that showed most of it. If that one is gone, it goes to the middle of the first
 * work area, the primary display's.
 */
export function windowBounds(
  last: Rectangle | null,
  workAreas: Rectangle[],
): Rectangle & { minWidth: number; minHeight: number } {
  const shown = (area: Rectangle): number => (last ? overlapPx2(last, area) : 0);
  const area = workAreas.reduce((best, other) => (shown(other) > shown(best) ? other : best));
  const corner = shown(area) > 0 ? last : null;
  const size = last ?? FIRST_SIZE_PX;
  const minWidth = Math.min(MIN_SIZE_PX.width, area.width);
  const minHeight = Math.min(MIN_SIZE_PX.height, area.height);
  const [x, width] = fit(corner?.x, Math.max(size.width, minWidth), area.x, area.width);
  const [y, height] = fit(corner?.y, Math.max(size.height, minHeight), area.y, area.height);
  return { x, y, width, height, minWidth, minHeight };
}
