import { METRES_PER } from '@shared/base/lengths';
import type { MapLayer } from '@shared/coverage/map-layers';
import { clipOf, paste } from '@shared/editing/clipboard';
import { floorBelow } from '@shared/editing/floors';
import {
  addItems,
  moveItems,
  patchItems,
  removeItems,
  withFloor,
  type Addition,
  type Drafts,
} from '@shared/editing/items';
import { keyOf, keysOf, selectedItems, type ItemKey, type Selection } from '@shared/editing/selection';
import type { Place } from '@shared/features/check/finding';
import { boxCorners } from '@shared/geometry/box';
import type { Point } from '@shared/geometry/point';
import { ITEM_KINDS, itemPoints } from '@shared/model/items';
import { floorExtent } from '@shared/model/queries';
import type { Floor, ItemKind, Items, Scenario } from '@shared/model/schema';
import type { AppState } from '../../state/app-state.svelte';
import { Crosshair } from '../../state/canvas/crosshair.svelte';
import { Viewport } from '../../state/canvas/viewport.svelte';
import type { ScenarioDocument } from '../../state/editor/scenario-document.svelte';
import type { PlanLayer } from '../../views/canvas/draw-floor';
import { TOOLS, type ToolName } from './tools/catalogue';
import type { Tool } from './tools/tool';

/** Nudges that follow each other within this time are one undo step. */
const NUDGE_PAUSE_MS = 1000;
/** The least that is shown on each side of a place. */
const SURROUNDINGS_M = 15;
/** How near the pointer counts as touching. */
const REACH_PX = 8;

/** The state of the Plan screen around one open scenario. */
export class Editor {
  readonly viewport: Viewport;
  readonly crosshair: Crosshair;
  layer = $state<MapLayer | null>('rsrp');
  hidden = $state.raw<ReadonlySet<PlanLayer>>(new Set());
  locked = $state.raw<ReadonlySet<PlanLayer>>(new Set());
  showsGhost = $state(false);
  showsCellTable = $state(false);
  showsCheck = $state(false);
  snapsToGrid = $state(false);
  selection = $state.raw<Selection>(new Set());
  /** Where the pointer is on the plan. */
  pointer = $state.raw<Point | null>(null);
  /** The point whose link budget is shown. */
  probe = $state.raw<Point | null>(null);
  toolName = $state<ToolName>('select');
  tool: Tool;
  /** What new walls, doors and windows are made of, and how wide the last two are. */
  readonly brushes = $state({
    wall: { material: 'plasterboard' },
    door: { material: 'wood-door', widthM: 0.9 },
    window: { material: 'glass', widthM: 1.5 },
  });
  private floorId = $state<string>();
  private nudging = { selection: this.selection, atMs: 0 };

  /** A scenario of the same project opens with the view of the `previous` one. */
  constructor(
    readonly document: ScenarioDocument,
    readonly app: AppState,
    previous: Editor | null,
  ) {
    this.viewport = previous?.viewport ?? new Viewport([28, 72]);
    this.crosshair = new Crosshair(
      this.viewport,
      (...event) => this.point(...event),
      () => this.gridM,
    );
    this.tool = $state.raw(TOOLS.select.create(this));
    if (previous)
      [this.floorId, this.layer, this.hidden] = [previous.floorId, previous.layer, previous.hidden];
    if (!previous || JSON.stringify(floorExtent(previous.floor)) !== JSON.stringify(floorExtent(this.floor)))
      this.fit();
    if (this.floor.picture?.scaled === false) this.useTool('scale');
  }

  get scenario(): Scenario {
    return this.document.scenario;
  }

  get floorIndex(): number {
    return Math.max(
      0,
      this.scenario.floors.findIndex(({ id }) => id === this.floorId),
    );
  }

  get floor(): Floor {
    return this.scenario.floors[this.floorIndex];
  }

  /** The floor as it was before the gesture under way. */
  get committedFloor(): Floor {
    return this.document.committed.floors[this.floorIndex];
  }

  get below(): Floor | undefined {
    return floorBelow(this.scenario, this.floorIndex);
  }

  get pickable(): ItemKind[] {
    return ITEM_KINDS.filter((kind) => !this.hidden.has(kind) && !this.locked.has(kind));
  }

  /** Half a metre, or a foot. */
  get gridM(): number {
    return this.app.preferences.lengthUnit === 'm' ? 0.5 : METRES_PER.ft;
  }

  readonly selected = $derived(selectedItems(this.floor, this.selection));

  select(keys: Iterable<ItemKey>): void {
    this.selection = new Set(keys);
  }

  useTool(name: ToolName): void {
    this.cancelGesture();
    this.toolName = name;
    this.probe = null;
    this.tool = TOOLS[name].create(this);
    if (name !== 'select' && name !== 'pan') this.select([]);
  }

