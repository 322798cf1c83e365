import { removeItems } from '@shared/editing/items';
import type { ItemKey } from '@shared/editing/selection';
import { distance, type Point } from '@shared/geometry/point';
import type { EditorParts } from '../../../state/editor/editor';
import type { Pointer } from '../../../state/editor/tool';
import { ACCENT, type Pen } from '../../../views/canvas/pen';
import { CornerPicker } from './corner-picker.svelte';
import { DRAG_SHARE, type DrawingTool } from './drawing-tool';

/** Draws a chain of walls. Each is saved as it is placed, and the whole chain is one undo step. */
export class WallTool implements DrawingTool {
  readonly cursor = 'crosshair';
  private readonly picker: CornerPicker;
  private corners = $state.raw<Point[]>([]);
  /** The walls placed so far. The array's identity also marks their commits as one undo step. */
  private placed: ItemKey[] = [];

  constructor(private readonly editor: EditorParts<'view' | 'edits' | 'tool' | 'brushes'>) {
    this.picker = new CornerPicker(editor);
  }

  get hint(): string {
    return this.corners.length === 0
      ? 'Click where a wall starts.'
      : 'Click the next corner, or type a length. Double-click or Enter ends the chain.';
  }

  move(pointer: Pointer): void {
    this.picker.follow(pointer, this.corners.at(-1));
  }

  down(pointer: Pointer): void {
    const last = this.corners.at(-1);
    const at = this.picker.follow(pointer, last);
    if (!last) this.corners = [at];
    else if (!this.picker.typed && distance(pointer.at, last) < pointer.toleranceM) this.cancel();
    else this.extend(last);
  }

  /** Dragging draws a single wall. */
  up(pointer: Pointer): void {
    if (
      this.corners.length !== 1 ||
      distance(pointer.at, this.corners[0]) < (2 + DRAG_SHARE) * pointer.toleranceM
    )
      return;
    this.extend(this.corners[0]);
    this.cancel();
  }

  double(): void {
    this.cancel();
  }

  key(key: string): boolean {
    const last = this.corners.at(-1);
    if (!last) return false;
    if (this.picker.type(key)) return true;
    if (key === 'Enter') {
      if (this.picker.typed) this.extend(last);
      else this.cancel();
    } else if (key === 'Backspace') {
      const wall = this.placed.pop();
      if (wall) this.editor.edits.changeFloor((floor) => removeItems(floor, new Set([wall])), this.placed);
      this.corners = this.corners.slice(0, -1);
    }
    return key === 'Enter' || key === 'Backspace';
  }

  cancel(): boolean {
    const active = this.corners.length > 0;
    [this.corners, this.placed] = [[], []];
    this.picker.clear();
    return active;
  }

  draw(pen: Pen): void {
    const last = this.corners.at(-1);
    if (!last) return this.picker.draw(pen);
    const next = this.picker.nextAfter(last);
    pen.line([last, next], { colour: ACCENT, widthPx: 2.5 });
    this.picker.draw(pen, this.picker.format(distance(last, next)), next);
  }

  private extend(from: Point): void {
    const { edits, brushes } = this.editor;
    const to = this.picker.nextAfter(from);
    this.picker.typed = '';
    if (distance(from, to) === 0) return;
    this.placed.push(
      ...edits.add({ walls: [{ from, to, material: brushes.material('wall') }] }, this.placed),
    );
    if (distance(to, this.corners[0]) === 0) this.cancel();
    else this.corners = [...this.corners, to];
  }
}
