import type { LayerId } from '@shared/coverage/layers/layer';
import { keyOf } from '@shared/editing/selection';
import { boundingBox, boxCorners, boxSize } from '@shared/geometry/box';
import { floorExtent } from '@shared/model/queries';
import type { Place } from '@shared/simulation/runs/assessment';
import type { ActiveTool } from './active-tool.svelte';
import type { ItemSelection } from './item-selection.svelte';
import type { PlanView } from './plan-view.svelte';
import type { ScenarioDocument } from './scenario-document.svelte';

/** The minimum distance that is shown on each side of a place. */
const SURROUNDINGS_M = 15;

/** Moves to another floor, place or step of the undo history, and keeps the view, tool and selection consistent. */
export class Navigation {
  constructor(
    private readonly document: ScenarioDocument,
    private readonly view: PlanView,
    private readonly selection: ItemSelection,
    private readonly tool: ActiveTool,
  ) {}

  showFloor(id: string | undefined): void {
    this.tool.use('select');
    this.selection.clear();
    this.view.floorId = id;
    if (this.view.floor.picture?.scaled === false) this.tool.use('scale');
  }

  /** Brings a place into view on the given map, marks it and selects its cells, unless the place's floor has been deleted. */
  showPlace(place: Place, layer?: LayerId): void {
    const { floorId, at, box, cellIds } = place;
    const [x, y] = at;
    if (!this.document.scenario.floors.some(({ id }) => id === floorId)) return;
    this.showFloor(floorId);
    this.view.mark = place;
    this.view.layer = layer ?? this.view.layer;
    const cells = this.view.floor.cells.filter(({ id }) => cellIds?.includes(id));
    const corners = box ? boxCorners(box) : cells.map((cell) => cell.at);
    const [dx, dy] = [x, y].map((centre, axis) =>
      Math.max(SURROUNDINGS_M, ...corners.map((corner) => Math.abs(corner[axis] - centre))),
    );
    const extent = floorExtent(this.view.floor);
    // Centring on a large area would gain no detail, and would push the rest of the floor under the toolbars.
    const isLarge = box && boxSize(box).some((lengthM, axis) => lengthM > boxSize(extent)[axis] / 2);
    this.view.viewport.fit(
      isLarge
        ? (boundingBox([...corners, ...boxCorners(extent)]) ?? extent)
        : { minX: x - dx, minY: y - dy, maxX: x + dx, maxY: y + dy },
    );
    this.selection.set(cells.map((cell) => keyOf('cells', cell)));
  }

  /** Shows the floor that the step changed, so that the planner sees what was undone or redone. */
  step(direction: 'undo' | 'redo'): void {
    const { document, view } = this;
    this.tool.cancelGesture();
    const before = document.committed.floors;
    const { picture } = view.floor;
    document[direction]();
    const changed = document.committed.floors.filter((floor) => !before.includes(floor));
    if (changed.length === 1 && changed[0].id !== view.floor.id) this.showFloor(changed[0].id);
    else if (picture !== view.floor.picture) view.fit();
  }
}
