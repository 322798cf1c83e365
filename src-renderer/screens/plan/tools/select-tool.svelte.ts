import { moveItems } from '@shared/editing/items';
import { areaAround, itemAt, itemsInBox, nearestWithin, wallAt } from '@shared/editing/picking';
import type { ItemKey } from '@shared/editing/selection';
import { splitWall } from '@shared/editing/walls';
import { boundingBox, boxCorners, type Box } from '@shared/geometry/box';
import { distance, distanceToSegment, subtract, type Point } from '@shared/geometry/point';
import { edges } from '@shared/geometry/polygon';
import type { EditorParts } from '../../../state/editor/editor';
import type { Pointer } from '../../../state/editor/tool';
import { ACCENT, pathOf, type Pen } from '../../../views/canvas/pen';
import { CornerPicker } from './corner-picker.svelte';
import { DRAG_SHARE, type DrawingTool } from './drawing-tool';
import { handlesOf, editablePolygons, type Handle } from './handles';

type Press = { from: Point; dragging: boolean } & (
  { on: 'handle'; handle: Handle } | { on: 'item'; key: ItemKey; wasSelected: boolean } | { on: 'sheet' }
);

/** Selects by click or box, and drags items and their handles. */
export class SelectTool implements DrawingTool {
  readonly hint = null;
  cursor = $state('default');
  private readonly picker: CornerPicker;
  private press: Press | null = null;
  private box = $state.raw<Box | null>(null);

  constructor(private readonly editor: EditorParts<'document' | 'view' | 'selection' | 'edits' | 'tool'>) {
    this.picker = new CornerPicker(editor);
  }

  down(pointer: Pointer): void {
    const { selection } = this.editor;
    const start = { from: pointer.at, dragging: false };
    const handle = this.handleAt(pointer);
    const key = this.itemAt(pointer);
    if (handle) this.press = { ...start, on: 'handle', handle };
    else if (!key) this.press = { ...start, on: 'sheet' };
    else {
      this.press = { ...start, on: 'item', key, wasSelected: selection.keys.has(key) };
      if (!selection.keys.has(key)) selection.set(pointer.shift ? [...selection.keys, key] : [key]);
    }
  }

  move(pointer: Pointer): void {
    const { press } = this;
    const { selection, edits } = this.editor;
    if (!press) {
      this.cursor = this.handleAt(pointer) ? 'crosshair' : this.itemAt(pointer) ? 'move' : 'default';
      return;
    }
    press.dragging ||= distance(pointer.at, press.from) > DRAG_SHARE * pointer.toleranceM;
    if (!press.dragging) return;
    if (press.on === 'sheet') this.box = boundingBox([press.from, pointer.at]);
    else if (press.on === 'item')
      edits.previewFloor((floor) => moveItems(floor, selection.keys, this.offset(pointer, press.from)));
    else {
      const { handle } = press;
      const to =
        handle.kind === 'corner'
          ? this.picker.follow(pointer, handle.anchor, { ignore: handle.at })
          : pointer.at;
      edits.previewFloor((floor) => handle.dragged(floor, to, pointer.shift));
    }
  }

  up({ at, shift }: Pointer): void {
    const { press, box } = this;
    const { document, view, selection, edits } = this.editor;
    this.cancel();
    if (!press) return;
    const kept = shift ? [...selection.keys] : [];
    if (box) selection.set([...kept, ...itemsInBox(view.floor, box, view.selectableKinds)]);
    else if (press.dragging) edits.commit(document.scenario);
    else if (press.on === 'sheet')
      selection.set(
        [...kept, areaAround(view.floor, at, view.selectableKinds)].filter((key) => key !== undefined),
      );
    else if (press.on === 'item' && press.wasSelected)
      selection.set(shift ? kept.filter((key) => key !== press.key) : [press.key]);
  }

  /** Removes a corner, or adds one to a polygon's side or to a wall. */
  double(pointer: Pointer): void {
    const { view, edits } = this.editor;
    const { at, toleranceM } = pointer;
    const handle = this.handleAt(pointer);
    if (handle) return handle.removed && edits.changeFloor(handle.removed);
    const wall =
      view.selectableKinds.includes('walls') &&
      this.itemAt(pointer)?.startsWith('walls:') &&
      wallAt(view.floor, at, toleranceM);
    if (wall) return edits.changeFloor((floor) => splitWall(floor, wall, at));
    for (const { polygon, replaced } of editablePolygons(this.editor)) {
      const side = edges(polygon).findIndex(([a, b]) => distanceToSegment(at, a, b) <= toleranceM);
      if (side >= 0) edits.changeFloor((floor) => replaced(floor, polygon.toSpliced(side + 1, 0, at)));
    }
  }

  cancel(): boolean {
    const active = this.press !== null;
    [this.press, this.box] = [null, null];
    this.picker.clear();
    return active;
  }

  draw(pen: Pen): void {
    for (const { at, kind, anchor } of handlesOf(this.editor)) {
      if (kind === 'azimuth' && anchor) pen.line([anchor, at], { colour: ACCENT, dashPx: [3, 3] });
      pen.dot(at, kind === 'azimuth' ? 6 : this.editor.selection.keys.size > 0 ? 4.5 : 3.2, '#fff', ACCENT);
    }
    this.picker.draw(pen);
    if (!this.box) return;
    const path = pathOf([boxCorners(this.box)], true);
    pen.fill(path, 'rgb(37 99 201 / 0.1)');
    pen.stroke(path, { colour: ACCENT, widthPx: 1 });
  }

  private handleAt({ at, toleranceM }: Pointer): Handle | undefined {
    return nearestWithin(handlesOf(this.editor), (handle) => distance(handle.at, at), toleranceM);
  }

  /** Zones cover most of a plan, so the inside of an area can be dragged only once the area is selected. */
  private itemAt({ at, toleranceM }: Pointer): ItemKey | undefined {
    const { floor, selectableKinds } = this.editor.view;
    const around = areaAround(floor, at, selectableKinds);
    return (
      itemAt(floor, at, toleranceM, selectableKinds) ??
      (around && this.editor.selection.keys.has(around) ? around : undefined)
    );
  }

  /** Shift keeps a move horizontal or vertical. */
  private offset({ at, shift, alt }: Pointer, from: Point): Point {
    const { snapsToGrid, gridM } = this.editor.view;
    const [dx, dy] = subtract(at, from).map((partM) =>
      snapsToGrid && !alt ? gridM * Math.round(partM / gridM) : partM,
    );
    return !shift ? [dx, dy] : Math.abs(dx) > Math.abs(dy) ? [dx, 0] : [0, dy];
  }
}
