import { shownYields, type Yield } from '@shared/features/masks/yielding';
import type { EditorParts } from '../../../state/editor/editor';
import { areMasksInSight } from '../../../state/editor/masks-panel';
import { Loaded } from '../../../ui/effects/loaded.svelte';
import { drawArrow } from '../../../views/canvas/draw-arrow';
import { HIGHLIGHT, type Pen } from '../../../views/canvas/pen';
import { runInWorker } from '../review/run-in-worker';

/** Quick edits share one calculation, and the live map comes first. */
const PAUSE_MS = 250;
const [MIN_WIDTH_PX, MAX_WIDTH_PX] = [1.5, 6];

/** Who yields to whom in the open scenario. It is computed in a worker after each edit, while the Masks panel is open. */
export class LiveYields {
  /** The relations that the plan shows, or null until they are known. */
  readonly shown: Yield[] | null;
  private readonly loaded: Loaded<Yield[]>;

  /** Call this while a component is being set up. */
  constructor(private readonly editor: EditorParts<'document' | 'view' | 'selection' | 'tool'>) {
    const { document, view, selection } = editor;
    this.loaded = new Loaded(() =>
      areMasksInSight(editor) ? runInWorker('findYields', [document.committed], undefined, PAUSE_MS) : null,
    );
    this.shown = $derived.by(() => {
      const ids = new Set(document.committed.floors.flatMap(({ cells }) => cells.map(({ id }) => id)));
      // The last result stays until the next, so it may name a cell that has been deleted since.
      const yields = this.loaded.value?.filter(({ fromId, toId }) => ids.has(fromId) && ids.has(toId));
      return yields ? shownYields(yields, view.committedFloor.cells, selection.items.cells) : null;
    });
  }

  get pending(): boolean {
    return this.loaded.pending;
  }

  get error(): string | null {
    return this.loaded.error;
  }

  /** Draws an arrow from each cell that yields to the cell that it helps. An arrow between floors is dashed, and its far cell is named. */
  draw(pen: Pen): void {
    const { document, view } = this.editor;
    const strongest = this.loaded.value?.at(0)?.strength;
    if (!this.shown || !strongest) return;
    const places = new Map(
      document.scenario.floors.flatMap((floor) =>
        floor.cells.map(
          ({ id, at, name }) => [id, { at, name, floor, isHere: floor === view.floor }] as const,
        ),
      ),
    );
    for (const { fromId, toId, strength } of this.shown) {
      const [from, to] = [places.get(fromId), places.get(toId)];
      const widthPx = MIN_WIDTH_PX + (MAX_WIDTH_PX - MIN_WIDTH_PX) * (strength / strongest);
      if (from && to) drawArrow(pen, from.at, to.at, widthPx, from.isHere !== to.isHere);
    }
    for (const id of new Set(this.shown.flatMap(({ fromId, toId }) => [fromId, toId]))) {
      const place = places.get(id);
      if (!place || place.isHere) continue;
      pen.dot(place.at, 4, HIGHLIGHT);
      pen.tag(place.at, `${place.name}, ${place.floor.name}`, { offsetPx: [0, -15] });
    }
  }
}
