// Neighbours in a grouped quadtree. A group's link turns any of its members into its neighbour, with no branch.
//
//     own group   beyond its east side
//      ┌──┬──┐     ┌──┬──┐      ┌─────┐     a → b   a brother: flip the quadrant's x bit, giving the "mirror"
//      │a │b │     │c │  │      │     │     b → c   a cousin:  the mirror, with the group's number exchanged
//      ├──┼──┤     ├──┼──┤  or  │  L  │     b → L   one leaf for both b and d, or NONE at the image's edge:
//      │  │d │     │e │  │      │     │             forget the quadrant first, by setting both its bits
//      └──┴──┘     └──┴──┘      └─────┘
//
// All three are (mirror | forget) ^ exchange, and a link is 4 × exchange + forget. A brother's link is 0. It is read
// from links[0], which stays in the cache, so half of all queries wait for no memory.

import { axesOf, outerQuadrantOf } from '../core/quadrants.ts';
import { assertQuery, type Handles, SIDES, SIDES_AND_CORNERS } from '../core/queries.ts';
import { type Corner, type Direction, EAST, NONE, NORTH, type Side, SOUTH, WEST } from '../core/vocabulary.ts';
import { firstChild, type GroupedTree, nodeAt } from './tree.ts';

// These stay unexported, as V8 reads an exported name from memory at each use.

/** From the top bit down, for the sides N, E, S, W of NW, NE, SW, SE: 1 if it is the group's side too. Twice over. */
const OUTER_SIDES = 0b1001_1100_0011_0110_1001_1100_0011_0110 | 0;
const LAST_SIDE = WEST;

function follow(link: number, mirror: number): number {
  return (mirror | (link & 3)) ^ (link >> 2);
}

/**
 * The smallest node at least as large as `node` that touches its side or corner, possibly gray. NONE at the image's
 * edge. A side takes one read, and so do three corners of four; the fourth costs a point location.
 * Throws a RangeError for a handle or a direction that the tree does not have.
 */
export function groupedNeighbor(tree: GroupedTree, node: number, direction: Direction): number {
  assertQuery(node, tree.nodes, direction, SIDES_AND_CORNERS);
  if (direction > LAST_SIDE) return diagonal(tree, node, direction as Corner);
  // A shift takes its count modulo 32, which drops the group's number but for one bit.
  const outer = (OUTER_SIDES << ((node << 2) | direction)) >> 31;
  return follow(tree.links[(((node & ~3) | direction) + 1) & outer], node ^ (2 >> (direction & 1)));
}

function diagonal(tree: GroupedTree, node: number, corner: Corner): number {
  const east = corner & 1;
  const south = corner & 2;
  // The axes along which the step leaves the group.
  const leaving = ~(node ^ corner) & 3;
  if (leaving !== 3) {
    const side = leaving === 1 ? (east ? EAST : WEST) : south ? SOUTH : NORTH;
    return follow(tree.links[leaving === 0 ? 0 : 1 + (node & ~3) + side], node ^ 3);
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
  const neighbor = groupedNeighbor(tree, node, side);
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
