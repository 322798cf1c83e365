import { add, type Point } from '../geometry/point';
import { withPoints } from '../model/items';
import type { ItemLists, Scenario } from '../model/schema';
import { mergeCatalogues, type Catalogues } from './catalogues';
import { addItems, type Addition } from './items';
import { adoptMasks } from './masks';
import { itemsOf, mapKinds } from './selection';

/** Copied items with the catalogue entries that they use, so that they can be pasted into any scenario. */
export interface CopiedItems extends Catalogues {
  items: ItemLists;
  /** The number of carriers that the cells' masks were made for. */
  carriers: number;
}

export function copyItems(scenario: Scenario, items: ItemLists): CopiedItems {
  const materials = scenario.materials.filter(({ id }) =>
    items.walls.some(({ material }) => material === id),
  );
  const cellTypes = scenario.cellTypes.filter(({ id }) => items.cells.some(({ type }) => type === id));
  const antennaIds = new Set([...items.cells, ...cellTypes].map(({ antenna }) => antenna));
  const antennas = scenario.antennas.filter(({ id }) => antennaIds.has(id));
  return { items, materials, antennas, cellTypes, carriers: scenario.radio.carriers };
}

export function paste(scenario: Scenario, index: number, copied: CopiedItems, offset: Point): Addition {
  const { merged, remapIds } = mergeCatalogues(scenario, copied);
  const cells = adoptMasks(scenario, copied.items.cells, copied.carriers);
  const items = remapIds({ ...copied.items, cells });
  return addItems(
    merged,
    index,
    mapKinds((kind) => itemsOf(items, kind).map((item) => withPoints(item, (point) => add(point, offset)))),
  );
}
