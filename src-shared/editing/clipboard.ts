import { add, type Point } from '../geometry/point';
import { withPoints } from '../model/items';
import type { ItemLists, Scenario } from '../model/schema';
import { mergeCatalogues, type Catalogues } from './catalogues';
import { addItems, type Addition } from './items';
import { itemsOf, mapKinds } from './selection';

/** Copied items with what they refer to, so that they can go to any floor of any scenario. */
export interface Clip extends Catalogues {
  items: ItemLists;
}

export function clipOf({ materials, antennas, cellTypes }: Scenario, items: ItemLists): Clip {
  const among = <Entry extends { id: string }>(entries: Entry[], ids: (string | undefined)[]): Entry[] =>
    entries.filter(({ id }) => ids.includes(id));
  const types = among(
    cellTypes,
    items.cells.map(({ type }) => type),
  );
  return {
    items,
    materials: among(
      materials,
      items.walls.map(({ material }) => material),
    ),
    antennas: among(
      antennas,
      [...items.cells, ...types].map(({ antenna }) => antenna),
    ),
    cellTypes: types,
  };
}

export function paste(scenario: Scenario, index: number, clip: Clip, offset: Point): Addition {
  const { merged, adopt } = mergeCatalogues(scenario, clip);
  const items = adopt(clip.items);
  return addItems(
    merged,
    index,
    mapKinds((kind) => itemsOf(items, kind).map((item) => withPoints(item, (point) => add(point, offset)))),
  );
}
