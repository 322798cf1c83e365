import { wallAt } from '@shared/editing/picking';
import { doorSpan, insertDoor } from '@shared/editing/walls';
import { between, type Point } from '@shared/geometry/point';
import type { Wall } from '@shared/model/schema';
import type { EditorParts } from '../../../state/editor/editor';
import type { Pointer } from '../../../state/editor/tool';
import { HIGHLIGHT, type Pen } from '../../../views/canvas/pen';
import type { DrawingTool } from './drawing-tool';

/** Inserts a door or a window into a wall. */
export class DoorTool implements DrawingTool {
  readonly cursor = 'crosshair';
  readonly hint: string;
  private target = $state.raw<{ wall: Wall; near: Point } | null>(null);

  constructor(
    private readonly editor: EditorParts<'view' | 'edits' | 'brushes'>,
    private readonly brush: 'door' | 'window',
  ) {
    this.hint = `Click a wall to put a ${brush} in it.`;
  }

  move({ at, toleranceM }: Pointer): void {
    const wall = wallAt(this.editor.view.floor, at, 2 * toleranceM);
    this.target = wall ? { wall, near: at } : null;
  }

  down(pointer: Pointer): void {
    this.move(pointer);
    const { target, brush } = this;
    const { edits, brushes } = this.editor;
    if (target)
      edits.changeFloor((floor) =>
        insertDoor(floor, target.wall, target.near, brushes.widthM[brush], brushes.material(brush)),
      );
    this.cancel();
  }

  cancel(): boolean {
    this.target = null;
    return false;
  }

  draw(pen: Pen): void {
    if (!this.target) return;
    const { wall, near } = this.target;
    const span = doorSpan(wall, near, this.editor.brushes.widthM[this.brush]);
    pen.line(
      span.map((share) => between(wall.from, wall.to, share)),
      { colour: HIGHLIGHT, widthPx: 6 },
    );
  }
}
