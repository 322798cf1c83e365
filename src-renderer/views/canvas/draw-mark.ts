import { padBox } from '@shared/geometry/box';
import type { Floor } from '@shared/model/schema';
import type { Place } from '@shared/simulation/runs/assessment';
import { HIGHLIGHT, type Pen } from './pen';

const MARK_RADIUS_PX = 30;

/** Marks a finding's area or cells. The white edge keeps the mark visible on any map colour. */
export function drawMark(pen: Pen, mark: Place | null | undefined, floor: Floor): void {
  if (mark?.floorId !== floor.id) return;
  const cells = floor.cells.filter(({ id }) => mark.cellIds?.includes(id));
  for (const [colour, widthPx] of [
    ['#fff', 7],
    [HIGHLIGHT, 3],
  ] as const) {
    if (mark.box) pen.box(padBox(mark.box, 4 / pen.pixelsPerM), { colour, widthPx });
    for (const { at } of cells)
      pen.at(at, (context) => {
        Object.assign(context, { strokeStyle: colour, lineWidth: widthPx });
        context.beginPath();
        context.arc(0, 0, MARK_RADIUS_PX, 0, 2 * Math.PI);
        context.stroke();
      });
  }
}
