import { nearestWithin, wallAt } from '@shared/editing/picking';
import { apply } from '@shared/geometry/affine';
import { boundingBox, boxContains, type Box } from '@shared/geometry/box';
import { between, distance, distanceToSegment, type Point } from '@shared/geometry/point';
import { pictureToPlan } from '@shared/model/queries';
import type { EditorParts } from '../../../state/editor/editor';
import type { Pointer } from '../../../state/editor/tool';
import { call } from '../../../state/service/client.svelte';
import { linesOf } from '../../../views/canvas/lines';
import { ACCENT, HIGHLIGHT, type Pen } from '../../../views/canvas/pen';
import type { DrawingTool } from './drawing-tool';

type Segment = [from: Point, to: Point];

/** A proposed wall is dropped if it lies this close to an erased proposal or to an existing wall. */
const SAME_WALL_M = 0.15;

/** Proposes walls from the floor's picture, lets the planner erase some, and adds the rest as one edit. */
export class DetectTool implements DrawingTool {
  readonly cursor = 'crosshair';
  sensitivity = $state(0.5);
  busy = $state(false);
  private found = $state.raw<Segment[]>([]);
  /** Erased proposals are kept by position, so that they stay erased when the sensitivity changes. */
  private erased = $state.raw<Segment[]>([]);
  private from: Point | null = null;
  private box = $state.raw<Box | null>(null);

  readonly proposals = $derived(
    this.found.filter(
      ([a, b]) =>
        !this.erased.some(([c, d]) => [a, b].every((end) => distanceToSegment(end, c, d) < SAME_WALL_M)),
    ),
  );
  private readonly lines = $derived(linesOf(this.proposals.map((ends) => ends.flat())));

  constructor(private readonly editor: EditorParts<'view' | 'edits' | 'tool' | 'brushes' | 'notices'>) {
    this.detect(this.sensitivity);
  }

  get hint(): string {
    return this.busy
      ? 'Looking for walls…'
      : 'Click a proposed wall to erase it, or drag a box around several.';
  }

  detect(sensitivity: number): void {
    const { picture } = this.editor.view.floor;
    this.sensitivity = sensitivity;
    if (!picture) return;
    this.busy = true;
    void this.editor.notices.guard(async () => {
      const walls = await call('images.detectWalls', {
        id: picture.imageId,
        metresPerPixel: picture.metresPerPixel,
        sensitivity,
      }).finally(() => (this.busy &&= sensitivity !== this.sensitivity));
      if (sensitivity !== this.sensitivity) return;
      const toPlan = pictureToPlan(picture);
      const segments = walls.map(({ from, to }): Segment => [apply(toPlan, from), apply(toPlan, to)]);
      this.found = segments.filter(([a, b]) =>
        [0.25, 0.75].some((share) => !wallAt(this.editor.view.floor, between(a, b, share), SAME_WALL_M)),
      );
    });
  }

  accept(): void {
    const { edits, brushes, tool } = this.editor;
    edits.add({
      walls: this.proposals.map(([from, to]) => ({ from, to, material: brushes.material('wall') })),
    });
    tool.use('select');
  }

  down({ at }: Pointer): void {
    this.from = at;
  }

  move({ at, toleranceM }: Pointer): void {
    if (this.from && distance(this.from, at) > toleranceM) this.box = boundingBox([this.from, at]);
  }

  up({ at, toleranceM }: Pointer): void {
    const { box, proposals, from } = this;
    this.cancel();
    if (!from) return;
    const clicked = nearestWithin(proposals, ([a, b]) => distanceToSegment(at, a, b), toleranceM);
    this.erased = [
      ...this.erased,
      ...proposals.filter((segment) =>
        box ? segment.every((end) => boxContains(box, end)) : segment === clicked,
      ),
    ];
  }

  cancel(): boolean {
    const active = this.from !== null;
    [this.from, this.box] = [null, null];
    return active;
  }

  draw(pen: Pen): void {
    pen.strokeMany('proposals', [{ lines: this.lines, colour: HIGHLIGHT, widthPx: 3 }]);
    if (this.box) pen.box(this.box, { colour: ACCENT, widthPx: 1, dashPx: [4, 3] });
  }
}
