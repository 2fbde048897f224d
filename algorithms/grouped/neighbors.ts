// Neighbours in a grouped quadtree. links.ts shows how a side takes one read.

import { type Corner, type Direction, EAST, NONE, NORTH, type Side, SOUTH, WEST } from '../core/vocabulary.ts';
import { axesOf, outerQuadrantOf } from '../pointer/neighbors.ts';
import { assertQuery, type Handles, SIDES, SIDES_AND_CORNERS } from '../pointer/queries.ts';
import { across, follow, INNER_LINK, linkIndex } from './links.ts';
import { firstChild, type GroupedTree, nodeAt } from './tree.ts';

/**
 * The smallest node at least as large as `node` that touches its side or corner, possibly gray. NONE at the image's
 * edge. A side takes one read, and so do three corners of four; the fourth costs a point location.
 * Throws a RangeError for a handle or a direction that the tree does not have.
 */
export function groupedNeighbor(tree: GroupedTree, node: number, direction: Direction): number {
  assertQuery(node, tree.nodes, direction, SIDES_AND_CORNERS);
  return direction < SIDES ? across(tree.links, node, direction as Side) : diagonal(tree, node, direction as Corner);
}

function diagonal(tree: GroupedTree, node: number, corner: Corner): number {
  const east = corner & 1;
  const south = corner & 2;
  // The axes along which the step leaves the group.
  const leaving = ~(node ^ corner) & 3;
  if (leaving !== 3) {
    const side = leaving === 1 ? (east ? EAST : WEST) : south ? SOUTH : NORTH;
    return follow(tree.links[leaving === 0 ? INNER_LINK : linkIndex(node, side)], node ^ 3);
  }
  const centre = tree.centres[node >> 2];
  const size = centre & -centre;
  const x = (centre & 0xffff) + (east ? size : -size - 1);
  const y = (centre >>> 16) + (south ? size : -size - 1);
  return nodeAt(tree, x, y, 31 - Math.clz32(size));
}

/**
 * Writes the leaves that touch the node's side, from west to east or north to south, and returns their number, at
 * most the node's size. O(leaves written). Throws a RangeError for a handle or a side that the tree does not have.
 */
export function groupedSideLeaves(tree: GroupedTree, node: number, side: Side, leaves: Handles): number {
  assertQuery(node, tree.nodes, side, SIDES);
  const neighbor = across(tree.links, node, side);
  if (neighbor === NONE) return 0;
  return collect(tree.branches, neighbor, outerQuadrantOf(side) ^ axesOf(side), axesOf(side) ^ 3, leaves, 0);
}

/** Collects the leaves of `start` that lie in its quadrants `near` and `near + along`, at every depth. */
function collect(
  branches: Int32Array,
  start: number,
  near: number,
  along: number,
  leaves: Handles,
  written: number,
): number {
  let count = written;
  let node = start;
  for (let first = firstChild(branches, node); first !== NONE; first = firstChild(branches, node)) {
    count = collect(branches, first + near, near, along, leaves, count);
    node = first + near + along;
  }
  leaves[count] = node;
  return count + 1;
}
