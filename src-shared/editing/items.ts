import { add, distance, type Point } from '../geometry/point';
import { idMaker, nameMaker } from '../scenario/ids';
import { ITEM_INFO, withPoints } from '../scenario/items';
import { allCells } from '../scenario/queries';
import type { Floor, ItemKind, ItemLists, Items, Material, Scenario } from '../scenario/schema';
import { itemsOf, keyOf, keysOf, kindOf, mapKinds, type ItemKey, type Selection } from './selection';

/** Edits of what is drawn on a floor. Each returns a new document, and keeps the lists that it does not touch. */

/** Corners this close are taken as one when a corner is dragged. */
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

/** Moves every wall end at `from`, so that a joint stays one. */
export function moveJoint(floor: Floor, from: Point, to: Point): Floor {
  const isThere = (point: Point): boolean => distance(point, from) <= SAME_POINT_M;
  return {
    ...floor,
    walls: floor.walls.map((wall) =>
      isThere(wall.from) || isThere(wall.to) ? withPoints(wall, (end) => (isThere(end) ? to : end)) : wall,
    ),
  };
}

type Draft<Kind extends ItemKind> = Omit<Items[Kind], 'id' | 'name'> & { name?: string };
export type Drafts = { [Kind in ItemKind]?: Draft<Kind>[] };

export interface Addition {
  scenario: Scenario;
  added: ItemKey[];
}

/** Adds items under new ids. One without a name, or whose name is taken, is numbered. */
export function addItems(scenario: Scenario, index: number, drafts: Drafts): Addition {
  const floor = scenario.floors[index];
  const fresh = mapKinds(<Kind extends ItemKind>(kind: Kind) => {
    const own: Draft<ItemKind>[] = drafts[kind] ?? [];
    if (own.length === 0) return [];
    const others: { id: string; name?: string }[] =
      kind === 'cells' ? allCells(scenario) : itemsOf(floor, kind);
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
  fresh.cells = fresh.cells.map((cell) => ({ ...cell, heightM: Math.min(cell.heightM, floor.heightM) }));
  const lists = mapKinds((kind) =>
    fresh[kind].length > 0 ? [...itemsOf(floor, kind), ...itemsOf(fresh, kind)] : itemsOf(floor, kind),
  );
  return { scenario: withFloor(scenario, index, () => ({ ...floor, ...lists })), added: keysOf(fresh) };
}

/** Copied items with their materials, so that they can go to any floor of any scenario. */
export interface Clip {
  items: ItemLists;
  materials: Material[];
}

export function clipOf({ materials }: Scenario, items: ItemLists): Clip {
  const used = new Set(items.walls.map(({ material }) => material));
  return { items, materials: materials.filter(({ id }) => used.has(id)) };
}

/** A material whose id the scenario has already keeps the scenario's values. */
export function withMaterials(scenario: Scenario, materials: readonly Material[]): Scenario {
  const missing = materials.filter(({ id }) => !scenario.materials.some((known) => known.id === id));
  return missing.length > 0 ? { ...scenario, materials: [...scenario.materials, ...missing] } : scenario;
}

export function paste(
  scenario: Scenario,
  index: number,
  { items, materials }: Clip,
  offset: Point,
): Addition {
  const moved = mapKinds((kind) =>
    itemsOf(items, kind).map((item) => withPoints(item, (point) => add(point, offset))),
  );
  return addItems(withMaterials(scenario, materials), index, moved);
}
