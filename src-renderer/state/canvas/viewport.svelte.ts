import type { Affine } from '@shared/geometry/affine';
import { boxSize, type Box } from '@shared/geometry/box';
import type { Point } from '@shared/geometry/point';

/** The pointer hits an item that is within this distance on screen. */
export const HIT_TOLERANCE_PX = 8;
/** The zoom factor of one press of a zoom key or button. */
export const ZOOM_STEP = 1.4;
const [MIN_PIXELS_PER_M, MAX_PIXELS_PER_M] = [0.02, 2000];

/** Which part of the plan a canvas shows. Screen points are CSS pixels from its top left. */
export class Viewport {
  centre = $state.raw<Point>([0, 0]);
  pixelsPerM = $state(10);
  size = $state.raw<Point>([0, 0]);
  /** The box that stays fitted when the canvas is resized, until the planner pans or zooms. */
  private fitted: Box | null = null;

  /** `marginPx` keeps a fitted plan clear of the controls that float over the canvas. */
  constructor(private readonly marginPx: Point = [14, 14]) {}

  get transform(): Affine {
    const { pixelsPerM: scale, centre, size } = this;
    return [scale, 0, 0, -scale, size[0] / 2 - centre[0] * scale, size[1] / 2 + centre[1] * scale];
  }

  toPlan([x, y]: Point): Point {
    return [
      this.centre[0] + (x - this.size[0] / 2) / this.pixelsPerM,
      this.centre[1] - (y - this.size[1] / 2) / this.pixelsPerM,
    ];
  }

  resize(size: Point): void {
    this.size = size;
    if (this.fitted) this.fit(this.fitted);
  }

  fit(box: Box): void {
    const scales = boxSize(box).map(
      (lengthM, axis) => Math.max(40, this.size[axis] - 2 * this.marginPx[axis]) / Math.max(lengthM, 1e-3),
    );
    this.setScale(Math.min(...scales));
    this.centre = [(box.minX + box.maxX) / 2, (box.minY + box.maxY) / 2];
    this.fitted = box;
  }

  panBy([dx, dy]: Point): void {
    this.centre = [this.centre[0] - dx / this.pixelsPerM, this.centre[1] + dy / this.pixelsPerM];
    this.fitted = null;
  }

  /** Zooms so that the point of the plan under the screen point `about` stays in place. */
  zoom(factor: number, about: Point = [this.size[0] / 2, this.size[1] / 2]): void {
    const before = this.toPlan(about);
    this.setScale(this.pixelsPerM * factor);
    const after = this.toPlan(about);
    this.centre = [this.centre[0] + before[0] - after[0], this.centre[1] + before[1] - after[1]];
    this.fitted = null;
  }

  private setScale(pixelsPerM: number): void {
    this.pixelsPerM = Math.min(MAX_PIXELS_PER_M, Math.max(MIN_PIXELS_PER_M, pixelsPerM));
  }
}
