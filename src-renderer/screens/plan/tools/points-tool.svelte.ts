import { distance, type Point } from '@shared/geometry/point';
import type { Floor } from '@shared/model/schema';
import type { Pointer } from '../../../state/editor/tool';
import { HIGHLIGHT, type Pen } from '../../../views/canvas/pen';
import { Aim, type AimParts } from './aim.svelte';
import type { DrawingTool } from './drawing-tool';

export interface PointsJob {
  /** One for each point to pick. Points pair up into lines. */
  hints: string[];
  /** The floor that a point snaps to, if not the present one. */
  snapsTo?(index: number): Floor | undefined;
  showsLength?: boolean;
  finish?(points: Point[]): void;
}

/** Picks a few points, for the ruler, the scale and lining floors up. They stay on the plan until the next click. */
export class PointsTool implements DrawingTool {
  readonly cursor = 'crosshair';
  points = $state.raw<Point[]>([]);
  private readonly aim: Aim;

  constructor(
    editor: AimParts,
    private readonly job: PointsJob,
  ) {
    this.aim = new Aim(editor);
  }

  get complete(): boolean {
    return this.points.length === this.job.hints.length;
  }

  get hint(): string {
    return this.job.hints[this.complete ? 0 : this.points.length];
  }

  private get anchor(): Point | undefined {
    return this.points.length % 2 === 1 ? this.points.at(-1) : undefined;
  }

  move(pointer: Pointer): void {
    this.aim.follow(pointer, this.job.showsLength ? this.anchor : undefined, {
      floor: this.job.snapsTo?.(this.points.length),
    });
  }

  /** On release, since a press that is still under way would take the focus from a dialog that this opens. */
  up(pointer: Pointer): void {
    if (this.complete) this.points = [];
    this.move(pointer);
    const at = this.aim.from(pointer.at);
    // The two points of a line, and those that set an angle, must differ.
    const other = this.points.at(this.job.hints.length === 2 ? -1 : -2);
    if (other && distance(other, at) < pointer.toleranceM) return;
    this.points = [...this.points, at];
    if (this.complete) this.job.finish?.(this.points);
  }

  cancel(): boolean {
    const active = this.points.length > 0;
    this.points = [];
    return active;
  }

  draw(pen: Pen): void {
    const { aim, anchor } = this;
    const points = anchor && aim.at ? [...this.points, aim.at] : this.points;
    for (let i = 0; i + 1 < points.length; i += 2) {
      pen.line([points[i], points[i + 1]], { colour: HIGHLIGHT, widthPx: 2 });
      if (this.job.showsLength)
        pen.tag(points[i + 1], aim.format(distance(points[i], points[i + 1])), {
          offsetPx: [14, 16],
          align: 0,
          paper: HIGHLIGHT,
          ink: '#fff',
        });
    }
    for (const point of this.points) pen.dot(point, 5, HIGHLIGHT);
    aim.draw(pen);
  }
}
