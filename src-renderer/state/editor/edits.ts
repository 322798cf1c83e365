import {
  addItems,
  moveItems,
  patchItems,
  removeItems,
  withFloor,
  type Addition,
  type Drafts,
} from '@shared/editing/items';
import { kindOf, type ItemKey, type Selection } from '@shared/editing/selection';
import { joinWalls } from '@shared/editing/walls';
import type { Point } from '@shared/geometry/point';
import type { Floor, ItemKind, Items, Scenario } from '@shared/model/schema';
import type { Notices } from '../notices/notices.svelte';
import type { ItemSelection } from './item-selection.svelte';
import type { PlanView } from './plan-view.svelte';
import type { ScenarioDocument } from './scenario-document.svelte';

/** Nudges that follow each other within this time are one undo step. */
const NUDGE_PAUSE_MS = 1000;

/** Applies edits to the scenario, the floor on screen or the selection. Edits with the same `gesture` are one undo step. */
export class Edits {
  private nudging?: { keys: Selection; atMs: number };

  constructor(
    private readonly document: ScenarioDocument,
    private readonly view: PlanView,
    private readonly selection: ItemSelection,
    private readonly notices: Notices,
  ) {}

  /** Returns false, and shows the reason, if the edit is invalid. */
  commit(scenario: Scenario, gesture?: unknown): boolean {
    void this.notices.guard(() => this.document.commit(scenario, gesture));
    return this.document.committed === scenario;
  }

  change(patch: Partial<Scenario>): void {
    this.commit({ ...this.document.committed, ...patch });
  }

  changeFloor(change: (floor: Floor) => Floor, gesture?: unknown): void {
    this.commit(withFloor(this.document.committed, this.view.floorIndex, change), gesture);
  }

  previewFloor(change: (floor: Floor) => Floor): void {
    this.document.preview(withFloor(this.document.committed, this.view.floorIndex, change));
  }

  patch<Kind extends ItemKind>(
    kind: Kind,
    items: readonly { id: string }[],
    patch: Partial<Items[Kind]>,
  ): void {
    this.changeFloor((floor) => patchItems(floor, kind, items, patch));
  }

  /** Returns the keys of the added items. */
  add(drafts: Drafts, gesture?: unknown): ItemKey[] {
    return this.commitAddition(addItems(this.document.committed, this.view.floorIndex, drafts), gesture);
  }

  commitAddition({ scenario, added }: Addition, gesture?: unknown): ItemKey[] {
    // An item added to a hidden layer would seem to vanish, so the layer is shown.
    const { view } = this;
    view.hidden = new Set([...view.hidden].filter((layer) => !added.some((key) => kindOf(key) === layer)));
    return this.commit(scenario, gesture) ? added : [];
  }

  removeSelected(): void {
    if (this.selection.hasItems) this.changeFloor((floor) => removeItems(floor, this.selection.keys));
    this.selection.clear();
  }

  nudgeSelected(offset: Point): void {
    const { keys, hasItems } = this.selection;
    if (!hasItems) return;
    if (keys !== this.nudging?.keys || performance.now() - this.nudging.atMs > NUDGE_PAUSE_MS)
      this.nudging = { keys, atMs: 0 };
    this.nudging.atMs = performance.now();
    this.changeFloor((floor) => moveItems(floor, keys, offset), this.nudging);
  }

  joinSelectedWalls(): void {
    const joined = joinWalls(this.view.floor, this.selection.items.walls);
    if (joined === this.view.floor)
      this.notices.showInfo('Only walls that lie on one line and meet can be joined.');
    else this.changeFloor(() => joined);
  }
}
