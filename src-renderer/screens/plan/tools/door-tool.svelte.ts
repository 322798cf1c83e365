import { wallAt } from '@shared/editing/picking';
import { doorSpan, insertDoor } from '@shared/editing/walls';
import { between, type Point } from '@shared/geometry/point';
import type { Wall } from '@shared/model/schema';
import { HIGHLIGHT, type Pen } from '../../../views/canvas/pen';
import type { Editor } from '../editor.svelte';
import { brushMaterial, type Pointer, type Tool } from './tool';

/** Drops a door or a window into a wall. */
export class DoorTool implements Tool {
  readonly cursor = 'crosshair';
  readonly hint: string;
  private target = $state.raw<{ wall: Wall; near: Point } | null>(null);

  constructor(
    private readonly editor: Editor,
    private readonly brush: 'door' | 'window',
  ) {
    this.hint = `Click a wall to put a ${brush} in it.`;
  }

  move({ at, reachM }: Pointer): void {
    const wall = wallAt(this.editor.floor, at, 2 * reachM);
    this.target = wall ? { wall, near: at } : null;
  }

  down(pointer: Pointer): void {
    this.move(pointer);
    const { editor, target, brush } = this;
    if (target)
      editor.changeFloor((floor) =>
        insertDoor(
          floor,
          target.wall,
          target.near,
          editor.brushes[brush].widthM,
          brushMaterial(editor, brush),
        ),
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
    const span = doorSpan(wall, near, this.editor.brushes[this.brush].widthM);
    pen.line(
      span.map((share) => between(wall.from, wall.to, share)),
      { colour: HIGHLIGHT, widthPx: 6 },
    );
  }
}
