// Perimeter (Samet 1981) and Euler number (Dyer 1981) on the pointer quadtree.
// One traversal, with neighbours found through the common ancestor. O(B + W) on average.

import {
  eulerShare,
  followedSides,
  type Geometry,
  leastGrowth,
  type NeighborSearch,
  perimeterShare,
} from '../core/adjacency.ts';
import { type Direction, NONE, NORTH, NORTH_EAST, NW, WEST } from '../core/vocabulary.ts';
import { pointerNeighbor } from './neighbors.ts';
import { BLACK_LEAF, type PointerTree, ROOT } from './tree.ts';

class Traversal implements NeighborSearch {
  perimeter = 0;
  euler = 0;
  readonly #tree: PointerTree;
  readonly #withEuler: boolean;

  constructor(tree: PointerTree, withEuler: boolean) {
    this.#tree = tree;
    this.#withEuler = withEuler;
  }

  /** Visits `count` siblings and all below them. */
  visit(first: number, count: number, scale: number): void {
    const { children } = this.#tree;
    for (let node = first; node < first + count; node++) {
      const child = children[node];
      if (child >= 0) this.visit(child, 4, scale - 1);
      else if (child === BLACK_LEAF) {
        const sides = followedSides(this, node);
        this.perimeter += perimeterShare(sides, scale);
        if (this.#withEuler) this.euler += eulerShare(this, node, sides);
      }
    }
  }

  following(node: number, direction: Direction): number {
    if (leastGrowth(direction) === 0) return this.#blackNeighbor(node, direction);
    // A larger neighbour is a neighbour of the parent, so the node must lie on that side of its parent.
    if (node === ROOT || node & (direction === WEST ? 1 : 2)) return NONE;
    const fromParent = direction === NORTH_EAST && (node & 3) === NW ? NORTH : direction;
    return this.#blackNeighbor(this.#tree.parents[node], fromParent);
  }

  #blackNeighbor(node: number, direction: Direction): number {
    const neighbor = pointerNeighbor(this.#tree, node, direction);
    return neighbor !== NONE && this.#tree.children[neighbor] === BLACK_LEAF ? neighbor : NONE;
  }
}

function measure(tree: PointerTree, withEuler: boolean): Geometry {
  const traversal = new Traversal(tree, withEuler);
  traversal.visit(ROOT, 1, tree.level);
  return { perimeter: traversal.perimeter, euler: traversal.euler };
}

/** The pixel edges between black and white or the outside. O(nodes) on average. */
export function pointerPerimeter(tree: PointerTree): number {
  return measure(tree, false).perimeter;
}

/** The perimeter and the 4-connected Euler number, in one pass. O(nodes) on average. */
export function pointerGeometry(tree: PointerTree): Geometry {
  return measure(tree, true);
}
