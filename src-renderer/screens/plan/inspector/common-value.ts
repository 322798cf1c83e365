/** The value that all items share, or undefined if they differ. */
export function commonValue<Item, Value>(
  items: readonly Item[],
  valueOf: (item: Item) => Value,
): Value | undefined {
  const first = valueOf(items[0]);
  return items.every((item) => valueOf(item) === first) ? first : undefined;
}
