// Neighbours in a pointer quadtree (Samet 1982, section 3): up to the common ancestor, then down the mirrored path.
// O(level) at worst, with no recursion and no allocation.

import { axesOf, outerQuadrantOf } from '../core/quadrants.ts';
import { assertQuery, type Handles, SIDES, SIDES_AND_CORNERS } from '../core/queries.ts';
import { type Direction, NONE, type Side } from '../core/vocabulary.ts';
import { type PointerTree, ROOT } from './tree.ts';

/**
 * The smallest node at least as large as `node` that touches its side or corner. NONE at the image's edge. O(level) at
 * worst. Throws a RangeError for a handle or a direction that the tree does not have.
 */
export function pointerNeighbor(tree: PointerTree, node: number, direction: Direction): number {
  const { children, parents } = tree;
  assertQuery(node, children.length, direction, SIDES_AND_CORNERS);
  const outer = outerQuadrantOf(direction);
  // The axes along which the step still leaves the current node's parent.
  let leaving = axesOf(direction);
  // The mirrored quadrants, two bits each, under a leading 1.
  let path = 1;
  let current = node;
  while (current !== ROOT) {
    const stillLeaving = leaving & ~(current ^ outer);
    if (stillLeaving === 0) {
      // The parent is the common ancestor, and siblings sit together.
      current ^= leaving;
      for (; path !== 1; path >>= 2) {
        const first = children[current];
        if (first < 0) break;
        current = first + (path & 3);
      }
      return current;
    }
    path = (path << 2) | ((current ^ leaving) & 3);
    leaving = stillLeaving;
    current = parents[current];
  }
  return NONE;
}

/**
 * Writes the leaves that touch the node's side, from west to east or north to south, and returns their number. O(level
 * + leaves written). Throws a RangeError for a handle or a side that the tree does not have.
 */
export function pointerSideLeaves(tree: PointerTree, node: number, side: Side, leaves: Handles): number {
  assertQuery(node, tree.children.length, side, SIDES);
  return facingLeaves(tree.children, pointerNeighbor(tree, node, side), side, leaves);
}

/** The leaves of a neighbour found on `side` that face the node from which it was found. */
export function facingLeaves(children: Int32Array, neighbor: number, side: Side, leaves: Handles): number {
  if (neighbor === NONE) return 0;
  const first = children[neighbor];
  if (first < 0) {
    leaves[0] = neighbor;
    return 1;
  }
  const near = outerQuadrantOf(side) ^ axesOf(side);
  return collect(children, first + near, near, axesOf(side) ^ 3, leaves, 0);
}

/** Collects from the sibling pair `node` and `node + along`. */
function collect(
  children: Int32Array,
  node: number,
  near: number,
  along: number,
  leaves: Handles,
  start: number,
): number {
  let count = start;
  for (let sibling = node; sibling <= node + along; sibling += along) {
    const first = children[sibling];
    if (first < 0) leaves[count++] = sibling;
    else count = collect(children, first + near, near, along, leaves, count);
  }
  return count;
}
