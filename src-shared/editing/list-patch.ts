/** A list as stretches of an earlier one, and new items. It tells a thread that has the earlier list of an edit in few words. */
export type ListPatch<Item> = ({ start: number; end: number } | { items: Item[] })[];

/** Documents are immutable, so an item that is the same object is unchanged. */
export function patchBetween<Item>(before: readonly Item[], after: readonly Item[]): ListPatch<Item> {
  const patch: ListPatch<Item> = [];
  let places: Map<Item, number> | undefined;
  let expected = 0;
  for (const item of after) {
    const place =
      before[expected] === item ? expected : (places ??= new Map(before.map((old, i) => [old, i]))).get(item);
    const last = patch.at(-1);
    if (place === undefined) {
      if (last && 'items' in last) last.items.push(item);
      else patch.push({ items: [item] });
      continue;
    }
    if (last && 'end' in last && last.end === place) last.end++;
    else patch.push({ start: place, end: place + 1 });
    expected = place + 1;
  }
  return patch;
}

export function applyPatch<Item>(before: readonly Item[], patch: ListPatch<Item>): Item[] {
  return patch.flatMap((part) => ('items' in part ? part.items : before.slice(part.start, part.end)));
}