  /** Passes what the mouse or the crosshair does on to the tool. */
  point(
    phase: 'down' | 'move' | 'up' | 'double' | 'leave',
    at: Point,
    keys: Pick<MouseEvent, 'shiftKey' | 'altKey'>,
  ): void {
    this.pointer = phase === 'leave' ? null : at;
    if (phase === 'leave') return;
    this.tool[phase]?.({
      at,
      shift: keys.shiftKey,
      alt: keys.altKey,
      reachM: REACH_PX / this.viewport.pixelsPerM,
    });
  }

  /** False if there was none. */
  cancelGesture(): boolean {
    this.document.preview(null);
    return this.tool.cancel();
  }

  showFloor(id: string): void {
    this.useTool('select');
    this.select([]);
    this.floorId = id;
    if (this.floor.picture?.scaled === false) this.useTool('scale');
  }

  /** Centres the view on it, and selects its cell. Its floor may have been deleted since. */
  showPlace({ floorId, at: [x, y], box, cellId }: Place): void {
    if (!this.scenario.floors.some(({ id }) => id === floorId)) return;
    this.showFloor(floorId);
    const reach = (centre: number, axis: number): number =>
      Math.max(
        SURROUNDINGS_M,
        ...(box ? boxCorners(box) : []).map((corner) => Math.abs(corner[axis] - centre)),
      );
    const [dx, dy] = [x, y].map(reach);
    this.viewport.fit({ minX: x - dx, minY: y - dy, maxX: x + dx, maxY: y + dy });
    if (cellId !== undefined) this.select([keyOf('cells', { id: cellId })]);
  }

  fit(): void {
    this.viewport.fit(floorExtent(this.floor));
  }

  /** False, with a message, if the edit was refused. */
  commit(scenario: Scenario, gesture?: unknown): boolean {
    void this.app.notices.guard(() => this.document.commit(scenario, gesture));
    return this.document.committed === scenario;
  }

  change(patch: Partial<Scenario>): void {
    this.commit({ ...this.document.committed, ...patch });
  }

  changeFloor(change: (floor: Floor) => Floor, gesture?: unknown): void {
    this.commit(withFloor(this.document.committed, this.floorIndex, change), gesture);
  }

  previewFloor(change: (floor: Floor) => Floor): void {
    this.document.preview(withFloor(this.document.committed, this.floorIndex, change));
  }

  patch<Kind extends ItemKind>(
    kind: Kind,
    items: readonly { id: string }[],
    patch: Partial<Items[Kind]>,
  ): void {
    this.changeFloor((floor) => patchItems(floor, kind, items, patch));
  }

  /** Returns the keys of what was added. */
  add(drafts: Drafts, gesture?: unknown): ItemKey[] {
    return this.commitAddition(addItems(this.document.committed, this.floorIndex, drafts), gesture);
  }

  removeSelected(): void {
    if (keysOf(this.selected).length > 0) this.changeFloor((floor) => removeItems(floor, this.selection));
    this.select([]);
  }

  nudge(offset: Point): void {
    if (keysOf(this.selected).length === 0) return;
    const { selection } = this;
    if (selection !== this.nudging.selection || performance.now() - this.nudging.atMs > NUDGE_PAUSE_MS)
      this.nudging = { selection, atMs: 0 };
    this.nudging.atMs = performance.now();
    this.changeFloor((floor) => moveItems(floor, selection, offset), this.nudging);
  }

  copy(): void {
    if (keysOf(this.selected).length > 0) this.app.clip = clipOf(this.scenario, this.selected);
  }

  /** In place, as wanted between floors, unless the like of it is there already; then a little aside. */
  paste(clip = this.app.clip): void {
    const kind = ITEM_KINDS.find((each) => clip?.items[each].length);
    if (!clip || !kind) return;
    const taken = new Set(this.floor[kind].map((item) => String(itemPoints(item))));
    const [sample] = clip.items[kind];
    let stepM = 0;
    while (taken.has(String(itemPoints(sample).map(([x, y]) => [x + stepM, y - stepM]))))
      stepM += 2 * this.gridM;
    this.useTool('select');
    this.select(this.commitAddition(paste(this.document.committed, this.floorIndex, clip, [stepM, -stepM])));
  }

  duplicateSelected(): void {
    this.paste(clipOf(this.scenario, this.selected));
  }

  undo(): void {
    this.travel(() => this.document.undo());
  }

  redo(): void {
    this.travel(() => this.document.redo());
  }

  /** Shows the floor that the step changed, so that nothing is undone unseen. */
  private travel(step: () => void): void {
    this.cancelGesture();
    const before = this.document.committed.floors;
    const { picture } = this.floor;
    step();
    const changed = this.document.committed.floors.filter((floor) => !before.includes(floor));
    if (changed.length === 1 && changed[0].id !== this.floor.id) this.showFloor(changed[0].id);
    else if (picture !== this.floor.picture) this.fit();
  }

  private commitAddition({ scenario, added }: Addition, gesture?: unknown): ItemKey[] {
    // What is added to a hidden layer would seem to vanish.
    this.hidden = new Set(
      [...this.hidden].filter((layer) => !added.some((key) => key.startsWith(`${layer}:`))),
    );
    return this.commit(scenario, gesture) ? added : [];
  }
}
