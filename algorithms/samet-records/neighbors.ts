// Samet's recursive neighbour procedures (1985, section 4, without the step that splits a larger neighbour):
// up to the common ancestor, then down the reflected path. O(level) at worst.

import { type Direction, GRAY, NONE, type Side } from '../core/vocabulary.ts';
import { axesOf, outerQuadrantOf } from '../pointer/neighbors.ts';
import { assertQuery, type Handles, SIDES, SIDES_AND_CORNERS } from '../pointer/queries.ts';
import { FATHER, FIELDS, NODETYPE, type RecordTree, SON, sonType } from './tree.ts';

/**
 * The smallest node at least as large as `node` that touches its side or corner. NONE at the image's edge. O(level).
 * Throws a RangeError for a handle or a direction that the tree does not have.
 */
export function recordNeighbor({ nodes, records }: RecordTree, node: number, direction: Direction): number {
  assertQuery(node, nodes, direction, SIDES_AND_CORNERS);
  return climb(records, node, axesOf(direction), outerQuadrantOf(direction));
}

/**
 * The procedures for a side and for a corner in one. `axes` are those along which the step is taken: REFLECT and
 * OPQUAD flip them, and ADJ holds for those on which the son agrees with `outer`. Where that is one of a corner's
 * two, the walk goes on towards COMMONSIDE.
 */
function climb(records: Int32Array, node: number, axes: number, outer: number): number {
  const father = records[FIELDS * node + FATHER];
  if (father === NONE) return NONE;
  const quadrant = sonType(records, father, node);
  const leaving = axes & ~(quadrant ^ outer);
  const beyond = leaving === 0 ? father : climb(records, father, leaving, outer);
  if (beyond === NONE || records[FIELDS * beyond + NODETYPE] !== GRAY) return beyond;
  return records[FIELDS * beyond + SON + (quadrant ^ axes)];
}

/**
 * Writes the leaves that touch the node's side, from west to east or north to south, and returns their number.
 * O(level + leaves written). Throws a RangeError for a handle or a side that the tree does not have.
 */
export function recordSideLeaves(tree: RecordTree, node: number, side: Side, leaves: Handles): number {
  assertQuery(node, tree.nodes, side, SIDES);
  const neighbor = recordNeighbor(tree, node, side);
  if (neighbor === NONE) return 0;
  return collect(tree.records, neighbor, outerQuadrantOf(side) ^ axesOf(side), axesOf(side) ^ 3, leaves, 0);
}

/** Collects the leaves of `node` that lie in its quadrants `near` and `near + along`, at every depth. */
function collect(
  records: Int32Array,
  node: number,
  near: number,
  along: number,
  leaves: Handles,
  written: number,
): number {
  if (records[FIELDS * node + NODETYPE] !== GRAY) {
    leaves[written] = node;
    return written + 1;
  }
  const son = FIELDS * node + SON + near;
  const count = collect(records, records[son], near, along, leaves, written);
  return collect(records, records[son + along], near, along, leaves, count);
}
