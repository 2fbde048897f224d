// PROPAGATE_ADJACENT and PROPAGATE_CORNER (Samet 1985, section 4). Each costs O(side of the block).
// The paper's L is given as the side `size` = 2^L, and its T as `reach`.
//
// A block P of side 4 with a reach of 3, towards the north (side) and the north-east (corner):
//
//     . . . . | . . . .      A node wider than the reach is split, and only its sons nearest to P go on.
//     b b b b | d d f .      A node that fits turns black, and hands what is left of the reach to the
//     A A A A | C C e .      brother behind it: A to b.
//     A A A A | C C e .
//     --------+--------      At a corner, C has three brothers behind it. Those beside it (d, e) now lie
//        P    |              along a side of the square, and the diagonal one (f) is a corner again.

import { NORTH_WEST } from '../core/vocabulary.ts';
import { BLACK_LEAF, WHITE_LEAF } from '../pointer/tree.ts';
import type { EditableTree } from './editable.ts';
import { clockwiseQuadrant, counterclockwiseQuadrant, opposite, reflect, sideEndingAt } from './layers.ts';

/** Blackens the first `reach` layers of a node that lies in `direction` from a block of the same `size`. */
export function propagate(tree: EditableTree, node: number, size: number, reach: number, direction: number): void {
  if (direction < NORTH_WEST) propagateAdjacent(tree, node, size, reach, direction);
  else propagateCorner(tree, node, size, reach, direction - NORTH_WEST);
}

function propagateAdjacent(tree: EditableTree, node: number, size: number, reach: number, side: number): void {
  if (size > reach) {
    const family = familyUnlessBlack(tree, node);
    if (family === BLACK_LEAF) return;
    propagateAdjacent(tree, tree.son(family, clockwiseQuadrant(opposite(side))), size >> 1, reach, side);
    propagateAdjacent(tree, tree.son(family, counterclockwiseQuadrant(opposite(side))), size >> 1, reach, side);
    return;
  }
  // A gray node here was split by an overlapping square. By property 3, no other merging is ever needed.
  tree.blacken(node);
  if (size === reach) return;
  propagateAdjacent(tree, tree.brother(node, reflect(side, tree.sonType(node))), size, reach - size, side);
}

/** `corner` is the quadrant of the block at which the node lies. */
function propagateCorner(tree: EditableTree, node: number, size: number, reach: number, corner: number): void {
  const nearest = corner ^ 3;
  if (size > reach) {
    const family = familyUnlessBlack(tree, node);
    if (family !== BLACK_LEAF) propagateCorner(tree, tree.son(family, nearest), size >> 1, reach, corner);
    return;
  }
  tree.blacken(node);
  if (size === reach) return;
  const side = sideEndingAt(corner);
  const nextSide = (side + 1) & 3;
  propagateAdjacent(tree, tree.brother(node, reflect(side, nearest)), size, reach - size, side);
  propagateCorner(tree, tree.brother(node, corner), size, reach - size, corner);
  propagateAdjacent(tree, tree.brother(node, reflect(nextSide, nearest)), size, reach - size, nextSide);
}

/** The node's family, for which a white leaf is split, or BLACK_LEAF. */
export function familyUnlessBlack(tree: EditableTree, node: number): number {
  const family = tree.familyBelow(node);
  return family === WHITE_LEAF ? tree.addFourWhiteSons(node) : family;
}
