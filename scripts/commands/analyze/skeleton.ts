import { type Bitmap, padToSquare } from '../../../algorithms/core/bitmap.ts';
import { BLACK_LEAF, buildPointerTree, forEachPointerLeaf } from '../../../algorithms/pointer/tree.ts';
import { distanceOf } from '../../../algorithms/qmat/distance.ts';
import { findSkeleton, type SkeletonBlock } from '../../../algorithms/qmat/skeleton.ts';
import type { ImageSize } from '../../../experiments/framework/task.ts';

export interface SkeletonSummary {
  readonly count: number;
  /** The blocks whose squares are large enough to draw. */
  readonly visible: readonly SkeletonBlock[];
}

/** The bitmap, the padded square and its pyramid; then the tree, margins, reaches and marks of 4/3 nodes a leaf. */
export function skeletonMemory({ pixels, blackLeaves, whiteLeaves }: ImageSize): number {
  return pixels + (4 / 3) * (pixels + 16 * (blackLeaves + whiteLeaves));
}

/** As `quadtreeSkeleton`, but an object for every block of a huge noisy image would exhaust the heap. */
export function summarizeSkeleton(bitmap: Bitmap, smallestSquare: number): SkeletonSummary {
  const tree = buildPointerTree(padToSquare(bitmap));
  const { margins, subsumed } = findSkeleton(tree);
  const visible: SkeletonBlock[] = [];
  let count = 0;
  forEachPointerLeaf(tree, (leaf, x, y, size) => {
    if (tree.children[leaf] !== BLACK_LEAF || subsumed[leaf]) return;
    const distance = distanceOf(leaf, size, margins[leaf]);
    if (2 * distance >= smallestSquare) visible.push({ x, y, size, distance });
    count++;
  });
  return { count, visible };
}
