/** Makes ids such as w1, w2 that none of `items` has. */
export function idMaker(prefix: string, items: readonly { id?: string }[]): () => string {
  const taken = new Set(items.map((item) => item.id));
  let count = 0;
  return () => {
    while (taken.has(`${prefix}${++count}`));
    return `${prefix}${count}`;
  };
}

/** Makes names that none of `items` has, nor an earlier call gave: a taken "Cell 3" becomes the first free "Cell n". */
export function nameMaker(items: readonly { name?: string }[]): (wish: string) => string {
  const taken = new Set(items.map((item) => item.name));
  return (wish) => {
    const stem = wish.replace(/ \d+$/, '');
    let name = wish;
    for (let count = stem === wish ? 2 : 1; taken.has(name); count++) name = `${stem} ${count}`;
    taken.add(name);
    return name;
  };
}
