import type { Point } from '@shared/geometry/point';
import type { Viewport } from './viewport.svelte';

export const ARROWS: Record<string, Point> = {
  arrowleft: [-1, 0],
  arrowright: [1, 0],
  arrowup: [0, 1],
  arrowdown: [0, -1],
};
export const CROSSHAIR_HINT = 'Arrows move the crosshair. Space clicks; hold it to drag.';

/** A step is longer than the hit tolerance, so that corners one step apart count as different points. */
const MIN_STEP_PX = 10;
const STEPS_WITH_SHIFT = 5;
const EDGE_MARGIN_PX = 60;
const DOUBLE_CLICK_MS = 400;

type Modifiers = Pick<KeyboardEvent, 'shiftKey' | 'altKey'>;
export type PointerListener = (
  phase: 'down' | 'move' | 'up' | 'double' | 'leave',
  at: Point,
  keys: Modifiers,
) => void;

/** A pointer that the keyboard moves and presses, so that every tool works without a mouse. */
export class Crosshair {
  /** The crosshair's position, or null while it is hidden. */
  at = $state.raw<Point | null>(null);
  private held = false;
  /** The time at which Space was last released, unless another key has been pressed since. */
  private clickedMs?: number;

  constructor(
    private readonly viewport: Viewport,
    private readonly send: PointerListener,
    private readonly gridM: () => number = () => 0.5,
  ) {}

  /** The grid spacing, doubled or halved to suit the zoom, so that coordinates stay round. */
  private get stepM(): number {
    const gridM = this.gridM();
    return gridM * 2 ** Math.ceil(Math.log2(MIN_STEP_PX / (gridM * this.viewport.pixelsPerM)));
  }

  show(at?: Point): void {
    const { stepM } = this;
    const [x, y] = this.viewport.centre.map((metres) => stepM * Math.round(metres / stepM));
    this.moveTo(at ?? this.at ?? [x, y], false);
  }

  hide(): void {
    if (this.at) this.send('leave', this.at, { shiftKey: false, altKey: false });
    [this.at, this.held] = [null, false];
  }

  /** Returns true if the crosshair handled the key. */
  keyDown(event: KeyboardEvent): boolean {
    const { at } = this;
    if (!at || event.ctrlKey || event.metaKey) return false;
    if (event.key === ' ') {
      if (!event.repeat) this.press(at, event);
      return true;
    }
    this.clickedMs = undefined;
    const direction = ARROWS[event.key.toLowerCase()];
    if (!direction) return false;
    const stepM = event.altKey
      ? 1 / this.viewport.pixelsPerM
      : this.stepM * (event.shiftKey ? STEPS_WITH_SHIFT : 1);
    this.moveTo([at[0] + direction[0] * stepM, at[1] + direction[1] * stepM], event.altKey);
    return true;
  }

  keyUp(event: KeyboardEvent): void {
    const { at, clickedMs = -Infinity } = this;
    if (event.key !== ' ' || !this.held || !at) return;
    this.held = false;
    this.send('up', at, event);
    const isSecond = event.timeStamp - clickedMs < DOUBLE_CLICK_MS;
    this.clickedMs = isSecond ? undefined : event.timeStamp;
    if (isSecond) this.send('double', at, event);
  }

  private press(at: Point, keys: Modifiers): void {
    this.held = true;
    this.send('down', at, keys);
  }

  private moveTo(at: Point, altKey: boolean): void {
    this.at = at;
    keepInView(this.viewport, at);
    this.send('move', at, { shiftKey: false, altKey });
  }
}

/** Pans just far enough to show the point clear of the canvas's edges. */
export function keepInView(viewport: Viewport, at: Point): void {
  const [dx, dy] = at.map((metres, axis) => {
    const offsetPx = (metres - viewport.centre[axis]) * viewport.pixelsPerM;
    return (
      Math.sign(offsetPx) *
      Math.max(0, Math.abs(offsetPx) - Math.max(0, viewport.size[axis] / 2 - EDGE_MARGIN_PX))
    );
  });
  if (dx !== 0 || dy !== 0) viewport.panBy([-dx, dy]);
}
