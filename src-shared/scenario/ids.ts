/** Makes ids such as w1, w2 that none of `items` has. */
export function idMaker(prefix: string, items: readonly { id?: string }[]): () => string {
  const taken = new Set(items.map((item) => item.id));
  let count = 0;
  return () => {
    while (taken.has(`${prefix}${++count}`));
    return `${prefix}${count}`;
  };
}

/** "Cell 1", "Cell 2": the first such name that none of `items` has. */
export function freeName(stem: string, items: readonly { name: string }[]): string {
  return idMaker(
    `${stem} `,
    items.map(({ name }) => ({ id: name })),
  )();
}
