import type { Point } from '@shared/geometry/point';

export type ToolName =
  | 'select'
  | 'pan'
  | 'outline'
  | 'wall'
  | 'room'
  | 'door'
  | 'window'
  | 'obstacle'
  | 'exclusion'
  | 'opening'
  | 'noMount'
  | 'zone'
  | 'cell'
  | 'probe'
  | 'ruler'
  | 'note'
  | 'scale'
  | 'detect'
  | 'align';

export interface Pointer {
  at: Point;
  shift: boolean;
  /** Alt turns snapping off. */
  alt: boolean;
  /** The distance within which the pointer hits an item, at the current zoom. */
  toleranceM: number;
}

/** What the pointer and keys do on the plan. A tool keeps the state of its gesture until it commits or is cancelled. */
export interface Tool {
  /** Tells the planner what to do next; null shows nothing. */
  readonly hint: string | null;
  readonly cursor: string;
  down?(pointer: Pointer): void;
  move?(pointer: Pointer): void;
  up?(pointer: Pointer): void;
  double?(pointer: Pointer): void;
  /** Returns true if the tool handled the key. */
  key?(key: string): boolean;
  /** Abandons the current gesture. Returns false if there was none. */
  cancel(): boolean;
}
