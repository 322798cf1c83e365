import { distance, type Point } from '@shared/geometry/point';
import { polygonArea } from '@shared/geometry/polygon';
import type { Pointer } from '../../../state/editor/tool';
import { ACCENT, pathOf, type Pen } from '../../../views/canvas/pen';
import { CornerPicker, type PickerParts } from './corner-picker.svelte';
import type { DrawingTool } from './drawing-tool';

interface ShapeOptions {
  /** The shape's name in hints, such as "the zone". */
  what: string;
  /** If true, two clicks make a rectangle. Otherwise clicks make a polygon, and a drag makes a rectangle. */
  rectanglesOnly?: boolean;
  finish(polygon: Point[]): void;
}

/** A press must move this many hit tolerances to count as dragging a rectangle. */
const MIN_DRAG_TOLERANCES = 2.5;

/** Draws a closed shape, corner by corner or as a rectangle. */
export class ShapeTool implements DrawingTool {
  readonly cursor = 'crosshair';
  private readonly picker: CornerPicker;
  private corners = $state.raw<Point[]>([]);
  private pressed = false;
  private dragging = $state(false);

  constructor(
    editor: PickerParts,
    private readonly options: ShapeOptions,
  ) {
    this.picker = new CornerPicker(editor);
  }

  get hint(): string {
    const { what, rectanglesOnly } = this.options;
    if (this.corners.length === 0)
      return rectanglesOnly
        ? `Drag out ${what}, or click its first corner.`
        : `Drag a rectangle for ${what}, or click its corners one by one.`;
    return this.isRectangle
      ? 'Set the opposite corner, or type a size such as 6x4.'
      : 'Click the next corner. The first corner, a double-click or Enter closes the shape.';
  }

  private get isRectangle(): boolean {
    return (
      this.options.rectanglesOnly === true ||
      this.dragging ||
      (this.corners.length === 1 && this.picker.typed.includes('x'))
    );
  }

  move(pointer: Pointer): void {
    this.dragging ||=
      this.pressed &&
      this.corners.length === 1 &&
      distance(pointer.at, this.corners[0]) > MIN_DRAG_TOLERANCES * pointer.toleranceM;
    this.picker.follow(pointer, this.isRectangle ? undefined : this.corners.at(-1));
  }

  down(pointer: Pointer): void {
    this.move(pointer);
    this.pressed = true;
    const ends = [this.corners[0], this.corners.at(-1)];
    if (this.corners.length === 0) this.corners = [this.picker.nextAfter(pointer.at)];
    else if (this.isRectangle) this.close(this.rectangle());
    else if (!ends.some((end) => end && distance(end, pointer.at) < pointer.toleranceM)) this.extend();
    else if (this.corners.length >= 3) this.close(this.corners);
  }

  up(): void {
    this.pressed = false;
    if (this.dragging) this.close(this.rectangle());
  }

  key(key: string): boolean {
    if (this.corners.length === 0) return false;
    if (this.picker.type(key)) return true;
    if (key === 'Backspace') this.corners = this.corners.slice(0, -1);
    else if (key !== 'Enter') return false;
    else if (this.isRectangle) this.close(this.rectangle());
    else if (this.picker.typed) this.extend();
    else if (this.corners.length >= 3) this.close(this.corners);
    return true;
  }

  cancel(): boolean {
    const active = this.corners.length > 0;
    [this.corners, this.dragging, this.pressed] = [[], false, false];
    this.picker.clear();
    return active;
  }

  draw(pen: Pen): void {
    const { picker, corners, isRectangle } = this;
    const last = corners.at(-1);
    if (!last) return picker.draw(pen);
    const shape = isRectangle ? this.rectangle() : [...corners, picker.nextAfter(last)];
    pen.fill(pathOf([shape], true), 'rgb(37 99 201 / 0.1)');
    pen.stroke(pathOf([shape], isRectangle), { colour: ACCENT, widthPx: 2 });
    pen.dot(corners[0], 5, '#fff', ACCENT);
    if (isRectangle)
      picker.draw(
        pen,
        `${picker.format(distance(shape[0], shape[1]))} × ${picker.format(distance(shape[1], shape[2]))}`,
        shape[2],
      );
    else picker.draw(pen, picker.format(distance(last, picker.nextAfter(last))), picker.nextAfter(last));
  }

  /** The rectangle from the first corner to the pointer, or one of the typed size that extends toward the pointer. */
  private rectangle(): Point[] {
    const [[x0, y0]] = this.corners;
    const toward = this.picker.at ?? [x0, y0];
    const [x1, y1] = [x0, y0].map((start, axis) => {
      const lengthM = this.picker.lengthsM.at(axis);
      return lengthM === undefined ? toward[axis] : start + (toward[axis] < start ? -lengthM : lengthM);
    });
    return [
      [x0, y0],
      [x1, y0],
      [x1, y1],
      [x0, y1],
    ];
  }

  private extend(): void {
    this.corners = [...this.corners, this.picker.nextAfter(this.corners[this.corners.length - 1])];
    this.picker.typed = '';
  }

  private close(polygon: Point[]): void {
    this.cancel();
    if (polygonArea(polygon) > 0) this.options.finish(polygon);
  }
}
