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

export function copyItems(scenario: Scenario, items: ItemLists): CopiedItems {
  const materials = scenario.materials.filter(({ id }) =>
    items.walls.some(({ material }) => material === id),
  );
  const cellTypes = scenario.cellTypes.filter(({ id }) => items.cells.some(({ type }) => type === id));
  const antennaIds = new Set([...items.cells, ...cellTypes].map(({ antenna }) => antenna));
  return { items, materials, antennas: scenario.antennas.filter(({ id }) => antennaIds.has(id)), cellTypes };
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
