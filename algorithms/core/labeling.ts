// Union-find (Tarjan 1975) with path halving, shared by the labelers so that none gains from a better one.
// A parent is never larger than its child, which lets one forward pass turn the forest into labels.

/** The components of a structure: a label from 1 to `count` for each of its black nodes, in its own node order. */
export interface Labeling {
  readonly count: number;
  readonly labels: Int32Array;
}

/** `size` sets of one element each. */
export function createSets(size: number): Int32Array {
  const parents = new Int32Array(size);
  for (let element = 0; element < size; element++) parents[element] = element;
  return parents;
}

/** The root of the element's set. Amortised O(log size). */
export function findRoot(parents: Int32Array, element: number): number {
  let current = element;
  for (let parent = parents[current]; parent !== current; parent = parents[current]) {
    const grandparent = parents[parent];
    parents[current] = grandparent;
    current = grandparent;
  }
  return current;
}

/** Joins two sets and returns the root of the result, which is its smallest element. */
export function unite(parents: Int32Array, first: number, second: number): number {
  const firstRoot = findRoot(parents, first);
  const secondRoot = findRoot(parents, second);
  if (firstRoot < secondRoot) {
    parents[secondRoot] = firstRoot;
    return firstRoot;
  }
  parents[firstRoot] = secondRoot;
  return secondRoot;
}

/** Overwrites the first `size` parents with labels from 1 and returns the number of sets. */
export function numberSets(parents: Int32Array, size: number): number {
  let count = 0;
  for (let element = 0; element < size; element++) {
    const parent = parents[element];
    parents[element] = parent === element ? ++count : parents[parent];
  }
  return count;
}
