/** The value that all items share, or undefined if they differ. */
export function commonValue<Item, Value>(
  items: readonly Item[],
  valueOf: (item: Item) => Value,
): Value | undefined {
  const first = valueOf(items[0]);
  return items.every((item) => valueOf(item) === first) ? first : undefined;
}

/** The fields in which all items agree. */
export function commonFields<Item extends object>(items: readonly Item[]): Partial<Item> {
  const isCommon = ([key, value]: [string, unknown]) =>
    items.every((item) => item[key as keyof Item] === value);
  return Object.fromEntries(Object.entries(items[0] ?? {}).filter(isCommon)) as Partial<Item>;
}
