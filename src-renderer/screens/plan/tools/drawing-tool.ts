import type { Tool } from '../../../state/editor/tool';
import type { Pen } from '../../../views/canvas/pen';

/** A tool that can draw its gesture over the plan. */
export interface DrawingTool extends Tool {
  draw?(pen: Pen): void;
}

/** A press that moves less than this share of the hit tolerance is a click. */
export const DRAG_SHARE = 0.5;
