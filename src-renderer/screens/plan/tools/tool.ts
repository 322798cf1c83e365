import type { Point } from '@shared/geometry/point';
import type { Pen } from '../../../views/canvas/pen';
import type { Editor } from '../editor.svelte';

export interface Pointer {
  at: Point;
  shift: boolean;
  /** Turns snapping off. */
  alt: boolean;
  /** How near counts as touching, at this zoom. */
  reachM: number;
}

/** What the pointer and keys do on the plan. A tool keeps the state of its gesture, and ends it by committing or on `cancel`. */
export interface Tool {
  /** What to do next; null shows nothing. */
  readonly hint: string | null;
  readonly cursor: string;
  down?(pointer: Pointer): void;
  move?(pointer: Pointer): void;
  up?(pointer: Pointer): void;
  double?(pointer: Pointer): void;
  /** True if the tool took the key. */
  key?(key: string): boolean;
  /** Drops the gesture under way. False if there was none. */
  cancel(): boolean;
  draw?(pen: Pen): void;
}

/** A press that moves less than this share of the reach is a click. */
export const DRAG_SHARE = 0.5;

/** The chosen material, or the scenario's first if it has no such one. */
export function brushMaterial(
  { scenario: { materials }, brushes }: Editor,
  brush: keyof Editor['brushes'],
): string {
  return (
    (materials.find(({ id }) => id === brushes[brush].material) ?? materials.at(0))?.id ??
    brushes[brush].material
  );
}
