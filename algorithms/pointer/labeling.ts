// Labeling on the pointer quadtree (Samet 1981): "PBQT" in Table V of Unnikrishnan et al. (1988).
// East and south neighbours are found through the common ancestor. O(B + W) on average, apart from union-find.

import { type Labeling, numberSets, unite } from '../core/labeling.ts';
import { clearLabelImage, paintBlock } from '../core/paint-block.ts';
import { EAST, NE, NONE, SOUTH, SW } from '../core/vocabulary.ts';
import { pointerNeighbor } from './neighbors.ts';
import { BLACK_LEAF, type PointerTree, ROOT } from './tree.ts';

/**
 * The 4-connected components: a label for each node handle, which is 0 unless the node is a black leaf.
 * O(nodes) on average, apart from union-find.
 */
export function labelPointerTree(tree: PointerTree): Labeling {
  return labelBlackLeaves(tree, uniteThroughAncestors);
}

/** Labels a tree whose `uniteLeaf` joins a black leaf to its share of its neighbours. */
export function labelBlackLeaves<Tree extends PointerTree>(
  tree: Tree,
  uniteLeaf: (tree: Tree, sets: Int32Array, leaf: number) => void,
): Labeling {
  const { children } = tree;
  const size = children.length;
  const labels = new Int32Array(size);
  if (children[ROOT] === BLACK_LEAF) return { count: 1, labels: labels.fill(1, ROOT, ROOT + 1) };
  // Every node that is not black stays in the root's set.
  for (let node = 0; node < size; node++) labels[node] = node & -Number(children[node] === BLACK_LEAF);
  for (let first = 4; first < size; first += 4) {
    let blacks = 0;
    for (let quadrant = 0; quadrant < 4; quadrant++)
      blacks |= Number(children[first + quadrant] === BLACK_LEAF) << quadrant;
    for (; blacks !== 0; blacks &= blacks - 1) uniteLeaf(tree, labels, first + 31 - Math.clz32(blacks & -blacks));
  }
  return numberBlackSets(labels);
}

/** Turns sets into labels, where set 0 holds the nodes that are not black. */
export function numberBlackSets(labels: Int32Array): Labeling {
  const count = numberSets(labels, labels.length) - 1;
  for (let node = 0; node < labels.length; node++) labels[node]--;
  return { count, labels };
}

function uniteThroughAncestors(tree: PointerTree, sets: Int32Array, leaf: number): void {
  uniteAlong(tree.children, sets, leaf, leaf & 1 ? pointerNeighbor(tree, leaf, EAST) : leaf + 1, SW);
  uniteAlong(tree.children, sets, leaf, leaf & 2 ? pointerNeighbor(tree, leaf, SOUTH) : leaf + 2, NE);
}

/** Joins a leaf to the black leaves on the near side of its neighbour: those in the quadrants NW and `other`. */
function uniteAlong(children: Int32Array, sets: Int32Array, leaf: number, neighbor: number, other: number): void {
  if (neighbor === NONE) return;
  let node = neighbor;
  for (let first = children[node]; first >= 0; first = children[node]) {
    uniteAlong(children, sets, leaf, first, other);
    node = first + other;
  }
  if (children[node] === BLACK_LEAF) unite(sets, leaf, node);
}

/**
 * Writes the labels of `labelPointerTree` into an image of the tree's size, with 0 for white, and returns it.
 * O(pixels). Throws if `image` has another length, or a type that cannot hold the labels.
 */
export function paintPointerTree(
  { level, children }: PointerTree,
  { labels, count }: Labeling,
  image: Int32Array = new Int32Array(4 ** level),
): Int32Array {
  clearLabelImage(image, level, count);
  const side = 1 << level;
  const paintChildren = (first: number, corner: number, size: number): void => {
    for (let quadrant = 0; quadrant < 4; quadrant++) {
      const child = children[first + quadrant];
      const start = corner + ((quadrant & 1) + (quadrant >> 1) * side) * size;
      // A white pixel's label is 0, so pixels need no branch on colour.
      if (size === 1 || child === BLACK_LEAF) paintBlock(image, side, start, size, labels[first + quadrant]);
      else if (child >= 0) paintChildren(child, start, size >> 1);
    }
  };
  if (children[ROOT] < 0) image.fill(labels[ROOT]);
  else paintChildren(children[ROOT], 0, side >> 1);
  return image;
}
