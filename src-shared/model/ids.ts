/** Makes ids such as w1, w2 that none of `items` has. */
export function idMaker(prefix: string, items: readonly { id?: string }[]): () => string {
  const taken = new Set(items.map((item) => item.id));
  let count = 0;
  return () => {
    while (taken.has(`${prefix}${++count}`));
    return `${prefix}${count}`;
  };
}

/** Makes unique names: if "Cell 3" is taken by an item or an earlier call, it becomes the first free "Cell n". */
export function nameMaker(items: readonly { name?: string }[]): (wanted: string) => string {
  const taken = new Set(items.map((item) => item.name));
  return (wanted) => {
    const stem = wanted.replace(/ \d+$/, '');
    let name = wanted;
    for (let count = stem === wanted ? 2 : 1; taken.has(name); count++) name = `${stem} ${count}`;
    taken.add(name);
    return name;
  };
}
