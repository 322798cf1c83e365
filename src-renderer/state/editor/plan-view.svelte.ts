import { METRES_PER, type LengthUnit } from '@shared/base/lengths';
import type { LayerId } from '@shared/coverage/layers/layer';
import { floorBelow } from '@shared/editing/floors';
import { ITEM_KINDS } from '@shared/model/items';
import { floorExtent } from '@shared/model/queries';
import type { Floor, ItemKind } from '@shared/model/schema';
import type { Place } from '@shared/simulation/runs/assessment';
import { Viewport } from '../canvas/viewport.svelte';
import type { ScenarioDocument } from './scenario-document.svelte';

export type PlanLayer = ItemKind | 'backdrop';

/** What the Plan screen shows of a scenario: the floor, the zoom, the layers and the panels. */
export class PlanView {
  readonly viewport: Viewport;
  floorId = $state<string>();
  layer = $state<LayerId | null>('rsrp');
  hidden = $state.raw<ReadonlySet<PlanLayer>>(new Set());
  locked = $state.raw<ReadonlySet<PlanLayer>>(new Set());
  showsFloorBelow = $state(false);
  showsCellTable = $state(false);
  showsCheck = $state(false);
  showsMasks = $state(false);
  /** The place of the finding that the planner clicked. */
  mark = $state.raw<Place | null>(null);
  snapsToGrid = $state(false);

  /** The view takes over the floor, zoom and layers of `previous`, so that two designs are easy to compare. */
  constructor(
    private readonly document: ScenarioDocument,
    private readonly preferredUnit: () => LengthUnit,
    previous?: PlanView,
  ) {
    this.viewport = previous?.viewport ?? new Viewport([28, 72]);
    if (previous)
      [this.floorId, this.layer, this.hidden] = [previous.floorId, previous.layer, previous.hidden];
    if (!previous || JSON.stringify(floorExtent(previous.floor)) !== JSON.stringify(floorExtent(this.floor)))
      this.fit();
  }

  get floorIndex(): number {
    const index = this.document.scenario.floors.findIndex(({ id }) => id === this.floorId);
    return Math.max(0, index);
  }

  get floor(): Floor {
    return this.document.scenario.floors[this.floorIndex];
  }

  /** The floor as it was before the current gesture. */
  get committedFloor(): Floor {
    return this.document.committed.floors[this.floorIndex];
  }

  get floorBelow(): Floor | undefined {
    return floorBelow(this.document.scenario, this.floorIndex);
  }

  get selectableKinds(): ItemKind[] {
    return ITEM_KINDS.filter((kind) => !this.hidden.has(kind) && !this.locked.has(kind));
  }

  get lengthUnit(): LengthUnit {
    return this.preferredUnit();
  }

  /** The grid spacing: half a metre, or a foot. */
  get gridM(): number {
    return this.lengthUnit === 'm' ? 0.5 : METRES_PER.ft;
  }

  fit(): void {
    this.viewport.fit(floorExtent(this.floor));
  }
}
