/** Union-find: groups the indices below `count` into sets. `link` must call `join` for each pair that is connected. */
export function connectedSets(
  count: number,
  link: (join: (a: number, b: number) => void) => void,
): number[][] {
  const parents = Int32Array.from({ length: count }, (_, i) => i);
  const root = (start: number): number => {
    let i = start;
    while (parents[i] !== i) i = parents[i] = parents[parents[i]];
    return i;
  };
  link((a, b) => (parents[root(a)] = root(b)));
  return [...Map.groupBy(parents.keys(), root).values()];
}
