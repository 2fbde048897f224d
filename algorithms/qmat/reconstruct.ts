// QMAT_TO_QUADTREE, with its bottom-up search for neighbours (Samet 1985, section 4).
// O(B + W) on average; one block of side s costs O(s).

import { NONE, NORTH_WEST } from '../core/vocabulary.ts';
import { BLACK_LEAF, type PointerTree, ROOT } from '../pointer/tree.ts';
import type { EditableTree } from './editable.ts';
import { clockwiseQuadrant, DIRECTIONS, directionFromFather, reflect } from './layers.ts';
import { familyUnlessBlack, propagate } from './propagate.ts';
import { assertQmat, type Qmat } from './qmat.ts';
import { Workspace } from './workspace.ts';

/**
 * The tree that the QMAT was built from, with identical arrays. The QMAT is left as it is. O(leaves of the result) on
 * average. Throws if the argument is no QMAT, or if a distance is one that its block cannot have.
 */
export function qmatToQuadtree(qmat: Qmat): PointerTree {
  assertQmat(qmat);
  const tree = new Workspace(qmat);
  reconstructBottomUp(tree);
  return tree.toTree();
}

/** Turns the QMAT into its quadtree, in place. */
export function reconstructBottomUp(tree: EditableTree): void {
  forEachBlock(tree, 1, propagateSubsumption);
}

type BlockVisitor = (tree: EditableTree, node: number, size: number, reach: number) => void;

/** The paper's traversal. It hands over each black node of the QMAT that reaches so far, but no black root. */
export function forEachBlock(tree: EditableTree, leastReach: number, visit: BlockVisitor): void {
  const family = tree.familyToVisit(ROOT);
  if (family >= 0) visitFamily(tree, family, 1 << (tree.level - 1), leastReach, visit);
}

function visitFamily(tree: EditableTree, family: number, size: number, leastReach: number, visit: BlockVisitor): void {
  for (let quadrant = 0; quadrant < 4; quadrant++) {
    const node = tree.son(family, quadrant);
    const below = tree.familyToVisit(node);
    if (below >= 0) visitFamily(tree, below, size >> 1, leastReach, visit);
    else if (below === BLACK_LEAF) {
      const reach = tree.reach(node, size);
      if (reach >= leastReach) visit(tree, node, size, reach);
    }
  }
}

/** The paper's order of the eight directions: clockwise from the north. */
export function directionAt(turn: number): number {
  return turn & 1 ? NORTH_WEST + clockwiseQuadrant(turn >> 1) : turn >> 1;
}

function propagateSubsumption(tree: EditableTree, node: number, size: number, reach: number): void {
  for (let turn = 0; turn < DIRECTIONS; turn++) {
    const direction = directionAt(turn);
    const neighbor = makeEqualNeighbor(tree, node, direction);
    if (neighbor !== NONE) propagate(tree, neighbor, size, reach, direction);
  }
}

/**
 * MAKE_EQUAL_ADJ_NEIGHBOR and MAKE_EQUAL_CORNER_NEIGHBOR: up to the common ancestor, and down the mirrored path.
 * Splits a larger white neighbour, returns a larger black one whole, and NONE at the image's edge.
 */
export function makeEqualNeighbor(tree: EditableTree, node: number, direction: number): number {
  if (node === ROOT) return NONE;
  const quadrant = tree.sonType(node);
  const father = tree.father(node);
  const onward = directionFromFather(direction, quadrant);
  const above = onward === NONE ? father : makeEqualNeighbor(tree, father, onward);
  return sonUnlessBlack(tree, above, reflect(direction, quadrant));
}

/** One step down the mirrored path. */
export function sonUnlessBlack(tree: EditableTree, node: number, quadrant: number): number {
  if (node === NONE) return NONE;
  const family = familyUnlessBlack(tree, node);
  return family === BLACK_LEAF ? node : tree.son(family, quadrant);
}
