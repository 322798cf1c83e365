import { add, type Point } from '../geometry/point';
import { withPoints } from '../model/items';
import type { ItemLists, Scenario } from '../model/schema';
import { mergeCatalogues, type Catalogues } from './catalogues';
import { addItems, type Addition } from './items';
import { itemsOf, mapKinds } from './selection';

/** Copied items with the catalogue entries that they use, so that they can be pasted into any scenario. */
export interface CopiedItems extends Catalogues {
  items: ItemLists;
}

export function copyItems({ materials, antennas, cellTypes }: Scenario, items: ItemLists): CopiedItems {
  const withIds = <Entry extends { id: string }>(entries: Entry[], ids: (string | undefined)[]): Entry[] =>
    entries.filter(({ id }) => ids.includes(id));
  const types = withIds(
    cellTypes,
    items.cells.map(({ type }) => type),
  );
  return {
    items,
    materials: withIds(
      materials,
      items.walls.map(({ material }) => material),
    ),
    antennas: withIds(
      antennas,
      [...items.cells, ...types].map(({ antenna }) => antenna),
    ),
    cellTypes: types,
  };
}

export function paste(scenario: Scenario, index: number, copied: CopiedItems, offset: Point): Addition {
  const { merged, remapIds } = mergeCatalogues(scenario, copied);
  const items = remapIds(copied.items);
  return addItems(
    merged,
    index,
    mapKinds((kind) => itemsOf(items, kind).map((item) => withPoints(item, (point) => add(point, offset)))),
  );
}
