import { distance, type Point } from '@shared/geometry/point';
import { polygonArea } from '@shared/geometry/polygon';
import type { Pointer } from '../../../state/editor/tool';
import { ACCENT, pathOf, type Pen } from '../../../views/canvas/pen';
import { Aim, type AimParts } from './aim.svelte';
import type { DrawingTool } from './drawing-tool';

export interface ShapeJob {
  /** Such as "the zone". */
  what: string;
  /** Two clicks make a rectangle; otherwise clicks make a polygon and only a drag does. */
  rectanglesOnly?: boolean;
  finish(polygon: Point[]): void;
}

/** A press must travel this many reaches to be a dragged rectangle. */
const DRAG_REACHES = 2.5;

/** Draws a closed shape, corner by corner or as a rectangle. */
export class ShapeTool implements DrawingTool {
  readonly cursor = 'crosshair';
  private readonly aim: Aim;
  private corners = $state.raw<Point[]>([]);
  private pressed = false;
  private dragging = $state(false);

  constructor(
    editor: AimParts,
    private readonly job: ShapeJob,
  ) {
    this.aim = new Aim(editor);
  }

  get hint(): string {
    const { what, rectanglesOnly } = this.job;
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
      this.job.rectanglesOnly === true ||
      this.dragging ||
      (this.corners.length === 1 && this.aim.typed.includes('x'))
    );
  }

  move(pointer: Pointer): void {
    this.dragging ||=
      this.pressed &&
      this.corners.length === 1 &&
      distance(pointer.at, this.corners[0]) > DRAG_REACHES * pointer.toleranceM;
    this.aim.follow(pointer, this.isRectangle ? undefined : this.corners.at(-1));
  }

  down(pointer: Pointer): void {
    this.move(pointer);
    this.pressed = true;
    const ends = [this.corners[0], this.corners.at(-1)];
    if (this.corners.length === 0) this.corners = [this.aim.from(pointer.at)];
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
    if (this.aim.type(key)) return true;
    if (key === 'Backspace') this.corners = this.corners.slice(0, -1);
    else if (key !== 'Enter') return false;
    else if (this.isRectangle) this.close(this.rectangle());
    else if (this.aim.typed) this.extend();
    else if (this.corners.length >= 3) this.close(this.corners);
    return true;
  }

  cancel(): boolean {
    const active = this.corners.length > 0;
    [this.corners, this.dragging, this.pressed] = [[], false, false];
    this.aim.clear();
    return active;
  }

  draw(pen: Pen): void {
    const { aim, corners, isRectangle } = this;
    const last = corners.at(-1);
    if (!last) return aim.draw(pen);
    const shape = isRectangle ? this.rectangle() : [...corners, aim.from(last)];
    pen.fill(pathOf([shape], true), 'rgb(37 99 201 / 0.1)');
    pen.stroke(pathOf([shape], isRectangle), { colour: ACCENT, widthPx: 2 });
    pen.dot(corners[0], 5, '#fff', ACCENT);
    if (isRectangle)
      aim.draw(
        pen,
        `${aim.format(distance(shape[0], shape[1]))} × ${aim.format(distance(shape[1], shape[2]))}`,
        shape[2],
      );
    else aim.draw(pen, aim.format(distance(last, aim.from(last))), aim.from(last));
  }

  /** From the first corner to the pointer, or of the typed size on the pointer's side. */
  private rectangle(): Point[] {
    const [[x0, y0]] = this.corners;
    const toward = this.aim.at ?? [x0, y0];
    const [x1, y1] = [x0, y0].map((start, axis) => {
      const lengthM = this.aim.lengthsM.at(axis);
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
    this.corners = [...this.corners, this.aim.from(this.corners[this.corners.length - 1])];
    this.aim.typed = '';
  }

  private close(polygon: Point[]): void {
    this.cancel();
    if (polygonArea(polygon) > 0) this.job.finish(polygon);
  }
}
