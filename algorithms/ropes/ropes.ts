// A roped quadtree (after Hunter 1978): a pointer tree with a stored link to the neighbour on each side.
// Roping is O(nodes) and a query is one read. A node takes 24 bytes.

import type { Bitmap } from '../core/bitmap.ts';
import { axesOf } from '../core/quadrants.ts';
import { assertQuery, type Handles, SIDES } from '../core/queries.ts';
import { EAST, NE, NONE, NORTH, NW, type Side, SOUTH, SW, WEST } from '../core/vocabulary.ts';
import { facingLeaves } from '../pointer/neighbors.ts';
import { buildPointerTree, type PointerTree } from '../pointer/tree.ts';

/** A pointer tree, so `pointerLocate`, `pointerBlock` and `pointerNeighbor` (for corners) work on it too. */
export interface RopedTree extends PointerTree {
  /** The neighbour at 4 × node + side. */
  readonly ropes: Int32Array;
}

/**
 * Builds the roped tree of a power-of-two square, in O(pixels) and 24 bytes a node. Throws a RangeError for any other
 * shape.
 */
export function buildRopedTree(bitmap: Bitmap): RopedTree {
  return ropedTreeOf(buildPointerTree(bitmap));
}

/** Parents must come before their children, whose ropes follow from theirs. */
export function ropedTreeOf({ level, children, parents }: PointerTree): RopedTree {
  const ropes = new Int32Array(4 * children.length).fill(NONE, 0, 16);
  for (let first = 4; first < children.length; first += 4) {
    const parent = 4 * parents[first];
    ropeRow(ropes, children, ropes[parent + NORTH], first + NW, NORTH);
    ropeRow(ropes, children, ropes[parent + EAST], first + NE, EAST);
    ropeRow(ropes, children, ropes[parent + SOUTH], first + SW, SOUTH);
    ropeRow(ropes, children, ropes[parent + WEST], first + NW, WEST);
  }
  return { level, children, parents, ropes };
}

/** Ropes the two children on a side to the parent's neighbour `beyond`, and their two brothers to them. */
function ropeRow(ropes: Int32Array, children: Int32Array, beyond: number, outer: number, side: Side): void {
  const across = axesOf(side);
  const second = outer + (across ^ 3);
  const cousins = beyond === NONE ? NONE : children[beyond];
  ropes[4 * outer + side] = cousins < 0 ? beyond : cousins + ((outer ^ across) & 3);
  ropes[4 * second + side] = cousins < 0 ? beyond : cousins + ((second ^ across) & 3);
  ropes[4 * (outer ^ across) + side] = outer;
  ropes[4 * (second ^ across) + side] = second;
}

/**
 * The smallest node at least as large as `node` that touches its side. NONE at the image's edge. One read. Throws a
 * RangeError for a handle or a side that the tree does not have.
 */
export function ropeNeighbor(tree: RopedTree, node: number, side: Side): number {
  assertQuery(node, tree.children.length, side, SIDES);
  return tree.ropes[4 * node + side];
}

/**
 * Writes the leaves that touch the node's side, from west to east or north to south, and returns their number. O(leaves
 * written). Throws a RangeError for a handle or a side that the tree does not have.
 */
export function ropeSideLeaves(tree: RopedTree, node: number, side: Side, leaves: Handles): number {
  return facingLeaves(tree.children, ropeNeighbor(tree, node, side), side, leaves);
}
