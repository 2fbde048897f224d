// The union-find of ../../core/labeling.ts. An element is the address of its own cell, which holds its parent's.

/** Writes up to 12 bytes past `end`. */
@inline export function createSets(first: usize, end: usize): void {
  let elements = i32x4.add(i32x4.splat(<i32>first), i32x4(0, 4, 8, 12));
  for (let element = first; element < end; element += 16) {
    v128.store(element, elements);
    elements = i32x4.add(elements, i32x4.splat(16));
  }
}

/** Halves the path on the way. */
@inline function findRoot(element: usize): usize {
  let current = element;
  for (let parent = load<usize>(current); parent !== current; parent = load<usize>(current)) {
    const grandparent = load<usize>(parent);
    store<usize>(current, grandparent);
    current = grandparent;
  }
  return current;
}

@inline export function unite(first: usize, second: usize): void {
  // Most roots are within two steps, and taking those unasked is cheaper than a branch that is hard to predict.
  let firstRoot = load<usize>(load<usize>(first));
  let secondRoot = load<usize>(load<usize>(second));
  if (((load<usize>(firstRoot) ^ firstRoot) | (load<usize>(secondRoot) ^ secondRoot)) !== 0) {
    firstRoot = findRoot(firstRoot);
    secondRoot = findRoot(secondRoot);
  }
  const root = min(firstRoot, secondRoot);
  store<usize>(firstRoot, root);
  store<usize>(secondRoot, root);
  store<usize>(first, root);
  store<usize>(second, root);
}

/** Gives a root the label `next`, and any other element its parent's. Returns the next new label. */
@inline function numberSet(element: usize, next: i32): i32 {
  const parent = load<usize>(element);
  const isRoot = parent === element;
  store<i32>(element, select(next, load<i32>(parent), isRoot));
  return next + i32(isRoot);
}

/** Overwrites the parents with labels from 1 and returns the number of sets. */
export function numberSets(first: usize, end: usize): i32 {
  let next = 1;
  let element = first;
  for (; element + 16 <= end; element += 16) {
    next = numberSet(element, next);
    next = numberSet(element + 4, next);
    next = numberSet(element + 8, next);
    next = numberSet(element + 12, next);
  }
  for (; element < end; element += 4) next = numberSet(element, next);
  return next - 1;
}
