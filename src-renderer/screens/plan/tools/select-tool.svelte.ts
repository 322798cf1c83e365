import { moveItems } from '@shared/editing/items';
import { areaAround, itemAt, itemsInBox, nearestWithin, wallAt } from '@shared/editing/picking';
import type { ItemKey } from '@shared/editing/selection';
import { splitWall } from '@shared/editing/walls';
import { boundingBox, boxCorners, type Box } from '@shared/geometry/box';
import { distance, distanceToSegment, subtract, type Point } from '@shared/geometry/point';
import { edges } from '@shared/geometry/polygon';
import { ACCENT, pathOf, type Pen } from '../../../views/canvas/pen';
import type { Editor } from '../editor.svelte';
import { Aim } from './aim.svelte';
import { handlesOf, reshapables, type Handle } from './handles';
import { DRAG_SHARE, type Pointer, type Tool } from './tool';

type Press = { from: Point; dragging: boolean } & (
  { on: 'handle'; handle: Handle } | { on: 'item'; key: ItemKey; wasSelected: boolean } | { on: 'sheet' }
);

/** Selects by click or box, and drags items and their handles. */
export class SelectTool implements Tool {
  readonly hint = null;
  cursor = $state('default');
  private readonly aim: Aim;
  private press: Press | null = null;
  private box = $state.raw<Box | null>(null);

  constructor(private readonly editor: Editor) {
    this.aim = new Aim(editor);
  }

  down(pointer: Pointer): void {
    const { editor } = this;
    const start = { from: pointer.at, dragging: false };
    const handle = this.handleAt(pointer);
    const key = this.itemAt(pointer);
    if (handle) this.press = { ...start, on: 'handle', handle };
    else if (!key) this.press = { ...start, on: 'sheet' };
    else {
      this.press = { ...start, on: 'item', key, wasSelected: editor.selection.has(key) };
      if (!editor.selection.has(key)) editor.select(pointer.shift ? [...editor.selection, key] : [key]);
    }
  }

  move(pointer: Pointer): void {
    const { editor, press } = this;
    if (!press) {
      this.cursor = this.handleAt(pointer) ? 'crosshair' : this.itemAt(pointer) ? 'move' : 'default';
      return;
    }
    press.dragging ||= distance(pointer.at, press.from) > DRAG_SHARE * pointer.reachM;
    if (!press.dragging) return;
    if (press.on === 'sheet') this.box = boundingBox([press.from, pointer.at]);
    else if (press.on === 'item')
      editor.previewFloor((floor) => moveItems(floor, editor.selection, this.offset(pointer, press.from)));
    else {
      const { handle } = press;
      const to =
        handle.kind === 'corner'
          ? this.aim.follow(pointer, handle.anchor, { ignore: handle.at })
          : pointer.at;
      editor.previewFloor((floor) => handle.dragged(floor, to, pointer.shift));
    }
  }

  up({ at, shift }: Pointer): void {
    const { editor, press, box } = this;
    this.cancel();
    if (!press) return;
    const kept = shift ? [...editor.selection] : [];
    if (box) editor.select([...kept, ...itemsInBox(editor.floor, box, editor.pickable)]);
    else if (press.dragging) editor.commit(editor.scenario);
    else if (press.on === 'sheet')
      editor.select(
        [...kept, areaAround(editor.floor, at, editor.pickable)].filter((key) => key !== undefined),
      );
    else if (press.on === 'item' && press.wasSelected)
      editor.select(shift ? kept.filter((key) => key !== press.key) : [press.key]);
  }

  /** Takes a corner away, or adds one to a side or a wall. */
  double(pointer: Pointer): void {
    const { editor } = this;
    const { at, reachM } = pointer;
    const handle = this.handleAt(pointer);
    if (handle) return handle.removed && editor.changeFloor(handle.removed);
    const wall =
      editor.pickable.includes('walls') &&
      this.itemAt(pointer)?.startsWith('walls:') &&
      wallAt(editor.floor, at, reachM);
    if (wall) return editor.changeFloor((floor) => splitWall(floor, wall, at));
    for (const { polygon, replaced } of reshapables(editor)) {
      const side = edges(polygon).findIndex(([a, b]) => distanceToSegment(at, a, b) <= reachM);
      if (side >= 0) editor.changeFloor((floor) => replaced(floor, polygon.toSpliced(side + 1, 0, at)));
    }
  }

  cancel(): boolean {
    const active = this.press !== null;
    [this.press, this.box] = [null, null];
    this.aim.clear();
    return active;
  }

  draw(pen: Pen): void {
    for (const { at, kind, anchor } of handlesOf(this.editor)) {
      if (kind === 'direction' && anchor) pen.line([anchor, at], { colour: ACCENT, dashPx: [3, 3] });
      pen.dot(at, kind === 'direction' ? 6 : this.editor.selection.size > 0 ? 4.5 : 3.2, '#fff', ACCENT);
    }
    this.aim.draw(pen);
    if (!this.box) return;
    const path = pathOf([boxCorners(this.box)], true);
    pen.fill(path, 'rgb(37 99 201 / 0.1)');
    pen.stroke(path, { colour: ACCENT, widthPx: 1 });
  }

  private handleAt({ at, reachM }: Pointer): Handle | undefined {
    return nearestWithin(handlesOf(this.editor), (handle) => distance(handle.at, at), reachM);
  }

  /** Zones cover most of a plan, so the inside of an area counts only once it is selected. */
  private itemAt({ at, reachM }: Pointer): ItemKey | undefined {
    const { floor, pickable, selection } = this.editor;
    const around = areaAround(floor, at, pickable);
    return itemAt(floor, at, reachM, pickable) ?? (around && selection.has(around) ? around : undefined);
  }

  /** Shift keeps a move level or upright. */
  private offset({ at, shift, alt }: Pointer, from: Point): Point {
    const { snapsToGrid, gridM } = this.editor;
    const [dx, dy] = subtract(at, from).map((partM) =>
      snapsToGrid && !alt ? gridM * Math.round(partM / gridM) : partM,
    );
    return !shift ? [dx, dy] : Math.abs(dx) > Math.abs(dy) ? [dx, 0] : [0, dy];
  }
}
