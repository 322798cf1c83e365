import { formatLength, METRES_PER } from '@shared/base/lengths';
import { parseNumber } from '@shared/base/numbers';
import { snap, type Snap } from '@shared/editing/snapping';
import { between, distance, type Point } from '@shared/geometry/point';
import type { Floor } from '@shared/model/schema';
import type { EditorParts } from '../../../state/editor/editor';
import type { Pointer } from '../../../state/editor/tool';
import { ACCENT, HIGHLIGHT, type Pen } from '../../../views/canvas/pen';

const SNAP_LABELS = { end: 'corner', midpoint: 'midpoint', wall: 'on wall', angle: '', grid: '' };

export type PickerParts = EditorParts<'view' | 'tool'>;

/** Picks the next corner of a drawing: at the snapped pointer, or at a typed length toward it. */
export class CornerPicker {
  /** The text typed so far: a length, or two lengths with an x between them. */
  typed = $state('');
  private snapped = $state.raw<Snap | null>(null);

  constructor(private readonly editor: PickerParts) {}

  get at(): Point | null {
    return this.snapped?.at ?? null;
  }

  /** The typed lengths in metres; empty unless all are above zero. */
  get lengthsM(): number[] {
    const lengths = this.typed
      .split('x')
      .map((text) => (parseNumber(text) ?? 0) * METRES_PER[this.editor.view.lengthUnit]);
    return lengths.every((lengthM) => lengthM > 0 && lengthM < 1e5) ? lengths : [];
  }

  follow(
    { at, alt, shift, toleranceM }: Pointer,
    anchor?: Point,
    { ignore, floor = this.editor.view.committedFloor }: { ignore?: Point; floor?: Floor } = {},
  ): Point {
    const gridM = this.editor.view.snapsToGrid ? this.editor.view.gridM : null;
    this.snapped = alt
      ? { at, to: null }
      : snap(floor, at, { toleranceM, anchor, forceAngle: shift, gridM, ignore });
    return this.snapped.at;
  }

  nextAfter(anchor: Point): Point {
    const at = this.at ?? anchor;
    const [lengthM] = this.lengthsM;
    if (lengthM === undefined) return at;
    return distance(anchor, at) > 0
      ? between(anchor, at, lengthM / distance(anchor, at))
      : [anchor[0] + lengthM, anchor[1]];
  }

  /** Returns true if the key is part of a typed length. */
  type(key: string): boolean {
    if (key === 'Backspace' && this.typed) this.typed = this.typed.slice(0, -1);
    else if (/^[\d.,]$/.test(key) || (/^[x*]$/i.test(key) && this.typed))
      this.typed += /[\d.,]/.test(key) ? key : 'x';
    else return false;
    return true;
  }

  clear(): void {
    [this.typed, this.snapped] = ['', null];
  }

  format(lengthM: number): string {
    return formatLength(lengthM, this.editor.view.lengthUnit);
  }

  /** Marks the point, and labels it with its distance and with what it has snapped to. */
  draw(pen: Pen, measure = '', at = this.at): void {
    if (!at || !this.snapped || !this.editor.tool.pointer) return;
    const snapLabel = this.snapped.to && !this.typed ? SNAP_LABELS[this.snapped.to] : '';
    pen.dot(at, snapLabel ? 5.5 : 4, snapLabel ? HIGHLIGHT : ACCENT);
    const text = this.typed
      ? `${this.typed} ${this.editor.view.lengthUnit}, then Enter`
      : [measure, snapLabel].filter(Boolean).join(' · ');
    if (text) pen.tag(at, text, { offsetPx: [14, -18], align: 0, paper: ACCENT, ink: '#fff' });
  }
}
