// The union-find of ../../core/labeling.ts. An element is the address of its own cell, which holds its parent's.

/** Writes up to 12 bytes past `end`. */
@inline export function createSets(first: usize, end: usize): void {
  let elements = i32x4.add(i32x4.splat(<i32>first), i32x4(0, 4, 8, 12));
  for (let element = first; element < end; element += 16) {
    v128.store(element, elements);
    elements = i32x4.add(elements, i32x4.splat(16));
  }
}

/** Most roots are within two steps, and taking those unasked is cheaper than a branch that is hard to predict. */
@inline function findRoot(element: usize): usize {
  let current = load<usize>(load<usize>(element));
  for (let parent = load<usize>(current); parent !== current; parent = load<usize>(current)) {
    const grandparent = load<usize>(parent);
    store<usize>(current, grandparent);
    current = grandparent;
  }
  return current;
}

@inline export function unite(first: usize, second: usize): void {
  const firstRoot = findRoot(first);
  const secondRoot = findRoot(second);
  const root = min(firstRoot, secondRoot);
  store<usize>(firstRoot, root);
  store<usize>(secondRoot, root);
  store<usize>(first, root);
  store<usize>(second, root);
}

/** Overwrites the parents with labels from 1 and returns the number of sets. */
export function numberSets(first: usize, end: usize): i32 {
  let next = 1;
  for (let element = first; element < end; element += 4) {
    const parent = load<usize>(element);
    // A root reads back the new label, and any other element its parent's.
    store<i32>(element, next);
    store<i32>(element, load<i32>(parent));
    next += i32(parent === element);
  }
  return next - 1;
}
