import { distance, type Point } from '@shared/geometry/point';
import type { Floor } from '@shared/model/schema';
import type { Pointer } from '../../../state/editor/tool';
import { HIGHLIGHT, type Pen } from '../../../views/canvas/pen';
import { CornerPicker, type PickerParts } from './corner-picker.svelte';
import type { DrawingTool } from './drawing-tool';

interface PointsOptions {
  /** One hint for each point to pick. Each pair of points forms a line. */
  hints: string[];
  /** The floor that a point snaps to, if it is not the floor on screen. */
  snapsTo?(index: number): Floor | undefined;
  showsLength?: boolean;
  finish?(points: Point[]): void;
}

/** Picks a few points, for the ruler, the scale and floor alignment. They show until the next click. */
export class PointsTool implements DrawingTool {
  readonly cursor = 'crosshair';
  points = $state.raw<Point[]>([]);
  private readonly picker: CornerPicker;

  constructor(
    editor: PickerParts,
    private readonly options: PointsOptions,
  ) {
    this.picker = new CornerPicker(editor);
  }

  get complete(): boolean {
    return this.points.length === this.options.hints.length;
  }

  get hint(): string {
    return this.options.hints[this.complete ? 0 : this.points.length];
  }

  private get anchor(): Point | undefined {
    return this.points.length % 2 === 1 ? this.points.at(-1) : undefined;
  }

  move(pointer: Pointer): void {
    this.picker.follow(pointer, this.options.showsLength ? this.anchor : undefined, {
      floor: this.options.snapsTo?.(this.points.length),
    });
  }

  /** Picks on release, because the rest of a click would take the focus from a dialog that the pick opens. */
  up(pointer: Pointer): void {
    if (this.complete) this.points = [];
    this.move(pointer);
    const at = this.picker.nextAfter(pointer.at);
    // The two ends of a line must differ, and so must the two points that set an angle.
    const other = this.points.at(this.options.hints.length === 2 ? -1 : -2);
    if (other && distance(other, at) < pointer.toleranceM) return;
    this.points = [...this.points, at];
    if (this.complete) this.options.finish?.(this.points);
  }

  cancel(): boolean {
    const active = this.points.length > 0;
    this.points = [];
    return active;
  }

  draw(pen: Pen): void {
    const { picker, anchor } = this;
    const points = anchor && picker.at ? [...this.points, picker.at] : this.points;
    for (let i = 0; i + 1 < points.length; i += 2) {
      pen.line([points[i], points[i + 1]], { colour: HIGHLIGHT, widthPx: 2 });
      if (this.options.showsLength)
        pen.tag(points[i + 1], picker.format(distance(points[i], points[i + 1])), {
          offsetPx: [14, 16],
          align: 0,
          paper: HIGHLIGHT,
          ink: '#fff',
        });
    }
    for (const point of this.points) pen.dot(point, 5, HIGHLIGHT);
    picker.draw(pen);
  }
}
