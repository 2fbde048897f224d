/** Consecutive items with the same key. */
export function runsOf<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[][] {
  const keys = items.map(keyOf);
  const runs: Item[][] = [];
  for (const [index, item] of items.entries()) {
    if (keys[index] === keys[index - 1]) runs[runs.length - 1].push(item);
    else runs.push([item]);
  }
  return runs;
}
