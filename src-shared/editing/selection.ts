import { ITEM_KINDS } from '../model/items';
import type { Floor, ItemKind, ItemLists, Items } from '../model/schema';

/** Identifies one item of a floor. */
export type ItemKey = `${ItemKind}:${string}`;
export type Selection = ReadonlySet<ItemKey>;

export function keyOf(kind: ItemKind, item: { id: string }): ItemKey {
  return `${kind}:${item.id}`;
}

export function kindOf(key: ItemKey): ItemKind {
  return key.slice(0, key.indexOf(':')) as ItemKind;
}

export function itemsOf<Kind extends ItemKind>(lists: ItemLists, kind: Kind): Items[Kind][] {
  return lists[kind];
}

/** Builds a list for every kind of item. */
export function mapKinds(list: <Kind extends ItemKind>(kind: Kind) => Items[Kind][]): ItemLists {
  return Object.fromEntries(ITEM_KINDS.map((kind) => [kind, list(kind)])) as ItemLists;
}

export function selectedItems(floor: Floor, selection: Selection): ItemLists {
  const kinds = new Set([...selection].map(kindOf));
  return mapKinds((kind) =>
    kinds.has(kind) ? itemsOf(floor, kind).filter((item) => selection.has(keyOf(kind, item))) : [],
  );
}

export function keysOf(lists: Partial<ItemLists>): ItemKey[] {
  return ITEM_KINDS.flatMap((kind) => (lists[kind] ?? []).map((item) => keyOf(kind, item)));
}
