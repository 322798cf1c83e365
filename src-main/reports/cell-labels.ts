import { textWidth } from '@shared/figures/chart-svg';
import { boxContains, type Box } from '@shared/geometry/box';
import type { Point } from '@shared/geometry/point';

export const LABEL_SIZE = 7;
export const MARKER_RADIUS = 3.6;
const HALF_HEIGHT = 4.5;
/** The directions in which a label is tried: below, above, to the sides, and then diagonally. */
const SIDES: Point[] = [
  [0, 1],
  [0, -1],
  [1, 0],
  [-1, 0],
  [1, 1],
  [-1, 1],
  [1, -1],
  [-1, -1],
];

function around([x, y]: Point, halfWidth: number, halfHeight: number): Box {
  return { minX: x - halfWidth, minY: y - halfHeight, maxX: x + halfWidth, maxY: y + halfHeight };
}

function overlap(a: Box, b: Box): boolean {
  return a.minX < b.maxX && b.minX < a.maxX && a.minY < b.maxY && b.minY < a.maxY;
}

/** Finds a box for each label that lies on the sheet and covers no marker or other label. A box is null if none is free within `rings` steps. */
export function placeLabels(
  labels: { at: Point; text: string; pointerTip?: Point | null }[],
  sheet: Box,
  rings: number,
): (Box | null)[] {
  const taken = labels.flatMap(({ at, pointerTip }) => [
    around(at, MARKER_RADIUS, MARKER_RADIUS),
    ...(pointerTip ? [around(pointerTip, 1, 1)] : []),
  ]);
  return labels.map(({ at: [x, y], text }) => {
    const halfWidth = textWidth(text, LABEL_SIZE) / 2 + 2;
    for (let ring = 0; ring < rings; ring++) {
      const gap = MARKER_RADIUS + 2 + 2 * HALF_HEIGHT * ring;
      for (const [across, down] of SIDES) {
        const centre: Point = [x + across * (gap + halfWidth), y + down * (gap + HALF_HEIGHT)];
        const box = around(centre, halfWidth, HALF_HEIGHT);
        const inside = boxContains(sheet, [box.minX, box.minY]) && boxContains(sheet, [box.maxX, box.maxY]);
        if (!inside || taken.some((other) => overlap(box, other))) continue;
        taken.push(box);
        return box;
      }
    }
    return null;
  });
}
