import { between, distance, type Point } from '@shared/geometry/point';
import { HIGHLIGHT, type Pen } from './pen';

const CELL_CLEARANCE_PX = 17;
/** A cell's name is this far below it. */
const NAME_OFFSET_PX = 17;

/** Where an arrow meets a cell. If it runs steeply downward from there, it passes the cell's name first. */
function endAt(pen: Pen, [x, y]: Point, other: Point): Point {
  const [dropM, offsetM] = [y - other[1], NAME_OFFSET_PX / pen.pixelsPerM];
  return dropM > Math.max(5 * offsetM, Math.abs(x - other[0])) ? [x, y - offsetM] : [x, y];
}

/** Draws an arrow from one cell to another. It bends to its left, so that the two arrows of a pair do not overlap. */
export function drawArrow(pen: Pen, fromCell: Point, toCell: Point, widthPx: number, dashed: boolean): void {
  const [from, to] = [endAt(pen, fromCell, toCell), endAt(pen, toCell, fromCell)];
  const [start, end] = [pen.toScreen(from), pen.toScreen(to)];
  const lengthPx = distance(start, end);
  if (lengthPx < 3 * CELL_CLEARANCE_PX) return;
  pen.at(between(from, to, 0.5), (context) => {
    const halfLengthPx = lengthPx / 2 - CELL_CLEARANCE_PX;
    const [bend, head] = [-0.2 * halfLengthPx - 8, 6 + 1.3 * widthPx];
    context.rotate(Math.atan2(end[1] - start[1], end[0] - start[0]));
    Object.assign(context, {
      strokeStyle: HIGHLIGHT,
      fillStyle: HIGHLIGHT,
      lineWidth: widthPx,
      globalAlpha: 0.85,
      // The halo keeps the arrow visible on a map of a like colour.
      shadowColor: '#fff',
      shadowBlur: 3,
    });
    context.setLineDash(dashed ? [6, 4] : []);
    context.stroke(new Path2D(`M${-halfLengthPx} -4Q0 ${bend} ${halfLengthPx - head} -6`));
    context.translate(halfLengthPx - head, -6);
    context.rotate(Math.atan2(-6 - bend, halfLengthPx - head));
    context.fill(new Path2D(`M0 ${-0.6 * head}L${head} 0L0 ${0.6 * head}Z`));
  });
}
