// The quadtree skeleton (Samet 1985, section 3, properties 1–3). O(leaves) in the worst case.
//
// No two leaves share a centre, so no two squares are equal, and the skeleton is the set of leaves that no other
// subsumes. Only a larger leaf can subsume another, though it need not touch it. Its square enters a neighbour of its
// own size by some layers, and holds a smaller leaf's square exactly if that ends within those layers. So each gray
// node hands its children just the deepest reach from each of the eight directions.

import { BLACK_LEAF, forEachPointerLeaf, type PointerTree, ROOT } from '../pointer/tree.ts';
import { distanceOf, findMargins, type Margins, slotOf } from './distance.ts';
import { DIRECTIONS, directionInChild, touches } from './layers.ts';

/** A black leaf and its DIST. Its square has the same centre and the side 2 × `distance`, and may leave the image. */
export interface SkeletonBlock {
  readonly x: number;
  readonly y: number;
  readonly size: number;
  /** Infinity in an all-black image. */
  readonly distance: number;
}

export interface Skeleton extends Margins {
  /** By node: 1 for a black leaf whose square lies in another's. */
  readonly subsumed: Uint8Array;
}

export function findSkeleton(tree: PointerTree): Skeleton {
  const { margins, reaches } = findMargins(tree);
  const { children, level } = tree;
  const skeleton = { margins, reaches, subsumed: new Uint8Array(children.length) };
  if (children[ROOT] >= 0) markSubsumed(children, skeleton, children[ROOT], 1 << (level - 1));
  return skeleton;
}

/** Visits the four siblings of the given size that start at `first`. */
function markSubsumed(children: Int32Array, skeleton: Skeleton, first: number, size: number): void {
  for (let direction = 0; direction < DIRECTIONS; direction++) {
    const reach = skeleton.reaches[slotOf(first, direction)];
    if (reach > 0) handDown(children, skeleton, first, size, direction, reach);
  }
  if (size === 1) return;
  for (let node = first; node < first + 4; node++) {
    const link = children[node];
    if (link >= 0) markSubsumed(children, skeleton, link, size >> 1);
  }
}

function handDown(
  children: Int32Array,
  { margins, reaches, subsumed }: Skeleton,
  first: number,
  size: number,
  direction: number,
  reach: number,
): void {
  for (let quadrant = 0; quadrant < 4; quadrant++) {
    const layers = touches(direction, quadrant) ? reach : reach - size;
    if (layers <= 0) continue;
    const node = first + quadrant;
    const link = children[node];
    if (link >= 0) {
      const slot = slotOf(link, directionInChild(direction, quadrant));
      if (layers > reaches[slot]) reaches[slot] = layers;
    } else if (layers >= size + margins[node]) subsumed[node] = 1;
  }
}

/**
 * By node: the chessboard distance from a black leaf's centre to the nearest white pixel, Infinity in an all-black
 * image, and 0 for other nodes. The outside counts as black. O(leaves). Throws if the argument is no pointer tree.
 */
export function quadtreeDistances(tree: PointerTree): Float32Array {
  const { margins } = findMargins(tree);
  const distances = new Float32Array(margins.length);
  forEachPointerLeaf(tree, (leaf, _x, _y, size) => {
    if (tree.children[leaf] === BLACK_LEAF) distances[leaf] = distanceOf(leaf, size, margins[leaf]);
  });
  return distances;
}

/**
 * The black leaves whose squares lie in no other leaf's, in code order. Their squares cover exactly the black pixels.
 * O(leaves). Throws if the argument is no pointer tree.
 */
export function quadtreeSkeleton(tree: PointerTree): SkeletonBlock[] {
  const { margins, subsumed } = findSkeleton(tree);
  const blocks: SkeletonBlock[] = [];
  forEachPointerLeaf(tree, (leaf, x, y, size) => {
    if (tree.children[leaf] !== BLACK_LEAF || subsumed[leaf]) return;
    blocks.push({ x, y, size, distance: distanceOf(leaf, size, margins[leaf]) });
  });
  return blocks;
}

/** The length of `quadtreeSkeleton`, at the same cost and with no object made for a block. */
export function quadtreeSkeletonSize(tree: PointerTree): number {
  const { children } = tree;
  const { subsumed } = findSkeleton(tree);
  let count = 0;
  for (let node = 0; node < children.length; node++) if (children[node] === BLACK_LEAF && !subsumed[node]) count++;
  return count;
}
