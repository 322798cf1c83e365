import { add, distance, type Point } from '../geometry/point';
import { idMaker, nameMaker } from '../model/ids';
import { ITEM_INFO, withPoints } from '../model/items';
import type { Cell, Floor, ItemKind, Items, Scenario } from '../model/schema';
import { itemsOf, keyOf, keysOf, kindOf, mapKinds, type ItemKey, type Selection } from './selection';

/** Edits of a floor's items. Each returns a new floor or scenario, and reuses the lists that it does not change. */

/** Wall ends this close together move as one joint when a corner is dragged. */
const SAME_POINT_M = 1e-4;

export function withFloor(scenario: Scenario, index: number, change: (floor: Floor) => Floor): Scenario {
  return { ...scenario, floors: scenario.floors.with(index, change(scenario.floors[index])) };
}

function mapSelected(
  floor: Floor,
  selection: Selection,
  change: <Item extends Items[ItemKind]>(item: Item) => Item[],
): Floor {
  const kinds = new Set([...selection].map(kindOf));
  const lists = mapKinds((kind) => {
    const items = itemsOf(floor, kind);
    return kinds.has(kind)
      ? items.flatMap((item) => (selection.has(keyOf(kind, item)) ? change(item) : [item]))
      : items;
  });
  return { ...floor, ...lists };
}

export function removeItems(floor: Floor, selection: Selection): Floor {
  return mapSelected(floor, selection, () => []);
}

export function moveItems(floor: Floor, selection: Selection, offset: Point): Floor {
  return mapSelected(floor, selection, (item) => [withPoints(item, (point) => add(point, offset))]);
}

export function patchItems<Kind extends ItemKind>(
  floor: Floor,
  kind: Kind,
  items: readonly { id: string }[],
  patch: Partial<Items[Kind]>,
): Floor {
  return mapSelected(floor, new Set(items.map((item) => keyOf(kind, item))), (item) => [
    { ...item, ...patch },
  ]);
}

/** Moves every wall end at `from`, so that the walls stay joined. */
export function moveJoint(floor: Floor, from: Point, to: Point): Floor {
  const isThere = (point: Point): boolean => distance(point, from) <= SAME_POINT_M;
  return {
    ...floor,
    walls: floor.walls.map((wall) =>
      isThere(wall.from) || isThere(wall.to) ? withPoints(wall, (end) => (isThere(end) ? to : end)) : wall,
    ),
  };
}

/** Lowers a cell to the ceiling. An external cell keeps its height, because it may be on a mast outside. */
export function underCeiling(cell: Cell, ceilingM: number): Cell {
  return cell.external || cell.heightM <= ceilingM ? cell : { ...cell, heightM: ceilingM };
}

type Draft<Kind extends ItemKind> = Omit<Items[Kind], 'id' | 'name'> & { name?: string };
export type Drafts = { [Kind in ItemKind]?: Draft<Kind>[] };

export interface Addition {
  scenario: Scenario;
  added: ItemKey[];
}

/** Adds items under new ids. An item with no name, or with a name in use, gets a numbered name. */
export function addItems(scenario: Scenario, index: number, drafts: Drafts): Addition {
  const floor = scenario.floors[index];
  const fresh = mapKinds(<Kind extends ItemKind>(kind: Kind) => {
    const own: Draft<ItemKind>[] = drafts[kind] ?? [];
    if (own.length === 0) return [];
    const others: { id: string; name?: string }[] =
      kind === 'cells' ? scenario.floors.flatMap(({ cells }) => cells) : itemsOf(floor, kind);
    const nextId = idMaker(ITEM_INFO[kind].idPrefix, others);
    const freeName = nameMaker(others);
    const named = kind !== 'walls' && kind !== 'notes';
    return own.map(
      (draft) =>
        ({
          ...draft,
          id: nextId(),
          ...(named && { name: freeName(draft.name ?? `${ITEM_INFO[kind].name} 1`) }),
        }) as Items[Kind],
    );
  });
  fresh.cells = fresh.cells.map((cell) => underCeiling(cell, floor.heightM));
  const lists = mapKinds((kind) =>
    fresh[kind].length > 0 ? [...itemsOf(floor, kind), ...itemsOf(fresh, kind)] : itemsOf(floor, kind),
  );
  return { scenario: withFloor(scenario, index, () => ({ ...floor, ...lists })), added: keysOf(fresh) };
}
