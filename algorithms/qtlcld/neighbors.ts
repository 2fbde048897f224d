// Neighbours from level differences (Aizawa et al. 2008, section III, Fig. 8). O(1): one addition and one look-up.

import { cellArea, cellCode, equalNeighborCode } from '../core/cells.ts';
import { assertQuery, type Handles, SIDES } from '../core/queries.ts';
import { NONE, type Side } from '../core/vocabulary.ts';
import { grayHandle } from '../schrack/leaf-list.ts';
import { facingTableLeaves } from '../schrack/leaf-table.ts';
import { NO_NEIGHBOR, type Qtlcld } from './build.ts';

/**
 * The smallest node at least as large as the leaf that touches its side. NONE at the image's edge. O(1). Throws a
 * RangeError for a handle or a side that the tree does not have.
 */
export function qtlcldNeighbor({ cells, slots, differences }: Qtlcld, leaf: number, side: Side): number {
  assertQuery(leaf, cells.length, side, SIDES);
  const difference = differences[4 * leaf + side];
  const cell = cells[leaf];
  if (difference > 0) {
    if (difference === NO_NEIGHBOR) return NONE;
    return grayHandle(equalNeighborCode(cellCode(cell), cellArea(cell), side), cellArea(cell));
  }
  // Step from the leaf's ancestor of the neighbour's size.
  const area = cellArea(cell) << ((0 - difference) << 1);
  return slots[equalNeighborCode(cellCode(cell) & -area, area, side)] - 1;
}

/**
 * Writes the leaves that touch the leaf's side, from west to east or north to south, and returns their number. O(level)
 * for each at worst. Throws a RangeError for a handle or a side that the tree does not have.
 */
export function qtlcldSideLeaves(tree: Qtlcld, leaf: number, side: Side, leaves: Handles): number {
  return facingTableLeaves(tree, qtlcldNeighbor(tree, leaf, side), side, leaves);
}
