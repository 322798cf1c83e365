import { formatLength, METRES_PER } from '@shared/base/lengths';
import { parseNumber } from '@shared/base/numbers';
import { snap, type Snap } from '@shared/editing/snapping';
import { between, distance, type Point } from '@shared/geometry/point';
import type { Floor } from '@shared/model/schema';
import type { EditorParts } from '../../../state/editor/editor';
import type { Pointer } from '../../../state/editor/tool';
import { ACCENT, HIGHLIGHT, type Pen } from '../../../views/canvas/pen';

const SNAP_WORDS = { end: 'corner', midpoint: 'midpoint', wall: 'on wall', angle: '', grid: '' };

export type AimParts = EditorParts<'view' | 'tool'>;

/** Where the next corner goes: the snapped pointer, or a typed length toward it. */
export class Aim {
  /** Digits typed so far: a length, or two with an x between them. */
  typed = $state('');
  private snapped = $state.raw<Snap | null>(null);

  constructor(private readonly editor: AimParts) {}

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

  /** The next corner after `anchor`. */
  from(anchor: Point): Point {
    const at = this.at ?? anchor;
    const [lengthM] = this.lengthsM;
    if (lengthM === undefined) return at;
    return distance(anchor, at) > 0
      ? between(anchor, at, lengthM / distance(anchor, at))
      : [anchor[0] + lengthM, anchor[1]];
  }

  /** True if the key belongs to a length. */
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

  /** Marks the point, and says how far it is and what it has caught on. */
  draw(pen: Pen, measure = '', at = this.at): void {
    if (!at || !this.snapped || !this.editor.tool.pointer) return;
    const caught = this.snapped.to && !this.typed ? SNAP_WORDS[this.snapped.to] : '';
    pen.dot(at, caught ? 5.5 : 4, caught ? HIGHLIGHT : ACCENT);
    const text = this.typed
      ? `${this.typed} ${this.editor.view.lengthUnit}, then Enter`
      : [measure, caught].filter(Boolean).join(' · ');
    if (text) pen.tag(at, text, { offsetPx: [14, -18], align: 0, paper: ACCENT, ink: '#fff' });
  }
}
