/** A list as ranges of an earlier list plus new items: a compact way to send an edit to a worker that has that list. */
export type ListPatch<Item> = ({ start: number; end: number } | { items: Item[] })[];

/** Documents are immutable, so an item that is the same object is unchanged. */
export function patchBetween<Item>(before: readonly Item[], after: readonly Item[]): ListPatch<Item> {
  const patch: ListPatch<Item> = [];
  let indices: Map<Item, number> | undefined;
  let expected = 0;
  for (const item of after) {
    const index =
      before[expected] === item
        ? expected
        : (indices ??= new Map(before.map((old, i) => [old, i]))).get(item);
    const last = patch.at(-1);
    if (index === undefined) {
      if (last && 'items' in last) last.items.push(item);
      else patch.push({ items: [item] });
      continue;
    }
    if (last && 'end' in last && last.end === index) last.end++;
    else patch.push({ start: index, end: index + 1 });
    expected = index + 1;
  }
  return patch;
}

export function applyPatch<Item>(before: readonly Item[], patch: ListPatch<Item>): Item[] {
  return patch.flatMap((part) => ('items' in part ? part.items : before.slice(part.start, part.end)));
}
