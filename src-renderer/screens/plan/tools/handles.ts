import { withOutline } from '@shared/editing/guesses';
import { moveJoint, patchItems } from '@shared/editing/items';
import { add, type Point } from '@shared/geometry/point';
import { AREA_KINDS } from '@shared/model/items';
import type { Floor } from '@shared/model/schema';
import { wrapDegrees } from '@shared/model/transform';
import type { EditorParts } from '../../../state/editor/editor';
import { heading } from '../../../views/canvas/draw-floor';

/** With more walls selected than this, no handles are shown, as there would be too many to pick from. */
const MAX_WALLS_WITH_HANDLES = 60;
const ROTATE_HANDLE_PX = 38;

type Parts = EditorParts<'view' | 'selection'>;

/** A small mark that reshapes something when dragged. */
export interface Handle {
  at: Point;
  /** A corner handle snaps as it does in drawing; an azimuth handle turns about its `anchor`. */
  kind: 'corner' | 'azimuth';
  anchor?: Point;
  dragged(floor: Floor, to: Point, coarse: boolean): Floor;
  /** Removes the corner. Absent if the shape needs all its corners. */
  removed?(floor: Floor): Floor;
}

/** A polygon that can be reshaped: the one selected area, or the outline while nothing is selected. */
interface EditablePolygon {
  polygon: Point[];
  replaced(floor: Floor, polygon: Point[]): Floor;
}

export function editablePolygons({ view: { floor, locked }, selection }: Parts): EditablePolygon[] {
  if (selection.keys.size === 0)
    return locked.has('walls') ? [] : [{ polygon: floor.outline, replaced: withOutline }];
  if (selection.keys.size > 1) return [];
  return AREA_KINDS.flatMap((kind) =>
    selection.items[kind].map((area): EditablePolygon => ({
      polygon: area.polygon,
      replaced: (old, polygon) => patchItems(old, kind, [area], { polygon }),
    })),
  );
}

export function handlesOf({ view, selection }: Parts): Handle[] {
  const { walls, cells } = selection.items;
  const wallEnds = (walls.length <= MAX_WALLS_WITH_HANDLES ? walls : []).flatMap(({ from, to }) =>
    [
      [from, to],
      [to, from],
    ].map(([at, anchor]): Handle => ({
      at,
      anchor,
      kind: 'corner',
      dragged: (floor, end) => moveJoint(floor, at, end),
    })),
  );
  const corners = editablePolygons({ view, selection }).flatMap(({ polygon, replaced }) =>
    polygon.map((at, i): Handle => ({
      at,
      kind: 'corner',
      anchor: polygon.at(i - 1),
      dragged: (floor, to) => replaced(floor, polygon.with(i, to)),
      removed: polygon.length > 3 ? (floor) => replaced(floor, polygon.toSpliced(i, 1)) : undefined,
    })),
  );
  const azimuths = (selection.keys.size === 1 ? cells : []).map((cell): Handle => {
    const [dx, dy] = heading(cell, ROTATE_HANDLE_PX / view.viewport.pixelsPerM);
    return {
      at: add(cell.at, [dx, -dy]),
      anchor: cell.at,
      kind: 'azimuth',
      dragged(floor, [x, y], coarse) {
        const stepDeg = coarse ? 15 : 1;
        const azimuthDeg = (Math.atan2(x - cell.at[0], y - cell.at[1]) * 180) / Math.PI;
        return patchItems(floor, 'cells', [cell], {
          azimuthDeg: wrapDegrees(stepDeg * Math.round(azimuthDeg / stepDeg)),
        });
      },
    };
  });
  return [...azimuths, ...wallEnds, ...corners];
}
